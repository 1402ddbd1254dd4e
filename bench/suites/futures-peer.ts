/** HiGHS on the whole model of the futures, at rising sizes until it takes over a minute. Both sides stop at 0.1%. */
import { amountToNumber, priceNetwork, type Scenario } from '@regraft/domain';
import { planFutures } from '@regraft/planner';
import loadHighs, { type Highs } from 'highs';
import { floods } from '../floods.ts';
import { type Flows, treeRows } from '../flow-model.ts';
import { medianTime } from '../measure.ts';
import { report } from '../report.ts';

const SIZES = [10, 20, 30, 50, 80, 120, 200];
const FUTURES = 10;
const GAP = 0.001;
const TIME_LIMIT_SECONDS = 60;

/** A tree now and one for each future, each directed away from site 0. `s` is 1 where a future adds a link. */
function wholeModel(scenario: Scenario, swaps: number, flows: Flows): string {
  const { links, futures = [] } = scenario;
  const { siteCount: vertexCount, from, to } = priceNetwork(scenario);
  const arcs = Array.from({ length: 2 * links.length }, (_, arc) => arc);
  const trees = ['x', ...futures.map((_, future) => `y${future}_`)];
  const objective = futures.flatMap((future, f) => {
    const flooded = new Set(future.links?.map(({ id }) => id));
    const price = (link: number): number =>
      (flooded.has(links[link].id) ? links[link].costHigh : links[link].costLow) ?? 0;
    return [
      ...arcs.map((arc) => `+ ${price(arc >> 1) / futures.length} y${f}_${arc}`),
      ...links.map(({ costAdd = 0 }, link) => `+ ${costAdd / futures.length} s${f}_${link}`),
    ];
  });
  const swapRows = futures.flatMap((_, f) => [
    ...links.map((_, i) => `y${f}_${2 * i} + y${f}_${2 * i + 1} - x${2 * i} - x${2 * i + 1} - s${f}_${i} <= 0`),
    `${links.map((_, link) => `s${f}_${link}`).join(' + ')} <= ${swaps}`,
  ]);
  return [
    'Minimize',
    ...arcs.map((arc) => `+ ${links[arc >> 1].costNow} x${arc}`),
    ...objective,
    'Subject To',
    ...trees.flatMap((tree) => treeRows({ vertexCount, from, to }, tree, arcs, flows)),
    ...swapRows,
    'Binaries',
    ...trees.flatMap((tree) => arcs.map((arc) => `${tree}${arc}`)),
    'End',
  ].join('\n');
}

/** Nothing if it reaches the time limit. */
function runHighs(highs: Highs, model: string): { time: number; total: number } | undefined {
  const start = performance.now();
  const result = highs.solve(model, { output_flag: false, mip_rel_gap: GAP, time_limit: TIME_LIMIT_SECONDS });
  return result.Status === 'Optimal' ? { time: performance.now() - start, total: result.ObjectiveValue } : undefined;
}

export async function run(): Promise<void> {
  const highs = await loadHighs();
  let models: Flows[] = ['one flow', 'a flow per site'];
  for (const flows of models) runHighs(highs, wholeModel(floods(7, 3), 1, flows));
  for (const sites of SIZES) {
    const scenario = floods(sites, FUTURES);
    const swaps = Math.ceil(sites / 20);
    const plan = (): ReturnType<typeof planFutures> =>
      planFutures(scenario, priceNetwork(scenario), { goal: { swaps }, gap: 100 * GAP });
    const ours = await medianTime(plan, { warmUps: 5 });
    const answer = await plan();
    const [total, lowerBound] = [answer.total, answer.lowerBound].map(amountToNumber);
    console.log(` ${sites} sites, ${FUTURES} futures, a budget of ${swaps}`);
    report(`Regraft with its check, to ${(100 * (answer.gap ?? Number.NaN)).toFixed(2)}%`, ours, 'ms');
    models = models.filter((flows) => {
      const theirs = runHighs(highs, wholeModel(scenario, swaps, flows));
      if (!theirs) return void console.log(`  HiGHS with ${flows} did not finish in ${TIME_LIMIT_SECONDS} s.`);
      if (theirs.total < lowerBound - 1e-3 || theirs.total * (1 - GAP) > total + 1e-3) {
        throw new Error(`HiGHS found ${theirs.total}, and Regraft between ${lowerBound} and ${total}.`);
      }
      report(`HiGHS with ${flows}`, theirs.time, 'ms');
      report('  Regraft against it', theirs.time / ours, '× faster');
      return true;
    });
    if (models.length === 0) return;
  }
}
