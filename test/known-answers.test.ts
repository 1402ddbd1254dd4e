import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { amountOfUnits } from '@regraft/domain';
import { runTotals, traceDualSide } from '@regraft/solver';
import { describe, expect, test } from 'vitest';
import { problemOf } from '../packages/planner/src/problem.ts';
import {
  amountToNumber,
  frontierRows,
  InfeasibleError,
  parseCurve,
  priceNetwork,
  readNetwork,
  solveFrontier,
  solvePlan,
} from '../src/index.ts';

const shared = process.env.REGRAFT_SHARED;

describe.skipIf(!shared)('networks with known answers', () => {
  test.each(['germany50', 'germany50-rules', 'terrain-rules', 'ties', 'world'])('%s', async (name) => {
    const read = (file) => readFileSync(join(shared, 'cases/networks', name, file));
    const expected = JSON.parse(String(read('expected.json')));
    const { scenario } = await readNetwork(
      ['sites.csv', 'links.csv'].map((file) => ({ name: file, bytes: read(file) })),
    );
    const network = priceNetwork(scenario);
    for (const basis of ['worst', 'expected', 'best']) {
      const rows = frontierRows(solveFrontier(network, basis));
      expect(rows.map(({ swaps, total }) => ({ swaps, total: amountToNumber(total) }))).toEqual(
        expected.frontier[basis],
      );
    }
    const solution = solveFrontier(network);
    for (const { curve, swaps, total } of expected.penalty) {
      const plan = solvePlan(solution, { penalty: parseCurve(curve) });
      expect(plan.swaps).toBe(swaps);
      expect(Math.abs(amountToNumber(plan.total) - total)).toBeLessThan(0.00006);
    }
    if (!expected.exactSwaps) return;
    // One run holds every exact count; each plan costs a run and a proof, so only some are made.
    const dualSide = traceDualSide(problemOf(network, 'worst'), solution.run);
    const totals = [...runTotals(solution.run).reverse(), ...runTotals(dualSide).slice(1)];
    expect(totals.map((units) => amountToNumber(amountOfUnits(network, units)))).toEqual(
      expected.exactSwaps.filter((total) => total !== null),
    );
    const stride = Math.ceil(expected.exactSwaps.length / 25);
    for (let exactSwaps = 0; exactSwaps < expected.exactSwaps.length + stride; exactSwaps += stride) {
      const total = expected.exactSwaps[exactSwaps] ?? null;
      if (total === null) expect(() => solvePlan(solution, { exactSwaps })).toThrow(InfeasibleError);
      else expect(amountToNumber(solvePlan(solution, { exactSwaps }).total)).toBe(total);
    }
  });
});
