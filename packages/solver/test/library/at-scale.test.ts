import { describe, expect, it } from 'vitest';
import {
  createMatroid,
  manyBasesFrontier,
  overlapFrontier,
  solve,
  solveByMatching,
  solveByReduction,
  solveInstance,
  solveManyBases,
  verifyAnswer,
} from '../../src/index.ts';
import { dice, meshGraph, problemOf, randomGraph, withRules, withSwitchingCosts } from '../instances.ts';
import { range, sum } from './brute-force.ts';
import { leastTotalAtMost } from './large-amounts.ts';
import { shuffled, withCosts } from './random-specs.ts';

function network(seed, spread) {
  const roll = dice(seed);
  const graph = seed % 2 ? meshGraph(15) : randomGraph(roll, 250, 650);
  const costs = () => Array.from(graph.from, () => roll(1, spread));
  return problemOf(graph, costs(), costs(), withRules(roll, graph, 30));
}

describe('on a few hundred sites', () => {
  it.each([
    [1, 5],
    [2, 5],
    [3, 2e14],
    [4, 1e6],
  ])('the engine and both reductions agree (seed %i, costs to %i)', (seed, spread) => {
    const problem = network(seed, spread);
    for (const bound of [{ atLeast: 150 }, { atLeast: 205 }, { atLeast: 400 }, { atMost: 40 }, { atMost: 0 }]) {
      const fast = solve(problem, bound);
      const nearest = fast.secondRank - ('atLeast' in bound ? fast.fewestSwaps : fast.mostSwaps);
      const expected = fast.status === 'optimal' ? { total: fast.total } : { status: 'infeasible', nearest };
      expect(solveByReduction(problem, bound)).toMatchObject(expected);
      expect(solveByMatching(problem, bound)).toMatchObject(expected);
    }
  });

  it('three bases get the same totals for all bounds at once, for one bound, and by Theorem 5 as written', async () => {
    const { first, second } = network(1, 20);
    const stages = [first, second, second];
    const rows = manyBasesFrontier(stages);
    const structures = stages.map(({ matroid, costs }) => ({ type: 'custom', matroid, costs }));
    expect(rows.length).toBeGreaterThan(20);
    for (const { atMost, total } of [rows[0], rows[10], rows.at(-1)]) {
      expect(solveManyBases(stages, atMost)).toMatchObject({ total, overlap: atMost });
      expect((await solveInstance({ overlap: { atMost }, structures }, { method: 'reduction' })).total).toBe(
        Number(total),
      );
    }
  });

  it('the reduction reports its progress, and takes switching costs for a least overlap only', () => {
    const problem = network(1, 100);
    const fractions = [];
    solveByReduction(problem, { atLeast: 200 }, { onProgress: (fraction) => fractions.push(fraction) });
    expect(fractions.at(-1)).toBe(1);
    const switching = withSwitchingCosts(dice(1), problem, 5);
    for (const atLeast of [0, 170, 190, 200])
      expect(solveByReduction(switching, { atLeast }).total).toBe(solve(switching, { atLeast }).total);
    expect(() => solveByReduction(switching, { atMost: 50 })).toThrow(/switching costs/);
  });
});

describe('matroids with large groups', () => {
  const SIZE = 240;

  function largeGroups(roll) {
    const elements = shuffled(roll, range(SIZE));
    const runs = [
      [0, 220],
      [0, 90],
      [0, 30],
      [90, 200],
      [100, 105],
      [225, 240],
    ].filter((_, index) => index === 0 || roll(0, 2));
    const groups = runs.map(([start, end]) => ({
      elements: elements.slice(start, end),
      capacity: roll(0, end - start),
    }));
    return roll(0, 2) ? { type: 'laminar', groups } : { type: 'dual', of: { type: 'laminar', groups } };
  }

  it('get the frontier that the general engine finds, with proofs', async () => {
    for (const seed of range(30)) {
      const roll = dice(seed);
      const structures = withCosts(roll, [largeGroups(roll), largeGroups(roll)], SIZE);
      // A truncation that cuts nothing hides the groups.
      const hidden = structures.map(({ costs, ...of }) => ({ type: 'truncation', of, rank: SIZE, costs }));
      const { rows } = overlapFrontier(structures);
      expect(rows).toEqual(overlapFrontier(hidden).rows);
      const row = rows[roll(0, rows.length - 1)];
      const instance = { overlap: { exactly: row.overlap }, structures };
      const answer = await solveInstance(instance);
      expect(answer).toMatchObject(row);
      expect(verifyAnswer(instance, answer)).toEqual({ proven: true });
    }
  });
});

describe('the NP-hard cases', () => {
  function ducts(roll, most) {
    const limits = range(5).map(() => Math.ceil((most * roll(1, 1e9)) / 1e9));
    const groups = [[0, 1, 2], range(5)].map((elements) => ({
      elements,
      capacity: Math.floor(sum(elements.map((e) => limits[e])) * 0.4),
    }));
    return { type: 'capacities', limits, groups, costs: range(5).map(() => roll(0, 30)) };
  }

  it.each([1e3, 3e7, 1e12])('are exact or say that they are not, with amounts up to %i', async (most) => {
    for (const seed of range(12)) {
      const roll = dice(seed);
      const structures = [ducts(roll, most), ducts(roll, most)];
      const atMost = [0, 1, Math.floor(most / 7)][seed % 3];
      const answer = await solveInstance({ overlap: { atMost }, structures });
      const optimum = leastTotalAtMost(structures, atMost);
      if (answer.status !== 'limit') expect(answer.exactTotal).toBe(optimum?.toString());
      else {
        expect([most, answer.warnings.length]).toEqual([1e12, 1]);
        expect(BigInt(answer.exactBound)).toBeLessThanOrEqual(optimum);
        expect(BigInt(answer.exactTotal)).toBeGreaterThanOrEqual(optimum);
      }
    }
  });

  it('prove huge amounts optimal when they share a divisor', async () => {
    const spec = (unit) => ({
      type: 'capacities',
      limits: [2 * unit, 2 * unit, 2 * unit],
      groups: [{ elements: [0, 1, 2], capacity: 3 * unit }],
      costs: [1, 2, 4],
    });
    const totalAt = async (unit, exactly) =>
      await solveInstance({ overlap: { exactly }, structures: [spec(unit), spec(unit)] });
    expect(await totalAt(1e12, 1e12)).toMatchObject({ status: 'optimal', total: 1e12 * (await totalAt(1, 1)).total });
    expect(await totalAt(1e12, 0)).toMatchObject({ status: 'infeasible' });
  });

  it('give the best found and a true bound when time runs out', async () => {
    const roll = dice(5);
    const { from, to } = meshGraph(5);
    const graphic = { type: 'graphic', edges: Array.from(from, (end, link) => [end, to[link]]) };
    const instance = {
      overlap: { atLeast: 18 },
      structures: withCosts(roll, [graphic, graphic, graphic], from.length, 100),
    };
    const rushed = await solveInstance(instance, { timeLimit: 0 });
    const proven = await solveInstance(instance);
    expect([rushed.status, rushed.overlap, proven.status]).toEqual(['limit', 18, 'optimal']);
    expect(rushed.bound).toBeLessThanOrEqual(proven.total);
    expect(rushed.total).toBeGreaterThanOrEqual(proven.total);
    for (const base of rushed.bases) createMatroid(graphic, from.length).basisOf(Uint8Array.from(base));
  });
});
