/**
 * Raises the lower bound. All futures share X, so the weighted mean of their bounds (see `FutureDual`) takes one greedy
 * pass for X, at the mean prices, and one for each Y. The prices move by subgradient steps of Polyak's length.
 */
import type { Line } from '../certificate/certificate.ts';
import type { FuturesProblem } from '../certificate/futures.ts';
import { FutureDual, lineOf } from './dual.ts';
import { LightestForest } from './lightest-forest.ts';
import { graphOf, perform, type Steps, type Task } from './tasks.ts';

/** The weight that puts a decided link before or after all others. */
const DECIDED = 2 ** 51;
/** The factor on Polyak's length. It grows with each better bound, and shrinks after `patience` rounds without. */
const PACE = { first: 1, most: 1.5, grows: 1.05, patience: 10, shrinks: 0.7, spent: 0.001 };
/** How fast the worst future's weights move. None falls so low that it could not come back. */
const SHARE = { speed: 0.1, mostChange: 0.15, least: 1e-6 };
/** Support is a mean over about this many rounds. */
const MEMORY = 20;
/** Keeps a step finite when the futures that disagree have next to no weight. */
const LEAST_SLOPE = 0.01;

/** Prices, in fine units, and the bound that they give. */
export interface Position {
  lines: Line[];
  /** Each future's weight in the bound. They add up to 1. */
  shares: number[];
  bound: number;
  /** As in a `Blend`. */
  isLimit?: true;
}

export interface Decision {
  link: number;
  isBuilt: boolean;
}

export class Ascent {
  /** The highest bound so far, in fine units. */
  bound = Number.NEGATIVE_INFINITY;
  /** How often each link was in X lately, from 0 to 1. */
  readonly support: Float64Array;
  private readonly problem: FuturesProblem;
  private readonly duals: FutureDual[];
  /** c1 + drop. */
  private readonly costsNow: Float64Array;
  private readonly decided: Decision[];
  private readonly best: { prices: Float64Array[]; reaches: number[]; shares: number[] };
  private readonly weightsNow: Float64Array;
  private readonly scratch: Int32Array;
  private forest: LightestForest | undefined;
  private shares: number[];
  private laters: Uint8Array[] = [];
  private measures: { own: number; paid: number }[] = [];
  private current = 0;
  private pace = PACE.first;
  private stalled = 0;
  private rounds = 0;

  constructor(
    problem: FuturesProblem,
    scale: number,
    growths: number[],
    { lines, shares }: Position,
    decided: Decision[],
  ) {
    const { first, add, drop } = problem;
    const rewards = add.map((cost, link) => scale * (cost + drop[link]));
    this.problem = problem;
    this.decided = decided;
    this.shares = shares;
    this.duals = lines.map((line, future) => new FutureDual(problem, future, scale, rewards, growths[future], line));
    this.costsNow = first.costs.map((cost, link) => scale * (cost + drop[link]));
    this.support = new Float64Array(add.length);
    this.weightsNow = new Float64Array(add.length);
    this.scratch = new Int32Array(add.length);
    this.best = { prices: lines.map(() => new Float64Array(add.length)), reaches: [], shares };
  }

  /** This round's X. It changes in place. */
  get now(): Uint8Array {
    return (this.forest as LightestForest).members;
  }

  /** The steps have become too short to matter. */
  get isSpent(): boolean {
    return this.pace < PACE.spent;
  }

  position(): Position {
    const { prices, reaches, shares } = this.best;
    return { lines: prices.map((own, future) => lineOf(own, reaches[future])), shares, bound: this.bound };
  }

  *start(): Steps<void> {
    yield* this.play(this.duals.map((dual) => dual.firstTask()));
  }

  /** `target` is above the bound, and about as high as it can rise. */
  *step(target: number): Steps<void> {
    const { duals, now, laters, scratch, shares } = this;
    const slope = duals.reduce((sum, dual, future) => sum + shares[future] * dual.aim(now, laters[future], scratch), 0);
    const length = slope > 0 ? (this.pace * (target - this.current)) / Math.max(slope, LEAST_SLOPE) : 0;
    if (this.problem.criterion === 'worst') this.shiftShares(target);
    yield* this.play(duals.map((dual) => dual.move(length, scratch)));
  }

  private *play(tasks: (Task & { kind: 'grow' })[]): Steps<void> {
    const { duals, shares, support, weightsNow } = this;
    this.laters = yield* perform(tasks);
    this.growNow();
    const { now } = this;
    const fresh = 1 / Math.min(MEMORY, ++this.rounds);
    this.measures = duals.map((dual, future) => dual.measure(now, this.laters[future]));
    let bound = this.measures.reduce((sum, { own }, future) => sum + shares[future] * own, 0);
    for (let link = 0; link < now.length; link++) {
      bound += now[link] * weightsNow[link];
      support[link] += fresh * (now[link] - support[link]);
    }
    const isEmpty = this.decided.some(({ link, isBuilt }) => now[link] !== Number(isBuilt));
    this.record(isEmpty ? Number.POSITIVE_INFINITY : bound);
  }

  /** The weights are rounded down, which keeps the bound true. */
  private growNow(): void {
    const { duals, shares, weightsNow, scratch, forest } = this;
    weightsNow.set(this.costsNow);
    for (const [future, { prices }] of duals.entries()) {
      const share = shares[future];
      for (let link = 0; link < prices.length; link++) weightsNow[link] -= share * prices[link];
    }
    for (let link = 0; link < weightsNow.length; link++) weightsNow[link] = Math.floor(weightsNow[link]);
    const order = weightsNow.slice();
    for (const { link, isBuilt } of this.decided) order[link] = isBuilt ? -DECIDED : DECIDED;
    if (!forest) {
      this.forest = new LightestForest(graphOf(this.problem.first.matroid), order);
      return;
    }
    let count = 0;
    for (let link = 0; link < order.length; link++) {
      if (order[link] === forest.weights[link]) continue;
      order[count] = order[link];
      scratch[count++] = link;
    }
    forest.reweigh(scratch.subarray(0, count), order.subarray(0, count));
  }

  private record(bound: number): void {
    const { best, duals } = this;
    this.current = bound;
    if (bound > this.bound) {
      this.bound = bound;
      this.stalled = 0;
      this.pace = Math.min(PACE.most, this.pace * PACE.grows);
      for (const [future, { prices }] of duals.entries()) best.prices[future].set(prices);
      best.reaches = duals.map(({ reach }) => reach);
      best.shares = this.shares;
    } else if (++this.stalled >= PACE.patience) {
      this.stalled = 0;
      this.pace *= PACE.shrinks;
    }
  }

  /** Moves weight towards the futures that this round's X leaves dearest. */
  private shiftShares(target: number): void {
    const { shares } = this;
    const totals = this.measures.map(({ own, paid }) => own - paid);
    const mean = totals.reduce((sum, total, future) => sum + shares[future] * total, 0);
    const moved = shares.map((share, future) => {
      const change = (SHARE.speed * this.pace * (totals[future] - mean)) / (target - this.bound);
      return Math.max(SHARE.least, share * Math.exp(Math.max(-SHARE.mostChange, Math.min(SHARE.mostChange, change))));
    });
    const all = moved.reduce((a, b) => a + b);
    this.shares = moved.map((share) => share / all);
  }
}
