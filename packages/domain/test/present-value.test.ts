import fc from 'fast-check';
import { expect, test } from 'vitest';
import { applyEdit, CostModel, createScenario, priceNetwork, ratesInForce, ratesOfMoney } from '../src/index.ts';

const money = { build: 25_000, upkeep: { low: 2, high: 4 }, discount: 8, laterYear: 5, years: 30 };

function yearByYear({ build, buildLater = build, retire = 0, upkeep, lease, discount, laterYear, years }) {
  const rates = { now: build, low: 0, high: 0, add: buildLater, drop: retire };
  const yearly = (end) => (build * upkeep[end]) / 100 + (lease?.[end] ?? 0);
  let worth = 1;
  for (let year = 1; year <= years; year++) {
    worth /= 1 + discount / 100;
    if (year <= laterYear) {
      rates.now += yearly('low') * worth;
      rates.add = buildLater * worth;
      rates.drop = retire * worth;
    } else {
      rates.low += yearly('low') * worth;
      rates.high += yearly('high') * worth;
    }
  }
  return rates;
}

test('the five rates are the sums worked out year by year, at a discount rate of 0 too', () => {
  const amount = fc.integer({ min: 0, max: 1e6 });
  const cases = fc.record({
    build: amount,
    buildLater: fc.option(amount, { nil: undefined }),
    retire: amount,
    upkeep: fc.constant({ low: 1.5, high: 4 }),
    lease: fc.constantFrom(undefined, { low: 300, high: 900 }),
    discount: fc.constantFrom(0, 0.001, 3, 8, 12.5),
    laterYear: fc.integer({ min: 0, max: 10 }),
    years: fc.integer({ min: 10, max: 60 }),
  });
  fc.assert(
    fc.property(cases, (given) => {
      const expected = yearByYear(given);
      for (const [kind, rate] of Object.entries(ratesOfMoney(given))) expect(rate).toBeCloseTo(expected[kind], 5);
    }),
    { seed: 1, numRuns: 200 },
  );
});

function tenKm(settings, zones = []) {
  const strip = (west, east) => [
    [west, -1],
    [east, -1],
    [east, 1],
    [west, 1],
  ];
  return createScenario({
    settings: { coordinates: 'flat', ...settings },
    sites: [
      { id: 'a', lon: 0, lat: 0 },
      { id: 'b', lon: 10_000, lat: 0 },
    ],
    links: [{ id: 'ab', from: 'a', to: 'b' }],
    zones: zones.map((factors, i) => ({ id: `z${i}`, factors, polygons: [[strip(-1, 10_001)]] })),
  });
}

test('a rate that is set replaces that one alone, and none is a placeholder', () => {
  const scenario = tenKm({ money, rates: { add: 7 } });
  expect(ratesInForce(scenario.settings)).toEqual({ ...ratesOfMoney(money), add: 7 });
  expect(priceNetwork(scenario).warnings).toEqual([]);
});

test("zones' factors on building and on upkeep act on what those pay for, and a rate's own factor wins", () => {
  const costs = (zones) => {
    const scenario = tenKm({ money: { ...money, retire: 900 } }, zones);
    return new CostModel(scenario).costsOf(scenario.links[0]);
  };
  const there = yearByYear({ ...money, retire: 900, build: 150_000, upkeep: { low: 2 * (5 / 6), high: 4 * (5 / 6) } });
  const found = costs([{ build: 2, upkeep: 5 }, { build: 3 }]);
  for (const kind of Object.keys(there)) expect(found[kind].value).toBeCloseTo(10 * there[kind], 1);
  expect(costs([{ upkeep: 5, high: 7 }]).high.value).toBeCloseTo(70 * yearByYear(money).high, 1);
});

test.each([
  [{ laterYear: 31 }, /later year, 31, is past the horizon of 30 years.*longer horizon/],
  [{ discount: -2 }, /discount rate is -2%/],
  [{ upkeep: { low: 4, high: 2 } }, /low upkeep 4 is above the high upkeep 2/],
  [{ build: undefined }, /no build cost/],
])('%o is refused with its reason', (change, reason) => {
  const { settings } = tenKm({ money: { ...money, ...change } });
  expect(() => applyEdit(createScenario(), { settings })).toThrow(reason);
});
