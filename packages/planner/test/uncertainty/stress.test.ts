import { amountText, amountToNumber, InfeasibleError, InputError, priceNetwork } from '@regraft/domain';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import {
  DISTRIBUTIONS,
  drawStress,
  frontierRows,
  prepareStress,
  reportStress,
  solveFrontier,
  stressTest,
} from '../../src/index.ts';
import { drawPrices } from '../../src/uncertainty/draws.ts';
import { statisticsOf } from '../../src/uncertainty/statistics.ts';
import { networksOf } from '../enumeration.ts';
import { anyScenario, mesh, scenarioOf, totalOf } from './networks.ts';

const solved = (scenario) => solveFrontier(priceNetwork(scenario));
const stress = (scenario, request) => stressTest(scenario, solved(scenario), request);

test('every draw is recovered as enumeration would, and none exceeds the worst case of the frontier', () => {
  const property = fc.property(anyScenario, fc.constantFrom(...DISTRIBUTIONS), (scenario, distribution) => {
    const solution = solved(scenario);
    const frontier = frontierRows(solution);
    const setup = prepareStress(scenario, solution, {
      swaps: frontier.map((row) => row.swaps),
      draws: 6,
      distribution,
    });
    const { rows, ordinary } = reportStress(setup, [drawStress(setup, { index: 0, count: 1 })]);
    expect(rows.map((row) => amountText(row.worst))).toEqual(frontier.map((row) => amountText(row.total)));
    const prices = new Float64Array(scenario.links.length);
    const priceOf = (link) => prices[scenario.links.indexOf(link)] / (2 * 10 ** setup.network.decimals);
    const laterNetworks = networksOf(scenario, 'later');
    for (const row of [...rows, ordinary]) {
      const built = scenario.links.filter((_, link) => row.now[link]);
      row.totals.forEach((total, draw) => {
        drawPrices(setup.network.costs, setup.model, draw, prices);
        const plans = laterNetworks
          .map((later) => totalOf(built, later, priceOf))
          .filter(({ swaps }) => swaps <= row.swaps);
        expect(total).toBeCloseTo(Math.min(...plans.map((plan) => plan.total)), 9);
        expect(total).toBeLessThanOrEqual(amountToNumber(row.worst));
      });
    }
  });
  fc.assert(property, { seed: 6, numRuns: 200 });
});

test('a seed repeats a run on any number of workers, and a budget sees the same draws in any company', () => {
  const scenario = mesh(6);
  const request = { swaps: [0, 3, 9], draws: 50, seed: 7 };
  const whole = stress(scenario, request);
  const setup = prepareStress(scenario, solved(scenario), request);
  for (const count of [2, 7, 64]) {
    const shares = Array.from({ length: count }, (_, index) => drawStress(structuredClone(setup), { index, count }));
    expect(reportStress(setup, shares)).toEqual(whole);
  }
  expect(stress(scenario, { ...request, swaps: [3] }).rows[0]).toEqual(whole.rows[1]);
  const others = [8, 7 + 2 ** 32].flatMap((seed) => [...stress(scenario, { ...request, seed }).rows[0].totals]);
  expect(whole.rows[0].totals.filter((total) => others.includes(total))).toHaveLength(0);
});

test.each([
  ['uniform', undefined, { mean: 0.5, p5: 0.05, p50: 0.5, p95: 0.95 }],
  ['triangular', undefined, { mean: 0.5, p5: 0.158, p50: 0.5, p95: 0.842 }],
  ['triangular', 0, { mean: 0.333, p5: 0.025, p50: 0.293, p95: 0.776 }],
  ['ends', 0.2, { mean: 0.2, p5: 0, p50: 0, p95: 1 }],
])(
  'a %s price from 0 to 1, expected at %s, has the figures of its distribution',
  (distribution, costExpected, expected) => {
    const [row] = stress(scenarioOf(['a', 'b', 0, 0, 1, { costExpected }]), {
      swaps: [0],
      draws: 20_000,
      distribution,
    }).rows;
    for (const [name, value] of Object.entries(expected))
      expect(Math.abs(amountToNumber(row[name]) - value)).toBeLessThan(0.02);
  },
);

test('prices are independent, unless they share a zone and move by zone', () => {
  const row = Array.from({ length: 16 }, (_, i) => [`s${i}`, `s${i + 1}`, 0, 0, 120]);
  const line = scenarioOf(...row);
  const sites = line.sites.map((site, i) => ({ ...site, lon: i, lat: 0 }));
  const zones = [
    {
      id: 'z',
      factors: {},
      polygons: [
        [
          [
            [-1, -1],
            [8, -1],
            [8, 1],
            [-1, 1],
          ],
        ],
      ],
    },
  ];
  const deviation = (byZone) =>
    100 *
    amountToNumber(stress({ ...line, sites, zones }, { swaps: [0], draws: 10_000, byZone }).rows[0].standardError);
  const ofOne = 120 / Math.sqrt(12);
  expect(deviation(false) / (ofOne * Math.sqrt(16))).toBeCloseTo(1, 1);
  expect(deviation(true) / (ofOne * Math.sqrt(8 ** 2 + 8))).toBeCloseTo(1, 1);
  expect(stress(line, { swaps: [0], draws: 1, byZone: true }).warnings[0].code).toBe('no-zones');
});

test('it counts how often each link is dropped or added, and how often the ordinary plan is beaten', () => {
  const { rows, ordinary } = stress(scenarioOf(['a', 'b', 1, 0, 8], ['b', 'a', 5, 6, 6]), { swaps: [1], draws: 4000 });
  const [dropped, added] = rows[0].changes;
  expect(dropped / 4000).toBeCloseTo(0.25, 1);
  expect([added / 4000, rows[0].meanSwaps, rows[0].beatsOrdinary]).toEqual(Array(3).fill(dropped / 4000));
  expect([ordinary.swaps, amountText(ordinary.worst), ...ordinary.changes]).toEqual([0, '9', 0, 0]);
});

test('the figures are those of a spreadsheet, even for totals that a double cannot tell apart', () => {
  const base = 10n ** 18n;
  const figures = statisticsOf(
    { decimals: 0 },
    [4n, 1n, 10n, 2n].map((total) => 2n * (base + total)),
    2,
  );
  expect(Object.values(figures).map((amount) => Number(amount.units % (100n * base)) / 100)).toEqual([
    4.25, 2.02, 1.15, 3, 9.1,
  ]);
});

test('a budget below what the rules need says what is possible, and bad settings are refused', () => {
  const growing = scenarioOf(['a', 'b', 1, 1, 2], ['b', 'c', 1, 1, 2, { now: 'forbidden' }]);
  expect(() => stress(growing, { swaps: [0] })).toThrow(InfeasibleError);
  expect(stress(growing, { swaps: [1], draws: 2 }).ordinary.swaps).toBe(1);
  for (const bad of [{ swaps: [] }, { swaps: [1.5] }, { draws: 0 }, { seed: 0.5 }, { distribution: 'normal' }]) {
    expect(() => stress(growing, { swaps: [1], ...bad })).toThrow(InputError);
  }
});
