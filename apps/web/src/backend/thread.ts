/** A Web Worker whose functions are called as if they were local. Its file ends with `serve({ … })`. */
import { InputError, type Issue } from '@regraft/domain';
import { expose, proxy, type Remote, type TransferHandler, transferHandlers, wrap } from 'comlink';
import type { Work } from '../ui/job.ts';

// Comlink would keep only the message of an error, and lose the places that its issues name.
const thrown = transferHandlers.get('throw') as TransferHandler<{ value: unknown }, object>;
transferHandlers.set('throw', {
  canHandle: thrown.canHandle,
  serialize: (failure: { value: unknown }) =>
    failure.value instanceof InputError ? [{ issues: failure.value.issues }, []] : thrown.serialize(failure),
  deserialize(failure: { issues?: Issue[] }) {
    if (failure.issues) throw new InputError(failure.issues);
    return thrown.deserialize(failure);
  },
});

export const serve = expose;

/** Passes progress on in steps of 1%, since each report is a message between threads. */
export function inSteps(onProgress: (fraction: number) => void): (fraction: number) => void {
  let told = 0;
  return (fraction) => {
    if (fraction < told + 0.01) return;
    told = fraction;
    onProgress(fraction);
  };
}

export class Thread<Api> {
  private readonly start: () => Worker;
  /** The remote must live as long as the worker, which stops listening once that is collected. */
  private idle?: { worker: Worker; api: Remote<Api> };

  constructor(start: () => Worker) {
    this.start = start;
  }

  /** Work in a thread cannot be interrupted, so cancelling ends the worker. The next call starts another. */
  async run<T>(
    call: (api: Remote<Api>, onProgress: (fraction: number) => void) => Promise<T>,
    { signal, onProgress }: Work = {},
  ): Promise<T> {
    signal?.throwIfAborted();
    const worker = this.idle?.worker ?? this.start();
    const api = this.idle?.api ?? wrap<Api>(worker);
    this.idle = undefined;
    const running = new AbortController();
    const ended = new Promise<never>((_, reject) => {
      const end = (reason: unknown) => (): void => {
        running.abort();
        worker.terminate();
        reject(reason ?? signal?.reason);
      };
      const broken = new Error('A part of the app could not be started. Reload the page.');
      signal?.addEventListener('abort', end(undefined), { signal: running.signal });
      worker.addEventListener('error', end(broken), { signal: running.signal });
    });
    // Progress has a channel of its own, and may arrive after the answer.
    const report = (fraction: number): void => void (running.signal.aborted || onProgress?.(fraction));
    try {
      return await Promise.race([call(api, proxy(report)), ended]);
    } finally {
      if (!running.signal.aborted) {
        this.release();
        this.idle = { worker, api };
      }
      running.abort();
    }
  }

  /** Frees the memory of a worker that is kept for the next call. */
  release(): void {
    this.idle?.worker.terminate();
    this.idle = undefined;
  }
}
