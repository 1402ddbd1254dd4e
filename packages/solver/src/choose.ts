import { InvalidProblemError } from './errors.ts';
import type { Constraint, Penalty, Ratio } from './problem.ts';
import { lastSwaps, type Runs, runTotals } from './run.ts';

/** No pair meets the constraint. Every count from `fewestSwaps` to `mostSwaps` is feasible. */
export interface Infeasible {
  status: 'infeasible';
  fewestSwaps: number;
  /** Left out where the constraint allows only counts that are too small, and the dual side has not been traced. */
  mostSwaps?: number;
  /** An overlap is this less the swaps. */
  secondRank: number;
}

/** The best number of swaps, or why the runs cannot give one. */
export type Choice =
  | { status: 'optimal'; swaps: number }
  | Infeasible
  /** The runs are too short to tell: that side must be traced up to `untilSwaps`, or to its end without it. */
  | { status: 'untraced'; side: keyof Runs; untilSwaps?: number };

/** The best number of swaps under a constraint, from traced runs alone. Among equal totals the fewest swaps win. */
export function choose(runs: Runs, constraint: Constraint): Choice {
  if ('penalty' in constraint) return chooseByPenalty(runs, constraint.penalty);
  const { frontier, dualSide } = runs;
  const [least, most] = allowedSwaps(constraint, frontier.secondRank);
  const swaps = Math.min(Math.max(frontier.startSwaps, least), most);
  if (swaps < lastSwaps(frontier)) {
    return frontier.complete ? infeasible(runs) : { status: 'untraced', side: 'frontier', untilSwaps: swaps };
  }
  if (swaps <= mostTraced(runs)) return { status: 'optimal', swaps };
  if (!dualSide?.complete) return { status: 'untraced', side: 'dualSide', untilSwaps: swaps };
  return frontier.complete ? infeasible(runs) : { status: 'untraced', side: 'frontier' };
}

export function checkCount(count: number): void {
  if (Number.isInteger(count) && count >= 0) return;
  throw new InvalidProblemError(`A constraint cannot count ${count} elements. Give a whole number, 0 or more.`);
}

function allowedSwaps(constraint: Exclude<Constraint, { penalty: Penalty }>, rank: number): [number, number] {
  const [count] = Object.values(constraint);
  checkCount(count);
  if ('maxSwaps' in constraint) return [0, count];
  if ('exactSwaps' in constraint) return [count, count];
  if ('atLeast' in constraint) return [0, rank - count];
  return [rank - count, 'atMost' in constraint ? rank : rank - count];
}

function chooseByPenalty(runs: Runs, penalty: Penalty): Choice {
  const { frontier, dualSide } = runs;
  if (!frontier.complete) return { status: 'untraced', side: 'frontier' };
  const fewest = lastSwaps(frontier);
  const totals = totalsBySwaps(runs);
  let best: { swaps: number; value: Ratio } | undefined;
  const improves = (swaps: number, total: bigint): Ratio | undefined => {
    const value = withPenalty(total, penalty(swaps));
    return value && (!best || isLess(value, best.value)) ? value : undefined;
  };
  for (let swaps = fewest; swaps < fewest + totals.length; swaps++) {
    const value = improves(swaps, totals[swaps - fewest]);
    if (value) best = { swaps, value };
  }
  // Totals never fall along the dual side, so an untraced count costs at least as much as the last traced one.
  for (let swaps = frontier.secondRank; !dualSide?.complete && swaps > mostTraced(runs); swaps--) {
    if (improves(swaps, totals[totals.length - 1])) return { status: 'untraced', side: 'dualSide', untilSwaps: swaps };
  }
  return best ? { status: 'optimal', swaps: best.swaps } : infeasible(runs);
}

/** The total of every traced count, from the fewest swaps up. */
export function totalsBySwaps({ frontier, dualSide }: Runs): bigint[] {
  return runTotals(frontier)
    .reverse()
    .concat(dualSide ? runTotals(dualSide).slice(1) : []);
}

export function withPenalty(total: bigint, penalty: Ratio | undefined): Ratio | undefined {
  return penalty && { numerator: total * penalty.denominator + penalty.numerator, denominator: penalty.denominator };
}

export function isLess(a: Ratio, b: Ratio): boolean {
  return a.numerator * b.denominator < b.numerator * a.denominator;
}

function mostTraced({ frontier, dualSide }: Runs): number {
  return dualSide ? lastSwaps(dualSide) : frontier.startSwaps;
}

function infeasible({ frontier, dualSide }: Runs): Infeasible {
  const most = dualSide?.complete ? { mostSwaps: lastSwaps(dualSide) } : {};
  return { status: 'infeasible', fewestSwaps: lastSwaps(frontier), ...most, secondRank: frontier.secondRank };
}
