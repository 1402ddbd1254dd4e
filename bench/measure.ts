import { spawnSync } from 'node:child_process';

/** A forced collection also discards compiled code, which would dominate a shorter run than this. */
const LONG_RUN_MS = 2000;

export interface Repeats {
  runs?: number;
  warmUps?: number;
}

export function median(values: number[]): number {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

/** The median wall-clock time of `work`, in milliseconds. */
export async function medianTime(work: () => unknown, repeats?: Repeats): Promise<number> {
  const [time] = await medianTimes([work], repeats);
  return time;
}

/** The same for several works. They take turns, so that a change in the machine's load does not skew their ratio. */
export async function medianTimes(
  works: (() => unknown)[],
  { runs = 5, warmUps = 1 }: Repeats = {},
): Promise<number[]> {
  const times = works.map((): number[] => []);
  for (let run = 0; run < warmUps + runs; run++) {
    for (const [index, work] of works.entries()) {
      const start = performance.now();
      await work();
      const time = performance.now() - start;
      if (run >= warmUps) times[index].push(time);
      if (time > LONG_RUN_MS) globalThis.gc?.();
    }
  }
  return times.map(median);
}

/** The most memory that this process has held so far, in megabytes. */
export function peakMegabytes(): number {
  return (process.resourceUsage().maxRSS * 1024) / 1e6;
}

/** Runs each job in a fresh copy of this suite's process, so that its peak memory and compiled code are its own. */
export async function runApart(jobs: (() => Promise<unknown>)[]): Promise<void> {
  const [, script, job] = process.argv;
  if (job !== undefined) {
    await jobs[Number(job)]();
    return;
  }
  for (const index of jobs.keys()) {
    const { status } = spawnSync(process.execPath, [...process.execArgv, script, String(index)], { stdio: 'inherit' });
    if (status !== 0) process.exitCode = 1;
  }
}
