import {
  addAmounts,
  aloneTotal,
  amountOfUnits,
  type CostBasis,
  compareAmounts,
  type PricedNetwork,
  VerificationError,
} from '@regraft/domain';
import { type Certificate, certify, checkPlan, type Problem, solve, solveBudget } from '@regraft/solver';
import { checkGoal, checkSwapCount, infeasibleGoal } from './goal.ts';
import { amountOfPart, type Choice, costPlan, type Goal, type Plan, type TotalParts } from './plan.ts';
import { askSolver, constraintOf, problemOf } from './problem.ts';
import type { Solution, WorkOptions } from './solution.ts';

/** A plan whose certificate has passed the checker. */
export interface ProvenPlan extends Plan {
  certificate: Certificate;
}

/** Runs the checker again: a plan is plain data, which may have been changed, or made for other costs. */
export function isProven(network: PricedNetwork, plan: Plan): plan is ProvenPlan {
  if (!('certificate' in plan)) return false;
  try {
    const { swaps, total, parts } = checkProof(network, problemOf(network, plan.basis), plan, plan.certificate);
    const isRight = (part: keyof TotalParts): boolean =>
      compareAmounts(amountOfPart(parts, part), amountOfPart(plan.parts, part)) === 0;
    return (
      swaps === plan.swaps &&
      compareAmounts(total, plan.total) === 0 &&
      (Object.keys(parts) as (keyof TotalParts)[]).every(isRight)
    );
  } catch (error) {
    if (error instanceof VerificationError) return false;
    throw error;
  }
}

/**
 * The only way to a `ProvenPlan`. It takes the links alone, and prices them for `basis`, which is that of `problem`.
 * Throws a `VerificationError` with the checker's reason.
 */
export function checkProof(
  network: PricedNetwork,
  problem: Problem,
  { now, later, basis, goal }: Choice & Pick<Plan, 'basis' | 'goal'>,
  certificate: unknown,
  nameOf: (link: number) => string = (link) => `link number ${link + 1}`,
): ProvenPlan {
  const verdict = checkPlan(
    problem,
    { first: now, second: later, constraint: constraintOf(network, goal), certificate },
    { nameOf },
  );
  if (!verdict.proven)
    throw new VerificationError(
      verdict.reason.replace('first stage', 'network now').replace('second stage', 'network later'),
    );
  const plan = costPlan(network, basis, goal, { now, later });
  const total = addAmounts(amountOfUnits(network, verdict.total), aloneTotal(network), plan.parts.penalty);
  if (verdict.swaps !== plan.swaps || compareAmounts(total, plan.total) !== 0)
    throw new VerificationError("The plan's parts do not add up to the checker's total.");
  return { ...plan, certificate: certificate as Certificate };
}

function bestFor(
  { network, basis, run }: Solution,
  goal: Goal,
  options: WorkOptions,
): { problem: Problem; choice: Choice; certificate: Certificate } {
  checkGoal(network, goal);
  const problem = problemOf(network, basis);
  const constraint = constraintOf(network, goal);
  return askSolver(() => {
    const answer = solve(problem, constraint, { ...options, runs: { frontier: run } });
    if (answer.status === 'infeasible') throw infeasibleGoal(goal, answer.fewestSwaps, answer.mostSwaps);
    return {
      problem,
      choice: { now: answer.first, later: answer.second },
      certificate: certify(problem, constraint, answer.runs),
    };
  });
}

/** The best plan for any goal. One with more swaps than pay off takes a second run. */
export function solvePlan(solution: Solution, goal: Goal, options: WorkOptions = {}): ProvenPlan {
  const { problem, choice, certificate } = bestFor(solution, goal, options);
  return checkProof(solution.network, problem, { ...choice, basis: solution.basis, goal }, certificate);
}

/** The best plan for one budget, without the frontier. Among plans of equal total it may differ from `solvePlan`'s. */
export function solveDirectly(
  network: PricedNetwork,
  basis: CostBasis,
  swaps: number,
  options: WorkOptions = {},
): ProvenPlan {
  checkSwapCount(swaps);
  const problem = problemOf(network, basis);
  const goal = { swaps };
  // The answer holds all the memory of its search, which the check can use again.
  const { certificate, ...choice } = askSolver(() => {
    const answer = solveBudget(problem, swaps, options);
    if (answer.swaps > swaps) throw infeasibleGoal(goal, answer.swaps);
    return { now: answer.first, later: answer.second, certificate: answer.certify() };
  });
  return checkProof(network, problem, { ...choice, basis, goal }, certificate);
}

/** Proves any plan's links optimal for its goal, or throws. Its figures and basis become those of `solution`. */
export function provePlan(solution: Solution, plan: Plan): ProvenPlan {
  const { problem, certificate } = bestFor(solution, plan.goal, {});
  return checkProof(solution.network, problem, { ...plan, basis: solution.basis }, certificate);
}
