import { createScenario, priceNetwork } from '@regraft/domain';
import { frontierRows, solveFrontier } from '@regraft/planner';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { readNetwork } from '../../src/read/index.ts';
import { NETWORK_FORMATS } from '../../src/write/index.ts';

const AWKWARD = [
  '007',
  '7',
  'NA',
  'null',
  '=1+1',
  "'=x",
  "'q",
  '-5',
  '+north',
  '@hub',
  'a,b',
  'x;=y',
  'say "hi"',
  'two\nlines',
  'Thiès',
  '<b>東京</b>',
  '1e3',
  '__proto__',
];
const maybe = (arbitrary) => fc.option(arbitrary, { nil: undefined });
const text = fc.constantFrom(...AWKWARD);
const decimal = (min, max, places) =>
  fc.integer({ min: min * 10 ** places, max: max * 10 ** places }).map((units) => units / 10 ** places);
const position = fc.tuple(decimal(-180, 180, 5), decimal(-80, 80, 5));
const rule = maybe(fc.constantFrom('required', 'forbidden'));
const extra = maybe(fc.record({ remark: text }, { noNullPrototype: true }));

const site = fc.record({ name: maybe(text), position, extra });
const link = fc.record({
  from: fc.nat(3),
  to: fc.nat(3),
  costNow: maybe(decimal(-50, 2000, 3)),
  costLow: maybe(decimal(-9, 9, 6)),
  costHigh: maybe(decimal(10, 99_999, 2)),
  costAdd: maybe(decimal(0, 9, 1)),
  now: rule,
  later: rule,
  existing: maybe(fc.constant(true)),
  lengthKm: maybe(decimal(0, 99, 3)),
  bends: maybe(fc.array(position, { minLength: 1, maxLength: 3 })),
  extra,
});
const ids = (count) => fc.shuffledSubarray(AWKWARD, { minLength: count, maxLength: count });

const scenarios = fc
  .tuple(ids(4), fc.tuple(site, site, site, site), ids(7), fc.array(link, { minLength: 1, maxLength: 7 }))
  .map(([siteIds, sites, linkIds, links]) =>
    createScenario({
      sites: sites.map(({ position: [lon, lat], ...rest }, i) => ({ ...rest, id: siteIds[i], lon, lat })),
      links: links.map((drawn, i) => ({
        ...drawn,
        id: linkIds[i],
        from: siteIds[drawn.from],
        to: siteIds[drawn.to],
        ...((drawn.now ?? drawn.later) && { existing: undefined }),
      })),
    }),
  );

function withZoneAndRates(scenario) {
  const ring = [
    [-60, -40],
    [70, -40],
    [0, 60],
  ];
  const zones = [{ id: 'z', name: '=Bog', polygons: [[ring]], factors: { now: 0.5, high: 3 } }];
  return {
    ...scenario,
    zones,
    settings: { ...scenario.settings, currency: 'Rp', detourFactor: 1.3, rates: { now: 7, low: 2, high: 9 } },
  };
}

test.each([
  [['sites', 'links'], (scenario) => scenario],
  [['geojson'], withZoneAndRates],
  [['gpkg'], withZoneAndRates],
  [['scenario'], withZoneAndRates],
])('a network exported as %j imports as the same network, with the same frontier', async (formats, complete) => {
  await fc.assert(
    fc.asyncProperty(scenarios.map(complete), async (scenario) => {
      const files = await Promise.all(
        formats.map(async (format) => ({
          name: `${format}.${NETWORK_FORMATS[format].extension}`,
          bytes: await NETWORK_FORMATS[format].write(scenario),
        })),
      );
      const read = (await readNetwork(files)).scenario;
      for (const part of ['sites', 'links', 'zones', 'settings']) expect(read[part]).toEqual(scenario[part]);
      const frontier = (of) => frontierRows(solveFrontier(priceNetwork(of)));
      expect(frontier(read)).toEqual(frontier(scenario));
    }),
    { seed: 21, numRuns: 150 },
  );
});
