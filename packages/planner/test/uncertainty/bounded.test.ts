import { amountText, amountToNumber, InfeasibleError, InputError, priceNetwork } from '@regraft/domain';
import fc from 'fast-check';
import loadHighs from 'highs';
import { expect, test } from 'vitest';
import { describeGap, gapOf, raisedLinks, solveBounded, solveFrontier, solvePlan } from '../../src/index.ts';
import { networksOf } from '../enumeration.ts';
import { anyScenario, idsOf, mesh, scenarioOf, sum, totalOf } from './networks.ts';

const bounded = (scenario, setback, swaps) => solveBounded(priceNetwork(scenario), setback, swaps);
const boundsOf = ({ lowerBound, upperBound }) => [lowerBound, upperBound].map(amountToNumber);

const width = (link) => link.costHigh - link.costLow;
const builtBy = (scenario, { plan }) => scenario.links.filter((_, link) => plan.now[link]);

/** Every set of at most `count` of the links. */
function subsets([link, ...others], count) {
  if (!link || count === 0) return [[]];
  return [...subsets(others, count), ...subsets(others, count - 1).map((rest) => [link, ...rest])];
}

/** For a built network: every recovery that the budget allows, with its total when all prices are low. */
function recoveriesOf(scenario, swaps) {
  const all = networksOf(scenario, 'later');
  return (built) =>
    all
      .map((later) => ({ later, ...totalOf(built, later, (link) => link.costLow) }))
      .filter((plan) => plan.swaps <= swaps);
}

test('when at most so many links go wrong, the true optimum and the plan lie between the bounds', () => {
  const property = fc.property(anyScenario, fc.nat(3), fc.nat(2), (scenario, gamma, swaps) => {
    const cases = subsets(scenario.links, gamma);
    const recoveries = recoveriesOf(scenario, swaps);
    const worst = (built) => {
      const allowed = recoveries(built);
      const best = (raised) =>
        Math.min(
          ...allowed.map(
            ({ later, total }) =>
              total +
              sum(
                raised.filter((link) => later.includes(link)),
                width,
              ),
          ),
        );
      return Math.max(...cases.map(best));
    };
    const optimum = Math.min(...networksOf(scenario, 'now').map(worst));
    if (optimum === Number.POSITIVE_INFINITY)
      return void expect(() => bounded(scenario, { gamma }, swaps)).toThrow(InfeasibleError);
    const answer = bounded(scenario, { gamma }, swaps);
    const [lower, upper] = boundsOf(answer);
    expect(lower).toBeLessThanOrEqual(optimum);
    expect([upper, amountToNumber(answer.plan.total)]).toEqual(Array(2).fill(worst(builtBy(scenario, answer))));
    expect(raisedLinks(answer).length).toBeLessThanOrEqual(gamma);
  });
  fc.assert(property, { seed: 6, numRuns: 300 });
});

test('under an overrun, the optimum of a linear program for each network lies between the bounds', async () => {
  const highs = await loadHighs();
  const property = fc.property(anyScenario, fc.nat(60), fc.nat(2), (scenario, tenths, swaps) => {
    const overrun = tenths / 10;
    const recoveries = recoveriesOf(scenario, swaps);
    const worst = (built) => {
      const rows = recoveries(built).map(({ later, total }) => `${['worst', ...idsOf(later)].join(' - ')} <= ${total}`);
      const limits = scenario.links.map((link) => `0 <= ${link.id} <= ${width(link)}`);
      const inAll = `${idsOf(scenario.links).join(' + ')} <= ${overrun}`;
      const model = ['Maximize', 'worst', 'Subject To', inAll, ...rows, 'Bounds', 'worst free', ...limits, 'End'];
      return rows.length > 0 ? highs.solve(model.join('\n')).ObjectiveValue : Number.POSITIVE_INFINITY;
    };
    const optimum = Math.min(...networksOf(scenario, 'now').map(worst));
    fc.pre(Number.isFinite(optimum));
    const answer = bounded(scenario, { overrun }, swaps);
    const [lower, upper] = boundsOf(answer);
    expect(lower).toBeLessThan(optimum + 1e-6);
    expect(upper).toBeGreaterThan(worst(builtBy(scenario, answer)) - 1e-6);
  });
  fc.assert(property, { seed: 6, numRuns: 120 });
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

test('planning for the bad cases as futures closes a gap that no single case does', () => {
  expect(boundsOf(bounded(mesh(3), { gamma: 2 }, 1))).toEqual([622, 622]);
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
