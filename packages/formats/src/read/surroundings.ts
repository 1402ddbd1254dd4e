import { longitudeNear, type Position, RADIANS } from '@regraft/domain';

/** In degrees. Across the antimeridian, `east` is past 180. */
export interface Area {
  west: number;
  south: number;
  east: number;
  north: number;
}

const KM_PER_DEGREE = 111.2;
/** Room for a route to go round something: this share of the sites' spread on every side, and at least so far. */
const MARGIN_SHARE = 0.25;
const LEAST_MARGIN_KM = 2;

/** The box round the positions, the short way round the globe. Nothing if there are none. */
export function boxAround(positions: Iterable<Position>): Area | undefined {
  let box: Area | undefined;
  for (const [lon, lat] of positions) {
    box ??= { west: lon, south: lat, east: lon, north: lat };
    const near = longitudeNear(lon, (box.west + box.east) / 2);
    box.west = Math.min(box.west, near);
    box.east = Math.max(box.east, near);
    box.south = Math.min(box.south, lat);
    box.north = Math.max(box.north, lat);
  }
  return box;
}

export function cornersOf({ west, south, east, north }: Area): Position[] {
  return [
    [west, south],
    [(west + east) / 2, south],
    [east, north],
  ];
}

export function withMargin({ west, south, east, north }: Area): Area {
  const narrowing = Math.max(Math.cos(((south + north) / 2) * RADIANS), 0.01);
  const spread = Math.max(north - south, (east - west) * narrowing);
  const margin = Math.max(MARGIN_SHARE * spread, LEAST_MARGIN_KM / KM_PER_DEGREE);
  return {
    west: west - margin / narrowing,
    south: south - margin,
    east: east + margin / narrowing,
    north: north + margin,
  };
}

export function isWithin({ west, south, east, north }: Area, lon: number, lat: number): boolean {
  if (lat < south || lat > north) return false;
  const near = longitudeNear(lon, (west + east) / 2);
  return near >= west && near <= east;
}
