import { z } from 'zod';
import { type Route, route } from '../http/route.ts';
import { checkpointRoutes } from './checkpoints.ts';
import { exportRoutes } from './exports.ts';
import { questionRoutes } from './questions.ts';
import { scenarioRoutes } from './scenarios.ts';
import { serverRoutes } from './server.ts';

let document: object | undefined;

export const ROUTES: Route[] = [
  ...serverRoutes,
  ...scenarioRoutes,
  ...checkpointRoutes,
  ...questionRoutes,
  ...exportRoutes,
  route({
    method: 'get',
    path: '/api/openapi.json',
    summary: 'This document',
    result: z.looseObject({}),
    async handle(): Promise<object> {
      document ??= (await import('../http/openapi.ts')).openApiDocument(ROUTES);
      return document;
    },
  }),
];
