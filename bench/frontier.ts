import { certifyPair, checkPlan, Replay, type Run, traceFrontier } from '@regraft/solver';
import { plainKruskal, tunedKruskal } from './baseline.ts';
import { type Instance, problemOf } from './families.ts';
import { median, medianTime, medianTimes, peakMegabytes, type Repeats } from './measure.ts';
import { report, rounded } from './report.ts';

export interface FrontierGoals extends Repeats {
  /** The most that the whole frontier may take, in runs of the plain Kruskal. */
  baselines?: number;
  megabytes?: number;
}

/** Times the whole frontier against both baselines, and proves the plan in its middle. */
export async function benchFrontier(family: string, instance: Instance, goals: FrontierGoals): Promise<void> {
  console.log(` ${family}: ${rounded(instance.vertexCount)} sites, ${rounded(instance.from.length)} links`);
  const { runs = 5, warmUps = 3 } = goals;
  const run = traceFrontier(problemOf(instance));
  const peak = peakMegabytes();
  if (tunedKruskal(instance) !== plainKruskal(instance)) throw new Error('The two baselines disagree.');
  const [time, plain, tuned] = await medianTimes(
    [() => traceFrontier(problemOf(instance)), () => plainKruskal(instance), () => tunedKruskal(instance)],
    { runs, warmUps },
  );
  report(`whole frontier, ${rounded(run.stepCosts.length + 1)} budgets`, time, 'ms');
  const ratioGoal = goals.baselines ? { atMost: goals.baselines } : undefined;
  report(`against the plain Kruskal's ${rounded(plain)} ms`, time / plain, '×', ratioGoal);
  report(`against the tuned Kruskal's ${rounded(tuned)} ms`, time / tuned, '×');
  const memoryGoal = goals.megabytes ? { atMost: goals.megabytes } : undefined;
  report('peak memory of the whole process', peak, 'MB', memoryGoal);
  await proveMiddlePlan(instance, run);
}

/**
 * The two sizes take turns, so that a change in the machine's load does not skew their ratio. In each turn the smaller
 * is timed by the median of several runs, since its first finds the caches emptied by the larger.
 */
export async function benchGrowth(family: (sites: number) => Instance, sites: number, turns: number): Promise<void> {
  const [small, large] = [sites, 10 * sites].map((size) => family(size));
  const time = (instance: Instance, runs: number): Promise<number> =>
    medianTime(() => traceFrontier(problemOf(instance)), { runs, warmUps: 0 });
  await time(small, 10);
  const ratios: number[] = [];
  for (let turn = 0; turn < turns; turn++) ratios.push((await time(large, 1)) / (await time(small, 7)));
  report(`ten times the sites, from ${rounded(sites)}`, median(ratios), '× the time', { atMost: 20 });
}

async function proveMiddlePlan(instance: Instance, run: Run): Promise<void> {
  const problem = problemOf(instance);
  const { first, second, total, slope, swaps } = new Replay(run).seek(run.startSwaps >> 1);
  const prove = (): void => {
    const certificate = certifyPair(problem, { first, second }, slope);
    const verdict = checkPlan(problem, { first, second, total, certificate, constraint: { maxSwaps: swaps } });
    if (!verdict.proven) throw new Error(verdict.reason);
  };
  report(
    `certificate for ${rounded(swaps)} swaps, made and checked`,
    await medianTime(prove, { runs: 1, warmUps: 0 }),
    'ms',
  );
}
