import { describe, expect, it } from 'vitest';
import { intersectMatroids, overlapFrontier, solveInstance, verifyAnswer } from '../../src/index.ts';
import { dice } from '../instances.ts';
import {
  allBases,
  expectOptimum,
  expectSolution,
  isIndependent,
  range,
  subsets,
  sum,
  totalsByOverlap,
} from './brute-force.ts';
import { randomCapacities, randomMatroid, randomRankFunction, scaledUp, withCosts } from './random-specs.ts';

/** Raise it to search harder. */
const EFFORT = Number(process.env.REGRAFT_EFFORT ?? 1);

const anyPolymatroid = (roll, size) => (roll(0, 2) ? randomCapacities : randomRankFunction)(roll, size);
const anything = (roll, size) => (roll(0, 1) ? randomMatroid : anyPolymatroid)(roll, size);

function samples(seeds, make, count, size, spread) {
  return range(seeds * EFFORT).map((seed) => {
    const roll = dice(seed);
    const elements = seed < 2 ? seed : size;
    const structures = withCosts(
      roll,
      range(count).map(() => make(roll, elements)),
      elements,
      spread,
    );
    return { roll, structures, totals: totalsByOverlap(structures) };
  });
}

async function expectEveryBound(cases, kinds, method) {
  for (const { structures, totals } of cases) {
    for (const overlap of kinds.flatMap((kind) => range(totals.length + 1).map((k) => ({ [kind]: k })))) {
      const instance = { overlap, structures };
      expectOptimum(instance, await solveInstance(instance, { method }), totals);
    }
  }
}

const ALL = ['atLeast', 'atMost', 'exactly'];

describe('two matroids', () => {
  const cases = samples(120, randomMatroid, 2, 7);

  it('match enumeration by the primal-dual method', () => expectEveryBound(cases, ALL, 'primal-dual'));
  it('match enumeration by Theorem 1', () => expectEveryBound(cases, ['atLeast', 'atMost'], 'reduction'));
  it('match enumeration by independent matching', () => expectEveryBound(cases, ['atLeast', 'atMost'], 'matching'));
  it('match enumeration by the polymatroid flow', () => expectEveryBound(cases, ['atLeast'], 'flow'));
  it('match enumeration by the integer model', () => expectEveryBound(cases.slice(0, 25 * EFFORT), ALL, 'mip'));

  it('give both ends of the feasible range when there is no answer', async () => {
    for (const { structures, totals } of cases) {
      const { feasible } = await solveInstance({ overlap: { atLeast: 9 }, structures });
      expect(feasible).toEqual({ least: totals.findIndex((total) => total !== undefined), most: totals.length - 1 });
    }
  });

  it('take any penalty on their distance, with a proof', async () => {
    for (const { roll, structures, totals } of cases) {
      const penalty = range(15).map(() => (roll(0, 3) ? roll(-20, 60) / 4 : null));
      const ranks = sum(structures.map((spec) => sum(allBases(spec)[0])));
      const allowed = totals.flatMap((total, k) =>
        penalty[ranks - 2 * k] === null ? [] : [total + penalty[ranks - 2 * k]],
      );
      const instance = {
        overlap: { penalty: roll(0, 1) ? penalty : (distance) => penalty[distance] ?? Infinity },
        structures,
      };
      const answer = await solveInstance(instance);
      expect(answer.total).toBe(allowed.length > 0 ? Math.min(...allowed) : undefined);
      if (answer.status !== 'optimal') continue;
      expect(answer.penalty).toBe(penalty[ranks - 2 * answer.overlap]);
      expect(verifyAnswer(instance, answer)).toEqual({ proven: true });
    }
  });

  it('give every overlap, and the corners of val(λ), in one run', () => {
    for (const { structures, totals } of cases) {
      const { rows, breakpoints, basesAt } = overlapFrontier(structures);
      expect(rows.map(({ overlap, total }) => [`${overlap}`, total])).toEqual(Object.entries(totals));
      for (const row of rows) expectSolution({ overlap: {}, structures }, { ...row, bases: basesAt(row.overlap) });
      let reached = rows[0].overlap;
      for (const { lambda, value, overlapBelow, overlapAbove } of breakpoints) {
        const lines = rows.map(({ overlap, total }) => total - lambda * overlap);
        const touching = rows.filter((_, index) => lines[index] === value).map(({ overlap }) => overlap);
        expect([value, overlapBelow, overlapAbove]).toEqual([Math.min(...lines), touching[0], touching.at(-1)]);
        expect(overlapBelow).toBe(reached);
        reached = overlapAbove;
      }
      expect(reached).toBe(rows.at(-1).overlap);
    }
  });

  it('have their cheapest common independent set found, of any size or of a given one', () => {
    for (const { structures } of cases) {
      const [{ costs, ...first }, { costs: _, ...second }] = structures;
      const common = subsets(costs.length).filter((set) =>
        [first, second].every((spec) => isIndependent(spec, costs.length, set)),
      );
      const most = Math.max(...common.map((set) => set.length));
      const priceOf = (set) => sum(set.map((element) => costs[element]));
      for (const count of ['any', 'most', ...range(most + 1)]) {
        const sets = common.filter((set) => count === 'any' || set.length === (count === 'most' ? most : count));
        const { elements, total } = intersectMatroids({ first, second, costs, count });
        expect(sets).toContainEqual(elements);
        expect([total, priceOf(elements)]).toEqual(Array(2).fill(Math.min(...sets.map(priceOf))));
      }
      expect(intersectMatroids({ first, second, costs, count: most + 1 })).toEqual({ status: 'infeasible', most });
    }
  });
});

describe('three or four matroids', () => {
  const fuller = (roll, size) =>
    roll(0, 2) ? { type: 'dual', of: randomMatroid(roll, size) } : randomMatroid(roll, size);
  const cases = [...samples(50, fuller, 3, 7), ...samples(15, fuller, 4, 6)];

  it('match enumeration under an upper bound', () => expectEveryBound(cases, ['atMost'], 'primal-dual'));
  it('match enumeration by Theorem 5 as written', () => expectEveryBound(cases, ['atMost'], 'reduction'));
  it('match enumeration in the NP-hard cases', () => expectEveryBound(cases, ['atLeast', 'exactly']));
});

describe('polymatroids', () => {
  const cases = samples(150, anyPolymatroid, 2, 5);

  it('match enumeration by Theorem 4', () => expectEveryBound(cases, ['atLeast'], 'flow'));
  it('match enumeration in the NP-hard cases', () =>
    expectEveryBound(cases.slice(0, 40 * EFFORT), ['atMost', 'exactly']));
  it('mix with matroids', () => expectEveryBound(samples(40, anything, 2, 5), ALL));
  it('come three at a time', () => expectEveryBound(samples(30, anything, 3, 5), ALL));
  it('stay exact with twelve-digit costs', () => expectEveryBound(samples(20, anything, 3, 5, 1e12), ALL));

  it('take a bound on the distance between the bases', async () => {
    for (const { roll, structures, totals } of cases) {
      const maxDistance = roll(0, 8);
      const sizes = sum(structures.map((spec) => sum(allBases(spec)[0])));
      const allowed = totals.filter((_, overlap) => sizes - 2 * overlap <= maxDistance);
      const { total, bases: [x, y] = [[]] } = await solveInstance({ overlap: { maxDistance }, structures });
      expect(total).toBe(allowed.length > 0 ? Math.min(...allowed) : undefined);
      expect(sum(x.map((amount, element) => Math.abs(amount - y[element])))).toBeLessThanOrEqual(maxDistance);
    }
  });

  it.each([6, 14])('cost 10^%i times as much when capacities and bound grow by that', async (digits) => {
    const factor = 10 ** digits;
    for (const { structures, totals } of cases) {
      const atLeast = totals.length - 1;
      const answer = await solveInstance({
        overlap: { atLeast: atLeast * factor },
        structures: structures.map((spec) => scaledUp(spec, factor)),
      });
      expect(answer.exactTotal).toBe(`${BigInt(totals[atLeast]) * BigInt(factor)}`);
    }
  });
});
