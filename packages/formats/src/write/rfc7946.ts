/** Geometry as RFC 7946 wants it: cut at the antimeridian, with outer rings anticlockwise and holes clockwise. */
import {
  antimeridianLatitude,
  type CoordinateKind,
  type Position,
  unwrapPolygon,
  wrapLongitude,
} from '@regraft/domain';

type Polygon = Position[][];

/** Adding and taking off 360 leaves noise in the last digits. */
function tidy(lon: number): number {
  return Math.round(lon * 1e11) / 1e11;
}

function wrapped([lon, lat]: Position): Position {
  return [Math.abs(lon) <= 180 ? lon : tidy(wrapLongitude(lon)), lat];
}

export function cutLine(path: Position[]): Position[][] {
  const points = path.map(wrapped);
  const parts = [[points[0]]];
  for (let i = 1; i < points.length; i++) {
    const [from, to] = [points[i - 1], points[i]];
    if (Math.abs(to[0] - from[0]) > 180) {
      const [lon, lat] = [180 * Math.sign(from[0]), antimeridianLatitude(from, to)];
      parts[parts.length - 1].push([lon, lat]);
      parts.push([[-lon, lat]]);
    }
    parts[parts.length - 1].push(to);
  }
  // A line that ends on the antimeridian itself leaves a part of no length there.
  const isEmptyEnd = (part: Position[], i: number): boolean =>
    (i === 0 || i === parts.length - 1) && part.length === 2 && String(part[0]) === String(part[1]);
  const drawn = parts.filter((part, i) => !isEmptyEnd(part, i));
  return drawn.length > 0 ? drawn : [parts[0]];
}

async function cutPolygon(rings: Polygon): Promise<Polygon[]> {
  const whole = unwrapPolygon(rings);
  if (whole[0].every(([lon]) => Math.abs(lon) <= 180)) return [whole];
  const { intersection } = await import('polyclip-ts');
  return [-360, 0, 360].flatMap((shift) => {
    const [west, east] = [shift - 180, shift + 180];
    const world: Polygon = [
      [
        [west, -90],
        [east, -90],
        [east, 90],
        [west, 90],
      ],
    ];
    return intersection(whole, world).map((piece) =>
      piece.map((ring) => ring.map(([lon, lat]): Position => [tidy(lon - shift), lat])),
    );
  });
}

function wound(ring: Position[], place: number): Position[] {
  const [x0, y0] = ring[0];
  const area = ring
    .slice(1)
    .reduce((sum, [x, y], i) => sum + (ring[i][0] - x0) * (y - y0) - (x - x0) * (ring[i][1] - y0), 0);
  return (place === 0 ? area < 0 : area > 0) ? ring.toReversed() : ring;
}

/** The rings are closed. */
export async function conformingPolygons(polygons: Polygon[], coordinates: CoordinateKind): Promise<Polygon[]> {
  const pieces = coordinates === 'flat' ? polygons : (await Promise.all(polygons.map(cutPolygon))).flat();
  return pieces.map((rings) => rings.map(wound));
}
