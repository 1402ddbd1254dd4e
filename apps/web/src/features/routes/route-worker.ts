import { type RouteOptions, type Routing, routeLinks } from '@regraft/planner/routes';
import { serve } from '../../backend/thread.ts';

const router = {
  /** The scenario is JSON, which crosses threads several times faster than that many small objects do. */
  route(scenario: string, options: RouteOptions, onProgress: (fraction: number) => void): Routing {
    let told = 0;
    return routeLinks(JSON.parse(scenario), options, (fraction) => {
      if (fraction < told + 0.01) return;
      told = fraction;
      onProgress(fraction);
    });
  },
};

export type Router = typeof router;

serve(router);
