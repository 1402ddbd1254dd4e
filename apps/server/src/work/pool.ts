import { Semaphore } from 'async-mutex';
import { Piscina } from 'piscina';
import { busy, Refusal } from '../failure.ts';
import type { JobInput, JobName, JobOutput, Outcome, ProgressMessage, Task } from '../worker.ts';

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

export interface PoolOptions {
  filename: string;
  threads: number;
  /** Threads that are started at once and never retired. */
  warmThreads: number;
  /** Jobs that may wait for a thread. */
  queue: number;
  timeLimitSeconds: number;
  memoryMb: number;
  /** For a worker that fails between jobs. */
  onError(error: Error): void;
}

/** Stopping a job costs a thread and all that it has open, so a job that is about to end is left to. */
const CANCEL_GRACE_MS = 200;
const RETIRE_AFTER_MS = 15 * 60_000;

function stopping(): Refusal {
  return new Refusal(503, { code: 'stopping', message: 'The server is stopping.' });
}

/** Piscina with a bounded queue, a time limit that starts with the job, progress, and errors that people can read. */
export class Pool {
  readonly threads: number;
  private readonly options: PoolOptions;
  private readonly piscina: Piscina<Task, Outcome<unknown>>;
  private readonly turns: Semaphore;
  private readonly watchers = new Map<number, Work>();
  private queued = 0;
  private lastId = 0;
  private isClosed = false;

  constructor(options: PoolOptions) {
    this.options = options;
    this.threads = options.threads;
    this.turns = new Semaphore(options.threads);
    this.piscina = new Piscina({
      filename: options.filename,
      minThreads: options.warmThreads,
      maxThreads: options.threads,
      idleTimeout: RETIRE_AFTER_MS,
      resourceLimits: { maxOldGenerationSizeMb: options.memoryMb },
    });
    this.piscina.on('error', options.onError);
    this.piscina.on('message', (message: ProgressMessage) => {
      const work = this.watchers.get(message.id);
      if ('best' in message) work?.onBest?.(message.best);
      else work?.onProgress?.(message.fraction);
    });
  }

  get load(): Load {
    return { running: this.watchers.size, waiting: this.queued };
  }

  async run<Name extends JobName>(job: Name, input: JobInput<Name>, work: Work = {}): Promise<JobOutput<Name>> {
    const release = await this.takeTurn(work.signal);
    const outcome = await this.runNow({ id: ++this.lastId, job, input }, work).finally(release);
    if ('value' in outcome) return outcome.value as JobOutput<Name>;
    throw new Refusal(outcome.failure.status, outcome.failure.error);
  }

  close(): Promise<void> {
    this.isClosed = true;
    return this.piscina.destroy();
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
    const stop = new AbortController();
    const timers = [setTimeout(() => stop.abort(this.overtime()), 1000 * this.options.timeLimitSeconds)];
    const cancel = (): void => {
      timers.push(setTimeout(() => stop.abort(work.signal?.reason), CANCEL_GRACE_MS));
    };
    work.signal?.addEventListener('abort', cancel);
    this.watchers.set(task.id, work);
    try {
      return await this.piscina.run(task, { signal: stop.signal });
    } catch (error) {
      if (this.isClosed) throw stopping();
      if (stop.signal.aborted) throw stop.signal.reason;
      throw (error as NodeJS.ErrnoException).code === 'ERR_WORKER_OUT_OF_MEMORY' ? this.outOfMemory() : error;
    } finally {
      this.watchers.delete(task.id);
      work.signal?.removeEventListener('abort', cancel);
      timers.forEach(clearTimeout);
    }
  }

  private overtime(): Refusal {
    const message = `The work was stopped at the time limit of ${this.options.timeLimitSeconds} s. Ask for less, use the regraft command, or raise --time-limit.`;
    return new Refusal(422, { code: 'time-limit', message });
  }

  private outOfMemory(): Refusal {
    const message = `The work needs more than the memory limit of ${this.options.memoryMb} MB. Use a smaller network, or raise --worker-memory.`;
    return new Refusal(422, { code: 'out-of-memory', message });
  }
}
