import { hasSwitchingCosts, type Problem } from '../problem.ts';

/**
 * The weights at prices of 0, with the switching costs folded in. Sharing an element then earns the reward
 * r = add + drop, and a source must be priced at r before it is worth giving up.
 */
export interface Weights {
  /** c1 + drop. A fresh array. */
  w1: Float64Array;
  /** c2 − drop. A fresh array. */
  w2: Float64Array;
  /** c2 + add: what w2 is at a price of r. */
  par: Float64Array;
  hasRewards: boolean;
}

export function weightsOf(problem: Problem): Weights {
  const { first, second, add, drop } = problem;
  const w1 = first.costs.slice();
  const w2 = second.costs.slice();
  if (!hasSwitchingCosts(problem)) return { w1, w2, par: second.costs, hasRewards: false };
  for (let element = 0; drop && element < w1.length; element++) {
    w1[element] += drop[element];
    w2[element] -= drop[element];
  }
  const par = add ? second.costs.map((cost, element) => cost + add[element]) : second.costs;
  return { w1, w2, par, hasRewards: true };
}
