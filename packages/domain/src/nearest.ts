import Flatbush from 'flatbush';
import { around } from 'geoflatbush';
import type { CoordinateKind, Position } from './scenario.ts';

export type NearestSearch = (target: Position, count: number) => number[];

/** Returns a search for the indices of the positions nearest to a target, nearest first. Needs one position or more. */
export function nearestSearch(positions: readonly Position[], coordinates: CoordinateKind): NearestSearch {
  const index = new Flatbush(positions.length);
  for (const [x, y] of positions) index.add(x, y);
  index.finish();
  return ([x, y], count) => (coordinates === 'flat' ? index.neighbors(x, y, count) : around(index, x, y, count));
}
