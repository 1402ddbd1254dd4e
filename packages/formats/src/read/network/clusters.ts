import { type CoordinateKind, DisjointSets, type Position } from '@regraft/domain';
import { gapMetres, PointGrid } from './point-grid.ts';

/** Enough to join any junction that people draw, and a bound on the work for a reach that is far too wide. */
const NEIGHBOURS = 12;
/** In reaches. Without a bound, a road drawn in short pieces would shrink to a point. */
const WIDEST_CLUSTER = 3;

/** Joins distinct positions that are within reach of each other, the nearest first. Gives each its cluster's first. */
export function clusterLeaders(positions: Position[], reachMetres: number, coordinates: CoordinateKind): number[] {
  const grid = new PointGrid(reachMetres, coordinates);
  const pairs: { a: number; b: number; metres: number }[] = [];
  for (const [a, position] of positions.entries()) {
    for (const { item, metres } of grid.near(position).slice(0, NEIGHBOURS)) pairs.push({ a, b: item, metres });
    grid.add(a, position);
  }
  const sets = new DisjointSets(positions.length);
  // By the root of each set: its first position, and how far at most its members are from that.
  const leaders = positions.map((_, i) => i);
  const radii = new Float64Array(positions.length);
  for (const { a, b } of pairs.sort((first, second) => first.metres - second.metres)) {
    const [kept, joined] = [sets.find(a), sets.find(b)].sort((x, y) => leaders[x] - leaders[y]);
    if (kept === joined) continue;
    const gap = gapMetres(positions[leaders[kept]], positions[leaders[joined]], coordinates);
    const radius = Math.max(radii[kept], gap + radii[joined]);
    if (radius > WIDEST_CLUSTER * reachMetres) continue;
    sets.union(a, b);
    [leaders[sets.find(a)], radii[sets.find(a)]] = [leaders[kept], radius];
  }
  return positions.map((_, i) => leaders[sets.find(i)]);
}
