import { expect, test } from 'vitest';
import { CostModel, createScenario, linkLengthKm, priceNetwork } from '../src/index.ts';

const box = (west, south, east, north) => [
  [west, south],
  [east, south],
  [east, north],
  [west, north],
];
const rates = { now: 100, low: 10, high: 20 };

/** One link, 10 km long, on a flat drawing. */
function tenKm({ link = {}, zones = [], settings = {} } = {}) {
  return createScenario({
    settings: { coordinates: 'flat', rates, ...settings },
    sites: [
      { id: 'a', lon: 0, lat: 0 },
      { id: 'b', lon: 10_000, lat: 0 },
    ],
    links: [{ id: 'ab', from: 'a', to: 'b', ...link }],
    zones: zones.map((zone, i) => ({ id: `z${i}`, ...zone })),
  });
}
const costsOf = (scenario) => new CostModel(scenario).costsOf(scenario.links[0]);

test('a derived cost is length × detour × rate, in cents, and a given one wins', () => {
  const costs = costsOf(tenKm({ link: { costHigh: 777 }, settings: { detourFactor: 1.23456789 } }));
  expect(costs.now).toMatchObject({ source: 'derived', value: 1234.57, placeholder: false });
  expect(costs.high).toEqual({ source: 'given', value: 777 });
});

test('length follows the bends, and a given length replaces it', () => {
  expect(costsOf(tenKm({ link: { bends: [[5000, 12_000]] } })).now.value).toBe(2600);
  expect(costsOf(tenKm({ link: { lengthKm: 3 } })).now.value).toBe(300);
});

test('a zone acts on the share of a link inside it, and overlapping zones multiply', () => {
  const zones = [
    { polygons: [[box(2000, -1, 6000, 1)]], factors: { now: 2 } },
    { polygons: [[box(5000, -5, 20_000, 5)]], factors: { now: 3, high: 2 } },
  ];
  const costs = costsOf(tenKm({ zones }));
  expect(costs.now.value).toBe(100 * (2 + 3 * 2 + 1 * 6 + 4 * 3));
  expect(costs.high.value).toBe(20 * (5 + 5 * 2));
  expect(costs.zones.map(({ share }) => share.toFixed(6))).toEqual(['0.400000', '0.500000']);
});

test('a hole in a zone is outside it', () => {
  const zones = [{ polygons: [[box(-1, -9, 10_001, 9), box(1000, -1, 9000, 1)]], factors: { now: 2 } }];
  expect(costsOf(tenKm({ zones })).now.value).toBe(1200);
});

test.each([
  ['a', 'b'],
  ['b', 'a'],
])('lengths and zones go the short way over the antimeridian, from %s', (from, to) => {
  const scenario = createScenario({
    sites: [
      { id: 'a', lon: 179.5, lat: 0 },
      { id: 'b', lon: -179.5, lat: 0 },
    ],
    links: [{ id: 'ab', from, to }],
    zones: [{ id: 'z', polygons: [[box(179.75, -1, -179.75, 1)]], factors: { now: 3 } }],
  });
  // One degree of the equator.
  expect(linkLengthKm(scenario, scenario.links[0])).toBeCloseTo((6378.137 * Math.PI) / 180, 6);
  expect(costsOf(scenario).now.zoneFactor).toBeCloseTo(2, 9);
});

test('placeholder rates are announced only when a cost rests on them', () => {
  const codes = (scenario) => priceNetwork(scenario).warnings.map(({ code }) => code);
  expect(codes(tenKm({ settings: { rates: { now: 5 } } }))).toEqual(['placeholder-rates']);
  expect(codes(tenKm({ settings: { rates: { now: 5 } }, link: { costLow: 1, costHigh: 2 } }))).toEqual([]);
});

test('a derived end of the interval gives way to a given one, with a warning', () => {
  const scenario = tenKm({ link: { costHigh: 50 } });
  expect(costsOf(scenario).low).toEqual({ source: 'matched', value: 50 });
  expect(priceNetwork(scenario).warnings[0].code).toBe('interval-matched');
});

test.each([
  [{ link: { costLow: 9, costHigh: 6 } }, /"ab": cost_low 9 is above cost_high 6/],
  [{ link: { costHigh: 6, costExpected: 7 } }, /cost_expected 7 is above cost_high 6/],
  [{ link: { costDrop: -1 } }, /cost_drop is -1. Give 0 or more/],
  [{ link: { existing: true, later: 'forbidden' } }, /existing, and also forbidden later/],
  [{ settings: { rates: { low: 3, high: 2 } } }, /low rate 3 is above the high rate 2/],
  [
    { zones: [{ name: 'Bog', polygons: [[box(-1, -1, 20_000, 1)]], factors: { low: 5 } }] },
    /factors of "Bog" put its low cost/,
  ],
])('a contradiction is refused: %j', (parts, message) => {
  expect(() => priceNetwork(tenKm(parts))).toThrow(message);
});

test('a link with neither costs nor length is refused, unless nothing can be charged for it', () => {
  const scenario = (link) =>
    createScenario({ sites: [{ id: 'a' }, { id: 'b' }], links: [{ id: 'ab', from: 'a', to: 'b', ...link }] });
  expect(() => priceNetwork(scenario({}))).toThrow(/no cost_now, cost_low and cost_high, and no length/);
  expect(priceNetwork(scenario({ existing: true })).costs.now[0]).toBe(0);
  expect(priceNetwork(scenario({ now: 'forbidden', costLow: 1, costHigh: 2 })).costs.high[0]).toBe(4);
});

test('parts, loops and rules that split a stage are warned of by name', () => {
  const link = (id, from, to, rest) => ({ id, from, to, lengthKm: 1, ...rest });
  const network = priceNetwork(
    createScenario({
      settings: { rates },
      sites: [{ id: 'lone', name: 'Far Farm' }, { id: 'a' }, { id: 'b' }, { id: 'new', joins: 'later' }],
      links: [link('ab', 'a', 'b', { later: 'forbidden' }), link('aa', 'a', 'a'), link('grow', 'b', 'new')],
    }),
  );
  expect(network.partCount).toBe(2);
  expect(network.warnings.map(({ message }) => message)).toEqual([
    expect.stringMatching(/1 link from a site to itself \(aa\)/),
    expect.stringMatching(/2 parts .* 3 sites around "a" and "Far Farm" alone/),
    expect.stringMatching(/network later in 3 parts/),
  ]);
});
