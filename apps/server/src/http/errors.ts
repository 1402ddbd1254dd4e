import type { ErrorRequestHandler, Response } from 'express';
import type { Logger } from 'pino';
import type { AnswerLine } from '../api.ts';
import { type Failure, failureOf } from '../failure.ts';
import { ANSWER_STREAM, writeLine } from './replies.ts';

const UNEXPECTED: Failure = {
  status: 500,
  error: { code: 'unexpected', message: 'The server failed at this request. Its log says why.' },
};

/** Express and its helpers mark a bad request, such as a broken percent sign in a path, with a status. */
function expressFailure(error: { status?: number; message: string }): Failure | undefined {
  const { status = 500, message } = error;
  if (status >= 500) return undefined;
  const code = { 404: 'not-found', 413: 'too-large' }[status] ?? 'invalid';
  return { status, error: { code, message: status === 404 ? 'There is no such file.' : `Bad request: ${message}.` } };
}

export function setFailureStatus(response: Response, { status, retryAfter }: Failure): Response {
  if (retryAfter) response.set('Retry-After', String(retryAfter));
  if (status === 401) response.set('WWW-Authenticate', 'Bearer');
  return response.status(status);
}

export function errorHandler(log: Logger): ErrorRequestHandler {
  return (error, request, response, _next): void => {
    // The client has gone, which is how work is cancelled.
    if (response.destroyed || request.socket.destroyed) return;
    const failure = failureOf(error) ?? expressFailure(error) ?? UNEXPECTED;
    if (failure.status >= 500) log.error({ err: error, method: request.method, path: request.path });
    if (!response.headersSent) setFailureStatus(response, failure).json({ error: failure.error });
    else if (response.get('Content-Type') === ANSWER_STREAM) {
      writeLine(response, { status: failure.status, error: failure.error } satisfies AnswerLine);
      response.end();
    } else response.destroy();
  };
}
