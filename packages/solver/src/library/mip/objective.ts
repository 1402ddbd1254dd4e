import { greatestCommonDivisor, sumOf } from '../amounts.ts';
import type { Structure } from '../structure.ts';

/** The costs in the smallest whole numbers that rank the solutions alike. A base has a fixed size, so its costs may shift. */
export class Objective {
  readonly costs: number[];
  private readonly offset: bigint;
  private readonly step: number;

  /** `bases` are any bases of the structures. */
  constructor(structures: readonly Structure[], bases: readonly Float64Array[]) {
    const cheapest = structures.map(({ costs }) => costs.reduce((least, cost) => Math.min(least, cost), costs[0] ?? 0));
    const shifted = structures.flatMap(({ costs }, index) => Array.from(costs, (cost) => cost - cheapest[index]));
    this.offset = cheapest.reduce((sum, cost, index) => sum + BigInt(cost) * BigInt(sumOf(bases[index])), 0n);
    this.step = greatestCommonDivisor(shifted) || 1;
    this.costs = shifted.map((cost) => cost / this.step);
  }

  /** The least total that a finite lower bound on the objective leaves possible. */
  totalAbove(bound: number): bigint {
    return this.offset + BigInt(Math.ceil(bound)) * BigInt(this.step);
  }
}
