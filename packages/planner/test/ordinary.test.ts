import { addAmounts, amountToNumber, BASES, createScenario, priceNetwork } from '@regraft/domain';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import {
  buildSteps,
  chosenIds,
  describeFrontier,
  describeSaving,
  freeLinksWarning,
  frontierRows,
  ordinaryPlan,
  quantitiesOf,
  savingOf,
  solveFrontier,
  solvePlan,
} from '../src/index.ts';
import { enumeratePlans, smallScenario } from './enumeration.ts';

const anyScenario = fc.oneof(smallScenario(), smallScenario({ switching: true }));
const least = (items, value) => items.filter((item) => value(item) === Math.min(...items.map(value)));
const costNow = ({ now }) => now.reduce((sum, link) => sum + link.costNow, 0);

test('the ordinary plan is cheapest now, swaps only what it must, and wins ties by the later cost', () => {
  fc.assert(
    fc.property(anyScenario, fc.constantFrom(...BASES), fc.boolean(), (drawn, basis, hasRules) => {
      const unruled = {
        ...drawn,
        sites: drawn.sites.map(({ id }) => ({ id })),
        links: drawn.links.map(({ now, later, ...link }) => link),
      };
      const scenario = hasRules ? drawn : unruled;
      const plan = ordinaryPlan(priceNetwork(scenario), basis);
      const cheapestNow = least(enumeratePlans(scenario, basis), costNow);
      const built = String(chosenIds(scenario, plan.now));
      const rivals = cheapestNow.filter(({ now }) => !hasRules || String(now.map(({ id }) => id).sort()) === built);
      const [{ swaps, total }] = least(
        least(rivals, (each) => each.swaps),
        (each) => each.total,
      );
      expect([plan.swaps, amountToNumber(plan.total)]).toEqual([swaps, total]);
    }),
    { seed: 21, numRuns: 300 },
  );
});

/** A to B directly, through a flood plain, or round it. */
function planned(direct, round, goal = { swaps: 1 }, settings = {}) {
  const link = (id, [costNow, costHigh, costAdd, lengthKm]) => ({
    id,
    from: 'A',
    to: 'B',
    costNow,
    costLow: 0,
    costHigh,
    costAdd,
    lengthKm,
  });
  const links = [link('direct', direct), ...round.map((costs, i) => link(`round${i}`, costs))];
  const scenario = createScenario({ sites: [{ id: 'A' }, { id: 'B' }], links, settings });
  const network = priceNetwork(scenario);
  const solution = solveFrontier(network);
  const [plan, rows] = [solvePlan(solution, goal), frontierRows(solution)];
  return {
    scenario,
    network,
    plan,
    saving: savingOf(network, plan, rows),
    reason: describeFrontier(network, plan, rows, 'EUR'),
  };
}

test.each([
  [
    [130, 20, 130],
    { swaps: 1 },
    [50, 0],
    /50\.00 EUR \(25\.0%\) less .* All of that comes from building differently now/,
  ],
  [
    [130, 20, 10],
    { swaps: 1 },
    [50, 20],
    /Building differently now saves 50\.00 EUR, and swapping later saves 20\.00 EUR/,
  ],
  [[130, 20, 10], { penalty: { perSwap: 5 } }, [50, 15], /65\.00 EUR \(32\.5%\) less/],
  [[300, 20, 10], { swaps: 1 }, [0, 70], /All of that comes from swapping later/],
  [[300, 120, 0], { swaps: 1 }, [0, 0], /costs the same/],
  [[300, 120, 0], { exactSwaps: 1 }, [0, -20], /20\.00 EUR \(10\.0%\) more/],
])('splits the saving with a way round at %j, for %j', (round, goal, split, sentence) => {
  const { saving, plan } = planned([100, 100, 0], [round], goal);
  expect([saving.building, saving.swapping].map(amountToNumber)).toEqual(split);
  expect(amountToNumber(addAmounts(plan.total, saving.building, saving.swapping))).toBe(200);
  expect(describeSaving(saving, 'EUR')).toMatch(sentence);
});

test.each([
  [[], /no other link to swap to/],
  [[[130, 130, 0]], /cheapest now is also the cheapest later/],
  [[[130, 20, 130]], /would save 30\.00 EUR, but its 1 swap would cost 130\.00 EUR to add and retire links\.$/],
])('gives the true reason why swaps save nothing beside %j', (round, reason) => {
  expect(planned([100, 100, 0], round).reason).toMatch(reason);
});

test('quantities include the detour factor, and a swap costs what it takes to add its link', () => {
  const { scenario, network, plan } = planned(
    [100, 100, 0, 4],
    [[130, 20, 10, 6]],
    { swaps: 1 },
    { detourFactor: 1.5 },
  );
  const figures = Object.values(quantitiesOf(scenario, plan)).map(({ links, routeKm, cost }) => [
    links,
    routeKm,
    amountToNumber(cost),
  ]);
  expect(figures).toEqual([
    [1, 6, 100],
    [1, 9, 10],
    [1, 6, 0],
  ]);
  expect(
    buildSteps(scenario, network, plan).map((step) => [step.lengthKm, step.routeKm, amountToNumber(step.swapCost)]),
  ).toEqual([
    [4, 6, 0],
    [6, 9, 10],
  ]);
  expect(freeLinksWarning(network, plan)).toEqual([]);
  const free = planned([100, 100, 0], [[130, 20, 0]]);
  expect(freeLinksWarning(free.network, free.plan)[0].message).toMatch(/adds 1 link later at no cost/);
});
