import { amountToNumber, createScenario, InputError, packRoads, priceNetwork } from '@regraft/domain';
import { buildSteps, frontierRows, solveFrontier, solvePlan } from '@regraft/planner';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { readNetwork } from '../../src/read/index.ts';
import { futuresTable } from '../../src/write/futures-table.ts';
import { NETWORK_FORMATS, PLAN_FORMATS, toCsv } from '../../src/write/index.ts';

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

const flag = maybe(fc.constant(true));

const site = fc.record({
  name: maybe(text),
  // Often two sites are at one position.
  position: fc.oneof(position, fc.constant([10.5, 50])),
  joins: maybe(fc.constantFrom('later', 'never')),
  supplied: flag,
  aloneNow: maybe(decimal(0, 9000, 2)),
  aloneLater: maybe(decimal(0, 9, 3)),
  pinned: flag,
  extra,
});
const link = fc.record({
  from: fc.nat(3),
  to: fc.nat(3),
  costNow: maybe(decimal(-50, 2000, 3)),
  costLow: maybe(decimal(-9, 9, 6)),
  costHigh: maybe(decimal(10, 99_999, 2)),
  costAdd: maybe(decimal(0, 9, 1)),
  now: rule,
  later: rule,
  existing: flag,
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

function withZonesAndMoney(scenario) {
  const triangle = (x, y, size) => [
    [
      [
        [x, y],
        [x + size, y],
        [x, y + size],
      ],
    ],
  ];
  const zones = [
    {
      id: 'z',
      name: '=Bog',
      polygons: triangle(-60, -40, 100),
      factors: { now: 0.5, high: 3, build: 1.25, upkeep: 2 },
    },
    { id: '007', polygons: triangle(100, 85, 1), factors: {}, blocked: true },
  ];
  const money = { build: 900, upkeep: { low: 1, high: 4.5 }, discount: 8, laterYear: 5, years: 25 };
  return {
    ...scenario,
    zones,
    settings: { ...scenario.settings, currency: 'Rp', detourFactor: 1.3, rates: { now: 7 }, money },
  };
}

/** A link that has bends runs on a road to the first of them. */
function withRoutes({ sites: [first, ...sites], links, ...scenario }) {
  const along = ({ bends }) => [{ segments: 1, road: 'track; "old"' }, { segments: bends.length }];
  return {
    ...scenario,
    sites: [{ ...first, routed: true }, ...sites],
    links: links.map((link) => (link.bends ? { ...link, routed: true, along: along(link) } : link)),
  };
}

function withRoads(scenario) {
  const points = [
    [10, 50],
    [10.01, 50.002],
    [10.02, 50],
  ];
  const settings = { ...scenario.settings, offRoad: 2, roadFactors: { 'track; "old"': 1.5 } };
  return { ...scenario, settings, roads: packRoads([{ points, roadClass: 'track; "old"' }], 'geographic') };
}

function withFutures(scenario) {
  const [{ id: link }, { id: site }] = [scenario.links[0], scenario.sites[3]];
  const futures = [
    {
      id: 'F1',
      name: '=wet, "very"',
      weight: 0.25,
      links: [{ id: link, outcome: 12.5 }],
      zones: [{ id: 'z', outcome: 'high' }],
    },
    { id: 'F2', name: '007', weight: 3, links: [{ id: link, outcome: 'low' }], absentSites: [site] },
  ];
  return { ...scenario, sites: scenario.sites.with(3, { ...scenario.sites[3], joins: 'later' }), futures };
}

/** Or the reason why there is none. */
function solved(scenario) {
  try {
    const network = priceNetwork(scenario);
    return { network, solution: solveFrontier(network) };
  } catch (error) {
    if (error instanceof InputError) return { refusal: error.message };
    throw error;
  }
}

const fileOf = async ({ extension, write }, name, input) => ({
  name: `${name}.${extension}`,
  bytes: await write(input),
});

test.each([
  [['sites', 'links'], [withRoutes]],
  [['geojson'], [withZonesAndMoney, withRoutes]],
  [['gpkg'], [withZonesAndMoney, withRoutes, withRoads]],
  [['scenario'], [withZonesAndMoney, withRoutes, withRoads, withFutures]],
])('a network exported as %j imports as the same network, with the same frontier', async (formats, additions) => {
  await fc.assert(
    fc.asyncProperty(scenarios, async (plain) => {
      const scenario = additions.reduce((sum, add) => add(sum), plain);
      const files = await Promise.all(formats.map((format) => fileOf(NETWORK_FORMATS[format], format, scenario)));
      const read = (await readNetwork(files)).scenario;
      for (const part of ['sites', 'links', 'zones', 'settings', 'roads', 'futures'])
        expect(read[part]).toEqual(scenario[part]);
      const frontier = ({ solution, refusal }) => refusal ?? frontierRows(solution);
      expect(frontier(solved(read))).toEqual(frontier(solved(scenario)));
    }),
    { seed: 21, numRuns: 80, endOnFailure: true },
  );
});

test('futures exported as a table import as the same futures', async () => {
  await fc.assert(
    fc.asyncProperty(scenarios.map(withZonesAndMoney).map(withFutures), async (scenario) => {
      const network = await fileOf(NETWORK_FORMATS.geojson, 'network', { ...scenario, futures: undefined });
      const table = { name: 'futures.csv', bytes: Buffer.from(toCsv(futuresTable(scenario))) };
      expect((await readNetwork([table, network])).scenario.futures).toEqual(scenario.futures);
    }),
    { seed: 23, numRuns: 30 },
  );
});

test.each(['csv', 'csv-semicolon', 'xlsx', 'geojson', 'gpkg', 'kml'])(
  'a plan exported as %s imports as its links, between the same sites',
  async (format) => {
    await fc.assert(
      fc.asyncProperty(scenarios, async (scenario) => {
        const { network, solution } = solved(scenario);
        fc.pre(solution !== undefined);
        const rows = frontierRows(solution);
        const plan = solvePlan(solution, { swaps: rows.at(-1).swaps });
        const steps = buildSteps(scenario, network, plan);
        fc.pre(steps.length > 0);
        const read = (
          await readNetwork([await fileOf(PLAN_FORMATS[format], 'plan', { scenario, network, plan, rows })])
        ).scenario;
        const byId = (items) => new Map(items.map((item) => [item.id, item]));
        const [links, sites, given] = [byId(read.links), byId(read.sites), byId(scenario.sites)];
        expect(read.links).toHaveLength(steps.length);
        for (const { link, costNow, costLow, costHigh } of steps) {
          const back = links.get(link.id);
          expect([back.from, back.to, back.existing, back.extra?.remark]).toEqual([
            link.from,
            link.to,
            link.existing,
            link.extra?.remark,
          ]);
          expect([back.costNow, back.costLow, back.costHigh]).toEqual([costNow, costLow, costHigh].map(amountToNumber));
          expect(back.bends?.flat() ?? []).toEqual(
            (format === 'xlsx' ? [] : link.bends)?.flat().map((degrees) => expect.closeTo(degrees, 9)) ?? [],
          );
          for (const { id, name = id, lon, lat } of [given.get(link.from), given.get(link.to)]) {
            expect(sites.get(id)).toMatchObject({ lon: expect.closeTo(lon, 9), lat });
            expect(sites.get(id).name ?? id).toBe(name);
          }
        }
      }),
      { seed: 22, numRuns: 25, endOnFailure: true },
    );
  },
);
