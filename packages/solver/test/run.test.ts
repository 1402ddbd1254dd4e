import { describe, expect, it } from 'vitest';
import {
  choose,
  InvalidProblemError,
  lastSwaps,
  MAX_COST,
  NumericRangeError,
  Replay,
  runTotals,
  solve,
  traceDualSide,
  traceFrontier,
} from '../src/index.ts';
import { measurePair } from './enumeration.ts';
import { dice, graphOf, meshGraph, problemOf } from './instances.ts';

function meshProblem(least = 1, most = 1000) {
  const roll = dice(1);
  const graph = meshGraph(12);
  const costs = () => Array.from(graph.from, () => roll(least, most));
  return problemOf(graph, costs(), costs());
}

const parallelLinks = graphOf(2, [
  [0, 1],
  [0, 1],
]);
const whole = (value) => ({ numerator: BigInt(value), denominator: 1n });

describe('a run', () => {
  const problem = meshProblem();

  it('is the same every time, and leaves the problem as it was', () => {
    expect(traceFrontier(problem)).toEqual(traceFrontier(meshProblem()));
    expect(problem).toEqual(meshProblem());
  });

  it('replays in any order after crossing a thread, on both sides', () => {
    const frontier = traceFrontier(problem);
    const roll = dice(2);
    for (const run of structuredClone([frontier, traceDualSide(problem, frontier)])) {
      const replay = new Replay(run);
      for (let move = 0; move < 40; move++) {
        const step = roll(0, run.stepCosts.length);
        const expected = { swaps: run.startSwaps + step * run.swapsPerStep, total: runTotals(run)[step] };
        replay.seek(expected.swaps);
        expect([measurePair(problem, replay), replay.total]).toEqual([expected, expected.total]);
      }
      expect(() => replay.seek(lastSwaps(run) + run.swapsPerStep)).toThrow(InvalidProblemError);
      expect(() => replay.seek(run.startSwaps - run.swapsPerStep)).toThrow(InvalidProblemError);
    }
  });

  it('stops early on the very pair that the whole run passes', () => {
    const full = traceFrontier(problem);
    const short = traceFrontier(problem, { untilOverlap: full.secondRank - 30 });
    expect([lastSwaps(short), short.complete]).toEqual([30, false]);
    expect(short.flips).toEqual(full.flips.slice(0, short.flips.length));
    expect(choose({ frontier: short }, { maxSwaps: 29 })).toEqual({
      status: 'untraced',
      side: 'frontier',
      untilSwaps: 29,
    });
    expect(solve(problem, { maxSwaps: 10 }, { runs: { frontier: short } }).total).toBe(new Replay(full).seek(10).total);
  });

  it('answers later questions without a search', () => {
    const frontier = traceFrontier(problem);
    const onProgress = () => expect.unreachable();
    for (const constraint of [{ maxSwaps: 5 }, { exactSwaps: 20 }, { penalty: (swaps) => whole(90 * swaps) }]) {
      const { total } = solve(problem, constraint, { runs: { frontier }, onProgress });
      expect(total).toBe(solve(problem, constraint).total);
    }
  });

  it('reports rising progress that ends at 1', () => {
    const fractions = [];
    traceFrontier(problem, { onProgress: (fraction) => fractions.push(fraction) });
    expect(fractions.length).toBeGreaterThan(20);
    expect(fractions).toEqual(fractions.toSorted((a, b) => a - b));
    expect(fractions.at(-1)).toBe(1);
  });
});

describe('the numeric range', () => {
  it('keeps totals exact beyond 2^53', () => {
    const shift = MAX_COST - 1001;
    const shifted = runTotals(traceFrontier(meshProblem(shift + 1, shift + 1000)));
    expect(shifted[0]).toBeGreaterThan(2n ** 55n);
    expect(shifted).toEqual(runTotals(traceFrontier(meshProblem())).map((total) => total + 2n * 143n * BigInt(shift)));
  });

  it('refuses costs that are too large, not whole, or too few', () => {
    const trace = (costs) => () => traceFrontier(problemOf(parallelLinks, costs, [1, 2]));
    expect(trace([0, MAX_COST + 1])).toThrow(NumericRangeError);
    expect(trace([0, 0.5])).toThrow(/first-stage cost of element 1 is 0.5/);
    expect(trace([Number.NaN, 0])).toThrow(InvalidProblemError);
    expect(trace([0])).toThrow(/1 first-stage costs for 2 elements/);
  });

  /** One more shared link takes a chain of `length` exchanges in X, each at the largest cost. */
  function chain(length) {
    const links = Array.from({ length: 2 * length }, (_, link) => link);
    const inGroups = (groupOf) =>
      graphOf(
        length + 2,
        links.map((link) => [0, 1 + groupOf(link)]),
      );
    const second = inGroups((link) => (link + 1) >> 1);
    second.to[2 * length - 1] = 0;
    const costs = links.map((link) => (link % 2 ? 0 : MAX_COST));
    return problemOf(
      inGroups((link) => link >> 1),
      costs,
      costs,
      second,
    );
  }

  it('is exact for a step far dearer than any cost, and throws rather than round one', () => {
    expect([...traceFrontier(chain(4)).stepCosts]).toEqual([7 * MAX_COST]);
    expect(() => traceFrontier(chain(40))).toThrow(NumericRangeError);
  });
});

describe('with switching costs', () => {
  const problem = { ...problemOf(parallelLinks, [1, 2], [2, 1]), add: Float64Array.of(5, 5) };

  it.each([
    [{ exactSwaps: 1 }, /An exact count/],
    [{ atMost: 0 }, /A limit on shared/],
    [{ penalty: (swaps) => whole(-swaps) }, /curve that falls/],
    [{ penalty: (swaps) => (swaps >= 1 ? whole(swaps) : undefined) }, /but not the 0 of the cheapest plan/],
  ])('refuses %o with the reason', (constraint, reason) => {
    expect(() => solve(problem, constraint)).toThrow(reason);
  });

  it('refuses negative ones, and takes zeros as none', () => {
    expect(() => traceFrontier({ ...problem, drop: Float64Array.of(0, -1) })).toThrow(/must be 0 or more/);
    expect(solve({ ...problem, add: new Float64Array(2) }, { exactSwaps: 1 }).total).toBe(2n);
  });
});

it.each([-1, 1.5, Number.NaN])('refuses a budget of %d', (maxSwaps) => {
  expect(() => solve(meshProblem(), { maxSwaps })).toThrow(InvalidProblemError);
});
