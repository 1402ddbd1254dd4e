import { meetOf, overlapOf, totalOf } from '../amounts.ts';
import { allows, areMatroids, cheapestBases, type OverlapRange, type Structure } from '../structure.ts';
import { Formulation } from './formulation.ts';
import type { Outcome } from './highs-model.ts';
import { Objective } from './objective.ts';
import { pinCommonElements } from './pinning.ts';
import { BasePolytope } from './polytope.ts';

export type HardResult =
  | { readonly status: 'optimal'; readonly bases: Float64Array[] }
  /** No solution costs less than `bound`. `bases` is the best found, if any was. */
  | { readonly status: 'limit'; readonly bases?: Float64Array[]; readonly bound: bigint }
  | { readonly status: 'infeasible' };

/** All that is known so far: cuts, the best solution and a bound. A point becomes a solution only by an exact check. */
export class Knowledge {
  readonly formulation: Formulation;
  readonly objective: Objective;
  readonly polytopes: BasePolytope[];
  best: { bases: Float64Array[]; total: bigint } | undefined;
  bound: bigint;
  private isInfeasible = false;
  private readonly structures: readonly Structure[];
  private readonly range: OverlapRange;
  private readonly knownCuts = new Set<string>();

  constructor(structures: readonly Structure[], range: OverlapRange) {
    const cheapest = cheapestBases(structures);
    this.structures = structures;
    this.range = range;
    this.polytopes = structures.map((structure) => new BasePolytope(structure));
    this.formulation = new Formulation(this.polytopes, range);
    this.objective = new Objective(structures, cheapest);
    this.bound = totalOf(structures, cheapest);
    this.learnFrom(Float64Array.from(cheapest.flatMap((base) => [...base])));
  }

  get isSettled(): boolean {
    return this.isInfeasible || this.result().status === 'optimal';
  }

  result(): HardResult {
    const { best, bound } = this;
    if (best && best.total <= bound) return { status: 'optimal', bases: best.bases };
    return !best && this.isInfeasible ? { status: 'infeasible' } : { status: 'limit', bases: best?.bases, bound };
  }

  noteRelaxation(outcome: Outcome): void {
    if (outcome.status === 'infeasible') this.isInfeasible = true;
    if (outcome.status === 'infeasible' || !Number.isFinite(outcome.bound)) return;
    const bound = this.objective.totalAbove(outcome.bound);
    if (bound > this.bound) this.bound = bound;
  }

  /** An optimum of a relaxation is optimal if it is a solution. */
  closeWith(optimum: Float64Array): void {
    if (this.holdsSolution(optimum)) this.bound = totalOf(this.structures, this.formulation.basesIn(optimum));
  }

  holdsSolution(values: Float64Array): boolean {
    return this.isSolution(this.formulation.basesIn(values));
  }

  /** Adds the cuts that the columns' values break, and tries them and a repair of them as solutions. */
  learnFrom(values: Float64Array): void {
    const { formulation, structures } = this;
    const points = formulation.basesIn(values);
    for (const [base, point] of points.entries()) {
      for (const cut of this.polytopes[base].cutsFor(point)) {
        const key = `${base} ${cut.least} ${cut.most} ${cut.elements.toSorted()}`;
        if (!this.knownCuts.has(key)) formulation.addCut(base, cut);
        this.knownCuts.add(key);
      }
    }
    this.consider(points.map((point) => point.map((amount) => Math.round(amount) + 0)));
    if (areMatroids(structures)) this.consider(pinCommonElements(structures, this.range.least, meetOf(points)));
  }

  private consider(bases: Float64Array[]): void {
    const total = totalOf(this.structures, bases);
    if ((!this.best || total < this.best.total) && this.isSolution(bases)) this.best = { bases, total };
  }

  private isSolution(bases: Float64Array[]): boolean {
    return allows(this.range, overlapOf(bases)) && bases.every((base, index) => this.polytopes[index].isBase(base));
  }
}
