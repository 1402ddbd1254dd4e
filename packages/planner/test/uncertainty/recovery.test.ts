import {
  amountText,
  amountToNumber,
  exactJson,
  InfeasibleError,
  InputError,
  priceNetwork,
  VerificationError,
} from '@regraft/domain';
import { Recourse } from '@regraft/solver/futures';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import {
  chosenIds,
  furtherSwaps,
  recover,
  recoveryDocument,
  solveFrontier,
  solvePlan,
  verifyPlan,
} from '../../src/index.ts';
import { problemOf } from '../../src/problem.ts';
import { networksOf } from '../enumeration.ts';
import { anyScenario, idsOf, mesh, scenarioOf, totalOf } from './networks.ts';

const triangle = scenarioOf(['a', 'b', 1, 1, 9], ['b', 'c', 2, 2, 2], ['a', 'c', 8, 3, 5], ['c', 'd', 1, 1, 1]);
const ask = (request, scenario = triangle) =>
  recover(scenario, priceNetwork(scenario), { built: ['ab', 'bc', 'cd'], prices: [], lost: [], swaps: 1, ...request });

test('a recovery matches enumeration at any prices, with lost links, rules and switching costs', () => {
  const fate = fc.oneof(
    fc.constant(undefined),
    fc.integer({ min: -20, max: 90 }).map((n) => n / 8),
    fc.constantFrom(undefined, 1, 'lost'),
  );
  const fates = fc.array(fate, { minLength: 9, maxLength: 9 });
  const property = fc.property(anyScenario, fates, fc.nat(), fc.nat(3), (scenario, fates, pick, swaps) => {
    const fateOf = ({ id }) => fates[Number(id.slice(1))];
    const priceOf = (link) => fateOf(link) ?? (link.costLow + link.costHigh) / 2;
    const choices = networksOf(scenario, 'now');
    const built = choices[pick % choices.length];
    const left = { ...scenario, links: scenario.links.filter((link) => fateOf(link) !== 'lost') };
    const [best] = networksOf(left, 'later')
      .map((later) => totalOf(built, later, priceOf))
      .filter((plan) => plan.swaps <= swaps)
      .sort((a, b) => a.total - b.total || a.swaps - b.swaps);
    const prices = left.links
      .filter((link) => fateOf(link) !== undefined)
      .map((link) => ({ id: link.id, cost: fateOf(link) }));
    const lost = idsOf(scenario.links.filter((link) => fateOf(link) === 'lost'));
    const solve = () => ask({ built: idsOf(built), prices, lost, swaps }, scenario).plan;
    if (!best) return void expect(solve).toThrow(InfeasibleError);
    const plan = solve();
    expect({ swaps: plan.swaps, total: amountToNumber(plan.total) }).toEqual(best);
    expect(chosenIds(scenario, plan.now).sort()).toEqual(idsOf(built).sort());
  });
  fc.assert(property, { seed: 6, numRuns: 600 });
});

test.each([
  ['plain costs', {}],
  ['many ties', { range: 3 }],
  [
    'rules and switching costs',
    {
      range: 12,
      rest: (next) => ({ costAdd: next() / 4, costDrop: next() / 8, later: { 1: 'forbidden', 2: 'required' }[next()] }),
    },
  ],
])('the quick recovery of a stress test agrees with the proven one, with %s', (_, options) => {
  for (let seed = 1; seed <= 12; seed++) {
    const scenario = mesh(7, { ...options, seed });
    const network = priceNetwork(scenario);
    const { now } = solvePlan(solveFrontier(network, 'best'), { swaps: 99 });
    const { rows } = ask({ built: chosenIds(scenario, now), swaps: 99 }, scenario);
    for (const { swaps, total } of rows) {
      const problem = problemOf(network, 'expected');
      const response = new Recourse(problem, now, swaps).respond(network.costs.expected);
      expect([response.swaps, response.total * 5n]).toEqual([swaps, total.units]);
      expect(problem.second.matroid.basisOf(response.later).members).toEqual(response.later);
    }
  }
});

test('prices keep decimals that the network does not have, and one outside its range is used with a warning', () => {
  const { plan, network } = ask({ prices: [{ id: 'ab', cost: 0.123456 }] });
  expect(amountText(plan.total)).toBe('7.123456');
  expect(network.warnings).toEqual([{ code: 'outside-interval', message: expect.stringContaining('1 link (ab)') }]);
});

test('a price too large for the decimals in use rounds the others, and says so', () => {
  const { plan, network } = ask({
    prices: [
      { id: 'ab', cost: 1e14 },
      { id: 'bc', cost: 2.25 },
    ],
    swaps: 0,
  });
  expect(amountText(plan.total)).toBe('100000000000007');
  expect(network.warnings.map(({ code }) => code)).toContain('rounded');
});

test('each further swap is listed with what it saves', () => {
  const further = furtherSwaps(ask({ prices: [{ id: 'ab', cost: 9 }], swaps: 0 }));
  expect(exactJson(further)).toBe('[{"swaps":1,"total":11,"saves":5}]');
});

test('a lost link forces a swap, or names the sites that it cuts off', () => {
  expect(() => ask({ lost: ['bc'], swaps: 0 })).toThrow('The lost links and the rules need at least 1 swap.');
  expect(ask({ lost: ['cd'] }).network.warnings[0].message).toContain('cut off 1 site ("d")');
});

test.each([
  [{ built: ['ab', 'zz', 'yy'] }, 'link "zz" now, but the network has no such link'],
  [{ built: ['ab', 'bc', 'ac', 'cd'] }, 'link "ac" now, but it closes a ring'],
  [{ built: ['ab', 'bc'] }, 'the two ends of link "cd"'],
  [{ prices: [{ id: 'zz', cost: 1 }] }, 'no link "zz"'],
  [{ lost: ['zz'] }, 'no link "zz"'],
  [
    {
      prices: [
        { id: 'ab', cost: 1 },
        { id: 'ab', cost: 2 },
      ],
    },
    'two prices',
  ],
  [{ prices: [{ id: 'ab', cost: Number.NaN }] }, 'cannot cost NaN'],
])('%j is refused, naming the link', (request, message) => {
  expect(() => ask(request)).toThrow(InputError);
  expect(() => ask(request)).toThrow(message);
});

test('the JSON of a recovery verifies, and stops doing so when a price in it is changed', () => {
  const arrivals = {
    prices: [
      { id: 'ab', cost: 8.75 },
      { id: 'ac', cost: 3 },
    ],
    lost: ['cd'],
  };
  const text = exactJson(recoveryDocument(triangle, ask(arrivals), arrivals));
  const verify = (json) => verifyPlan(triangle, priceNetwork(triangle), json);
  expect(amountText(verify(text).total)).toBe('9');
  expect(() => verify(text.replace('8.75', '1.25'))).toThrow(VerificationError);
});
