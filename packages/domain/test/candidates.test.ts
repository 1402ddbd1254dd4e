import fc from 'fast-check';
import { expect, test } from 'vitest';
import {
  applyEdit,
  bridgeParts,
  connectToGrid,
  createScenario,
  findParts,
  linkLengthKm,
  priceNetwork,
  suggestLinks,
  topologyOf,
  withCandidateLinks,
  wrapLongitude,
} from '../src/index.ts';

const sitesAt = (points) => points.map(([lon, lat], i) => ({ id: `s${i}`, lon, lat }));
const partCount = (scenario, stage?) => findParts(topologyOf(scenario), stage).count;

function chord(a, b) {
  const unit = ({ lon, lat }) => {
    const [x, y] = [(lon * Math.PI) / 180, (lat * Math.PI) / 180];
    return [Math.cos(y) * Math.cos(x), Math.cos(y) * Math.sin(x), Math.sin(y)];
  };
  return Math.hypot(...unit(a).map((value, axis) => value - unit(b)[axis]));
}

/** Prim's method on the pairs that are allowed. */
function shortestTree(sites, isAllowed) {
  const inside = [sites[0]];
  let total = 0;
  while (inside.length < sites.length) {
    const pairs = inside.flatMap((a) =>
      sites.filter((b) => !inside.includes(b) && isAllowed(a, b)).map((b) => ({ b, length: chord(a, b) })),
    );
    if (pairs.length === 0) return Number.POSITIVE_INFINITY;
    const best = pairs.reduce((p, q) => (q.length < p.length ? q : p));
    inside.push(best.b);
    total += best.length;
  }
  return total;
}

test.each([
  ['a village', 8, 47, 0.0001, 0.0001],
  ['a lattice over the antimeridian', 180, -17, 0.2, 0.2],
  ['one meridian', 10, 0, 0, 1],
  ['the globe', 0, 0, 30, 15],
])('candidates hold a shortest tree of all pairs, with twins among the sites: %s', (_, lon, lat, dx, dy) => {
  const step = fc.integer({ min: -6, max: 6 });
  fc.assert(
    fc.property(fc.array(fc.tuple(step, step), { minLength: 2, maxLength: 16, size: 'max' }), (steps) => {
      const sites = sitesAt(steps.map(([x, y]) => [wrapLongitude(lon + x * dx), lat + y * dy]));
      const pairs = suggestLinks(createScenario({ sites })).map(({ from, to }) => [from, to].sort().join());
      expect(new Set(pairs).size).toBe(pairs.length);
      expect(pairs.length).toBeLessThanOrEqual(3 * sites.length);
      const isCandidate = (a, b) => pairs.includes([a.id, b.id].sort().join());
      expect(shortestTree(sites, isCandidate)).toBeCloseTo(
        shortestTree(sites, () => true),
        10,
      );
    }),
    { seed: 4, numRuns: 150 },
  );
});

test('nearest neighbours add links, a greatest length removes them, and a linked pair is not offered again', () => {
  const scenario = createScenario({
    settings: { coordinates: 'flat' },
    sites: sitesAt([
      [0, 0],
      [1000, 0],
      [2000, 0],
      [9000, 0],
    ]),
  });
  const pairs = (from, options?) => suggestLinks(from, options).map((link) => link.from + link.to);
  expect(pairs(scenario)).toEqual(['s0s1', 's1s2', 's2s3']);
  expect(pairs(scenario, { nearest: 2, maxLengthKm: 5 })).toEqual(['s0s1', 's0s2', 's1s2']);
  expect(pairs({ ...scenario, links: [{ id: 'L2', from: 's1', to: 's0' }] })).toEqual(['s1s2', 's2s3']);
});

test('candidates join the sites of today without those that join later', () => {
  const sites = sitesAt([
    [0, 0],
    [1, 0],
    [2, 0],
  ]);
  sites[1].joins = 'later';
  expect(partCount(createScenario({ sites, links: suggestLinks(createScenario({ sites })) }), 'now')).toBe(2);
});

test('parts are bridged where they come closest', () => {
  const links = [
    { id: 'west', from: 's0', to: 's1' },
    { id: 'east', from: 's2', to: 's3' },
  ];
  const scenario = createScenario({
    sites: sitesAt([
      [0, 0],
      [1, 0.1],
      [5, 0],
      [2, 0.2],
    ]),
    links,
  });
  expect(bridgeParts(scenario).map(({ from, to }) => [from, to].sort())).toEqual([['s1', 's3']]);
});

test('a site is offered the nearest point on an existing line, and one on the line is connected for nothing', () => {
  const before = createScenario({
    settings: { coordinates: 'flat' },
    sites: sitesAt([
      [0, 0],
      [10_000, 10_000],
      [4000, 3000],
      [10_000, 5000],
      [-3000, -4000],
    ]),
    links: [{ id: 'line', from: 's0', to: 's1', existing: true, bends: [[10_000, 0]] }],
  });
  const { scenario } = applyEdit(before, connectToGrid(before));
  const lengthTo = (id) =>
    scenario.links
      .filter((link) => link.to === id && /^(tap|s0)/.test(link.from))
      .map((link) => [linkLengthKm(scenario, link), link.existing]);
  expect(lengthTo('s2')).toEqual([[3, undefined]]);
  expect(lengthTo('s3')).toEqual([[0, true]]);
  expect(lengthTo('s4')).toEqual([[5, undefined]]);
  const existingKm = scenario.links.filter((link) => link.existing).map((link) => linkLengthKm(scenario, link));
  expect(existingKm.sort((a, b) => a - b)).toEqual([0, 4, 5, 11]);
  expect(partCount(scenario)).toBe(1);
  expect(applyEdit(scenario, connectToGrid(scenario)).scenario).toEqual(scenario);
});

test('the nearest point on a line is found over the antimeridian', () => {
  const before = createScenario({
    sites: sitesAt([
      [179, 60],
      [-179, 60],
      [-179.5, 60.1],
    ]),
    links: [{ id: 'line', from: 's0', to: 's1', existing: true }],
  });
  expect(connectToGrid(before).sites.add).toMatchObject([{ lon: -179.5, lat: 60 }]);
});

test('candidates are priced for their sites as they stand now, after a sort, a rewiring or a repeated id', () => {
  const sites = [3, 0, 7, 1, 9].map((lon, i) => ({ id: `s${i}`, lon, lat: i % 2 }));
  const { scenario } = withCandidateLinks(createScenario({ sites }));
  const expectAsNew = () => expect(priceNetwork(scenario)).toEqual(priceNetwork(structuredClone(scenario)));
  expectAsNew();
  scenario.sites.sort((a, b) => a.lon - b.lon);
  expectAsNew();
  scenario.links[0].to = 's4';
  expectAsNew();
  const twice = withCandidateLinks(createScenario({ sites: [...sites] })).scenario;
  twice.sites.push({ id: 's0', lon: 5, lat: 5 });
  expect(() => priceNetwork(twice)).toThrow(/"s0" is used twice/);
});
