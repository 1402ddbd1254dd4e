import { applyEdit, linkPath, priceNetwork, reshapeLink } from '@regraft/domain';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { planDocument, solveFrontier, solvePlan } from '../../src/index.ts';
import { paidTwiceKm, routeLinks } from '../../src/routes/index.ts';
import { box, planOf, routed, town } from './towns.ts';

const NEVER = { offRoad: 'never' };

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
