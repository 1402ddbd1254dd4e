import {
  type CostBasis,
  compareAmounts,
  formatAmount,
  formatCount,
  InputError,
  type PricedNetwork,
  VerificationError,
} from '@regraft/domain';
import { solveByReduction as reduce } from '@regraft/solver';
import { checkSwapCount, infeasibleGoal } from './goal.ts';
import { costPlan, type Plan } from './plan.ts';
import { askSolver, problemOf } from './problem.ts';
import { type ProvenPlan, provePlan } from './proof.ts';
import { PlanReplay, type Solution, type WorkOptions } from './solution.ts';

export const MAX_REDUCTION_LINKS = 20_000;

/** Throws at once for a network that the reduction cannot take. */
export function checkReducible(network: PricedNetwork): void {
  if (network.from.length > MAX_REDUCTION_LINKS) {
    throw new InputError({
      code: 'limit',
      message: `The reduction takes up to ${formatCount(MAX_REDUCTION_LINKS)} links, and this network has ${formatCount(network.from.length)}.`,
      fix: 'Check a part of it, or rely on the proof of the usual method.',
    });
  }
}

/** The best plan for a budget by Theorem 1, in which the fast engine has no part. It comes with no proof. */
export function crossCheck(network: PricedNetwork, basis: CostBasis, swaps: number, options: WorkOptions = {}): Plan {
  checkSwapCount(swaps);
  checkReducible(network);
  const problem = problemOf(network, basis);
  const { matroid, costs } = problem.second;
  const linksLater = matroid.minimumBasis(costs).members.reduce((count, member) => count + member, 0);
  const found = askSolver(() => reduce(problem, { atLeast: Math.max(0, linksLater - swaps) }, options));
  if (found.status === 'infeasible') throw infeasibleGoal({ swaps }, linksLater - found.nearest);
  return costPlan(network, basis, { swaps }, { now: found.bases[0], later: found.bases[1] });
}

/** The reduction's plan under the fast engine's certificate, which only holds if the two methods agree. */
export function solveByReduction(solution: Solution, swaps: number, options: WorkOptions = {}): ProvenPlan {
  const { network, basis } = solution;
  const plan = crossCheck(network, basis, swaps, options);
  const usual = new PlanReplay(solution).at(swaps);
  if (compareAmounts(plan.total, usual.total) !== 0) {
    throw new VerificationError(
      `The two methods disagree: ${formatAmount(plan.total)} by reduction, ${formatAmount(usual.total)} by the usual one.`,
    );
  }
  // The reduction may spend swaps that save nothing, and among equal totals the fewest win.
  const leanest = plan.swaps > usual.swaps ? crossCheck(network, basis, usual.swaps, options) : plan;
  return provePlan(solution, { ...leanest, goal: plan.goal });
}
