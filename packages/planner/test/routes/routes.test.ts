import { applyEdit, DisjointSets, isJunction, linkPath, priceNetwork, reshapeLink } from '@regraft/domain';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { planDocument, routeKmOf, solveFrontier, solvePlan } from '../../src/index.ts';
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

describe('two ways between two sites', () => {
  const flood = box('flood', [100, -10, 300, 10], { factors: { now: 0.5, high: 9 } });
  const valley = town({
    sites: { a: [-500, 0], b: [900, 0] },
    roads: [
      [
        [-500, 0],
        [0, 0],
        [400, 0],
        [900, 0],
      ],
      [
        [0, 0],
        [0, 100],
        [400, 100],
        [400, 0],
      ],
    ],
    zones: [flood],
    settings: { rates: { now: 1000, low: 0, high: 1000, add: 100 } },
  });
  const scenario = routed(valley, NEVER);
  const uphill = scenario.links.find(({ bends }) => bends?.length === 2);
  const changed = (link) => applyEdit(scenario, { links: { update: [link] } }).scenario;

  test('the detour is one swap, and pays only for itself', () => {
    expect(planOf(scenario, 0).total).toBe(2 * 1600);
    expect(planOf(scenario, 1)).toMatchObject({ swaps: 1, total: 1300 + 1600 + 60 });
  });

  test('routing again keeps a rule, and does not offer the same route without it', () => {
    const again = routed(changed({ ...uphill, now: 'forbidden', later: 'forbidden' }));
    expect(again.links.filter(({ bends }) => bends?.some(([, y]) => y === 100))).toMatchObject([
      { id: uphill.id, now: 'forbidden' },
    ]);
    expect(planOf(again, 1).total).toBe(1300 + 1400 + 8 * 200);
  });

  test('a reshaped link stays, in place of its route, and is off the roads only where it was moved', () => {
    const reshaped = reshapeLink(uphill, uphill.bends.toSpliced(1, 0, [200, 250]));
    expect(reshaped.along).toEqual([{ segments: 1, road: '' }, { segments: 2 }, { segments: 1, road: '' }]);
    const before = changed(reshaped);
    expect(routeLinks(before).edit).toEqual({});
    expect(() => changed({ ...uphill, bends: [] })).toThrow(/segments/);
  });

  test('a drawn link stays unless straight links are to be replaced', () => {
    const drawn = applyEdit(scenario, { links: { add: [{ id: 'mine', from: 'a', to: 'b' }] } }).scenario;
    const onTheRoad = { id: 'mine', from: 'a', to: 'b', along: [{ segments: 1, road: '' }] };
    expect(routeLinks(drawn).edit).toEqual({ links: { update: [onTheRoad], remove: [], add: [] } });
    expect(routeLinks(drawn, { replaceStraight: true }).edit.links.remove).toEqual(['mine']);
  });

  test('an imported link that follows a road is priced as on it', () => {
    const {
      along: _,
      routed: __,
      ...traced
    } = { ...uphill, from: 'a', to: 'b', bends: [[0, 0], ...uphill.bends, [400, 0.4]] };
    const { links } = routed({
      ...valley,
      links: [traced, { id: 'across', from: 'a', to: 'b', bends: [[200, -300]] }],
    });
    expect(links.slice(0, 2).map(({ along }) => along)).toEqual([[{ segments: 5, road: '' }], undefined]);
  });

  test('a road through a blocked zone is not used', () => {
    const closed = routed({ ...valley, zones: [{ ...flood, blocked: true }] }, NEVER);
    expect(closed.links).toHaveLength(1);
    expect(planOf(closed).metres).toBeCloseTo(1600);
  });

  test('what two links share is reported', () => {
    const twice = applyEdit(scenario, { links: { add: [{ ...uphill, id: 'copy' }] } }).scenario;
    expect(paidTwiceKm(twice, twice.links.keys())).toBeCloseTo(0.6);
    const both = {
      ...twice,
      links: twice.links.map((link) => (link.bends?.length === 2 ? { ...link, later: 'required' } : link)),
    };
    const document = planDocument(both, priceNetwork(both), solvePlan(solveFrontier(priceNetwork(both)), { swaps: 2 }));
    expect(document).toMatchObject({ paidTwiceKm: 0.6, warnings: [expect.stringContaining('pays twice for 600 m')] });
  });
});

describe('round zones', () => {
  /** The shorter side of the convex hull of the two ends and the corners. */
  function tautString(start, end, corners) {
    const side = (sign) => {
      const hull = [start];
      for (const point of [...corners.filter(([, y]) => sign * y > 0).sort((a, b) => a[0] - b[0]), end]) {
        const turns = ([a, b]) => sign * ((b[0] - a[0]) * (point[1] - a[1]) - (b[1] - a[1]) * (point[0] - a[0])) >= 0;
        while (hull.length > 1 && turns(hull.slice(-2))) hull.pop();
        hull.push(point);
      }
      return hull.slice(1).reduce((sum, [x, y], i) => sum + Math.hypot(x - hull[i][0], y - hull[i][1]), 0);
    };
    return Math.min(side(1), side(-1));
  }

  test.each([{ blocked: true }, { factors: { now: 1e4, high: 1e4 } }])(
    'a way round a convex zone is the taut string: %o',
    (kind) => {
      const angles = fc.uniqueArray(fc.integer({ min: 0, max: 359 }), { maxLength: 30 });
      fc.assert(
        fc.property(angles, fc.integer({ min: 50, max: 3000 }), fc.boolean(), (degrees, height, isClockwise) => {
          const ring = [...new Set([...degrees, 80, 200, 310])]
            .sort((a, b) => (isClockwise ? b - a : a - b))
            .map((angle) => [
              400 * Math.cos((angle * Math.PI) / 180),
              height * (Math.sin((angle * Math.PI) / 180) + 0.1),
            ]);
          const [a, b] = [
            [-450, 0],
            [700, 0],
          ];
          const scenario = routed(
            town({ sites: { a, b }, zones: [{ id: 'z', polygons: [[ring]], factors: {}, ...kind }] }),
          );
          const plan = planOf(scenario);
          expect(plan.metres).toBeCloseTo(tautString(a, b, ring), 2);
          expect(plan.total).toBeCloseTo(2 * plan.metres, 1);
        }),
        { seed: 15, numRuns: 30 },
      );
    },
  );

  test('a zone that is dear later gets the straight link and the way round', () => {
    const zones = [box('flood', [40, -30, 160, 50], { factors: { high: 5 } })];
    const scenario = routed(town({ sites: { a: [0, 0], b: [200, 0] }, zones }));
    expect(scenario.links.map((link) => linkPath(scenario, link).length).sort()).toEqual([2, 4]);
    expect(planOf(scenario, 1)).toMatchObject({ swaps: 1, total: 200 + 220 });
  });

  test('a way leaves a bay, never passes between zones that touch, and none reaches an island', () => {
    const walls = [
      [-20, 20, 20, 30],
      [20, -30, 30, 0],
      [20, 0, 30, 30],
      [-20, -30, 20, -20],
    ];
    const lake = box('lake', [500, -50, 600, 50], { blocked: true });
    lake.polygons[0].push(box('', [540, -10, 560, 10]).polygons[0][0]);
    const zones = [...walls.map((wall, i) => box(`w${i}`, wall, { blocked: true })), lake];
    const scenario = routed(town({ sites: { a: [0, 0], b: [70, 0], island: [550, 0] }, zones }));
    expect(planOf(scenario).metres).toBeCloseTo(Math.hypot(20, 20) + 10 + 50 + 50);
    expect(priceNetwork(scenario).partCount).toBe(2);
  });

  test('a blocked zone forbids the links that enter it, but not one along its edge or one that exists', () => {
    const sites = { a: [0, 0], b: [100, 0], c: [0, 10], d: [100, 10] };
    const links = [
      { id: 'through', from: 'a', to: 'b' },
      { id: 'edge', from: 'c', to: 'd' },
      { id: 'old', from: 'a', to: 'd', existing: true },
    ];
    const scenario = town({ sites, links, zones: [box('lake', [40, -10, 60, 10], { blocked: true })] });
    const { status } = priceNetwork(scenario);
    expect([[...status.now], [...status.later]]).toEqual([
      [2, 0, 3],
      [2, 0, 3],
    ]);
    expect(() => priceNetwork({ ...scenario, links: [{ ...links[0], now: 'required' }] })).toThrow(
      /"through".*blocked zone "lake"/,
    );
  });
});
