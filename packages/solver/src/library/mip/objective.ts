import { sumOf } from '../amounts.ts';
import type { Structure } from '../structure.ts';

/** HiGHS works best with costs up to about this size. */
const LARGEST_COST = 2 ** 30;
/** A bound from HiGHS is lowered by these before it is trusted. */
const ABSOLUTE_DOUBT = 1e-6;
const RELATIVE_DOUBT = 1e-9;

export function greatestCommonDivisor(values: Iterable<number>): number {
  let divisor = 0;
  for (let value of values) while (value > 0) [divisor, value] = [value, divisor % value];
  return divisor || 1;
}

/** The costs in the smallest numbers that rank the solutions alike. A base has a fixed size, so its costs may shift. */
export class Objective {
  readonly costs: number[];
  private readonly offset: bigint;
  private readonly step: number;
  private readonly scale: number;

  /** `bases` are any bases of the structures. */
  constructor(structures: readonly Structure[], bases: readonly Float64Array[]) {
    const cheapest = structures.map(({ costs }) => costs.reduce((least, cost) => Math.min(least, cost)));
    const shifted = structures.flatMap(({ costs }, index) => Array.from(costs, (cost) => cost - cheapest[index]));
    this.offset = cheapest.reduce((sum, cost, index) => sum + BigInt(cost) * BigInt(sumOf(bases[index])), 0n);
    this.step = greatestCommonDivisor(shifted);
    const dearest = shifted.reduce((most, cost) => Math.max(most, cost), 0) / this.step;
    this.scale = 2 ** Math.max(0, Math.ceil(Math.log2(dearest / LARGEST_COST)));
    this.costs = shifted.map((cost) => cost / this.step / this.scale);
  }

  /** The least total that a finite lower bound on the objective leaves possible. */
  totalAbove(bound: number): bigint {
    const steps = Math.ceil((bound - ABSOLUTE_DOUBT - RELATIVE_DOUBT * Math.abs(bound)) * this.scale);
    return this.offset + BigInt(steps) * BigInt(this.step);
  }
}
