/** Polygons in the plane of the map: zones, and the countries of the built-in base map. */
import { jumps, type Position, unwrapPolygon, type Zone } from '@regraft/domain';
import { type Box, emptyBox, extendBox, type Point, type Projection } from './projection.ts';

export interface Area {
  /** The outer ring and then the holes, as x and y by turns, with no jump at the antimeridian. */
  rings: Float64Array[];
  box: Box;
}

export function areaOf(projection: Projection, polygon: Position[][]): Area {
  const box = emptyBox();
  const rings = (projection.worldWidth > 0 && polygon.some(jumps) ? unwrapPolygon(polygon) : polygon).map((ring) => {
    const points = new Float64Array(2 * ring.length);
    ring.forEach((corner, i) => {
      points[2 * i] = projection.x(corner[0]);
      points[2 * i + 1] = projection.y(corner[1]);
      extendBox(box, points[2 * i], points[2 * i + 1]);
    });
    return points;
  });
  return { rings, box };
}

const zoneAreas = new WeakMap<Zone, { projection: Projection; areas: Area[] }>();

/** One for each of the zone's polygons. */
export function areasOfZone(projection: Projection, zone: Zone): Area[] {
  const known = zoneAreas.get(zone);
  if (known?.projection === projection) return known.areas;
  const areas = zone.polygons.map((polygon) => areaOf(projection, polygon));
  zoneAreas.set(zone, { projection, areas });
  return areas;
}

export function ringPoints(ring: Float64Array): Point[] {
  return Array.from({ length: ring.length / 2 }, (_, i) => ({ x: ring[2 * i], y: ring[2 * i + 1] }));
}

/** Where a level line enters and leaves the area, from left to right. */
function crossingsAt({ rings }: Area, y: number): number[] {
  const crossings: number[] = [];
  for (const ring of rings) {
    for (let a = ring.length - 2, b = 0; b < ring.length; a = b, b += 2) {
      if (ring[a + 1] > y === ring[b + 1] > y) continue;
      crossings.push(ring[a] + ((y - ring[a + 1]) / (ring[b + 1] - ring[a + 1])) * (ring[b] - ring[a]));
    }
  }
  return crossings.sort((a, b) => a - b);
}

export function areaHolds(area: Area, { x, y }: Point): boolean {
  const { left, top, right, bottom } = area.box;
  if (x < left || x > right || y < top || y > bottom) return false;
  return crossingsAt(area, y).filter((crossing) => crossing < x).length % 2 === 1;
}

/** The middle of the widest stretch of the area at one height, between two bounds: a place for its name. */
export function widestStretch(area: Area, y: number, left = -Infinity, right = Infinity): Point & { width: number } {
  const crossings = crossingsAt(area, y).map((x) => Math.max(left, Math.min(right, x)));
  let widest = { x: 0, y, width: 0 };
  for (let i = 0; i + 1 < crossings.length; i += 2) {
    const width = crossings[i + 1] - crossings[i];
    if (width > widest.width) widest = { x: crossings[i] + width / 2, y, width };
  }
  return widest;
}
