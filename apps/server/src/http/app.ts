import { join } from 'node:path';
import express, { type Express, type RequestHandler, Router } from 'express';
import type { Logger } from 'pino';
import { assetPath } from '../assets.ts';
import { notFound } from '../failure.ts';
import { ROUTES } from '../routes/index.ts';
import type { Services } from '../services.ts';
import type { Access } from './access.ts';
import { errorHandler } from './errors.ts';
import { refuseForeigners, securityHeaders } from './guards.ts';
import { routerFor } from './route.ts';
import { signInRouter } from './sign-in.ts';

function logRequests(log: Logger): RequestHandler {
  return ({ method, path }, response, next): void => {
    const start = performance.now();
    response.once('close', () => {
      const status = response.writableEnded ? response.statusCode : 'cancelled';
      log.info({ method, path, status, ms: Math.round(performance.now() - start) });
    });
    next();
  };
}

/** Files under `assets` are named by their content. Any path that names no file is a page of the app. */
function webApp(): Router {
  const root = assetPath('web');
  return Router()
    .use('/assets', express.static(join(root, 'assets'), { immutable: true, maxAge: '1y' }))
    .use(express.static(root))
    .get('/sign-in', (_request, response) => response.redirect('/'))
    .get(/^[^.]*$/, (_request, response) => response.sendFile('index.html', { root }))
    .use(() => {
      throw notFound('page');
    });
}

export function createApp(services: Services, access?: Access): Express {
  const { settings, log } = services;
  const app = express().set('etag', false);
  app.use(logRequests(log), securityHeaders(settings), refuseForeigners(settings));
  if (access) app.use(signInRouter(access, settings));
  return app.use(routerFor(ROUTES, services), webApp(), errorHandler(log));
}
