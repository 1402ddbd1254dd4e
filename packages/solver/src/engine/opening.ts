import type { Pair, Problem } from '../problem.ts';
import { collectRewards } from './rewards.ts';
import { Search } from './search.ts';
import { countSwaps, State } from './state.ts';
import { atPrices, atSlope, levellingPrices, type Weights, weightsOf } from './weights.ts';

/** Where the search for an optimum begins. It is correct from anywhere, and quick from near the answer. */
export interface Opening {
  /** What each shared element earns: a whole number, 0 or more. */
  slope: number;
  /** A pair for similar costs, and its prices. */
  near?: Pair & { prices: Float64Array };
  /** The steps that will follow end at this many swaps. The more of them, the more it pays to renumber. */
  untilSwaps?: number;
}

/** A search whose state minimises total − slope × overlap, with a net price of 0 on every source. */
export function openAt(problem: Problem, opening: Opening, report: (fraction: number) => void): Search {
  const { slope, near, untilSwaps = 0 } = opening;
  const flat = weightsOf(problem);
  const unpriced = atSlope(flat, slope);
  let weights = unpriced;
  if (near) weights = atPrices(unpriced, near.prices, 0);
  else if (unpriced.hasRewards) weights = atPrices(unpriced, levellingPrices(flat), Math.floor(slope / 2));
  const first = problem.first.matroid.minimumBasis(near ? favouring(near.first, weights.w1) : weights.w1);
  const second = problem.second.matroid.minimumBasis(near ? favouring(near.second, weights.w2) : weights.w2);
  const pair = { first: first.members, second: second.members };
  const searches = Math.max(countSwaps(pair) - untilSwaps, countUnsettled(pair, weights, unpriced.w1));
  const state = new State(first, second, weights, searches);
  const search = new Search(state);
  if (unpriced.hasRewards) collectRewards(search, state.numbering.adopt(unpriced.w1), report);
  search.blueArcs = 0;
  return search;
}

/** Optimal prices leave many ties. They go to the members, or the pair would be far from the one that it was. */
function favouring(members: Uint8Array, weights: Float64Array): Float64Array {
  const doubled = new Float64Array(weights.length);
  for (let element = 0; element < doubled.length; element++) doubled[element] = 2 * weights[element] - members[element];
  return doubled;
}

/** The sources below par, and the sinks with a price. */
function countUnsettled({ first, second }: Pair, { w1, w2, par }: Weights, unpriced: Float64Array): number {
  let count = 0;
  for (let element = 0; element < first.length; element++) {
    if (first[element] === second[element]) continue;
    if (first[element] ? w1[element] < unpriced[element] : w2[element] < par[element]) count++;
  }
  return count;
}
