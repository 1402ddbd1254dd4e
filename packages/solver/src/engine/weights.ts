import { hasSwitchingCosts, type Problem } from '../problem.ts';

/**
 * The weights at prices of 0, with the switching costs folded in. Sharing an element then earns the reward
 * r = add + drop, and a source must be priced at r before it is worth giving up.
 */
export interface Weights {
  /** c1 + drop. */
  w1: Float64Array;
  /** c2 − drop. */
  w2: Float64Array;
  /** c2 + add: what w2 is at a price of r. */
  par: Float64Array;
  hasRewards: boolean;
}

export function weightsOf(problem: Problem): Weights {
  const { first, second, add, drop } = problem;
  if (!hasSwitchingCosts(problem)) return { w1: first.costs, w2: second.costs, par: second.costs, hasRewards: false };
  return {
    w1: shifted(first.costs, 1, drop),
    w2: shifted(second.costs, -1, drop),
    par: shifted(second.costs, 1, add),
    hasRewards: true,
  };
}

/** Sharing any element earns `slope` more. */
export function atSlope(weights: Weights, slope: number): Weights {
  if (slope === 0) return weights;
  const par = new Float64Array(weights.par.length);
  for (let element = 0; element < par.length; element++) par[element] = weights.par[element] + slope;
  return { ...weights, par, hasRewards: true };
}

/** The weights at these prices, plus `rise`, as far as they lie between 0 and the rewards. */
export function atPrices(weights: Weights, prices: Float64Array, rise: number): Weights {
  const { w1, w2, par } = weights;
  const priced = { ...weights, w1: new Float64Array(w1.length), w2: new Float64Array(w1.length) };
  for (let element = 0; element < w1.length; element++) {
    const price = Math.max(0, Math.min(prices[element] + rise, par[element] - w2[element]));
    priced.w1[element] = w1[element] - price;
    priced.w2[element] = w2[element] + price;
  }
  return priced;
}

/** Prices that give w1 the same share of w1 + w2 on every element, so that both stages rank the elements alike. */
export function levellingPrices(weights: Weights): Float64Array {
  const { w1, w2 } = weights;
  const share = usualShare(weights);
  const prices = new Float64Array(w1.length);
  for (let element = 0; element < w1.length; element++) {
    prices[element] = w1[element] - Math.floor(share * (w1[element] + w2[element]));
  }
  return prices;
}

/** The median share, in a sample, when each price is half its reward. A mean would follow a few huge costs. */
function usualShare({ w1, w2, par }: Weights): number {
  const shares: number[] = [];
  const stride = (w1.length / 128) | 1;
  for (let element = 0; element < w1.length; element += stride) {
    const share = (w1[element] - (par[element] - w2[element]) / 2) / (w1[element] + w2[element]);
    if (!Number.isNaN(share)) shares.push(Math.max(0.05, Math.min(share, 0.95)));
  }
  return new Float64Array(shares).sort()[shares.length >> 1] ?? 0.5;
}

function shifted(costs: Float64Array, sign: 1 | -1, by: Float64Array | undefined): Float64Array {
  if (!by) return costs;
  const sums = new Float64Array(costs.length);
  for (let element = 0; element < sums.length; element++) sums[element] = costs[element] + sign * by[element];
  return sums;
}
