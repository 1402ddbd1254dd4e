import { amountText, amountToNumber, InfeasibleError, InputError, priceNetwork } from '@regraft/domain';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { describeGap, gapOf, raisedLinks, solveBounded, solveFrontier, solvePlan } from '../../src/index.ts';
import { networksOf } from '../enumeration.ts';
import { anyScenario, mesh, scenarioOf, sum, totalOf } from './networks.ts';

const bounded = (scenario, setback, swaps) => solveBounded(priceNetwork(scenario), setback, swaps);
const boundsOf = ({ lowerBound, upperBound }) => [lowerBound, upperBound].map(amountToNumber);

/** Every way to hand out at most `count` steps, with at most `most(link)` to a link. */
function handOuts([link, ...others], count, most) {
  if (!link || count === 0) return [new Map()];
  return Array.from({ length: Math.min(count, most(link)) + 1 }, (_, steps) =>
    handOuts(others, count - steps, most).map((rest) => new Map(rest).set(link, steps)),
  ).flat();
}

/** The dearest of the cases for one built network, each recovered as well as the budget allows. */
function worstOf(scenario, swaps, cases) {
  const all = networksOf(scenario, 'later');
  return (built) => {
    const allowed = all
      .map((later) => ({ later, ...totalOf(built, later, (link) => link.costLow) }))
      .filter((plan) => plan.swaps <= swaps);
    return Math.max(
      ...cases.map((riseOf) => Math.min(...allowed.map(({ later, total }) => total + sum(later, riseOf)))),
    );
  };
}

const width = (link) => link.costHigh - link.costLow;
const builtBy = (scenario, { plan }) => scenario.links.filter((_, link) => plan.now[link]);

test('when at most so many links go wrong, the true optimum and the plan lie between the bounds', () => {
  let met = 0;
  const property = fc.property(anyScenario, fc.nat(3), fc.nat(2), (scenario, gamma, swaps) => {
    const cases = handOuts(scenario.links, gamma, () => 1).map(
      (steps) => (link) => (steps.get(link) ?? 0) * width(link),
    );
    const worst = worstOf(scenario, swaps, cases);
    const optimum = Math.min(...networksOf(scenario, 'now').map(worst));
    if (optimum === Number.POSITIVE_INFINITY)
      return void expect(() => bounded(scenario, { gamma }, swaps)).toThrow(InfeasibleError);
    const answer = bounded(scenario, { gamma }, swaps);
    const [lower, upper] = boundsOf(answer);
    expect(lower).toBeLessThanOrEqual(optimum);
    expect([upper, amountToNumber(answer.plan.total)]).toEqual(Array(2).fill(worst(builtBy(scenario, answer))));
    expect(raisedLinks(answer).length).toBeLessThanOrEqual(gamma);
    met += Number(lower === upper);
  });
  fc.assert(property, { seed: 6, numRuns: 400 });
  expect(met).toBeGreaterThan(250);
});

test('under an overrun, no case beats the guarantee, and no network beats the lower bound', () => {
  const property = fc.property(anyScenario, fc.nat(4), fc.nat(2), (scenario, quarters, swaps) => {
    const overrun = quarters / 4;
    const cases = handOuts(scenario.links, quarters, (link) => 4 * width(link)).map(
      (steps) => (link) => (steps.get(link) ?? 0) / 4,
    );
    const worst = worstOf(scenario, swaps, cases);
    fc.pre(Math.min(...networksOf(scenario, 'now').map(worst)) < Number.POSITIVE_INFINITY);
    const answer = bounded(scenario, { overrun }, swaps);
    const [lower, upper] = boundsOf(answer);
    expect(upper).toBeGreaterThanOrEqual(Math.max(worst(builtBy(scenario, answer)), amountToNumber(answer.plan.total)));
    expect(lower).toBeLessThanOrEqual(upper);
    const later = networksOf(scenario, 'later');
    for (const built of networksOf(scenario, 'now')) {
      const unreacting = later
        .map((links) => ({ links, ...totalOf(built, links, (link) => link.costLow) }))
        .filter((plan) => plan.swaps <= swaps);
      for (const { links, total } of unreacting)
        expect(lower).toBeLessThanOrEqual(total + Math.min(overrun, sum(links, width)));
    }
  });
  fc.assert(property, { seed: 6, numRuns: 150 });
});

test('an overrun that is best spread over three parallel links is bounded closely on both sides', () => {
  const parallel = scenarioOf(...['x', 'y', 'z'].map((id) => ['a', 'b', 0, 0, 100, { id }]));
  const [lower, upper] = boundsOf(bounded(parallel, { overrun: 100 }, 1));
  expect(lower).toBeLessThan(100 / 3);
  expect(upper).toBeGreaterThan(100 / 3);
  expect(upper - lower).toBeLessThan(0.5);
});

test('nothing going wrong is the best case, and everything going wrong is the worst', () => {
  const scenario = mesh(6);
  const total = (basis) => amountToNumber(solvePlan(solveFrontier(priceNetwork(scenario), basis), { swaps: 4 }).total);
  for (const setback of [{ gamma: 0 }, { overrun: 0 }])
    expect(boundsOf(bounded(scenario, setback, 4))).toEqual([total('best'), total('best')]);
  for (const setback of [{ gamma: 999 }, { overrun: 1e20 }])
    expect(boundsOf(bounded(scenario, setback, 4))).toEqual([total('worst'), total('worst')]);
});

test('without swaps the bounds meet, and with some they stay close', () => {
  for (const setback of [{ gamma: 12 }, { overrun: 1500.005 }]) {
    expect(gapOf(bounded(mesh(8), setback, 0))).toBe(0);
    expect(gapOf(bounded(mesh(8), setback, 2))).toBeLessThan(0.05);
  }
});

test('costs at the limit of the range are bounded exactly', () => {
  const vast = scenarioOf(['a', 'b', 1e14, -1e14, 1e14], ['b', 'c', 1e14, 0, 1e14], ['c', 'd', 1, 0, 3]);
  expect(amountText(bounded(vast, { gamma: 2 }, 1).upperBound)).toBe('400000000000001');
});

test.each([
  [100n, 100n, 'Optimal: the two bounds meet'],
  [1_000_000n, 1_000_001n, 'Within 0.01% of the best possible'],
  [-110n, -100n, 'Within 10% of the best possible'],
  [-1n, 2n, 'Within 3 of the best possible'],
])('bounds of %s and %s read "%s"', (lower, upper, words) => {
  expect(describeGap({ lowerBound: { units: lower, decimals: 0 }, upperBound: { units: upper, decimals: 0 } })).toBe(
    words,
  );
});

test.each([{ gamma: -1 }, { gamma: 0.5 }, { overrun: -1 }, { overrun: Number.NaN }])('%j is refused', (setback) => {
  expect(() => bounded(mesh(2), setback, 0)).toThrow(InputError);
});
