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

/** The median wall-clock time of `work`, in milliseconds. A long run's garbage is collected before the next. */
export async function medianTime(work: () => unknown, { runs = 5, warmUps = 1 }: Repeats = {}): Promise<number> {
  const times: number[] = [];
  for (let run = 0; run < warmUps + runs; run++) {
    if ((times.at(-1) ?? 0) > LONG_RUN_MS) globalThis.gc?.();
    const start = performance.now();
    await work();
    times.push(performance.now() - start);
  }
  return median(times.slice(warmUps));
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
