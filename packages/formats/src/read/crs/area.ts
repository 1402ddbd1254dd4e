import type { Position } from '@regraft/domain';

/** In degrees. An area across the antimeridian has its east to the west of its west. */
export type Area = readonly [west: number, south: number, east: number, north: number];

export function spanOf([west, south, east, north]: Area): [width: number, height: number] {
  return [(east < west ? east + 360 : east) - west, north - south];
}

/** In degrees; 0 inside the area, and NaN for no position. */
export function distanceFrom(area: Area, [lon, lat]: Position): number {
  const [west, south, , north] = area;
  const fromWest = (((lon - west) % 360) + 360) % 360;
  return Math.max(0, south - lat, lat - north, Math.min(fromWest - spanOf(area)[0], 360 - fromWest));
}

export function centreOf(area: Area): Position {
  const [width, height] = spanOf(area);
  return [((area[0] + width / 2 + 180) % 360) - 180, area[1] + height / 2];
}
