/** One budget by itself. The frontier is opened just before that budget, so the steps far from it are never taken. */
import type { Certificate } from './certificate/certificate.ts';
import { lineOf } from './certificate/prices.ts';
import { checkCount } from './choose.ts';
import { openAt } from './engine/opening.ts';
import { inTwoParts } from './engine/progress.ts';
import { bringToPar } from './engine/rewards.ts';
import type { Search } from './engine/search.ts';
import { guessSlopes } from './engine/slopes.ts';
import { Stepper } from './engine/stepper.ts';
import { weightsOf } from './engine/weights.ts';
import { InvalidProblemError } from './errors.ts';
import { checkProblem, MAX_COST, type Pair, type Problem } from './problem.ts';

/** Where to begin. Whatever it holds, the answer is optimal; from an answer for similar costs, it comes sooner. */
export interface WarmStart extends Pair {
  /** What one more swap saves, a few swaps beyond the budget. */
  slope: number;
  /** One for each element, as in a certificate. */
  prices: Float64Array;
}

/** Where the work begins, and how it is watched. */
export interface BudgetOptions {
  warmStart?: WarmStart;
  onProgress?: (fraction: number) => void;
}

/** The pair of least total within a budget. If there is none, it has the fewest feasible swaps, and no certificate. */
export interface BudgetAnswer extends Pair {
  swaps: number;
  /** Works the certificate out. */
  certify(): Certificate;
}

/** Among equal totals the fewest swaps win, but the pair need not be the one of `traceFrontier`. */
export function solveBudget(problem: Problem, maxSwaps: number, options: BudgetOptions = {}): BudgetAnswer {
  checkProblem(problem);
  checkCount(maxSwaps);
  if (options.warmStart) checkWarmStart(options.warmStart, problem.first.matroid.size);
  const progress = inTwoParts(0.5, options.onProgress);
  const opened = openBefore(problem, maxSwaps, { near: options.warmStart, ahead: false }, progress.opening);
  const answer = stepDown(problem, maxSwaps, opened, progress.steps);
  options.onProgress?.(1);
  return answer;
}

export interface Opened {
  search: Search;
  slope: number;
  isWarm: boolean;
}

/** Uses the opening up. It must have the budget's swaps or more, or be at a slope of 0. */
export function stepDown(
  problem: Problem,
  maxSwaps: number,
  { search, slope, isWarm }: Opened,
  onProgress?: (fraction: number) => void,
): BudgetAnswer {
  const { state } = search;
  const opened = { w1: state.w1.slice(), w2: state.w2.slice(), par: state.par };
  let swaps = state.swaps();
  let rise = 0;
  const flips: number[] = [];
  // A certificate's prices are as low as can be: tight round the sources, and slack round the sinks.
  if (isWarm) state.turn(0);
  const stepper = new Stepper(search, slope, onProgress);
  for (; swaps > maxSwaps || slope === 0; swaps--) {
    const cost = stepper.step(swaps > maxSwaps ? Number.POSITIVE_INFINITY : 0, flips);
    if (cost === undefined) break;
    rise = cost;
  }
  let certificate: Certificate | undefined;
  const certify = (): Certificate => {
    if (swaps > maxSwaps) throw new InvalidProblemError(`No pair has as few as ${maxSwaps} swaps.`);
    if (certificate) return certificate;
    // The steps' own prices run ahead of the slope. From the opening, they can be raised to it and no farther.
    if (state.isExchanged) state.turn(0);
    state.par = opened.par;
    search.undo(flips);
    state.reweigh(opened.w1, opened.w2);
    certificate = { version: 1, lines: [lineOf(slope + rise, pricesAfter(rise, search, problem))], limits: [] };
    return certificate;
  };
  return { ...state.pair(), swaps, certify };
}

/**
 * Tries ever lower slopes, until the optimum at one has at least the budget's swaps. The last is 0. An opening that is
 * made `ahead` of time is always renumbered, since only the time of its steps counts.
 */
export function openBefore(
  problem: Problem,
  maxSwaps: number,
  { near, ahead }: { near?: WarmStart; ahead: boolean },
  report: (fraction: number) => void,
): Opened {
  const open = (slope: number): Opened => ({
    search: openAt(problem, { slope, near, untilSwaps: ahead ? Number.NEGATIVE_INFINITY : maxSwaps }, report),
    slope,
    isWarm: near !== undefined,
  });
  const slopes = near ? [1, 63 / 64, 7 / 8].map((share) => share * near.slope) : guessSlopes(problem, maxSwaps);
  for (const guess of slopes) {
    if (guess < 1) break;
    const opened = open(Math.floor(Math.min(guess, MAX_COST)));
    if (opened.search.state.swaps() >= maxSwaps) return opened;
  }
  return open(0);
}

function pricesAfter(rise: number, search: Search, problem: Problem): Float64Array {
  const { state } = search;
  for (let element = 0; element < state.par.length; element++) state.par[element] += rise;
  bringToPar(search, () => undefined);
  const prices = state.numbering.restore(state.w2);
  const { w2 } = weightsOf(problem);
  for (let element = 0; element < prices.length; element++) prices[element] -= w2[element];
  return prices;
}

function checkWarmStart({ first, second, prices, slope }: WarmStart, size: number): void {
  let isSound = !Number.isNaN(slope) && [first, second, prices].every(({ length }) => length === size);
  for (let element = 0; isSound && element < size; element++) {
    isSound = Number.isInteger(prices[element]) && (first[element] | second[element]) <= 1;
  }
  if (isSound) return;
  throw new InvalidProblemError(
    `A warm start needs a slope, and for each of the ${size} elements a whole price and 0 or 1 in each stage.`,
  );
}
