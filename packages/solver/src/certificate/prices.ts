import { complement } from '../dual.ts';
import { State } from '../engine/state.ts';
import { dualProblem } from '../engine/trace.ts';
import { weightsOf } from '../engine/weights.ts';
import { InvalidProblemError } from '../errors.ts';
import type { Pair, Problem } from '../problem.ts';
import type { Line } from './certificate.ts';

/** The line of this slope through a pair's total. The pair must minimise total − slope × overlap. */
export function lineThrough(problem: Problem, pair: Pair, slope: number): Line {
  return lineOf(slope, slope >= 0 ? leastPrices(problem, pair, slope) : dualSidePrices(problem, pair, slope));
}

export function lineOf(slope: number, price: Float64Array): Line {
  let count = 0;
  for (let element = 0; element < price.length; element++) count += Number(price[element] !== 0);
  const line: Line = { slope, elements: new Array(count), prices: new Array(count) };
  for (let element = 0, place = 0; element < price.length; element++) {
    if (price[element] === 0) continue;
    line.elements[place] = element;
    line.prices[place++] = price[element];
  }
  return line;
}

/** The dual problem's prices, shifted to be 0 outside both bases. */
function dualSidePrices(problem: Problem, { first, second }: Pair, slope: number): Float64Array {
  const prices = leastPrices(dualProblem(problem), { first, second: complement(second) }, -slope);
  return prices.map((price) => price + slope);
}

function leastPrices(problem: Problem, pair: Pair, slope: number): Float64Array {
  const first = problem.first.matroid.basisOf(pair.first);
  const second = problem.second.matroid.basisOf(pair.second);
  const state = new State(first, second, weightsOf(problem));
  const unpriced = state.w2.slice();
  new Relaxation(state, slope).run();
  const prices = state.w2;
  for (let element = 0; element < prices.length; element++) prices[element] -= unpriced[element];
  return state.numbering.restore(prices);
}

/**
 * Finds the least prices that meet the invariant of `State` with a net price of `slope` on every source. It raises the
 * head of every arc of negative length until there is none: Bellman-Ford, in rounds. The bases never change here, so
 * the state's ceilings and floors hold although the invariant does not yet.
 */
class Relaxation {
  private readonly state: State;
  private readonly slope: number;
  private readonly heads: Int32Array;
  private readonly waiting: Uint8Array;
  private nextRound: number[] = [];

  constructor(state: State, slope: number) {
    this.state = state;
    this.slope = slope;
    this.heads = new Int32Array(state.w1.length);
    this.waiting = new Uint8Array(state.w1.length).fill(1);
  }

  run(): void {
    const { state, slope, waiting } = this;
    for (const source of state.sources()) state.raise(source, slope - state.netPrice(source));
    state.refreshCeilings();
    state.refreshFloors(new Uint8Array(waiting.length).fill(1));
    for (let element = 0; element < waiting.length; element++) this.scan(element);
    for (let round = 0; this.nextRound.length > 0; round++) {
      if (round > waiting.length) throw notOptimal(slope);
      const tails = this.nextRound;
      this.nextRound = [];
      for (const tail of tails) this.scan(tail);
    }
  }

  private scan(tail: number): void {
    const { heads } = this;
    const { first, second, w1, w2, ceiling, floor } = this.state;
    this.waiting[tail] = 0;
    const reds = !first.members[tail] && w1[tail] < ceiling[tail] ? first.circuit(tail, heads) : 0;
    for (let i = 0; i < reds; i++) if (w1[heads[i]] > w1[tail]) this.raise(heads[i], w1[heads[i]] - w1[tail]);
    const blues = second.members[tail] && w2[tail] > floor[tail] ? second.cocircuit(tail, heads) : 0;
    for (let i = 0; i < blues; i++) if (w2[heads[i]] < w2[tail]) this.raise(heads[i], w2[tail] - w2[heads[i]]);
  }

  private raise(element: number, rise: number): void {
    const { state, slope } = this;
    state.raise(element, rise);
    if (state.isSink(element) || state.netPrice(element) > slope) throw notOptimal(slope);
    if (!this.waiting[element]) this.nextRound.push(element);
    this.waiting[element] = 1;
  }
}

function notOptimal(slope: number): InvalidProblemError {
  return new InvalidProblemError(`The pair is not optimal at a slope of ${slope}, so it has no certificate there.`);
}
