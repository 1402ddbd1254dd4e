import { type ChildProcess, fork } from 'node:child_process';
import type { Readable, Writable } from 'node:stream';
import { Refusal } from '../failure.ts';
import { megabytes } from '../settings.ts';
import type { Outcome, Progress, Task } from '../worker.ts';
import { Frames } from './frames.ts';
import type { MemoryBudget } from './memory-budget.ts';

/** From the thread that does the jobs. */
export type Reply = Progress | Outcome<unknown> | { crash: string };
/** From the thread that watches it. */
export type Status = { bytes: number } | { ending: string };

export interface ProcessOptions {
  /** The built `worker-host.ts`. */
  host: string;
  /** The module whose default export does a task. */
  filename: string;
  memoryMb: number;
  budget: MemoryBudget;
}

interface Job {
  onProgress(progress: Progress): void;
  resolve(outcome: Outcome<unknown>): void;
  reject(reason: unknown): void;
}

/** How V8, Node and C++ say it. */
const OUT_OF_MEMORY = /out.of.memory|\bOOM\b|allocation failed|invalid (size|table size)|bad_alloc|node::\w+alloc/i;
const LAST_WORDS = 4000;
/** Node itself. Beyond that a worker may hold as much again as its heap, in buffers and long texts. */
const BASE_MB = 128;

/** A process that does one job at a time. However it dies, only that job fails. */
export class WorkerProcess {
  /** Of memory, as last reported. */
  bytes = 0;
  isAlive = true;
  /** With the cause, if it was neither stopped nor at work. */
  readonly ended: Promise<Error | undefined>;
  private readonly child: ChildProcess;
  private readonly tasks = new Frames(true);
  private job?: Job;
  private said = '';

  constructor(private readonly options: ProcessOptions) {
    const { host, filename, memoryMb, budget } = options;
    // The server's own Node flags, such as a larger heap or a debugger's port, are not for its workers.
    this.child = fork(host, [filename, String(memoryMb)], {
      execArgv: [],
      env: {
        ...process.env,
        NODE_OPTIONS: process.env.NODE_OPTIONS?.replace(/--(max.old.space.size|inspect)\S*/g, ''),
      },
      stdio: ['ignore', 'ignore', 'pipe', 'pipe', 'pipe', 'ipc'],
    });
    const hear = (words: unknown): void => {
      this.said = `${this.said}${words}\n`.slice(0, LAST_WORDS);
    };
    // A pipe breaks only when the process ends, which `close` reports.
    for (const pipe of this.child.stdio ?? []) pipe?.on('error', () => {});
    this.child.stderr?.on('data', hear);
    this.child.on('error', hear).on('message', (status: Status) => {
      if ('ending' in status) return hear(status.ending);
      this.bytes = status.bytes;
      if (this.bytes > megabytes(BASE_MB + 2 * memoryMb)) this.stop(this.outOfMemory());
      else budget.enforce();
    });
    this.listen(this.child.stdio?.[4] as Readable | undefined);
    budget.members.add(this);
    this.ended = new Promise((resolve) => {
      this.child.once('close', (_code, signal) => {
        const cause = this.causeOfDeath(signal);
        resolve(this.isAlive && !this.job ? cause : undefined);
        this.stop(cause);
      });
    });
  }

  get isBusy(): boolean {
    return this.job !== undefined;
  }

  run(task: Task, onProgress: Job['onProgress']): Promise<Outcome<unknown>> {
    const pieces = this.tasks.encode(task);
    return new Promise((resolve, reject) => {
      this.setJob({ onProgress, resolve, reject });
      this.said = '';
      for (const piece of pieces) (this.child.stdio?.[3] as Writable | undefined)?.write(piece);
    });
  }

  /** Its job, if it has one, fails with `reason`. */
  stop(reason?: unknown): void {
    this.isAlive = false;
    this.options.budget.members.delete(this);
    if (this.child.pid) this.child.kill('SIGKILL');
    this.job?.reject(reason);
    this.job = undefined;
  }

  private setJob(job: Job | undefined): void {
    this.job = job;
    if (this.child.connected) this.child.send(this.isBusy, () => {});
  }

  private listen(pipe: Readable | undefined): void {
    const replies = new Frames(false);
    let decoding = replies.decode();
    let [piece, filled] = [decoding.next().value as Uint8Array, 0];
    pipe?.on('data', (chunk: Buffer) => {
      for (let at = 0; at < chunk.length; ) {
        const count = chunk.copy(piece, filled, at);
        at += count;
        filled += count;
        if (filled < piece.length) continue;
        let step = decoding.next();
        if (step.done) {
          this.receive(step.value as Reply);
          decoding = replies.decode();
          step = decoding.next();
        }
        [piece, filled] = [step.value as Uint8Array, 0];
      }
    });
  }

  private receive(reply: Reply): void {
    const { job } = this;
    if ('fraction' in reply || 'best' in reply) {
      job?.onProgress(reply);
      return;
    }
    this.setJob(undefined);
    if (!('crash' in reply)) job?.resolve(reply);
    else job?.reject(OUT_OF_MEMORY.test(reply.crash) ? this.outOfMemory() : new Error(`A job failed: ${reply.crash}`));
  }

  private causeOfDeath(signal: NodeJS.Signals | null): Error {
    // That is how the system ends a process for its memory.
    const isKilled = signal === 'SIGKILL' && this.said === '';
    if (isKilled || OUT_OF_MEMORY.test(this.said)) return this.outOfMemory();
    return new Error(`A worker ended (${signal ?? 'by itself'}). ${this.said}`);
  }

  private outOfMemory(): Refusal {
    const message = `The work needs more than the memory limit of ${this.options.memoryMb} MB. Use a smaller network, or raise --worker-memory.`;
    return new Refusal(422, { code: 'out-of-memory', message });
  }
}
