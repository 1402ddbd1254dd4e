import { hasSwitchingCosts, type Problem } from '../problem.ts';

/**
 * A problem with its switching costs folded in, so that
 * total = first(X) + second(Y) + reward(Y∖X).
 */
export interface Weights {
  /** c1 + drop. A fresh array. */
  first: Float64Array;
  /** c2 − drop. A fresh array. */
  second: Float64Array;
  /** add + drop, or nothing when there are no switching costs. */
  reward: Float64Array | undefined;
}

export function weightsOf(problem: Problem): Weights {
  const first = problem.first.costs.slice();
  const second = problem.second.costs.slice();
  if (!hasSwitchingCosts(problem)) return { first, second, reward: undefined };
  const { add, drop } = problem;
  const reward = add ? add.slice() : new Float64Array(first.length);
  for (let element = 0; drop && element < first.length; element++) {
    first[element] += drop[element];
    second[element] -= drop[element];
    reward[element] += drop[element];
  }
  return { first, second, reward };
}
