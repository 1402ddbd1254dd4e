/** Work that is spread over threads, in as many rounds as it takes. Setups, tasks and parts are plain data. */
import type { WorkOptions } from '../solution.ts';
import { partOf } from '../uncertainty/work.ts';

/** Called once on each thread. The function that it returns does the tasks, and may keep state between them. */
export type Helper<Setup, Task, Part> = (setup: Setup) => (task: Task, options: WorkOptions) => Part;

export interface Crew<Task, Part> {
  /** Threads, the calling one included. */
  readonly size: number;
  /** One round. Task i always goes to thread i modulo `size`, and the parts come back in the tasks' order. */
  run(tasks: Task[], options?: WorkOptions): Promise<Part[]>;
}

/** `worthwhile` is how many threads the work would keep busy. Starting one takes about 50 ms. */
export type Hire<Setup, Task, Part> = (setup: Setup, worthwhile: number) => Crew<Task, Part>;

/** Does every task on the calling thread. */
export function soloCrew<Setup, Task, Part>(helper: Helper<Setup, Task, Part>, setup: Setup): Crew<Task, Part> {
  const perform = helper(setup);
  return {
    size: 1,
    run: async (tasks, options = {}) => tasks.map((task, i) => perform(task, partOf(options, i, tasks.length))),
  };
}
