/** From the planner's words to the solver's, and back. */
import {
  type CostBasis,
  hasSwitchingCosts,
  InputError,
  laterCosts,
  type PricedNetwork,
  penaltyFunction,
  stageGraph,
  unitsPerMoney,
} from '@regraft/domain';
import { type Constraint, GraphicMatroid, InvalidProblemError, NumericRangeError, type Problem } from '@regraft/solver';
import type { Goal } from './plan.ts';

export function hasSameRules({ status }: PricedNetwork): boolean {
  for (let link = 0; link < status.now.length; link++) if (status.now[link] !== status.later[link]) return false;
  return true;
}

export function problemOf(network: PricedNetwork, basis: CostBasis): Problem {
  const { costs } = network;
  const now = new GraphicMatroid(stageGraph(network, 'now'));
  const later = hasSameRules(network) ? now : new GraphicMatroid(stageGraph(network, 'later'));
  return {
    first: { matroid: now, costs: costs.now },
    second: { matroid: later, costs: laterCosts(network, basis) },
    ...(hasSwitchingCosts(network) && { add: costs.add, drop: costs.drop }),
  };
}

export function constraintOf(network: PricedNetwork, goal: Goal): Constraint {
  if ('swaps' in goal) return { maxSwaps: goal.swaps };
  if ('exactSwaps' in goal) return goal;
  const inMoney = penaltyFunction(goal.penalty);
  const units = BigInt(unitsPerMoney(network));
  return {
    penalty: (swaps) => {
      const ratio = inMoney(swaps);
      return ratio && { numerator: ratio.numerator * units, denominator: ratio.denominator };
    },
  };
}

/** Runs the solver, and turns what it refuses into an `InputError`. */
export function askSolver<T>(work: () => T): T {
  try {
    return work();
  } catch (error) {
    if (error instanceof NumericRangeError) {
      const message = 'The costs are too large for a swap to be priced exactly.';
      throw new InputError({ message, fix: 'State them in thousands or millions, or with fewer decimals.' });
    }
    throw error instanceof InvalidProblemError ? new InputError({ message: error.message }) : error;
  }
}
