import { amountToNumber, InfeasibleError, priceNetwork } from '@regraft/domain';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { backupList, chosenIds, planBackup } from '../../src/index.ts';
import { networksOf, smallScenario } from '../enumeration.ts';
import { idsOf, scenarioOf, sum } from './networks.ts';

/** For each set of links that `count` networks can have in common, their least total. */
function enumerateBackups(scenario, count, pricing) {
  const other = (cost) => (pricing === 'whole-life' ? cost : 0);
  let states = networksOf(scenario, 'now').map((common) => ({
    common,
    total: sum(common, (link) => link.costNow + other(link.costHigh)),
  }));
  const backups = networksOf(scenario, 'later');
  for (let added = 1; added < count; added++) {
    const next = states.flatMap(({ common, total }) =>
      backups.map((links) => ({
        common: common.filter((link) => links.includes(link)),
        total: total + sum(links, (link) => link.costHigh + other(link.costNow)),
      })),
    );
    states = [
      ...new Map(next.sort((a, b) => b.total - a.total).map((state) => [String(idsOf(state.common)), state])).values(),
    ];
  }
  return states;
}

test.each([2, 3, 4])('%i networks match enumeration at every limit on shared links', (networks) => {
  const property = fc.property(
    smallScenario({ switching: true }),
    fc.nat(4),
    fc.constantFrom('by-stage', 'whole-life'),
    (scenario, maxShared, pricing) => {
      const network = priceNetwork(scenario);
      const all = enumerateBackups(scenario, networks, pricing);
      const least = (limit) =>
        Math.min(...all.filter(({ common }) => common.length <= limit).map(({ total }) => total));
      const fewest = Math.min(...all.map(({ common }) => common.length));
      const plan = () => planBackup(network, { maxShared, pricing, networks });
      if (maxShared < fewest) {
        expect(plan).toThrow(InfeasibleError);
        return void expect(plan).toThrow(`at least ${fewest} link`);
      }
      const backup = plan();
      expect(amountToNumber(planBackup(network, { maxShared, pricing, networks, everyLimit: false }).total)).toBe(
        least(maxShared),
      );
      expect(amountToNumber(backup.total)).toBe(least(maxShared));
      expect(backup.shared).toBeLessThanOrEqual(maxShared);
      const limits = [0, 1, 2, 3, 4, 5, 6, 7, 8, 9].filter((limit) => least(limit) < least(limit - 1));
      expect(backup.rows.map((row) => [row.maxShared, amountToNumber(row.total)])).toEqual(
        limits.map((limit) => [limit, least(limit)]),
      );
      backup.networks.forEach((links, place) => {
        expect(networksOf(scenario, place === 0 ? 'now' : 'later').map((each) => idsOf(each).sort())).toContainEqual(
          chosenIds(scenario, links).sort(),
        );
      });
      const inEvery = scenario.links.filter((link) => all.every(({ common }) => common.includes(link)));
      expect(chosenIds(scenario, backup.unavoidable)).toEqual(idsOf(inEvery));
      expect(sum(backupList(scenario, network, backup).table.slice(1), (row) => amountToNumber(row.at(-1)))).toBe(
        least(maxShared),
      );
    },
  );
  fc.assert(property, { seed: 6, numRuns: 200 });
});

const ringWithSpur = scenarioOf(['a', 'b', 1, 1, 1], ['b', 'c', 2, 2, 2], ['a', 'c', 3, 3, 3], ['c', 'd', 1, 1, 1]);

test('an impossible limit says how many links must be shared and why, and no limit means that many', () => {
  const network = priceNetwork(ringWithSpur);
  expect(() => planBackup(network, { maxShared: 1 })).toThrow(
    /at least 2 links must be shared: 1 has no alternative at all, and elsewhere/,
  );
  expect(planBackup(network, {})).toMatchObject({ maxShared: 2, shared: 2 });
});

test('switching costs are noted, and a single network is refused', () => {
  expect(planBackup(priceNetwork(scenarioOf(['a', 'b', 1, 1, 1, { costAdd: 1 }])), {}).notes[0]).toMatch(
    'play no part',
  );
  expect(() => planBackup(priceNetwork(ringWithSpur), { networks: 1 })).toThrow('from 2 to 8');
});
