import { describe, expect, it } from 'vitest';
import { certifyPair, checkPlan, lastSwaps, Replay, solveBudget, traceFrontier } from '../src/index.ts';
import { Standby } from '../src/standby.ts';
import { cheapestBySwaps, leastBy, measurePair } from './enumeration.ts';
import { families } from './families.ts';
import { dice, smallProblem } from './instances.ts';

function expectOptimum(problem, maxSwaps, options, { total, swaps }, label) {
  const answer = options.answer ?? solveBudget(problem, maxSwaps, options);
  const verdict = checkPlan(problem, { ...answer, constraint: { maxSwaps }, certificate: answer.certify() });
  expect([answer.swaps, verdict], label).toMatchObject([swaps, { proven: true, total, swaps }]);
}

/** Anything at all: the sets are no bases, and the prices are out of range. */
function wildStart(roll, { first }, most) {
  const flags = () => Uint8Array.from(first.costs, () => roll(0, 1));
  return {
    first: flags(),
    second: flags(),
    slope: roll(0, most),
    prices: first.costs.map(() => roll(-most, 2 * most)),
  };
}

describe.each([{ switching: false }, { switching: true }])('one budget, switching costs: $switching', (kind) => {
  it('equals enumeration, from no start and from any', () => {
    for (let seed = 0; seed < 400; seed++) {
      const problem = smallProblem(seed, kind);
      const table = cheapestBySwaps(problem);
      const roll = dice(seed);
      const most = Math.max(2, ...problem.first.costs.map(Math.abs));
      for (let budget = 0; budget <= table.at(-1).swaps + 1; budget++) {
        const expected = leastBy(table, (pair) => (pair.swaps <= budget ? pair.total : undefined));
        for (const options of [{}, { warmStart: wildStart(roll, problem, most) }]) {
          if (expected) {
            expectOptimum(problem, budget, options, expected, `seed ${seed}`);
            continue;
          }
          const fewest = solveBudget(problem, budget, options);
          expect(measurePair(problem, fewest), `seed ${seed}`).toEqual({
            total: table[0].total,
            swaps: table[0].swaps,
          });
          expect(() => fewest.certify()).toThrow(`No pair has as few as ${budget} swaps`);
        }
      }
    }
  });
});

describe.each([{ switching: false }, { switching: true }])('on standby, switching costs: $switching', (kind) => {
  it('equals enumeration after any costs have changed, unless it declines', () => {
    let answered = 0;
    for (let seed = 0; seed < 600; seed++) {
      const before = smallProblem(seed, kind);
      const roll = dice(seed);
      const most = Math.max(2, ...before.first.costs.map(Math.abs));
      const some = (costs, least) => costs?.map((cost) => (roll(0, 3) ? cost : roll(least, most)));
      const [first, second] = [before.first, before.second].map((it) => ({ ...it, costs: some(it.costs, -most) }));
      const after = { first, second, add: some(before.add, 0), drop: some(before.drop, 0) };
      const budget = roll(0, 2);
      const expected = leastBy(cheapestBySwaps(after), (pair) => (pair.swaps <= budget ? pair.total : undefined));
      const standby = new Standby(before, budget, wildStart(roll, before, most));
      const answer = standby.solve(after);
      expect(standby.solve(after)).toBeUndefined();
      if (!answer || !expected) continue;
      expectOptimum(after, budget, { answer }, expected, `seed ${seed}`);
      answered++;
    }
    expect(answered).toBeGreaterThan(400);
  });
});

describe.each(Object.entries(families))('one budget of a larger network: %s', (_, make) => {
  const budgetsOf = (run) => [0, 3, 20, run.startSwaps >> 1, run.startSwaps + 5].map((more) => lastSwaps(run) + more);
  const replayed = (run, budget) => new Replay(run).seek(Math.min(budget, run.startSwaps));

  it('costs what the frontier says', () => {
    const problem = make(dice(1), 40);
    const run = traceFrontier(problem);
    for (const budget of budgetsOf(run)) expectOptimum(problem, budget, {}, replayed(run, budget), `${budget} swaps`);
  });

  it('does so too from the answer for costs of which a few have changed since', () => {
    const roll = dice(2);
    const before = make(roll, 24);
    const costs = before.first.costs.slice();
    for (let change = 0; change < 8; change++) costs[roll(0, costs.length - 1)] = costs[roll(0, costs.length - 1)];
    const after = { ...before, first: { ...before.first, costs } };
    const [oldRun, run] = [before, after].map((problem) => traceFrontier(problem));
    for (const budget of budgetsOf(run)) {
      const { first, second, slope } = replayed(oldRun, budget);
      const [line] = certifyPair(before, { first, second }, slope).lines;
      const prices = new Float64Array(costs.length);
      for (const [i, element] of line.elements.entries()) prices[element] = line.prices[i];
      // The second slope is too high, so that it has to be lowered.
      for (const start of [replayed(oldRun, budget + 4).slope, 2 * slope]) {
        const warmStart = { first, second, prices, slope: start };
        expectOptimum(after, budget, { warmStart }, replayed(run, budget), `${budget} swaps`);
      }
      const near = { first, second, prices, slope: replayed(oldRun, budget + 12).slope - 1 };
      const answer = new Standby(before, budget, near).solve(after);
      expect(answer).toBeDefined();
      expectOptimum(after, budget, { answer }, replayed(run, budget), `${budget} swaps, on standby`);
    }
  });
});

it('gives the same certificate when asked twice', () => {
  const answer = solveBudget(families.mesh(dice(3), 30), 5);
  expect(JSON.stringify(answer.certify())).toBe(JSON.stringify(answer.certify()));
});

it('refuses a budget or a start that is malformed', () => {
  const problem = families.mesh(dice(3), 3);
  const start = wildStart(dice(1), problem, 9);
  expect(() => solveBudget(problem, -1)).toThrow('Give a whole number, 0 or more');
  for (const fault of [{ slope: Number.NaN }, { prices: start.prices.map(() => 0.5) }, { first: start.first.slice(1) }])
    expect(() => solveBudget(problem, 1, { warmStart: { ...start, ...fault } })).toThrow('A warm start needs');
});
