/**
 * One future's side of the lower bound. A swap costs add + drop + λ, where λ is the charge that stands in for the
 * budget. So for any price p between 0 and that, a link pays at least p × (it is in Y − it is in X), and
 *
 *   total ≥ (c1 + drop − p)(X) + (c2 − drop + p)(Y) − λ × budget.
 *
 * Y is then free of X, and is one greedy pass. A price should rise where Y has a link that X lacks, and fall where X
 * has one that Y lacks.
 *
 * Prices are kept less λ ÷ 2, the `reach`, so they lie from −reach to add + drop + reach. That changes neither greedy
 * pass, and lets λ grow without every price having to follow. All amounts here are whole fine units.
 */
import type { Line } from '../certificate/certificate.ts';
import type { FuturesProblem } from '../certificate/futures.ts';
import type { Task } from './tasks.ts';

/** Keeps every weight an exact double. */
const LONGEST_REACH = 2 ** 49;
/** How much of a heading is left after a round, and below what it is dropped. */
const MOMENTUM = 0.8;
const SPENT_HEADING = 0.01;
const STRIDE = { grows: 1.05, shrinks: 0.93, least: 0.2, most: 20, ofReach: 3 };

export class FutureDual {
  readonly prices: Float64Array;
  reach: number;
  /** c2 − drop + p. */
  private readonly weights: Float64Array;
  /** add + drop. */
  private readonly rewards: Float64Array;
  private readonly future: number;
  private readonly fixed: number;
  /** What a unit of reach costs the bound: the links that may be added and dropped. Nothing if the budget cannot bind. */
  private readonly allowance: number | undefined;
  /** The subgradients so far, the older ones faded. */
  private readonly headings: Float32Array;
  /** Each link's own factor on the step. It grows while the link keeps its heading, and shrinks when it turns. */
  private readonly strides: Float32Array;
  private allowanceHeading = 0;
  private readonly reachStride: number;
  /** The links that have a heading. */
  private moving: Int32Array = new Int32Array(0);

  /** `growth` is how many more links Y has than X. */
  constructor(
    problem: FuturesProblem,
    future: number,
    scale: number,
    rewards: Float64Array,
    growth: number,
    start: Line,
  ) {
    const { drop, maxSwaps } = problem;
    const { second, fixed } = problem.futures[future];
    this.future = future;
    this.rewards = rewards;
    this.fixed = scale * Number(fixed);
    this.allowance = maxSwaps < rewards.length ? 2 * maxSwaps - growth : undefined;
    this.reach = this.allowance === undefined ? 0 : Math.min(LONGEST_REACH, Math.ceil(start.slope / 2));
    this.reachStride = STRIDE.ofReach / (1 + (this.allowance ?? 0));
    this.prices = new Float64Array(rewards.length).fill(0 - this.reach);
    this.weights = new Float64Array(rewards.length);
    this.headings = new Float32Array(rewards.length);
    this.strides = new Float32Array(rewards.length).fill(1);
    start.elements.forEach((link, i) => {
      this.prices[link] = Math.min(Math.max(0, start.prices[i]) - this.reach, rewards[link] + this.reach);
    });
    for (let link = 0; link < rewards.length; link++) {
      this.weights[link] = scale * (second.costs[link] - drop[link]) + this.prices[link];
    }
  }

  firstTask(): Task & { kind: 'grow' } {
    return { kind: 'grow', future: this.future, weights: this.weights.slice() };
  }

  /** The terms of the bound that are this future's own, and what the network now is paid at its prices. */
  measure(now: Uint8Array, later: Uint8Array): { own: number; paid: number } {
    const { weights, prices } = this;
    let own = this.fixed - this.reach * (this.allowance ?? 0);
    let paid = 0;
    for (let link = 0; link < weights.length; link++) {
      own += later[link] * weights[link];
      paid += now[link] * prices[link];
    }
    return { own, paid };
  }

  /** Turns the headings to this round's networks. Returns how fast a step along them would raise the bound. */
  aim(now: Uint8Array, later: Uint8Array, scratch: Int32Array): number {
    const { headings, strides, prices, rewards, reach } = this;
    let count = 0;
    let slope = 0;
    let pressure = 0;
    for (let link = 0; link < headings.length; link++) {
      const pull = later[link] - now[link];
      const before = headings[link];
      if (pull === 0 && before === 0) continue;
      const isAtTop = prices[link] >= rewards[link] + reach;
      const isAtBottom = prices[link] <= -reach;
      if (pull * before !== 0 && !(pull > 0 ? isAtTop : isAtBottom)) {
        const stride = strides[link] * (pull * before > 0 ? STRIDE.grows : STRIDE.shrinks);
        strides[link] = Math.max(STRIDE.least, Math.min(STRIDE.most, stride));
      }
      const heading = MOMENTUM * before + pull;
      headings[link] = Math.abs(heading) < SPENT_HEADING ? 0 : heading;
      scratch[count++] = link;
      if (heading > 0 ? isAtTop : isAtBottom) pressure += Math.abs(heading);
      else slope += strides[link] * heading * heading;
    }
    this.moving = scratch.slice(0, count);
    if (this.allowance === undefined) return slope;
    this.allowanceHeading = MOMENTUM * this.allowanceHeading + this.allowance;
    const excess = pressure - this.allowanceHeading;
    return excess > 0 || reach > 0 ? slope + (excess * excess) / (1 / this.reachStride + pressure) : slope;
  }

  /** Steps along the headings, and then to the nearest prices that the reach allows. Returns the task for what changed. */
  move(length: number, scratch: Int32Array): Task & { kind: 'grow' } {
    const { moving, prices, weights, rewards, headings, strides } = this;
    const wanted = new Float64Array(moving.length);
    for (let i = 0; i < moving.length; i++) {
      const link = moving[i];
      wanted[i] = prices[link] + length * strides[link] * headings[link];
    }
    const reach = this.nextReach(length, wanted);
    let count = 0;
    const reprice = (link: number, to: number): void => {
      const price = Math.max(0 - reach, Math.min(to, rewards[link] + reach));
      if (price === prices[link]) return;
      weights[link] += price - prices[link];
      prices[link] = price;
      scratch[count++] = link;
    };
    for (let i = 0; i < moving.length; i++) reprice(moving[i], Math.round(wanted[i]));
    if (reach < this.reach) {
      for (let link = 0; link < prices.length; link++) {
        if (prices[link] < -reach || prices[link] > rewards[link] + reach) reprice(link, prices[link]);
      }
    }
    this.reach = reach;
    const links = scratch.slice(0, count);
    const changed = new Float64Array(count);
    for (let i = 0; i < count; i++) changed[i] = weights[links[i]];
    return { kind: 'grow', future: this.future, links, weights: changed };
  }

  /** The budget draws the reach down, and the links that want a price beyond it draw it up. */
  private nextReach(length: number, wanted: Float64Array): number {
    const { moving, rewards, strides, reachStride } = this;
    if (this.allowance === undefined) return 0;
    const alone = this.reach - length * reachStride * this.allowanceHeading;
    let reach = alone;
    for (let before = Number.NEGATIVE_INFINITY; reach > before; ) {
      before = reach;
      let moment = alone / reachStride;
      let mass = 1 / reachStride;
      for (let i = 0; i < moving.length; i++) {
        const asked = Math.max(-wanted[i], wanted[i] - rewards[moving[i]]);
        if (asked <= before) continue;
        moment += asked / strides[moving[i]];
        mass += 1 / strides[moving[i]];
      }
      reach = moment / mass;
    }
    return Math.max(0, Math.min(LONGEST_REACH, Math.round(reach)));
  }
}

/** The certificate's form of prices that are kept less `reach`. */
export function lineOf(prices: Float64Array, reach: number): Line {
  const line: Line = { slope: 2 * reach, elements: [], prices: [] };
  for (let link = 0; link < prices.length; link++) {
    if (prices[link] + reach <= 0) continue;
    line.elements.push(link);
    line.prices.push(prices[link] + reach);
  }
  return line;
}
