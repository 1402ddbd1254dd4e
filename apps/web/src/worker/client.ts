import type { Plan, ProvenPlan, Solution } from '@regraft/planner';
import { type Remote, wrap } from 'comlink';
import type { Jobs } from './jobs.ts';

interface Started {
  jobs: Remote<Jobs>;
  /** Rejects if the worker cannot be loaded, or dies. */
  broken: Promise<never>;
  held?: Solution;
}

interface JobOptions {
  /** The solution that the job is about. */
  solution?: Solution;
  signal?: AbortSignal;
}

let started: Started | undefined;
let queue: Promise<unknown> = Promise.resolve();

function start(): Started {
  const worker = new Worker(new URL('./jobs.ts', import.meta.url), { type: 'module' });
  const broken = new Promise<never>((_, reject) => {
    worker.addEventListener('error', () => {
      worker.terminate();
      started = undefined;
      reject(new Error('A part of the app could not be started. Reload the page.'));
    });
  });
  return { jobs: wrap<Jobs>(worker), broken };
}

/** Jobs take turns, so that one which is cancelled while it waits costs nothing. */
export function inWorker<T>(job: (jobs: Remote<Jobs>) => Promise<T>, options: JobOptions = {}): Promise<T> {
  const { solution, signal } = options;
  const result = queue.then(async () => {
    signal?.throwIfAborted();
    started ??= start();
    if (solution && solution !== started.held) void started.jobs.hold(solution);
    started.held = solution ?? started.held;
    const value = await Promise.race([job(started.jobs), started.broken]);
    signal?.throwIfAborted();
    return value;
  });
  queue = result.catch(() => undefined);
  return result;
}

export function proveInWorker(solution: Solution, plan: Plan, signal?: AbortSignal): Promise<ProvenPlan> {
  return inWorker((jobs) => jobs.prove(plan), { solution, signal });
}
