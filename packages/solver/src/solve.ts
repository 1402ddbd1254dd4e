import { choose, type Infeasible, isLess } from './choose.ts';
import { refuseSwitchingCosts, type TraceOptions, traceDualSide, traceFrontier } from './engine/trace.ts';
import { type Constraint, hasSwitchingCosts, type Pair, type Penalty, type Problem, type Ratio } from './problem.ts';
import { Replay, type Run, type Runs, runFor } from './run.ts';

/** Earlier runs to build on, and how the work is watched. */
export interface SolveOptions {
  /** Runs of the same problem to answer from. Only what they lack is traced. */
  runs?: Runs;
  onProgress?: TraceOptions['onProgress'];
}

/** The pair of least total under a constraint. */
export interface Optimum extends Pair {
  status: 'optimal';
  swaps: number;
  overlap: number;
  /** Without any penalty. */
  total: bigint;
}

/** `runs` holds all that was traced: pass it to `certify`, or to the next `solve`. */
export type Answer = (Optimum | Infeasible) & { runs: Runs };

/** The pair of least total under a constraint. Among equal totals the fewest swaps win. */
export function solve(problem: Problem, constraint: Constraint, options: SolveOptions = {}): Answer {
  const { onProgress } = options;
  if ('atMost' in constraint) refuseSwitchingCosts(problem, 'A limit on shared elements');
  if ('exactly' in constraint || 'exactSwaps' in constraint) refuseSwitchingCosts(problem, 'An exact count');
  let runs = options.runs ?? { frontier: traceFrontier(problem, { onProgress, ...firstStop(constraint) }) };
  if ('penalty' in constraint && hasSwitchingCosts(problem)) checkCurve(problem, runs.frontier, constraint.penalty);
  for (;;) {
    const choice = choose(runs, constraint);
    if (choice.status === 'optimal') return { ...optimumAt(runs, choice.swaps), runs };
    if (choice.status === 'infeasible') {
      // A budget fails at one end only. Any other constraint is told the whole feasible range.
      const isBudget = 'maxSwaps' in constraint || 'atLeast' in constraint || hasSwitchingCosts(problem);
      if (isBudget || choice.mostSwaps !== undefined) return { ...choice, runs };
      runs = { ...runs, dualSide: traceDualSide(problem, runs.frontier, { onProgress }) };
      continue;
    }
    const stop = { onProgress, untilSwaps: choice.untilSwaps };
    const run = choice.side === 'frontier' ? traceFrontier(problem, stop) : traceDualSide(problem, runs.frontier, stop);
    runs = { ...runs, [choice.side]: run };
  }
}

function firstStop(constraint: Constraint): TraceOptions {
  if ('penalty' in constraint) return {};
  if ('maxSwaps' in constraint) return { untilSwaps: constraint.maxSwaps };
  if ('exactSwaps' in constraint) return { untilSwaps: constraint.exactSwaps };
  if ('atMost' in constraint) return { untilOverlap: 0 };
  return { untilOverlap: 'atLeast' in constraint ? constraint.atLeast : constraint.exactly };
}

/** Refuses the curves whose optimum could lie on the dual side. */
function checkCurve(problem: Problem, { startSwaps, secondRank }: Run, penalty: Penalty): void {
  let previous: Ratio | undefined;
  for (let swaps = 0; swaps <= secondRank; swaps++) {
    const value = penalty(swaps);
    if (!value) continue;
    if (previous && isLess(value, previous)) refuseSwitchingCosts(problem, 'A penalty curve that falls');
    if (swaps > startSwaps && !penalty(startSwaps)) {
      const what = `A penalty curve that allows ${swaps} swaps but not the ${startSwaps} of the cheapest plan`;
      refuseSwitchingCosts(problem, what);
    }
    previous = value;
  }
}

function optimumAt(runs: Runs, swaps: number): Optimum {
  const { first, second, total } = new Replay(runFor(runs, swaps)).seek(swaps);
  return { status: 'optimal', first, second, swaps, overlap: runs.frontier.secondRank - swaps, total };
}
