import { amountToNumber, priceNetwork } from '@regraft/domain';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { explainLink, solveFrontier } from '../../src/index.ts';
import { enumeratePlans } from '../enumeration.ts';
import { anyScenario, scenarioOf } from './networks.ts';

const explain = (scenario, request) =>
  explainLink(scenario, solveFrontier(priceNetwork(scenario)), { goal: { swaps: 1 }, ...request });

test('the totals are those of the network with the rule written on the link', () => {
  const stages = fc.constantFrom('both', 'now', 'later');
  const property = fc.property(anyScenario, fc.nat(2), fc.nat(2), stages, (scenario, place, swaps, stages) => {
    const least = (links) =>
      Math.min(
        ...enumeratePlans({ ...scenario, links }, 'worst')
          .filter((plan) => plan.swaps <= swaps)
          .map(({ total }) => total),
      );
    const link = scenario.links[place];
    fc.pre(!link.existing && scenario.sites.every(({ joins }) => !joins) && Number.isFinite(least(scenario.links)));
    const verdict = explain(scenario, { linkId: link.id, goal: { swaps }, stages });
    for (const rule of ['required', 'forbidden']) {
      const expected = least(
        scenario.links.with(place, {
          ...link,
          ...(stages === 'both' ? { now: rule, later: rule } : { [stages]: rule }),
        }),
      );
      expect(verdict[rule].possible).toBe(Number.isFinite(expected));
      if (verdict[rule].possible)
        expect([verdict[rule].total, verdict[rule].change].map(amountToNumber)).toEqual([
          expected,
          expected - least(scenario.links) + 0,
        ]);
    }
  });
  fc.assert(property, { seed: 6, numRuns: 200 });
});

test('forbidding the only way to a site says that the site is lost, instead of calling it a saving', () => {
  const verdict = explain(scenarioOf(['a', 'b', 1, 1, 1], ['b', 'c', 1, 1, 1]), { linkId: 'bc' });
  expect(verdict).toMatchObject({
    action: 'keep',
    forbidden: { note: expect.stringContaining('only way to 1 site ("c")') },
  });
});

test('an existing link is worth what it would take to do without it', () => {
  const verdict = explain(scenarioOf(['a', 'b', 9, 9, 9, { existing: true }], ['b', 'a', 2, 3, 3]), { linkId: 'ab' });
  expect([verdict.required.change, verdict.forbidden.change].map(amountToNumber)).toEqual([0, 5]);
});

test('a link to a site that joins later is required later only', () => {
  const scenario = scenarioOf(['a', 'b', 1, 1, 1], ['b', 'a', 2, 3, 3]);
  const growing = { ...scenario, sites: [{ id: 'a' }, { id: 'b', joins: 'later' }] };
  expect(amountToNumber(explain(growing, { linkId: 'ba' }).required.total)).toBe(3);
  expect(explain(growing, { linkId: 'ba', stages: 'now' }).required.possible).toBe(false);
  expect(() => explain(growing, { linkId: 'nope' })).toThrow('no link "nope"');
});
