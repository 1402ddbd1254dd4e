import { Semaphore } from 'async-mutex';
import { busy, Refusal } from '../failure.ts';
import type { JobInput, JobName, JobOutput, Outcome, Task } from '../worker.ts';
import { type ProcessOptions, WorkerProcess } from './worker-process.ts';

export interface Work {
  signal?: AbortSignal;
  onProgress?(fraction: number): void;
  /** The answer to give if a search stopped here, as CBOR. */
  onBest?(best: Uint8Array): void;
}

export interface Load {
  running: number;
  waiting: number;
}

export interface PoolOptions extends ProcessOptions {
  /** The most workers. */
  size: number;
  /** Whether one is started at once, and kept ready. */
  isWarm: boolean;
  /** Jobs that may wait for a worker. */
  queue: number;
  timeLimitSeconds: number;
  /** For a worker that fails between jobs. */
  onError(error: Error): void;
}

/** Stopping a job costs a worker and all that it has open, so a job that is about to end is left to. */
const CANCEL_GRACE_MS = 200;
const RETIRE_AFTER_MS = 15 * 60_000;

function stopping(): Refusal {
  return new Refusal(503, { code: 'stopping', message: 'The server is stopping.' });
}

/** Worker processes with a bounded queue, and a time limit that starts with the job. */
export class Pool {
  private readonly turns: Semaphore;
  private readonly running = new Set<WorkerProcess>();
  /** Each with the timer that retires it. The one that worked last is last, and is taken first. */
  private readonly idle = new Map<WorkerProcess, NodeJS.Timeout>();
  private queued = 0;
  private isClosed = false;

  constructor(private readonly options: PoolOptions) {
    this.turns = new Semaphore(options.size);
    if (options.isWarm) this.rest(this.start());
  }

  get size(): number {
    return this.options.size;
  }

  get load(): Load {
    return { running: this.running.size, waiting: this.queued };
  }

  async run<Name extends JobName>(job: Name, input: JobInput<Name>, work: Work = {}): Promise<JobOutput<Name>> {
    const release = await this.takeTurn(work.signal);
    const outcome = await this.runNow({ job, input }, work).finally(release);
    if ('failure' in outcome) throw new Refusal(outcome.failure.status, outcome.failure.error);
    return outcome.value as JobOutput<Name>;
  }

  async close(): Promise<void> {
    this.isClosed = true;
    const workers = [...this.running, ...this.idle.keys()];
    for (const worker of workers) worker.stop(stopping());
    await Promise.all(workers.map(({ ended }) => ended));
  }

  private start(): WorkerProcess {
    const worker = new WorkerProcess(this.options);
    void worker.ended.then((cause) => {
      this.wake(worker);
      if (cause) this.options.onError(cause);
    });
    return worker;
  }

  private rest(worker: WorkerProcess): void {
    const retire = (): void => {
      const others = [...this.idle.keys()].filter((other) => other !== worker && other.isAlive);
      if (!this.options.isWarm || others.length > 0) worker.stop();
    };
    this.idle.set(worker, setTimeout(retire, RETIRE_AFTER_MS).unref());
  }

  private wake(worker: WorkerProcess): void {
    clearTimeout(this.idle.get(worker));
    this.idle.delete(worker);
  }

  /** A job that is cancelled while it waits gives up its place in the queue at once. */
  private async takeTurn(signal?: AbortSignal): Promise<() => void> {
    signal?.throwIfAborted();
    if (!this.turns.isLocked()) return (await this.turns.acquire())[1];
    if (this.queued >= this.options.queue) throw busy();
    const leave = (): void => {
      this.queued--;
    };
    this.queued++;
    signal?.addEventListener('abort', leave);
    const [, release] = await this.turns.acquire();
    signal?.removeEventListener('abort', leave);
    if (signal?.aborted) {
      release();
      throw signal.reason;
    }
    leave();
    return release;
  }

  private async runNow(task: Task, work: Work): Promise<Outcome<unknown>> {
    if (this.isClosed) throw stopping();
    const worker = [...this.idle.keys()].findLast(({ isAlive }) => isAlive) ?? this.start();
    this.wake(worker);
    this.running.add(worker);
    const timers = [setTimeout(() => worker.stop(this.overtime()), 1000 * this.options.timeLimitSeconds)];
    const cancel = (): void => {
      timers.push(setTimeout(() => worker.stop(work.signal?.reason), CANCEL_GRACE_MS));
    };
    work.signal?.addEventListener('abort', cancel);
    try {
      return await worker.run(task, (news) =>
        'best' in news ? work.onBest?.(news.best) : work.onProgress?.(news.fraction),
      );
    } finally {
      work.signal?.removeEventListener('abort', cancel);
      timers.forEach(clearTimeout);
      this.running.delete(worker);
      if (worker.isAlive) this.rest(worker);
      else if (this.options.isWarm && !this.isClosed && this.running.size + this.idle.size === 0)
        this.rest(this.start());
    }
  }

  private overtime(): Refusal {
    const message = `The work was stopped at the time limit of ${this.options.timeLimitSeconds} s. Ask for less, use the regraft command, or raise --time-limit.`;
    return new Refusal(422, { code: 'time-limit', message });
  }
}
