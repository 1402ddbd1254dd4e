import { choose, isLess, totalsBySwaps, withPenalty } from '../choose.ts';
import { InvalidProblemError } from '../errors.ts';
import { type Constraint, checkProblem, type Pair, type Penalty, type Problem, type Ratio } from '../problem.ts';
import { lastSwaps, Replay, type Run, type Runs, runFor } from '../run.ts';
import type { Certificate, Line } from './certificate.ts';
import { lineThrough } from './prices.ts';

/** The certificate of a replayed pair, for a budget, a limit or an exact count. `slope` is the replay's. */
export function certifyPair(problem: Problem, pair: Pair, slope: number): Certificate {
  checkProblem(problem);
  return { version: 1, lines: [lineThrough(problem, pair, slope)], limits: [] };
}

/** The certificate of what `solve` answers to a constraint. `runs` are that answer's. */
export function certify(problem: Problem, constraint: Constraint, runs: Runs): Certificate {
  const choice = choose(runs, constraint);
  if (choice.status !== 'optimal') {
    throw new InvalidProblemError('These runs hold no optimum for the constraint. Pass those of an optimal answer.');
  }
  if ('penalty' in constraint) return certifyPenalty(problem, constraint.penalty, runs, choice.swaps);
  const replay = new Replay(runFor(runs, choice.swaps)).seek(choice.swaps);
  return certifyPair(problem, replay, replay.slope);
}

/**
 * The least total is convex in the swaps, so the line through each traced pair lies under all the others. Going up
 * through the counts, each one not yet covered takes the farthest line that still covers it, which keeps them few.
 */
function certifyPenalty(problem: Problem, penalty: Penalty, runs: Runs, chosen: number): Certificate {
  checkProblem(problem);
  const { frontier, dualSide } = runs;
  const fewest = lastSwaps(frontier);
  const totals = totalsBySwaps(runs);
  const mostTraced = fewest + totals.length - 1;
  const totalAt = (swaps: number): bigint => totals[swaps - fewest];
  const optimum = withPenalty(totalAt(chosen), penalty(chosen)) as Ratio;
  const covers = (anchor: number, swaps: number): boolean => {
    // The line through a pair also passes through the pair of the step before.
    const toStart = Math.sign(frontier.startSwaps - anchor);
    const perSwap = (totalAt(anchor + toStart) - totalAt(anchor)) * BigInt(toStart);
    const bound = withPenalty(totalAt(anchor) + perSwap * BigInt(swaps - anchor), penalty(swaps));
    return !bound || !isLess(bound, optimum);
  };

  const anchors: number[] = [];
  const isOpen = (swaps: number): boolean => !!penalty(swaps) && !anchors.some((anchor) => covers(anchor, swaps));
  const most = dualSide?.complete ? mostTraced : frontier.secondRank;
  for (let swaps = fewest; swaps <= most; swaps++) {
    if (!isOpen(swaps)) continue;
    anchors.unshift(lastWhere(Math.min(swaps, mostTraced), mostTraced, (anchor) => covers(anchor, swaps)));
  }
  const limits: Line[] = [];
  if (someCount(0, fewest - 1, isOpen)) limits.push(limitOf(problem, frontier));
  if (dualSide && someCount(most + 1, frontier.secondRank, isOpen)) limits.push(limitOf(problem, dualSide));
  const lines = anchors.reverse().map((anchor) => {
    const replay = new Replay(runFor(runs, anchor)).seek(anchor);
    return lineThrough(problem, replay, replay.slope);
  });
  return { version: 1, lines, limits };
}

/** Proof that no pair lies beyond the last of a complete run: without costs, that pair is optimal at any slope. */
function limitOf({ first, second }: Problem, run: Run): Line {
  const costs = new Float64Array(first.matroid.size);
  const free = { first: { matroid: first.matroid, costs }, second: { matroid: second.matroid, costs } };
  return lineThrough(free, new Replay(run).seek(lastSwaps(run)), -run.swapsPerStep);
}

/** The last count up to `to` that passes a test which holds at `from` and, once it fails, keeps failing. */
function lastWhere(from: number, to: number, test: (count: number) => boolean): number {
  let low = from;
  let high = to;
  while (low < high) {
    const middle = Math.ceil((low + high) / 2);
    if (test(middle)) low = middle;
    else high = middle - 1;
  }
  return low;
}

function someCount(from: number, to: number, test: (count: number) => boolean): boolean {
  for (let count = from; count <= to; count++) if (test(count)) return true;
  return false;
}
