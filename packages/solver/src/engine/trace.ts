import { complement, DualMatroid, negated } from '../dual.ts';
import { InvalidProblemError } from '../errors.ts';
import { checkProblem, hasSwitchingCosts, type Pair, type Problem } from '../problem.ts';
import type { Run } from '../run.ts';
import { openAt } from './opening.ts';
import { inTwoParts } from './progress.ts';
import { Search } from './search.ts';
import { countMembers, countSwaps, State } from './state.ts';
import { Stepper } from './stepper.ts';
import { weightsOf } from './weights.ts';

/** Where a run stops, and how it is watched. */
export interface TraceOptions {
  /** Called now and then with the share of the work that is done, from 0 to 1. Throw from it to cancel. */
  onProgress?: (fraction: number) => void;
  /** Stop at the pair with this many swaps. */
  untilSwaps?: number;
  /** Stop at the pair with this overlap. */
  untilOverlap?: number;
}

type Log = Pick<Run, 'stepCosts' | 'stepEnds' | 'flips' | 'complete'>;

/** The optimal pair for every budget: from the unconstrained optimum down to the fewest feasible swaps. */
export function traceFrontier(problem: Problem, options: TraceOptions = {}): Run {
  checkProblem(problem);
  const progress = inTwoParts(hasSwitchingCosts(problem) ? 0.5 : 0, options.onProgress);
  const stepper = new Stepper(openAt(problem, { slope: 0 }, progress.opening), 0, progress.steps);
  // Steps that cost nothing belong to the start: among equal totals the fewest swaps win.
  while (stepper.step(0, []) !== undefined);
  const start = stepper.state.pair();
  const origin = { start, ...measure(problem, start) };
  const wanted = wantedSwaps(options, origin.secondRank) ?? Number.NEGATIVE_INFINITY;
  return { ...origin, swapsPerStep: -1, ...record(stepper, origin.startSwaps - wanted, options) };
}

/** The optimal pair for every exact count above the unconstrained optimum's, up to the most feasible swaps. */
export function traceDualSide(problem: Problem, frontier: Run, options: TraceOptions = {}): Run {
  checkProblem(problem);
  refuseSwitchingCosts(problem, 'Forcing more swaps than the cheapest plan makes');
  const { start, startSwaps, startTotal, secondRank } = frontier;
  const dual = dualProblem(problem);
  const first = dual.first.matroid.basisOf(start.first);
  const second = dual.second.matroid.basisOf(complement(start.second));
  const search = new Search(new State(first, second, weightsOf(dual)));
  const stepper = new Stepper(search, 0, inTwoParts(0, options.onProgress).steps);
  const wanted = wantedSwaps(options, secondRank) ?? Number.POSITIVE_INFINITY;
  return {
    start,
    startSwaps,
    startTotal,
    secondRank,
    swapsPerStep: 1,
    ...record(stepper, wanted - startSwaps, options),
  };
}

/** X shares less with Y exactly when it shares more with the complement of Y, a basis of the dual matroid. */
export function dualProblem({ first, second }: Problem): Problem {
  return { first, second: { matroid: new DualMatroid(second.matroid), costs: negated(second.costs) } };
}

export function refuseSwitchingCosts(problem: Problem, what: string): void {
  if (!hasSwitchingCosts(problem)) return;
  throw new InvalidProblemError(
    `${what} cannot be solved exactly with switching costs: they reward sharing while the constraint limits it. ` +
      'Use a budget of swaps, or set the add and drop costs to 0.',
  );
}

function wantedSwaps({ untilSwaps, untilOverlap }: TraceOptions, secondRank: number): number | undefined {
  return untilOverlap === undefined ? untilSwaps : secondRank - untilOverlap;
}

function measure(problem: Problem, { first, second }: Pair): Pick<Run, 'startSwaps' | 'startTotal' | 'secondRank'> {
  let startTotal = 0n;
  let partial = 0;
  for (let element = 0; element < first.length; element++) {
    if (first[element]) partial += problem.first.costs[element];
    if (second[element]) partial += problem.second.costs[element];
    if (first[element] !== second[element]) partial += (first[element] ? problem.drop : problem.add)?.[element] ?? 0;
    if (Math.abs(partial) < 2 ** 52) continue;
    startTotal += BigInt(partial);
    partial = 0;
  }
  startTotal += BigInt(partial);
  return { startSwaps: countSwaps({ first, second }), secondRank: countMembers(second), startTotal };
}

function record(stepper: Stepper, mostSteps: number, { onProgress }: TraceOptions): Log {
  const { original } = stepper.state.numbering;
  const stepCosts: number[] = [];
  const stepEnds = [0];
  const flips: number[] = [];
  while (stepCosts.length < mostSteps) {
    const cost = stepper.step(Number.POSITIVE_INFINITY, flips);
    if (cost === undefined) break;
    stepCosts.push(cost);
    stepEnds.push(flips.length);
  }
  onProgress?.(1);
  return {
    stepCosts: new Float64Array(stepCosts),
    stepEnds: new Int32Array(stepEnds),
    flips: new Int32Array(flips).map((flip) => 2 * original[flip >> 1] + (flip & 1)),
    complete: stepper.remaining === 0,
  };
}
