import { InfeasibleError, InputError, VerificationError } from '@regraft/domain';
import type { ErrorBody } from './api.ts';

/** An error as plain data, so that it crosses threads and can end a stream. */
export interface Failure extends ErrorBody {
  status: number;
  /** Seconds. */
  retryAfter?: number;
}

/** A request that is turned down for a reason that its sender should read. */
export class Refusal extends Error {
  override readonly name = 'Refusal';
  readonly failure: Failure;

  constructor(status: number, error: ErrorBody['error'], retryAfter?: number) {
    super(error.message);
    this.failure = { status, error, retryAfter };
  }
}

const MAX_ISSUES = 100;

/** Undefined for an error that is the server's own fault. */
export function failureOf(error: unknown): Failure | undefined {
  if (error instanceof Refusal) return error.failure;
  if (error instanceof InputError) {
    const [status, code] = error.issues[0]?.code === 'limit' ? [413, 'too-large'] : [400, 'invalid'];
    return { status, error: { code, message: error.message, issues: error.issues.slice(0, MAX_ISSUES) } };
  }
  if (error instanceof InfeasibleError) return { status: 422, error: { code: 'infeasible', message: error.message } };
  if (error instanceof VerificationError) return { status: 422, error: { code: 'unproven', message: error.message } };
  return undefined;
}

export function notFound(what: string): Refusal {
  return new Refusal(404, { code: 'not-found', message: `There is no such ${what}.` });
}

export function tooLarge(message: string): Refusal {
  return new Refusal(413, { code: 'too-large', message });
}

export function busy(): Refusal {
  return new Refusal(429, { code: 'busy', message: 'The server has too much work waiting. Try again shortly.' }, 2);
}

export function conflict(stored: number, expected: number): Refusal {
  const message = `The scenario is at revision ${stored}, not ${expected}: it was changed elsewhere. Load it again.`;
  return new Refusal(409, { code: 'conflict', message, revision: stored });
}
