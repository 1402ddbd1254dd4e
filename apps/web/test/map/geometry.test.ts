import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { applyEdit, createScenario, ZoneMap } from '@regraft/domain';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { countriesOf } from '../../src/map/base/countries.ts';
import { areaHolds } from '../../src/map/geometry/area.ts';
import { extentOf } from '../../src/map/geometry/extent.ts';
import { toScreen } from '../../src/map/geometry/frame.ts';
import { itemsInBox, linksNear, siteNear, zonesAt } from '../../src/map/geometry/pick.ts';
import { distance, PROJECTIONS, project } from '../../src/map/geometry/projection.ts';
import { isLocated, routeOf, shapeOf, sitePoint } from '../../src/map/geometry/shape.ts';
import { Visible } from '../../src/map/geometry/visible.ts';

const mercator = PROJECTIONS.geographic;
const site = (id, lon, lat) => ({ id, lon, lat });
const link = (from, to, more = {}) => ({ id: `${from}-${to}`, from, to, ...more });

function frameAt([lon, lat], zoom, projection = mercator) {
  const scale = 2 ** zoom;
  const { x, y } = project(projection, [lon, lat]);
  const view = { left: x - 400 / scale, right: x + 400 / scale, top: y - 300 / scale, bottom: y + 300 / scale };
  return { projection, scale, view, width: 800, height: 600 };
}

function visibleOf(shape, frame) {
  const visible = new Visible();
  visible.update(shape, frame);
  return visible;
}

const fiji = createScenario({ sites: [site('W', 178, -17), site('E', -179, -17)], links: [link('W', 'E')] });

describe('the plane of the map', () => {
  it('gives a point on any copy of the world its longitude within ±180', () => {
    const copies = fc.integer({ min: -3, max: 3 });
    fc.assert(
      fc.property(fc.integer({ min: -1799, max: 1799 }), fc.integer({ min: -850, max: 850 }), copies, (a, b, copy) => {
        const [lon, lat] = mercator.positionAt(project(mercator, [a / 10 + 360 * copy, b / 10]));
        expect(lon).toBeCloseTo(a / 10, 6);
        expect(lat).toBeCloseTo(b / 10, 6);
      }),
      { seed: 1 },
    );
  });

  it('draws a link over the antimeridian the short way, and fits the view to it', () => {
    const shape = shapeOf(fiji);
    const [start, end] = routeOf(shape, 0);
    const threeDegrees = (3 * 256) / 360;
    expect(end.x - start.x).toBeCloseTo(threeDegrees);
    const { left, right } = extentOf(shape);
    expect(right - left).toBeCloseTo(threeDegrees);
  });

  it('keeps north up and does not wrap on a flat drawing', () => {
    const sites = [site('A', 0, 0), site('B', 5000, 300)];
    const shape = shapeOf(createScenario({ sites, links: [link('A', 'B')], settings: { coordinates: 'flat' } }));
    expect(routeOf(shape, 0)[1]).toEqual({ x: 5000, y: -300 });
  });

  it('is the same after any edits whether it is updated or made afresh', () => {
    const degrees = fc.integer({ min: -80, max: 80 });
    const step = fc.tuple(fc.nat(5), fc.nat(50), fc.nat(50), degrees, degrees);
    fc.assert(
      fc.property(fc.array(step, { maxLength: 30, size: 'max' }), (steps) => {
        let scenario = fiji;
        let shape = shapeOf(scenario);
        for (const [n, [kind, i, j, lon, lat]] of steps.entries()) {
          const { sites, links } = scenario;
          const [a, b, some] = [sites[i % sites.length], sites[j % sites.length], links[i % links.length]];
          const edit = [
            { sites: { add: [site(`s${n}`, 2 * lon, lat)], addAt: [j % (sites.length + 1)] } },
            a && { sites: { update: [{ ...a, lon, lat }] } },
            a && { sites: { remove: [a.id] } },
            a && { links: { add: [{ id: `l${n}`, from: a.id, to: b.id }] } },
            some && { links: { update: [{ ...some, to: b.id, bends: [[lon, lat]] }] } },
            some && { links: { remove: [some.id] } },
          ][kind];
          scenario = applyEdit(scenario, edit ?? {}).scenario;
          shape = shapeOf(scenario, shape);
          expect(shape).toEqual(shapeOf(scenario));
        }
      }),
      { seed: 2, numRuns: 40 },
    );
  });
});

describe('sites without a position', () => {
  it('lie near the sites that they are linked to, and stay there through an edit', () => {
    const sites = [site('A', 10, 50), site('B', 12, 50), { id: 'a' }, { id: 'b' }];
    const scenario = createScenario({ sites, links: [link('A', 'B'), link('A', 'a'), link('B', 'b')] });
    const shape = shapeOf(scenario);
    const gap = (i, j) => distance(sitePoint(shape, i), sitePoint(shape, j));
    expect([...shape.guessed]).toEqual([0, 0, 1, 1]);
    expect(gap(2, 0)).toBeLessThan(gap(2, 1));
    expect(gap(3, 1)).toBeLessThan(gap(3, 0));
    const edited = shapeOf(applyEdit(scenario, { sites: { remove: ['b'] } }).scenario, shape);
    expect(sitePoint(edited, 2)).toEqual(sitePoint(shape, 2));
  });

  it('unfold into their own pattern, apart from each other, when no site has a position', () => {
    const ids = Array.from({ length: 64 }, (_, i) => String(i));
    const links = ids.flatMap((id, i) => [i % 8 < 7 && link(id, ids[i + 1]), i < 56 && link(id, ids[i + 8])]);
    const sites = [...ids, 'alone', 'also alone'].map((id) => ({ id }));
    const shape = shapeOf(createScenario({ sites, links: links.filter(Boolean) }));
    const gap = (i, j) => distance(sitePoint(shape, i), sitePoint(shape, j));
    const longest = Math.max(...[...shape.from.keys()].map((i) => gap(shape.from[i], shape.to[i])));
    const nearest = Math.min(...sites.flatMap((_, i) => sites.slice(0, i).map((_, j) => gap(i, j))));
    expect(isLocated(shape)).toBe(false);
    expect(nearest).toBeGreaterThan(longest / 4);
    expect(gap(0, 63)).toBeGreaterThan(5 * longest);
  });
});

describe('picking', () => {
  it.each([-540, -180, 180, 900])('finds sites and links on the copy of the world at %i°', (lon) => {
    const frame = frameAt([lon, -17], 6);
    const shape = shapeOf(fiji);
    const visible = visibleOf(shape, frame);
    const at = (degrees) => toScreen(frame, project(mercator, [lon + degrees, -17]));
    expect([-2, 1, 0].map((degrees) => siteNear(visible, at(degrees), 5))).toEqual([0, 1, undefined]);
    expect([-1, 0.5, 2].map((degrees) => linksNear(visible, at(degrees), 5).size)).toEqual([1, 1, 0]);
    expect(itemsInBox(visible, shape, { left: 0, top: 0, right: 400, bottom: 600 })).toEqual({ sites: [0], links: [] });
  });

  it('finds a link whose ends are both far off the screen, and none that passes it by', () => {
    const sites = [site('A', -30, 0), site('B', 30, 0), site('C', 0, 40)];
    const visible = visibleOf(
      shapeOf(createScenario({ sites, links: [link('A', 'C'), link('A', 'B')] })),
      frameAt([0, 0], 18),
    );
    expect(visible.pieces.count).toBe(1);
    expect([...linksNear(visible, { x: 123, y: 303 }, 5)]).toEqual([[1, 3]]);
  });

  it('agrees with the cost model on what lies in a zone with a hole over the antimeridian', () => {
    const square = (half) => [
      [180 - half, -half],
      [half - 180, -half],
      [half - 180, half],
      [180 - half, half],
    ];
    const zones = [{ id: 'Z', polygons: [[square(6), square(2).toReversed()]], factors: {} }];
    const shape = shapeOf(createScenario({ zones }));
    const frame = frameAt([-180, 0], 5);
    const model = new ZoneMap(zones, 'geographic');
    for (let lon = -188.5; lon < -171; lon++) {
      const found = zonesAt(shape, frame, toScreen(frame, project(mercator, [lon, 0.5])));
      expect(found.length, String(lon)).toBe(model.zonesAt([lon, 0.5]).length);
    }
  });
});

describe.each(['110m', '50m', '10m'])('the %s outlines', (detail) => {
  it('leave the sea beside Russia and Fiji open, and fill Antarctica', () => {
    const file = createRequire(import.meta.url).resolve(`world-atlas/countries-${detail}.json`);
    const countries = countriesOf(JSON.parse(readFileSync(file, 'utf8')));
    const countryAt = (lon, lat) =>
      countries.find(({ areas }) =>
        areas.some((area) => [-360, 0, 360].some((copy) => areaHolds(area, project(mercator, [lon + copy, lat])))),
      )?.name;
    expect([countryAt(-177, 67), countryAt(100, 66), countryAt(178, -17.8)]).toEqual(['Russia', 'Russia', 'Fiji']);
    expect([countryAt(0, 67), countryAt(-20, -16.5), countryAt(0, -60)]).toEqual([undefined, undefined, undefined]);
    expect([countryAt(60, -80), countryAt(-100, -84)]).toEqual(['Antarctica', 'Antarctica']);
  });
});
