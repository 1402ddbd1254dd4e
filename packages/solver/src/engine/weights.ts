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

function shifted(costs: Float64Array, sign: 1 | -1, by: Float64Array | undefined): Float64Array {
  return by ? costs.map((cost, element) => cost + sign * by[element]) : costs;
}
