import type { Work } from './pool.ts';

interface Run<Result> {
  result: Promise<Result>;
  stop: AbortController;
  askers: Set<Work>;
}

/** All who ask for one key at one time share one run, which is cancelled when the last of them has left. */
export class SharedWork<Result> {
  private readonly runs = new Map<string, Run<Result>>();

  async join(key: string, work: Work, start: (work: Work) => Promise<Result>): Promise<Result> {
    work.signal?.throwIfAborted();
    const run = this.runs.get(key) ?? this.begin(key, start);
    const asker = { ...work };
    const leave = (): void => {
      run.askers.delete(asker);
      if (run.askers.size > 0) return;
      this.runs.delete(key);
      run.stop.abort();
    };
    run.askers.add(asker);
    work.signal?.addEventListener('abort', leave);
    try {
      return await run.result;
    } finally {
      work.signal?.removeEventListener('abort', leave);
    }
  }

  private begin(key: string, start: (work: Work) => Promise<Result>): Run<Result> {
    const stop = new AbortController();
    const askers = new Set<Work>();
    const onProgress = (fraction: number): void => {
      for (const asker of askers) asker.onProgress?.(fraction);
    };
    const result = start({ signal: stop.signal, onProgress }).finally(() => {
      if (!stop.signal.aborted) this.runs.delete(key);
    });
    const run = { result, stop, askers };
    this.runs.set(key, run);
    return run;
  }
}
