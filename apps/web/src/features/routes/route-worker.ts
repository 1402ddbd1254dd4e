import { type RouteOptions, type Routing, routeLinks } from '@regraft/planner/routes';
import { inSteps, serve } from '../../backend/thread.ts';

const router = {
  /** The scenario is JSON, which crosses threads several times faster than that many small objects do. */
  route(scenario: string, options: RouteOptions, onProgress: (fraction: number) => void): Routing {
    return routeLinks(JSON.parse(scenario), options, inSteps(onProgress));
  },
};

export type Router = typeof router;

serve(router);
