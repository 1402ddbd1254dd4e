import { InvalidProblemError } from './errors.ts';
import type { Pair } from './problem.ts';

/** Optimal pairs for consecutive swap counts: the first of them, and a log of the changes. Plain data. */
export interface Run {
  /** The pair at step 0. It has the least total of all, and among such pairs the fewest swaps. */
  start: Pair;
  startSwaps: number;
  startTotal: bigint;
  /** |Y|. A pair's overlap is this less its swaps. */
  secondRank: number;
  /** What each step does to the swaps: −1 on the frontier, +1 on the dual side. */
  swapsPerStep: -1 | 1;
  /** λ: what each step adds to the total. It never falls from one step to the next. */
  stepCosts: Float64Array;
  /** Step i, counted from 1, makes the changes `flips[stepEnds[i − 1]]` up to `stepEnds[i]`. */
  stepEnds: Int32Array;
  /** 2 × element where the element enters or leaves X, and that + 1 for Y. */
  flips: Int32Array;
  /** True if no further step is feasible. A run that was stopped early may not know. */
  complete: boolean;
}

/** The runs on both sides of the unconstrained optimum. They share their step 0. */
export interface Runs {
  frontier: Run;
  dualSide?: Run;
}

/** The swaps of a run's last pair. */
export function lastSwaps(run: Run): number {
  return run.startSwaps + run.swapsPerStep * run.stepCosts.length;
}

/** The exact total at each step, from step 0. Step i has `startSwaps + i × swapsPerStep` swaps. */
export function runTotals({ startTotal, stepCosts }: Run): bigint[] {
  const totals = [startTotal];
  for (let i = 0; i < stepCosts.length; i++) totals.push(totals[i] + BigInt(stepCosts[i]));
  return totals;
}

/** The run that holds the pair with this many swaps, if any does. */
export function runFor({ frontier, dualSide }: Runs, swaps: number): Run {
  return dualSide && swaps > frontier.startSwaps ? dualSide : frontier;
}

/** A cursor over a run. It needs no matroid, and a move takes time in proportion to its length. */
export class Replay implements Pair {
  /** The current X and Y. A move changes them in place. */
  readonly first: Uint8Array;
  readonly second: Uint8Array;
  private readonly run: Run;
  private step = 0;
  private currentTotal: bigint;

  constructor(run: Run) {
    this.run = run;
    this.first = run.start.first.slice();
    this.second = run.start.second.slice();
    this.currentTotal = run.startTotal;
  }

  get swaps(): number {
    return this.run.startSwaps + this.run.swapsPerStep * this.step;
  }

  get total(): bigint {
    return this.currentTotal;
  }

  /** What the last step cost per shared element gained: negative on the dual side, and 0 at step 0. */
  get slope(): number {
    return this.step === 0 ? 0 : 0 - this.run.swapsPerStep * this.run.stepCosts[this.step - 1];
  }

  /** Moves to the pair with exactly this many swaps. `onFlip` hears of every change, some of which undo others. */
  seek(swaps: number, onFlip?: (element: number) => void): this {
    const { startSwaps, swapsPerStep, stepCosts, stepEnds, flips } = this.run;
    const target = Math.abs(swaps - startSwaps);
    if (!Number.isInteger(swaps) || (swaps - startSwaps) * swapsPerStep < 0 || target > stepCosts.length) {
      throw new InvalidProblemError(
        `This run goes from ${startSwaps} to ${lastSwaps(this.run)} swaps, not to ${swaps}.`,
      );
    }
    const end = stepEnds[Math.max(this.step, target)];
    for (let i = stepEnds[Math.min(this.step, target)]; i < end; i++) {
      (flips[i] & 1 ? this.second : this.first)[flips[i] >> 1] ^= 1;
      onFlip?.(flips[i] >> 1);
    }
    while (this.step < target) this.currentTotal += BigInt(stepCosts[this.step++]);
    while (this.step > target) this.currentTotal -= BigInt(stepCosts[--this.step]);
    return this;
  }
}
