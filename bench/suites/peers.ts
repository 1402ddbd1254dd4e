/** Other exact methods on one budget, against the engine on all of them. Each must agree with the engine's total. */
import { Replay, solveByReduction, traceFrontier } from '@regraft/solver';
import loadHighs, { type Highs } from 'highs';
import { type Instance, problemOf, terrain } from '../families.ts';
import { type Flows, flowModel } from '../flow-model.ts';
import { medianTime } from '../measure.ts';
import { report, rounded } from '../report.ts';

const TIME_LIMIT_SECONDS = 20;
const WARM_UP_SITES = 20;
const ONCE = { runs: 1, warmUps: 0 };

interface Contest {
  instance: Instance;
  /** Half of the swaps that the cheapest plan makes. */
  swaps: number;
  total: bigint;
  engineTime: number;
}

async function timeEngine(sites: number): Promise<Contest> {
  const instance = terrain(sites);
  const run = traceFrontier(problemOf(instance));
  const { swaps, total } = new Replay(run).seek(run.startSwaps >> 1);
  const runs = Math.ceil(50_000 / sites);
  const engineTime = await medianTime(() => traceFrontier(problemOf(instance)), { runs, warmUps: runs });
  console.log(` terrain: ${rounded(sites)} sites, a budget of ${rounded(swaps)} swaps`);
  report('the engine, every budget', engineTime, 'ms');
  return { instance, swaps, total, engineTime };
}

/** Both sides are warm: before its clock starts, HiGHS has solved smaller networks, and at 50 sites this very one. */
async function timeHighs(highs: Highs, { instance, swaps, total }: Contest, flows: Flows): Promise<number> {
  const options = { output_flag: false, mip_rel_gap: 0, time_limit: TIME_LIMIT_SECONDS };
  for (const seed of [2, 3, 4]) highs.solve(flowModel(terrain(WARM_UP_SITES, seed), 2, flows), options);
  const model = flowModel(instance, swaps, flows);
  let finished = false;
  const time = await medianTime(
    () => {
      const result = highs.solve(model, options);
      finished = result.Status !== 'Time limit reached';
      if (finished) expectTotal('HiGHS', BigInt(Math.round(result.ObjectiveValue)), total);
    },
    instance.vertexCount > 50 ? ONCE : { runs: 1, warmUps: 1 },
  );
  report(`HiGHS with ${flows}${finished ? '' : ', stopped at its time limit'}`, time, 'ms');
  return time;
}

function timeReduction({ instance, swaps, total }: Contest): Promise<number> {
  const solveOne = (): void => {
    const answer = solveByReduction(problemOf(instance), { atLeast: instance.vertexCount - 1 - swaps });
    expectTotal('The reduction', answer.status === 'optimal' ? answer.total : undefined, total);
  };
  return medianTime(solveOne, { runs: 3, warmUps: 3 });
}

function expectTotal(peer: string, found: bigint | undefined, total: bigint): void {
  if (found !== total) throw new Error(`${peer} found a total of ${found}, and the engine ${total}.`);
}

export async function run(): Promise<void> {
  const highs = await loadHighs();
  for (const sites of [50, 100]) {
    const contest = await timeEngine(sites);
    const times = [await timeHighs(highs, contest, 'one flow'), await timeHighs(highs, contest, 'a flow per site')];
    const goal = sites === 50 ? { atLeast: 1000 } : undefined;
    report('the engine against the faster of the two', Math.min(...times) / contest.engineTime, '× faster', goal);
  }
  for (const sites of [1000, 5000]) {
    const contest = await timeEngine(sites);
    const time = await timeReduction(contest);
    report("Theorem 1's reduction to matroid intersection", time, 'ms');
    report('the engine against it', time / contest.engineTime, '× faster');
  }
}
