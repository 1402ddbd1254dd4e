import { describe, expect, it } from 'vitest';
import { certify, checkPlan, lastSwaps, runTotals, solve, traceFrontier } from '../src/index.ts';
import { cheapestBySwaps, countOf, leastBy, measurePair } from './enumeration.ts';
import { dice, smallProblem } from './instances.ts';

const seeds = (count) => Array.from({ length: count }, (_, seed) => seed);

/** Solves, compares with the enumerated optimum, and has the certificate checked after a trip through JSON. */
function expectOptimum(problem, constraint, table, worth, label) {
  const expected = leastBy(table, worth);
  const answer = solve(problem, constraint);
  if (!expected) {
    expect(answer, label).toMatchObject({ status: 'infeasible', fewestSwaps: table[0].swaps });
    return answer;
  }
  const { total, swaps } = expected;
  const certificate = JSON.parse(JSON.stringify(certify(problem, constraint, answer.runs)));
  const verdict = checkPlan(problem, { ...answer, constraint, certificate });
  expect([answer.total, answer.swaps, measurePair(problem, answer), verdict], label).toEqual([
    total,
    swaps,
    { total, swaps },
    { proven: true, total, swaps, overlap: answer.overlap },
  ]);
  return answer;
}

const where = (allowed) => (pair) => (allowed(pair.swaps) ? pair.total : undefined);

function penaltyInSixths(sixths) {
  const reduced = (value) => (value % 2n === 0n ? [value / 2n, 3n] : [value, 6n]);
  return {
    penalty: (swaps) => {
      if (sixths[swaps] === undefined) return undefined;
      const [numerator, denominator] = reduced(sixths[swaps]);
      return { numerator, denominator };
    },
  };
}

describe.each([{ switching: false }, { switching: true }])(
  'against enumeration, switching costs: $switching',
  (kind) => {
    it('traces the least total of every budget, and ends at the fewest swaps that reach the minimum', () => {
      for (const seed of seeds(1500)) {
        const problem = smallProblem(seed, kind);
        const table = cheapestBySwaps(problem);
        const { swaps } = leastBy(table, (pair) => pair.total);
        const run = traceFrontier(problem);
        const rows = table.filter((pair) => pair.swaps <= swaps).map((pair) => pair.total);
        expect([lastSwaps(run), runTotals(run).reverse(), run.complete], `seed ${seed}`).toEqual([
          table[0].swaps,
          rows,
          true,
        ]);
      }
    });

    it('answers and proves every budget', () => {
      for (const seed of seeds(300)) {
        const problem = smallProblem(seed, kind);
        const table = cheapestBySwaps(problem);
        const rank = countOf(table[0].second);
        for (let count = 0; count <= rank + 1; count++) {
          expectOptimum(
            problem,
            { maxSwaps: count },
            table,
            where((swaps) => swaps <= count),
            `seed ${seed}`,
          );
          expectOptimum(
            problem,
            { atLeast: count },
            table,
            where((swaps) => rank - swaps >= count),
            `seed ${seed}`,
          );
        }
      }
    });

    it('answers and proves penalty curves with fractions', () => {
      for (const seed of seeds(1000)) {
        const problem = smallProblem(seed, kind);
        const roll = dice(seed + 1e6);
        const spread = [3, 20, 300, 2 ** 50][roll(0, 3)];
        const sixths = Array.from({ length: roll(1, 9) }, () => BigInt(roll(-spread, spread)));
        if (kind.switching) sixths.sort((a, b) => Number(a - b));
        else sixths[roll(0, 3)] = undefined;
        const worth = ({ total, swaps }) => (sixths[swaps] === undefined ? undefined : 6n * total + sixths[swaps]);
        expectOptimum(problem, penaltyInSixths(sixths), cheapestBySwaps(problem), worth, `seed ${seed}`);
      }
    });
  },
);

it('answers and proves exact counts and limits on sharing, or gives the feasible range', () => {
  for (const seed of seeds(400)) {
    const problem = smallProblem(seed);
    const table = cheapestBySwaps(problem);
    const rank = countOf(table[0].second);
    for (let count = 0; count <= rank + 1; count++) {
      for (const [constraint, allowed] of [
        [{ exactSwaps: count }, (swaps) => swaps === count],
        [{ exactly: count }, (swaps) => rank - swaps === count],
        [{ atMost: count }, (swaps) => rank - swaps <= count],
      ]) {
        const answer = expectOptimum(problem, constraint, table, where(allowed), `seed ${seed}`);
        if (answer.status === 'infeasible') expect(answer.mostSwaps).toBe(table.at(-1).swaps);
      }
    }
  }
});
