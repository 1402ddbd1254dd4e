import type { Matroid } from '../../matroid.ts';
import type { Stage } from '../../problem.ts';
import type { Group } from '../group-tree.ts';
import { DirectSum } from '../matroids/direct-sum.ts';

/** Several matroids on one ground set, each moved to a copy of its own: the paper's N1. */
export class Copies implements Stage {
  readonly matroid: Matroid;
  readonly costs: Float64Array;
  private readonly size: number;
  private readonly starts: number[];

  constructor(structures: readonly Stage[]) {
    this.size = structures[0].matroid.size;
    this.starts = structures.map((_, copy) => copy * this.size);
    this.matroid = new DirectSum(structures.map(({ matroid }) => matroid));
    this.costs = new Float64Array(this.matroid.size);
    for (const [copy, { costs }] of structures.entries()) this.costs.set(costs, this.starts[copy]);
  }

  /** A line is all the copies of one element. These groups allow one from each line. */
  lines(): Group[] {
    return Array.from({ length: this.size }, (_, element) => ({
      elements: this.starts.map((start) => start + element),
      capacity: 1,
    }));
  }

  split(members: Uint8Array): Uint8Array[] {
    return this.starts.map((start) => members.slice(start, start + this.size));
  }
}
