import { readFileSync } from 'node:fs';
import { priceNetwork, ratesInForce } from '@regraft/domain';
import { parseScenarioFile } from '@regraft/domain/schemas';
import { frontierRows, frontierSummary, planFutures, siteSummary, solveFrontier, solvePlan } from '@regraft/planner';
import { expect, test } from 'vitest';
import { electrification } from '../scripts/examples/electrification.ts';
import { fibre } from '../scripts/examples/fibre.ts';
import { heat } from '../scripts/examples/heat.ts';
import { learn } from '../scripts/examples/learn.ts';

test.each(Object.entries({ learn, electrification, fibre, heat }))(
  'the example %s is what its script makes, and pays for what it adds later',
  (name, make) => {
    const scenario = parseScenarioFile(JSON.parse(readFileSync(`examples/${name}.json`, 'utf8')));
    expect(scenario).toEqual(make());
    const network = priceNetwork(scenario);
    expect(network.warnings).toEqual([]);
    expect(ratesInForce(scenario.settings).add).toBeGreaterThan(0);
  },
);

test('swapping pays on leased fibre, and not on lines that must be built', () => {
  const shareOf = (scenario) => frontierSummary(frontierRows(solveFrontier(priceNetwork(scenario)))).savingShare;
  expect(shareOf(fibre())).toBeGreaterThan(0.02);
  expect(shareOf(electrification())).toBe(0);
});

test('the electrification example leaves small towns alone, by a choice that is up to date', () => {
  const scenario = electrification();
  const network = priceNetwork(scenario);
  const { now, alone, saving } = siteSummary(scenario, network, solvePlan(solveFrontier(network), { swaps: 0 }));
  expect(alone.sites).toBeGreaterThan(10);
  expect(alone.demand / alone.sites).toBeLessThan(now.demand / now.sites / 2);
  expect(saving.connectingAll.units).toBeGreaterThan(0n);
});

test('in the futures of the electrification example, swaps pay only where a crossing is lost', async () => {
  const scenario = electrification();
  const [none, two] = await Promise.all(
    [0, 2].map((swaps) => planFutures(scenario, priceNetwork(scenario), { goal: { swaps } })),
  );
  expect([none.gap, two.gap]).toEqual([0, 0]);
  expect(two.futures.map(({ swaps }) => swaps > 0)).toEqual([false, false, false, true]);
  expect(two.total.units).toBeLessThan(none.total.units);
  expect(none.rivals.ordinary.total).toBeUndefined();
});
