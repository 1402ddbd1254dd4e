import type { Matroid } from '../../matroid.ts';
import { sumOf } from '../amounts.ts';
import { DirectSum } from '../matroids/direct-sum.ts';
import { rankOf } from '../matroids/greedy.ts';
import { uniformMatroid } from '../matroids/laminar.ts';
import { Truncation } from '../matroids/truncation.ts';
import { polymatroidOf } from '../polymatroids/of-matroid.ts';
import { cheapestBase, ExchangeSearch } from '../search/exchange-search.ts';

/** How long work is watched and cancelled. */
export interface ProgressOptions {
  /** Called with the share of the work that is done, from 0 to 1. It may throw to stop the work. */
  onProgress?(fraction: number): void;
}

export interface IndependentBasis {
  readonly members: Uint8Array;
  /** The fewest members that any basis must lose to be independent. If it is not 0, `members` need not be cheapest. */
  readonly excess: number;
}

/**
 * Weighted matroid intersection: the cheapest basis of `first` that is independent in `second`.
 *
 * It starts from the cheapest basis Y of `first` and a basis X of `second`, and moves each element of Y∖X into X or out
 * of Y along a shortest path. In the end Y ⊆ X, Y is cheapest for costs + prices, X is dearest for the prices, and X∖Y
 * has no price. That is Frank's weight splitting, so Y is optimal.
 */
export function cheapestIndependentBasis(
  first: Matroid,
  second: Matroid,
  costs: Float64Array,
  { onProgress }: ProgressOptions = {},
): IndependentBasis {
  const y = cheapestBase(polymatroidOf(first), costs);
  const x = polymatroidOf(second).minimumBase(y.base.amounts.map((amount) => 1 - amount));
  const search = new ExchangeSearch({ base: x, weights: new Float64Array(first.size + x.hubWeights.length) }, y);
  const starts = search.starts();
  let excess = 0;
  for (const [done, start] of starts.entries()) {
    excess += 1 - search.augment([start], 1);
    onProgress?.((done + 1) / starts.length);
  }
  return { members: Uint8Array.from(y.base.amounts), excess };
}

/** The size of the largest set that is independent in both. */
export function commonRank(first: Matroid, second: Matroid): number {
  const { members, excess } = cheapestIndependentBasis(first, second, new Float64Array(first.size));
  return sumOf(members) - excess;
}

/** The cheapest set of `count` elements that is independent in both. `count` is at most their common rank. */
export function cheapestCommonSet(first: Matroid, second: Matroid, costs: Float64Array, count: number): Uint8Array {
  return cheapestIndependentBasis(new Truncation(first, count), second, costs).members;
}

/** The cheapest set of any size that is independent in both. Free elements of no cost pad it to a basis. */
export function cheapestCommonSetOfAnySize(first: Matroid, second: Matroid, costs: Float64Array): Uint8Array {
  const rank = rankOf(first);
  const padding = uniformMatroid(rank, rank);
  const padded = new Float64Array(first.size + rank);
  padded.set(costs);
  const members = cheapestCommonSet(new DirectSum([first, padding]), new DirectSum([second, padding]), padded, rank);
  return members.slice(0, first.size);
}
