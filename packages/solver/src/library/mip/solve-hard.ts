import { greatestCommonDivisor, overlapOf } from '../amounts.ts';
import { cheapestBases, type OverlapRange, type Structure } from '../structure.ts';
import { type Column, frameAround, isPrecise, relaxedFrame, wholeFrame } from './frames.ts';
import { HighsModel, loadHighs } from './highs-model.ts';
import { type HardResult, Knowledge } from './knowledge.ts';

/** Cutting the linear relaxation stops after this many rounds in a row that did not raise the bound. */
const IDLE_ROUNDS = 10;

/** What solving in a frame proves of the problem itself. */
type Proof = 'optimum' | 'bound' | 'nothing';

/** Any structures under any bound on their overlap, as a mixed-integer model. `deadline` is on `performance.now()`. */
export async function solveHard(
  structures: readonly Structure[],
  range: OverlapRange,
  deadline: number,
): Promise<HardResult> {
  const known = new Knowledge(structures, range);
  const { formulation } = known;
  const loop = new CutLoop(known, deadline);
  const grain = grainOf(known, structures, range);
  const relaxed = relaxedFrame(formulation, grain);
  const precise = isPrecise(formulation, grain);
  const optimum = await loop.solve(relaxed, precise ? 'optimum' : 'bound');
  if (optimum && relaxed.some(({ isInteger }) => !isInteger)) {
    await loop.solve(frameAround(formulation, optimum), 'nothing');
    if (precise) await loop.solve(wholeFrame(formulation, grain), 'optimum');
  }
  return known.result();
}

/**
 * A number of which some optimum holds only multiples. Once it is fixed which amounts count, an upper bound is a single
 * constraint across base polytopes, whose edges move between two elements. So its vertices keep any common divisor.
 * That serves an equality too, if it lies below the overlap of the cheapest bases: it then costs what the bound costs.
 */
function grainOf({ polytopes }: Knowledge, structures: readonly Structure[], { most }: OverlapRange): number {
  if (overlapOf(cheapestBases(structures)) <= most) return 1;
  return greatestCommonDivisor([most, ...polytopes.map((polytope) => polytope.grain())]) || 1;
}

/** Solves, adds the rank constraints that the solution breaks, and solves again: first with fractions, then without. */
class CutLoop {
  private readonly known: Knowledge;
  private readonly deadline: number;

  constructor(known: Knowledge, deadline: number) {
    this.known = known;
    this.deadline = deadline;
  }

  /** The frame's optimum, unless it has none, time ran out or the question was settled on the way. */
  async solve(frame: Column[], proves: Proof): Promise<Float64Array | undefined> {
    if (this.isOver()) return undefined;
    const { known } = this;
    const model = new HighsModel(await loadHighs(), frame, known.objective.costs);
    const run = (): Float64Array | undefined => {
      const outcome = model.run(this.secondsLeft(), (solution) => known.learnFrom(solution));
      if (proves !== 'nothing') known.noteRelaxation(outcome);
      if (outcome.status !== 'optimal') return undefined;
      known.learnFrom(outcome.solution);
      return outcome.solution;
    };
    try {
      this.cutFractions(model, run);
      const optimum = this.cutIntegers(model, run);
      if (optimum && proves === 'optimum') known.closeWith(optimum);
      return optimum;
    } finally {
      model.dispose();
    }
  }

  private cutFractions(model: HighsModel, run: () => Float64Array | undefined): void {
    const { known } = this;
    for (let idle = 0; model.catchUp(known.formulation.rows) && idle < IDLE_ROUNDS && !this.isOver(); idle++) {
      const before = known.bound;
      run();
      if (known.bound > before) idle = 0;
    }
  }

  private cutIntegers(model: HighsModel, run: () => Float64Array | undefined): Float64Array | undefined {
    const { known } = this;
    model.requireIntegers();
    while (!this.isOver()) {
      if (known.best) model.startFrom(known.best.bases.flatMap((base) => [...base]));
      const optimum = run();
      if (!optimum || known.holdsSolution(optimum) || !model.catchUp(known.formulation.rows)) return optimum;
    }
    return undefined;
  }

  private isOver(): boolean {
    return this.known.isSettled || this.secondsLeft() <= 0;
  }

  private secondsLeft(): number {
    return (this.deadline - performance.now()) / 1000;
  }
}
