import { type CoordinateKind, type Position, RADIANS, wrapLongitude } from '@regraft/domain';

/** A place in the plane of the map: Leaflet's pixels at zoom 0, with y running down. */
export interface Point {
  x: number;
  y: number;
}

export interface Box {
  left: number;
  top: number;
  right: number;
  bottom: number;
}

export interface Projection {
  /** How far apart the copies of the world lie; 0 on a flat drawing, which has one. */
  worldWidth: number;
  /** A likely length for a link, when the network gives no hint. */
  usualLength: number;
  x(lon: number): number;
  y(lat: number): number;
  /** Rounded to what a click can mean, and on the first copy of the world. */
  positionAt(point: Point): Position;
}

const WORLD = 256;
/** Web Mercator is square up to this latitude, and shows nothing beyond. */
const MAX_LATITUDE = 85.0511287798;

function round(value: number, decimals: number): number {
  return Number(value.toFixed(decimals));
}

const MERCATOR: Projection = {
  worldWidth: WORLD,
  usualLength: 0.03,
  x: (lon: number): number => (lon / 360 + 0.5) * WORLD,
  y(lat: number): number {
    const sine = Math.sin(Math.max(-MAX_LATITUDE, Math.min(MAX_LATITUDE, lat)) * RADIANS);
    return (0.5 - Math.log((1 + sine) / (1 - sine)) / (4 * Math.PI)) * WORLD;
  },
  positionAt({ x, y }: Point): Position {
    const lat = Math.atan(Math.sinh(Math.PI * (1 - (2 * Math.max(0, Math.min(WORLD, y))) / WORLD))) / RADIANS;
    return [round(wrapLongitude((x / WORLD - 0.5) * 360), 6), round(lat, 6)];
  },
};

const FLAT: Projection = {
  worldWidth: 0,
  usualLength: 100,
  x: (east: number): number => east,
  y: (north: number): number => -north,
  positionAt: ({ x, y }: Point): Position => [round(x, 2), round(-y, 2)],
};

export const PROJECTIONS: Record<CoordinateKind, Projection> = { geographic: MERCATOR, flat: FLAT };

/** The copy of `x` that is nearest to `reference`. */
export function nearestCopy({ worldWidth }: Projection, x: number, reference: number): number {
  if (worldWidth === 0 || Math.abs(x - reference) <= worldWidth / 2) return x;
  return x - worldWidth * Math.round((x - reference) / worldWidth);
}

/** The same line with each step the short way round the world. */
export function shortWay(projection: Projection, points: Point[]): Point[] {
  const line: Point[] = [];
  for (const { x, y } of points) line.push({ x: nearestCopy(projection, x, line.at(-1)?.x ?? x), y });
  return line;
}

export function project(projection: Projection, [lon, lat]: Position): Point {
  return { x: projection.x(lon), y: projection.y(lat) };
}

export function emptyBox(): Box {
  return { left: Infinity, top: Infinity, right: -Infinity, bottom: -Infinity };
}

export function extendBox(box: Box, x: number, y: number): void {
  if (x < box.left) box.left = x;
  if (x > box.right) box.right = x;
  if (y < box.top) box.top = y;
  if (y > box.bottom) box.bottom = y;
}

export function boxAround(points: Iterable<Point>): Box {
  const box = emptyBox();
  for (const { x, y } of points) extendBox(box, x, y);
  return box;
}

export function distance(a: Point, b: Point): number {
  return Math.hypot(a.x - b.x, a.y - b.y);
}
