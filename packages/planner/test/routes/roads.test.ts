import { applyEdit, DisjointSets, isJunction, priceNetwork } from '@regraft/domain';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { routeKmOf } from '../../src/index.ts';
import { paidTwiceKm, routeLinks } from '../../src/routes/index.ts';
import { box, planOf, routed, town } from './towns.ts';

const NEVER = { offRoad: 'never' };
const chosen = (flags) => [...flags.keys()].filter((i) => flags[i]);

/** The least cost of a tree through vertex 0, plus the prizes left out, by trying every set of vertices. */
function bestTree(edges, prizes) {
  const cheapestFirst = edges.toSorted((a, b) => a.cost - b.cost);
  let best = Infinity;
  for (let set = 1; set < 2 ** prizes.length; set += 2) {
    const has = (vertex) => (set >> vertex) & 1;
    let total = prizes.reduce((sum, prize, vertex) => sum + (has(vertex) ? 0 : prize), 0);
    if (total >= best) continue;
    const parts = new DisjointSets(prizes.length);
    for (const { a, b, cost } of cheapestFirst) if (has(a) && has(b) && parts.union(a, b)) total += cost;
    if (prizes.every((_, vertex) => !has(vertex) || parts.find(vertex) === parts.find(0))) best = Math.min(best, total);
  }
  return best;
}

const grids = fc.record({
  shifts: fc.array(fc.integer({ min: -30, max: 30 }), { minLength: 24, maxLength: 24 }),
  dear: fc.array(fc.boolean(), { minLength: 17, maxLength: 17 }),
  prizes: fc.array(fc.constantFrom(0, 0, 0, Infinity, 150, 400), { minLength: 11, maxLength: 11 }),
});

/** Four crossings by three, with sites on some of them. */
function streetGrid({ shifts, dear, prizes: others }) {
  const prizes = [Infinity, ...others];
  const at = prizes.map((_, v) => [100 * (v % 4) + shifts[2 * v], 100 * (v >> 2) + shifts[2 * v + 1]]);
  const pairs = at.flatMap((_, v) => [...(v % 4 < 3 ? [[v, v + 1]] : []), ...(v < 8 ? [[v, v + 4]] : [])]);
  const edges = pairs.map(([a, b], i) => ({
    a,
    b,
    cost: 2 * (dear[i] ? 1.7 : 1) * Math.hypot(at[a][0] - at[b][0], at[a][1] - at[b][1]),
  }));
  const site = (prize) => (prize === Infinity ? {} : { aloneNow: prize / 2, aloneLater: prize / 2 });
  const scenario = town({
    sites: Object.fromEntries(prizes.flatMap((prize, v) => (prize > 0 ? [[`s${v}`, [...at[v], site(prize)]]] : []))),
    roads: pairs.map(([a, b], i) => ({ points: [at[a], at[b]], roadClass: dear[i] ? 'paved' : 'track' })),
    settings: { roadFactors: { paved: 1.7 }, detourFactor: 1.3 },
  });
  return { scenario, edges, prizes };
}

describe('along roads', () => {
  test.each([false, true])('street grids agree with enumeration (choosing sites: %s)', (chooseSites) => {
    fc.assert(
      fc.property(grids, (grid) => {
        const { scenario, edges, prizes } = streetGrid(grid);
        fc.pre(scenario.sites.length > 1);
        const after = routed(scenario, { ...NEVER, chooseSites });
        const plan = planOf(after);
        const sought = chooseSites ? prizes : prizes.map((prize) => (prize > 0 ? Infinity : 0));
        expect(Math.abs(plan.total - bestTree(edges, sought))).toBeLessThan(0.15);
        expect(paidTwiceKm(after, chosen(plan.now))).toBe(0);
        expect(routeLinks(after, { ...NEVER, chooseSites }).edit).toEqual({});
      }),
      { seed: 15, numRuns: 30 },
    );
  });

  const street = {
    sites: { a: [0, 10], b: [100, -20], c: [200, 30] },
    roads: [
      [
        [-50, 0],
        [250, 0],
      ],
    ],
  };

  test('service lines meet the road at junctions, and a shared stretch is paid once', () => {
    const scenario = routed(town(street), NEVER);
    expect(scenario.sites.filter(isJunction)).toMatchObject([{ lon: 100, lat: 0 }]);
    expect(planOf(scenario).metres).toBeCloseTo(260);
  });

  test('the off-road and detour factors apply off the roads alone, and need no new routes', () => {
    const scenario = routed(town(street), NEVER);
    const totalWith = (change) => planOf({ ...scenario, settings: { ...scenario.settings, ...change } }).total;
    expect(totalWith({})).toBe(2 * 260);
    const winding = { ...scenario, settings: { ...scenario.settings, detourFactor: 2 } };
    expect(winding.links.reduce((km, link) => km + routeKmOf(winding, link), 0)).toBeCloseTo(0.32);
    expect(totalWith({ detourFactor: 2 })).toBe(2 * (200 + 2 * 60));
    expect(totalWith({ detourFactor: 2, offRoad: 3, roadFactors: { '': 0.5 } })).toBe(2 * (100 + 6 * 60));
  });

  test('neighbours are linked across country where that is cheaper', () => {
    const bend = {
      sites: { a: [0, 0], b: [100, 0] },
      roads: [
        [
          [0, 0],
          [0, 40],
          [100, 40],
          [100, 0],
        ],
      ],
    };
    expect(planOf(routed(town(bend))).total).toBe(2 * 150);
    expect(planOf(routed(town(bend), { offRoad: 2 })).total).toBe(2 * 180);
  });

  test('roads join where they share a point or one ends on another, and not where they only cross', () => {
    const sites = { a: [-100, 0], b: [0, 100] };
    const partsWith = (...roads) => priceNetwork(routed(town({ sites, roads }), NEVER)).partCount;
    expect(
      partsWith(
        [
          [-100, 0],
          [0, 0],
          [100, 0],
        ],
        [
          [0, -100],
          [0, 0],
          [0, 100],
        ],
      ),
    ).toBe(1);
    expect(
      partsWith(
        [
          [-100, 0],
          [100, 0],
        ],
        [
          [0, 0],
          [0, 100],
        ],
      ),
    ).toBe(1);
    expect(
      partsWith(
        [
          [-100, 0],
          [100, 0],
        ],
        [
          [0, -100],
          [0, 100],
        ],
      ),
    ).toBe(2);
  });

  test('a gap between roads is closed only by snapping', () => {
    const scenario = town({
      sites: { a: [-100, 0], b: [0, 100] },
      roads: [
        [
          [-100, 0],
          [100, 0],
        ],
        [
          [0, 3],
          [0, 100],
        ],
      ],
    });
    expect(routed(scenario, { ...NEVER, snapMetres: 2 }).links).toEqual([]);
    expect(planOf(routed(scenario, { ...NEVER, snapMetres: 4 })).metres).toBeCloseTo(200);
  });

  test('a road across the antimeridian is followed the short way', () => {
    const settings = { coordinates: 'geographic' };
    const sites = { a: [179.99, 0.001], b: [-179.995, 0.001] };
    const scenario = routed(
      town({
        sites,
        roads: [
          [
            [179.98, 0],
            [-179.98, 0],
          ],
        ],
        settings,
      }),
      NEVER,
    );
    expect(planOf(scenario).metres).toBeCloseTo(0.015 * 111_319.5 + 2 * 110.57, 0);
  });

  test('the network now holds together without a site that joins later, though it lies on the road', () => {
    const sites = { a: [0, 0], b: [100, 0, { joins: 'later' }], c: [200, 0], twin: [200, 0] };
    const scenario = routed(town({ sites, roads: street.roads }), NEVER);
    expect(priceNetwork(scenario).warnings).toEqual([]);
    expect(planOf(scenario, 1)).toMatchObject({ metres: 200, metresLater: 200 });
  });

  test('each site is routed to the nearer supply', () => {
    const sites = { p: [0, 0, { supplied: true }], a: [30, 0], b: [160, 0], q: [200, 0, { supplied: true }] };
    expect(planOf(routed(town({ sites, roads: street.roads }), NEVER)).metres).toBeCloseTo(70);
  });

  test('warnings name the sites that are far from a road, on another piece, or in a blocked zone', () => {
    const scenario = town({
      sites: { ...street.sites, far: [100, 9000], island: [1000, 10], wet: [50, 55] },
      roads: [
        ...street.roads,
        [
          [900, 0],
          [1100, 0],
        ],
      ],
      zones: [box('lake', [40, 50, 60, 60], { blocked: true })],
    });
    const { edit, warnings } = routeLinks(scenario);
    const all = [...warnings, ...priceNetwork(applyEdit(scenario, edit).scenario).warnings];
    for (const [code, id] of Object.entries({
      'far-from-road': 'far',
      'road-pieces': 'island',
      'site-blocked': 'wet',
    })) {
      expect(all.find((warning) => warning.code === code)).toMatchObject({
        siteIds: [id],
        message: expect.stringContaining(`"${id}"`),
      });
    }
  });

  test('a link that a future names is kept, but drawn futures hold on to none', () => {
    const sites = Object.fromEntries([0, 1, 2, 3, 4, 5, 6].map((i) => [`s${i}`, [30 * i, i % 2 ? 20 : -20]]));
    const scenario = routed(town({ sites, roads: street.roads }));
    const across = scenario.links.find(({ from, to }) => from === 's0' && to === 's1');
    const rerouted = (links) => routeLinks({ ...scenario, futures: [{ id: 'F', name: 'F', weight: 1, links }] }, NEVER);
    const story = rerouted([{ id: across.id, outcome: 'lost' }]);
    expect([story.edit.links.remove.includes(across.id), story.warnings]).toEqual([false, []]);
    const drawn = rerouted(scenario.links.map(({ id }) => ({ id, outcome: 5 })));
    expect([drawn.edit.links.remove.includes(across.id), drawn.warnings]).toMatchObject([
      true,
      [{ code: 'futures-rerouted' }],
    ]);
  });

  test('a factor for a class that no road has is refused', () => {
    const scenario = town({ sites: street.sites, roads: [{ points: street.roads[0], roadClass: 'track' }] });
    expect(() => routeLinks(scenario, { roadFactors: { trak: 2 } })).toThrow(/"trak".*"track"/);
    expect(() => routeLinks(scenario, { offRoad: 0 })).toThrow(/off-road factor/);
  });
});
