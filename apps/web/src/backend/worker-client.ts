import { buffersOf, type Patched } from '@regraft/domain';
import type { Plan, ProvenPlan, Solution } from '@regraft/planner';
import { type Remote, transfer } from 'comlink';
import { Thread } from './thread.ts';
import type { Jobs } from './worker.ts';

interface JobOptions {
  /** The solution that the job is about. */
  solution?: Solution;
  signal?: AbortSignal;
}

const thread = new Thread<Jobs>(() => new Worker(new URL('./worker.ts', import.meta.url), { type: 'module' }));
const held = new WeakMap<Remote<Jobs>, Solution>();
let queue: Promise<unknown> = Promise.resolve();

/** Jobs take turns, so that one which is cancelled while it waits costs nothing. */
export function inWorker<T>(job: (jobs: Remote<Jobs>) => Promise<T>, options: JobOptions = {}): Promise<T> {
  const { solution, signal } = options;
  const result = queue.then(async () => {
    signal?.throwIfAborted();
    const value = await thread.run((jobs) => {
      if (solution && solution !== held.get(jobs)) void jobs.hold(solution);
      if (solution) held.set(jobs, solution);
      return job(jobs);
    });
    signal?.throwIfAborted();
    return value;
  });
  queue = result.catch(() => undefined);
  return result;
}

export function proveInWorker(solution: Solution, plan: Plan, signal?: AbortSignal): Promise<ProvenPlan> {
  return inWorker((jobs) => jobs.prove(plan), { solution, signal });
}

/** Takes the arrays of `edited` away. */
export function replanInWorker(
  edited: Patched,
  budget: number,
  signal: AbortSignal,
): Promise<ReturnType<Jobs['replan']>> {
  return inWorker((jobs) => jobs.replan(transfer(edited, buffersOf(edited)), budget), { signal });
}
