import type { Issue } from '@regraft/domain';
import type { ErrorBody } from '@regraft/server/api';

/** The status of a request that got no answer. */
const UNREACHABLE = 0;

export class ApiError extends Error {
  override readonly name = 'ApiError';
  readonly status: number;
  readonly issues: Issue[];

  constructor(status: number, { message, issues = [] }: Pick<ErrorBody['error'], 'message' | 'issues'>) {
    super(message);
    this.status = status;
    this.issues = issues;
  }

  /** Whether the same request may well succeed later. */
  get isPassing(): boolean {
    return [UNREACHABLE, 408, 429].includes(this.status) || this.status >= 500;
  }
}

export function hasStatus(error: unknown, ...statuses: number[]): boolean {
  return error instanceof ApiError && statuses.includes(error.status);
}

/** For a connection that could not be made, or that broke. A cancel is passed on as it is. */
export function throwUnreachable(cause?: unknown): never {
  if (cause instanceof DOMException && cause.name === 'AbortError') throw cause;
  throw new ApiError(UNREACHABLE, { message: 'The Regraft server cannot be reached.' });
}

type Method = 'GET' | 'POST' | 'DELETE';

interface RequestOptions {
  /** Sent as JSON. Bytes are JSON already. */
  body?: object;
  accept?: string;
  signal?: AbortSignal;
}

/** Throws an `ApiError` unless the answer is a success. */
export async function send(method: Method, path: string, options: RequestOptions = {}): Promise<Response> {
  const { body, accept = 'application/json', signal } = options;
  const headers = { Accept: accept, ...(body && { 'Content-Type': 'application/json' }) };
  const json = body instanceof Uint8Array ? (body as Uint8Array<ArrayBuffer>) : JSON.stringify(body);
  const response = await fetch(`/api${path}`, { method, headers, signal, body: json }).catch(throwUnreachable);
  if (response.ok) return response;
  if (response.status === 401) location.assign('/sign-in');
  // A proxy in front of the server answers in its own way.
  const failure: Partial<ErrorBody> | undefined = await response.json().catch(() => undefined);
  throw new ApiError(response.status, failure?.error ?? { message: `The server answered ${response.status}.` });
}

export async function getJson<T>(path: string): Promise<T> {
  return (await send('GET', path)).json().catch(throwUnreachable);
}

export async function postJson<T>(path: string, body: object = {}, signal?: AbortSignal): Promise<T> {
  return (await send('POST', path, { body, signal })).json().catch(throwUnreachable);
}

/** The server answers only while the scenario is at that revision. */
export function questionPath({ id, revision }: { id: string; revision: number }, question: string): string {
  return `${scenarioPath(id, question)}?revision=${revision}`;
}

export function scenarioPath(id: string, ...rest: string[]): string {
  return `/scenarios/${[id, ...rest].map(encodeURIComponent).join('/')}`;
}
