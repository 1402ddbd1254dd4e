import { antimeridianLatitude, type Position } from '@regraft/domain';
import { wktToGeoJSON } from 'betterknown';

export type Shape = (
  | { family: 'points'; parts: Position[] }
  | { family: 'lines'; parts: Position[][] }
  | { family: 'polygons'; parts: Position[][][] }
) & { crs?: string };

export type ShapeFamily = Shape['family'];

/** The message says what is wrong with the geometry. */
export class ShapeError extends Error {}

export function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

function listOf(value: unknown): unknown[] {
  if (Array.isArray(value)) return value;
  throw new ShapeError('its coordinates are not nested as its type demands');
}

function toPosition(value: unknown): Position {
  const [x, y] = listOf(value).map((part) => (typeof part === 'string' && part.trim() ? Number(part) : part));
  if (Number.isFinite(x) && Number.isFinite(y)) return [x, y] as Position;
  throw new ShapeError('a position is not a pair of numbers');
}

function toPath(value: unknown): Position[] {
  return listOf(value).map(toPosition);
}

function toRing(value: unknown): Position[] {
  const ring = toPath(value);
  const isClosed = ring.length > 3 && String(ring[0]) === String(ring.at(-1));
  return isClosed ? ring.slice(0, -1) : ring;
}

/** A line that was cut at the antimeridian is one line again, with no bend where it ran straight through the cut. */
function addLine(lines: Position[][], line: Position[]): void {
  const end = lines.at(-1)?.at(-1);
  const continues = end && Math.abs(end[0]) === 180 && line[0][0] === -end[0] && line[0][1] === end[1];
  if (!continues) return void lines.push(line);
  const start = lines[lines.length - 1];
  const [before, after] = [start.at(-2), line.at(1)];
  if (before && after && before[0] * after[0] < 0 && Math.abs(antimeridianLatitude(before, after) - end[1]) < 1e-9)
    start.pop();
  lines[lines.length - 1] = start.concat(line.slice(1));
}

/** The points, the lines and the polygons of a GeoJSON geometry, as far as it has each. */
export function shapesOf(geometry: unknown): Shape[] {
  const points: Position[] = [];
  const lines: Position[][] = [];
  const polygons: Position[][][] = [];
  const pending = [geometry];
  for (const next of pending) {
    if (next === null || next === undefined) continue;
    if (!isObject(next) || typeof next.type !== 'string') throw new ShapeError('it has no type');
    const type = next.type.toLowerCase();
    if (type === 'geometrycollection') {
      for (const member of listOf(next.geometries)) pending.push(member);
      continue;
    }
    if (!/^(multi)?(point|linestring|polygon)$/.test(type)) throw new ShapeError(`its type is "${next.type}"`);
    const coordinates = listOf(next.coordinates ?? []);
    for (const part of type.startsWith('multi') ? coordinates : [coordinates]) {
      if (listOf(part).length === 0) continue;
      if (type.endsWith('point')) points.push(toPosition(part));
      else if (type.endsWith('polygon')) polygons.push(listOf(part).map(toRing));
      else addLine(lines, toPath(part));
    }
  }
  const shapes: Shape[] = [
    { family: 'points', parts: points },
    { family: 'lines', parts: lines },
    { family: 'polygons', parts: polygons },
  ];
  return shapes.filter(({ parts }) => parts.length > 0);
}

/** PostGIS writes heights without the `Z` that the library expects. */
function withoutHeights(wkt: string): string {
  const flat = wkt.replace(/(POINT|STRING|POLYGON|COLLECTION) ?(ZM|Z|M)\b/gi, '$1');
  return flat.replace(/([(,]\s*[^\s(),]+\s+[^\s(),]+)(?:\s+[^\s(),]+){1,2}(?=\s*[,)])/g, '$1');
}

/** Takes WKT and EWKT. */
export function parseWkt(text: string): Shape[] {
  const [prefix, srid] = /^\s*(?:SRID=(\d+)\s*;\s*)?/i.exec(text) ?? [''];
  let geometry: unknown;
  try {
    geometry = wktToGeoJSON(withoutHeights(text.slice(prefix.length)));
  } catch {
    throw new ShapeError('it is not well-known text (WKT)');
  }
  const shapes = shapesOf(geometry);
  return Number(srid) > 0 ? shapes.map((shape) => ({ ...shape, crs: `EPSG:${srid}` })) : shapes;
}

export function positionsOf(shape: Shape): Position[] {
  if (shape.family === 'points') return shape.parts;
  if (shape.family === 'polygons') return shape.parts.flat(2);
  return shape.parts.length === 1 ? shape.parts[0] : shape.parts.flat();
}

export function shapeFault({ message }: ShapeError): { message: string; fix: string } {
  return { message: `The geometry cannot be read: ${message}.`, fix: 'Correct it, or delete it.' };
}
