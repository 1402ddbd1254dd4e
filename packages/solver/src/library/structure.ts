import type { Matroid } from '../matroid.ts';
import type { Stage } from '../problem.ts';
import type { CostedPolymatroid } from './polymatroids/meet.ts';

/** A polymatroid with whole costs. If it is a matroid, it is also given as one. */
export interface Structure extends CostedPolymatroid {
  readonly matroid?: Matroid;
}

/** The overlaps that a constraint allows. `most` may be infinite. */
export interface OverlapRange {
  readonly least: number;
  readonly most: number;
}

export function areMatroids(structures: readonly Structure[]): structures is readonly (Structure & Stage)[] {
  return structures.every(({ matroid }) => matroid !== undefined);
}

export function allows({ least, most }: OverlapRange, overlap: number): boolean {
  return least <= overlap && overlap <= most;
}

export function cheapestBases(structures: readonly Structure[]): Float64Array[] {
  return structures.map(({ polymatroid, costs }) => polymatroid.minimumBase(costs).amounts);
}
