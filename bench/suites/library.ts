import {
  type Costed,
  type Instance,
  type MatroidSpec,
  overlapFrontier,
  solveByReduction,
  solveInstance,
  solveManyBases,
  traceFrontier,
} from '@regraft/solver';
import { problemOf, terrain } from '../families.ts';
import { medianTime } from '../measure.ts';
import { seededRandom } from '../random.ts';
import { report } from '../report.ts';

const REPEATS = { runs: 3, warmUps: 1 };

function wholeNumbers(seed: number, count: number, below: number): number[] {
  const random = seededRandom(seed);
  return Array.from({ length: count }, () => Math.floor(random(0, below)));
}

function randomBlocks(seed: number, size: number, count: number): number[][] {
  const blocks: number[][] = Array.from({ length: count }, () => []);
  for (const [element, block] of wholeNumbers(seed, size, count).entries()) blocks[block].push(element);
  return blocks;
}

async function seconds(work: () => unknown): Promise<number> {
  return (await medianTime(work, REPEATS)) / 1000;
}

async function reductions(): Promise<void> {
  const problem = problemOf(terrain(1_000));
  const { secondRank, startSwaps } = traceFrontier(problem);
  const atLeast = secondRank - Math.floor(startSwaps / 2);
  report('Theorem 1, one budget, 1,000 sites', await seconds(() => solveByReduction(problem, { atLeast })), 's', {
    atMost: 10,
  });
  const { first, second } = problemOf(terrain(10_000));
  report(
    'Theorem 5, three networks, 10,000 sites',
    await seconds(() => solveManyBases([first, second, second], 1_000)),
    's',
  );
}

async function frontiers(): Promise<void> {
  const size = 10_000;
  const now = wholeNumbers(1, size, 1e6);
  const families = {
    independent: wholeNumbers(2, size, 1e6),
    correlated: wholeNumbers(2, size, 1e5).map((noise, element) => now[element] + noise),
  };
  for (const count of [1, 10, 100, 1_000]) {
    for (const [family, later] of Object.entries(families)) {
      const structures = [now, later].map((costs, stage): Costed<MatroidSpec> => {
        if (count === 1) return { type: 'uniform', rank: size / 2, costs };
        const blocks = randomBlocks(3 + stage, size, count);
        return { type: 'partition', blocks, capacities: blocks.map(({ length }) => length >> 1), costs };
      });
      const label = `every overlap, 10,000 elements, ${count === 1 ? 'uniform' : `${count} blocks`}, ${family}`;
      report(label, await seconds(() => overlapFrontier(structures)), 's', { atMost: 5 });
    }
  }
}

function ducts(factor: number): Instance {
  const size = 1_000;
  const structures = [10, 20].map((seed) => ({
    type: 'capacities' as const,
    limits: wholeNumbers(seed, size, 100).map((limit) => factor * limit),
    groups: [
      ...randomBlocks(seed + 1, size, 50).map((elements) => ({ elements, capacity: factor * 30 * elements.length })),
      { elements: [...Array(size).keys()], capacity: factor * 20 * size },
    ],
    costs: wholeNumbers(seed + 2, size, 1e4),
  }));
  return { overlap: { atLeast: factor * 18 * size }, structures };
}

async function polymatroids(): Promise<void> {
  const instances = [ducts(1), ducts(1e6)];
  const totals: bigint[] = [];
  const times: number[] = [];
  for (const instance of instances) {
    const answer = await solveInstance(instance);
    if (answer.status !== 'optimal') throw new Error(`The ducts came out ${answer.status}.`);
    totals.push(BigInt(answer.exactTotal));
    times.push(await seconds(() => solveInstance(instance)));
  }
  if (totals[1] !== totals[0] * 1_000_000n) throw new Error('The total did not grow with the capacities.');
  report('Theorem 4, 1,000 elements', times[0], 's');
  report('the same with 1,000,000 times the capacities', times[1] / times[0], '× the time', { atMost: 3 });
}

async function hardCase(): Promise<void> {
  const { from, to } = terrain(50);
  const edges = Array.from(from, (end, link) => [end, to[link]]);
  const structures = [1, 2, 3].map((seed) => ({
    type: 'graphic' as const,
    edges,
    costs: wholeNumbers(seed, edges.length, 100),
  }));
  report(
    'three trees with 35 common links, 50 sites, in HiGHS',
    await seconds(() => solveInstance({ overlap: { atLeast: 35 }, structures })),
    's',
  );
}

export async function run(): Promise<void> {
  for (const part of [reductions, frontiers, polymatroids, hardCase]) await part();
}
