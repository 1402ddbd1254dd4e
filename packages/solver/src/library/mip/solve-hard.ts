import { meetOf, overlapOf, totalOf } from '../amounts.ts';
import { allows, areMatroids, cheapestBases, type OverlapRange, type Structure } from '../structure.ts';
import { Formulation, type Row } from './formulation.ts';
import { HighsModel, loadHighs, type Outcome } from './highs-model.ts';
import { Objective } from './objective.ts';
import { pinCommonElements } from './pinning.ts';
import { BasePolytope } from './polytope.ts';

/** Cutting the linear relaxation stops after this many rounds in a row that did not raise the bound. */
const IDLE_ROUNDS = 10;

export type HardResult =
  | { readonly status: 'optimal'; readonly bases: Float64Array[] }
  /** No solution costs less than `bound`. `bases` is the best found, if any was. */
  | { readonly status: 'limit'; readonly bases?: Float64Array[]; readonly bound: bigint }
  | { readonly status: 'infeasible' };

/** Any structures under any bound on their overlap, as a mixed-integer model. `deadline` is on `performance.now()`. */
export async function solveHard(
  structures: readonly Structure[],
  range: OverlapRange,
  deadline: number,
): Promise<HardResult> {
  const search = new CutLoop(structures, range, deadline);
  if (search.isOver()) return search.result();
  const model = new HighsModel(await loadHighs(), search.formulation.limits, search.objective.costs);
  try {
    return search.run(model);
  } finally {
    model.dispose();
  }
}

/**
 * Solves, adds the rank constraints that the solution breaks, and solves again. Every model on the way is a relaxation,
 * so its bound holds. Nothing from HiGHS is kept as a solution until it has been rounded and checked exactly.
 */
class CutLoop {
  readonly formulation: Formulation;
  readonly objective: Objective;
  private readonly structures: readonly Structure[];
  private readonly range: OverlapRange;
  private readonly deadline: number;
  private readonly polytopes: BasePolytope[];
  private readonly knownCuts = new Set<string>();
  private newCuts: Row[] = [];
  private best: { bases: Float64Array[]; total: bigint } | undefined;
  private bound: bigint;
  private isInfeasible = false;

  constructor(structures: readonly Structure[], range: OverlapRange, deadline: number) {
    const cheapest = cheapestBases(structures);
    this.structures = structures;
    this.range = range;
    this.deadline = deadline;
    this.polytopes = structures.map((structure) => new BasePolytope(structure));
    this.formulation = new Formulation(this.polytopes, range);
    this.objective = new Objective(structures, cheapest);
    this.bound = totalOf(structures, cheapest);
    this.learnFrom(cheapest);
  }

  run(model: HighsModel): HardResult {
    model.addRows(this.formulation.rows);
    for (let idle = 0; idle < IDLE_ROUNDS; idle++) {
      const before = this.bound;
      this.record(model.run(this.secondsLeft()));
      if (this.isOver() || !this.addCuts(model)) break;
      if (this.bound > before) idle = 0;
    }
    model.requireIntegers();
    while (!this.isOver()) {
      if (this.best) model.startFrom(this.best.bases.flatMap((base) => [...base]));
      const outcome = model.run(this.secondsLeft(), (solution) => this.learnFrom(this.formulation.basesIn(solution)));
      this.record(outcome);
      if (outcome.status !== 'optimal') break;
      this.acceptIfExact(this.formulation.basesIn(outcome.solution));
      if (!this.addCuts(model)) break;
    }
    return this.result();
  }

  isOver(): boolean {
    return this.isInfeasible || this.secondsLeft() <= 0 || (this.best !== undefined && this.best.total <= this.bound);
  }

  result(): HardResult {
    const { best, bound } = this;
    if (best && best.total <= bound) return { status: 'optimal', bases: best.bases };
    return !best && this.isInfeasible ? { status: 'infeasible' } : { status: 'limit', bases: best?.bases, bound };
  }

  private secondsLeft(): number {
    return (this.deadline - performance.now()) / 1000;
  }

  private record(outcome: Outcome): void {
    if (outcome.status === 'infeasible') {
      this.isInfeasible = true;
      return;
    }
    const bound = Number.isFinite(outcome.bound) ? this.objective.totalAbove(outcome.bound) : this.bound;
    if (bound > this.bound) this.bound = bound;
    if (outcome.status === 'optimal') this.learnFrom(this.formulation.basesIn(outcome.solution));
  }

  /** An integer optimum of a relaxation that is a solution is optimal. */
  private acceptIfExact(points: Float64Array[]): void {
    const bases = rounded(points);
    if (this.isSolution(bases)) this.bound = totalOf(this.structures, bases);
  }

  /** Notes the cuts that the points break, and tries the points and a repair of them as solutions. */
  private learnFrom(points: Float64Array[]): void {
    for (const [base, point] of points.entries()) {
      for (const cut of this.polytopes[base].cutsFor(point)) {
        const key = `${base} ${cut.least} ${cut.most} ${cut.elements.toSorted()}`;
        if (!this.knownCuts.has(key)) this.newCuts.push(this.formulation.rowOf(base, cut));
        this.knownCuts.add(key);
      }
    }
    this.consider(rounded(points));
    if (areMatroids(this.structures))
      this.consider(pinCommonElements(this.structures, this.range.least, meetOf(points)));
  }

  private consider(bases: Float64Array[]): void {
    const total = totalOf(this.structures, bases);
    if ((!this.best || total < this.best.total) && this.isSolution(bases)) this.best = { bases, total };
  }

  private isSolution(bases: Float64Array[]): boolean {
    return allows(this.range, overlapOf(bases)) && bases.every((base, index) => this.polytopes[index].isBase(base));
  }

  private addCuts(model: HighsModel): boolean {
    const cuts = this.newCuts;
    this.newCuts = [];
    if (cuts.length > 0) model.addRows(cuts);
    return cuts.length > 0;
  }
}

function rounded(points: Float64Array[]): Float64Array[] {
  return points.map((point) => point.map((amount) => Math.round(amount) + 0));
}
