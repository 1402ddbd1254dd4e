/** Routes as data, from which both the router and the OpenAPI document are made. */
import { parseWith } from '@regraft/domain/schemas';
import { type Request, type Response, Router } from 'express';
import type { z } from 'zod';
import { notFound, Refusal } from '../failure.ts';
import { parseJson } from '../json.ts';
import type { Services } from '../services.ts';
import { megabytes } from '../settings.ts';
import { Bodies } from './body.ts';

export interface Call<Query, Body> extends Services {
  params: Record<string, string>;
  query: Query;
  body: Body;
  /** The body of a route with an `upload`. */
  bytes: Uint8Array;
  /** Aborted when the client goes away. */
  signal: AbortSignal;
  request: Request;
  response: Response;
}

export interface Route<Query = unknown, Body = unknown> {
  method: 'get' | 'post' | 'delete';
  /** With parameters as `:name`. */
  path: string;
  summary: string;
  params?: z.ZodObject;
  query?: z.ZodObject & z.ZodType<Query>;
  /** A small JSON body, validated before `handle`. */
  body?: z.ZodType<Body>;
  /** A body that may be large, and so is left for a worker to validate. */
  upload?: { mediaType: string; schema: z.ZodType };
  /** 200 unless given. */
  status?: 200 | 201 | 204;
  /** The JSON that is sent back, or the media types of a download. */
  result?: z.ZodType | string[];
  /** Returns the JSON to send, or nothing if there is none or it has answered by itself. */
  handle(call: Call<Query, Body>): unknown;
}

export const JSON_TYPE = 'application/json';
/** What the event loop parses by itself. */
const SMALL_BODY_MB = 1;

/** Infers the types of the query and the body. */
export function route<Query, Body>(definition: Route<Query, Body>): Route {
  return definition;
}

async function serve(
  route: Route,
  services: Services,
  bodies: Bodies,
  request: Request,
  response: Response,
): Promise<void> {
  const gone = new AbortController();
  response.once('close', () => gone.abort());
  const params = request.params as Record<string, string>;
  if (route.params) parseWith(route.params, params);
  const query = route.query && parseWith(route.query, { ...request.query }, 'The query');
  const limit = Math.min(bodies.limit, megabytes(SMALL_BODY_MB));
  const body = route.body && parseWith(route.body, parseJson(await bodies.read(request, response, JSON_TYPE, limit)));
  const bytes = route.upload ? await bodies.read(request, response, route.upload.mediaType) : new Uint8Array();
  const result = await route.handle({
    ...services,
    params,
    query,
    body,
    bytes,
    signal: gone.signal,
    request,
    response,
  });
  if (!response.headersSent) response.status(route.status ?? 200).json(result);
}

export function routerFor(routes: Route[], services: Services): Router {
  const router = Router();
  const bodies = new Bodies(megabytes(services.settings.maxBody));
  router.use('/api', (_request, response, next) => {
    response.set('Cache-Control', 'no-store');
    next();
  });
  for (const route of routes) {
    router[route.method](route.path, (request, response) => serve(route, services, bodies, request, response));
  }
  for (const path of new Set(routes.map((route) => route.path))) {
    const allowed = routes.filter((route) => route.path === path).map(({ method }) => method.toUpperCase());
    router.all(path, (_request, response) => {
      response.set('Allow', allowed.join(', '));
      throw new Refusal(405, { code: 'wrong-method', message: `This address takes ${allowed.join(' and ')}.` });
    });
  }
  return router.use('/api', () => {
    throw notFound('address. /api/openapi.json lists them all');
  });
}
