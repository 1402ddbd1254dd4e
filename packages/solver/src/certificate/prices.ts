import { complement } from '../dual.ts';
import { dualProblem } from '../engine/trace.ts';
import { weightsOf } from '../engine/weights.ts';
import { InvalidProblemError } from '../errors.ts';
import type { Pair, Problem } from '../problem.ts';
import type { Line } from './certificate.ts';

/** The line of this slope through a pair's total. The pair must minimise total − slope × overlap. */
export function lineThrough(problem: Problem, pair: Pair, slope: number): Line {
  const price = slope >= 0 ? leastPrices(problem, pair, slope) : dualSidePrices(problem, pair, slope);
  const line: Line = { slope, elements: [], prices: [] };
  for (let element = 0; element < price.length; element++) {
    if (price[element] === 0) continue;
    line.elements.push(element);
    line.prices.push(price[element]);
  }
  return line;
}

/** The dual problem's prices, shifted to be 0 outside both bases. */
function dualSidePrices(problem: Problem, { first, second }: Pair, slope: number): Float64Array {
  const prices = leastPrices(dualProblem(problem), { first, second: complement(second) }, -slope);
  return prices.map((price) => price + slope);
}

/**
 * The least prices that meet the search's invariant with slope + reward on Y∖X. Starts from 0 elsewhere, and raises
 * the head of every arc of negative length until there is none: Bellman-Ford, in rounds.
 */
function leastPrices(problem: Problem, pair: Pair, slope: number): Float64Array {
  const { first: w1, second: w2, reward } = weightsOf(problem);
  const size = w1.length;
  const first = problem.first.matroid.basisOf(pair.first);
  const second = problem.second.matroid.basisOf(pair.second);
  const price = new Float64Array(size);
  const heads = new Int32Array(size);
  const waiting = new Uint8Array(size).fill(1);
  let round: number[] = [];
  const cap = (element: number): number =>
    pair.first[element] > pair.second[element] ? 0 : slope + (reward ? reward[element] : 0);
  const raise = (element: number, rise: number): void => {
    price[element] += rise;
    w1[element] -= rise;
    w2[element] += rise;
    if (price[element] > cap(element)) throw notOptimal(slope);
    if (!waiting[element]) round.push(element);
    waiting[element] = 1;
  };
  const scan = (tail: number): void => {
    waiting[tail] = 0;
    const onCircuit = pair.first[tail] ? 0 : first.circuit(tail, heads);
    for (let i = 0; i < onCircuit; i++) if (w1[heads[i]] > w1[tail]) raise(heads[i], w1[heads[i]] - w1[tail]);
    const inCocircuit = pair.second[tail] ? second.cocircuit(tail, heads) : 0;
    for (let i = 0; i < inCocircuit; i++) if (w2[heads[i]] < w2[tail]) raise(heads[i], w2[tail] - w2[heads[i]]);
  };
  for (let element = 0; element < size; element++) {
    round.push(element);
    if (pair.second[element] > pair.first[element]) raise(element, cap(element));
  }
  for (let rounds = 0; round.length > 0; rounds++) {
    if (rounds > size) throw notOptimal(slope);
    const tails = round;
    round = [];
    for (const tail of tails) scan(tail);
  }
  return price;
}

function notOptimal(slope: number): InvalidProblemError {
  return new InvalidProblemError(`The pair is not optimal at a slope of ${slope}, so it has no certificate there.`);
}
