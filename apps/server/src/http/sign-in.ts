import { parse as parseCookies } from 'cookie';
import { type CookieOptions, type Request, type Response, Router, urlencoded } from 'express';
import { Refusal } from '../failure.ts';
import type { Settings } from '../settings.ts';
import { type Access, SESSION_MS } from './access.ts';
import { setFailureStatus } from './errors.ts';
import { signInPage } from './sign-in-page.ts';

const COOKIE = 'regraft_session';
/** Health checks carry no token, and learn nothing. */
export const OPEN_PATH = '/api/health';

function sessionOf(request: Request): string {
  return parseCookies(request.headers.cookie ?? '')[COOKIE] ?? '';
}

/** Where to go after signing in: a path on this server, and nowhere else. */
function returnPath({ query: { next } }: Request): string {
  return typeof next === 'string' && /^\/(?![/\\])[!-~]*$/.test(next) ? next : '/';
}

/** Lets a request pass only with the token or a session, and serves the page on which people get one. */
export function signInRouter(access: Access, { publicUrl }: Settings): Router {
  const cookieOptions = ({ headers }: Request): CookieOptions => ({
    httpOnly: true,
    sameSite: 'lax',
    secure: headers.origin?.startsWith('https:') ?? publicUrl?.protocol === 'https:',
  });
  const showPage = (response: Response, problem?: string): void => {
    response.set('Cache-Control', 'no-store').send(signInPage(problem));
  };
  return Router()
    .get('/sign-in', (_request, response) => showPage(response))
    .post('/sign-in', urlencoded({ limit: '2kb' }), async (request, response) => {
      try {
        access.requireToken(String(request.body?.token ?? '').trim(), request.ip ?? '');
        response.cookie(COOKIE, await access.startSession(), { ...cookieOptions(request), maxAge: SESSION_MS });
        response.redirect(303, returnPath(request));
      } catch (error) {
        if (!(error instanceof Refusal)) throw error;
        showPage(setFailureStatus(response, error.failure), error.message);
      }
    })
    .use(async (request, response, next) => {
      if (request.path === OPEN_PATH) return next();
      const bearer = /^Bearer +(.+)$/i.exec(request.headers.authorization ?? '')?.[1];
      if (bearer) access.requireToken(bearer, request.ip ?? '');
      if (bearer || (await access.hasSession(sessionOf(request)))) return next();
      if (request.method === 'GET' && !/^\/api\//i.test(request.path)) {
        return response.redirect(request.url === '/' ? '/sign-in' : `/sign-in?next=${encodeURIComponent(request.url)}`);
      }
      const message = 'Sign in, or send the access token as "Authorization: Bearer TOKEN".';
      throw new Refusal(401, { code: 'sign-in', message });
    })
    .post('/sign-out', async (request, response) => {
      await access.endSession(sessionOf(request));
      response.clearCookie(COOKIE, cookieOptions(request)).redirect(303, '/sign-in');
    });
}
