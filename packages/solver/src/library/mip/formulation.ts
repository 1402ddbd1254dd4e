import type { OverlapRange } from '../structure.ts';
import type { Cut } from './matroid-cuts.ts';
import type { BasePolytope } from './polytope.ts';

export interface Row {
  readonly columns: readonly number[];
  readonly factors: readonly number[];
  readonly least: number;
  readonly most: number;
}

const UNBOUNDED = Number.POSITIVE_INFINITY;

/**
 * The columns and rows of the model. Every column is a whole number from 0 to its limit. First come the amounts x of
 * each base, then one z per element that stands for the least of its amounts, then whatever holds z up.
 */
export class Formulation {
  readonly limits: number[];
  /** The columns that are choices, not amounts. */
  readonly flags = new Set<number>();
  readonly rows: Row[] = [];
  private readonly size: number;
  private readonly polytopes: readonly BasePolytope[];

  constructor(polytopes: readonly BasePolytope[], { least, most }: OverlapRange) {
    this.polytopes = polytopes;
    this.size = polytopes[0].limits.length;
    this.limits = polytopes.flatMap(({ limits }) => limits);
    for (const [base, { stated }] of polytopes.entries()) for (const cut of stated) this.addCut(base, cut);
    const amounts = polytopes[0].limits.map((_, element) => polytopes.map((_, base) => base * this.size + element));
    const meets = amounts.map((xs) => this.addColumn(Math.min(...xs.map((x) => this.limits[x]))));
    this.addSum(meets, least, most);
    for (const [element, z] of meets.entries()) {
      if (this.limits[z] === 0) continue;
      if (least > 0) for (const x of amounts[element]) this.addRow([x, z], [1, -1], 0, UNBOUNDED);
      if (most < UNBOUNDED) this.holdUp(z, amounts[element]);
    }
  }

  addCut(base: number, { elements, least, most }: Cut): void {
    this.addSum(
      elements.map((element) => base * this.size + element),
      least,
      most,
    );
  }

  basesIn(solution: Float64Array): Float64Array[] {
    return this.polytopes.map((_, base) => solution.slice(base * this.size, (base + 1) * this.size));
  }

  /** z ≥ the least of the amounts. A flag picks the amount that counts, and its part of z must then reach it. */
  private holdUp(z: number, amounts: number[]): void {
    if (amounts.every((x) => this.limits[x] === 1)) {
      this.addRow([z, ...amounts], [-1, ...amounts.map(() => 1)], -UNBOUNDED, amounts.length - 1);
      return;
    }
    const flags = amounts.map(() => this.addColumn(1));
    const parts = amounts.map(() => this.addColumn(this.limits[z]));
    for (const flag of flags) this.flags.add(flag);
    this.addSum(flags, 1, 1);
    this.addRow([z, ...parts], [-1, ...parts.map(() => 1)], 0, 0);
    for (const [base, x] of amounts.entries()) {
      this.addRow([x, parts[base], flags[base]], [1, -1, this.limits[x]], -UNBOUNDED, this.limits[x]);
    }
  }

  private addColumn(limit: number): number {
    return this.limits.push(limit) - 1;
  }

  private addSum(columns: number[], least: number, most: number): void {
    this.addRow(columns, Array(columns.length).fill(1), least, most);
  }

  private addRow(columns: number[], factors: number[], least: number, most: number): void {
    this.rows.push({ columns, factors, least, most });
  }
}
