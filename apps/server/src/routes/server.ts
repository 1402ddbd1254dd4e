import { APP_LIMITS } from '@regraft/domain';
import { z } from 'zod';
import { version } from '../../../../package.json';
import type { AppConfig } from '../api.ts';
import { needsToken } from '../http/access.ts';
import { type Route, route } from '../http/route.ts';
import { OPEN_PATH } from '../http/sign-in.ts';
import { appConfig, count } from '../schemas.ts';
import { tilesOf } from '../settings.ts';

export const serverRoutes: Route[] = [
  route({
    method: 'get',
    path: OPEN_PATH,
    summary: 'Whether the server and its database answer. Needs no token',
    result: z.object({ status: z.literal('ok') }),
    handle: ({ database }) => database.read(({ fact }) => fact.count()).then(() => ({ status: 'ok' })),
  }),
  route({
    method: 'get',
    path: '/api/status',
    summary: 'How many long jobs run and wait',
    result: z.object({ running: count, waiting: count }),
    handle: ({ workers }) => workers.load,
  }),
  route({
    method: 'get',
    path: '/api/config',
    summary: 'The version, the base map and the limits',
    result: appConfig,
    handle: ({ settings }): AppConfig => ({
      version,
      tiles: tilesOf(settings),
      limits: APP_LIMITS,
      signIn: needsToken(settings),
    }),
  }),
];
