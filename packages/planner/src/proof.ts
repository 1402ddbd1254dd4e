import { type PricedNetwork, VerificationError } from '@regraft/domain';
import { type Certificate, certify, checkPlan, type Problem, solve } from '@regraft/solver';
import { checkGoal, infeasibleGoal } from './goal.ts';
import { costPlan, type Goal, type Plan } from './plan.ts';
import { askSolver, constraintOf, problemOf } from './problem.ts';
import type { Solution, WorkOptions } from './solution.ts';

/** A plan whose certificate has passed the checker. */
export interface ProvenPlan extends Plan {
  certificate: Certificate;
}

export function isProven(plan: Plan): plan is ProvenPlan {
  return 'certificate' in plan;
}

/** The only way to a `ProvenPlan`. Throws a `VerificationError` with the checker's reason. */
export function checkProof(
  network: PricedNetwork,
  problem: Problem,
  plan: Plan,
  certificate: unknown,
  nameOf: (link: number) => string = (link) => `link number ${link + 1}`,
): ProvenPlan {
  const claim = { first: plan.now, second: plan.later, constraint: constraintOf(network, plan.goal), certificate };
  const verdict = checkPlan(problem, claim, { nameOf });
  if (!verdict.proven)
    throw new VerificationError(
      verdict.reason.replace('first stage', 'network now').replace('second stage', 'network later'),
    );
  return { ...plan, certificate: certificate as Certificate };
}

function bestFor(
  { network, basis, run }: Solution,
  goal: Goal,
  options: WorkOptions,
): { problem: Problem; plan: Plan; certificate: Certificate } {
  checkGoal(network, goal);
  const problem = problemOf(network, basis);
  const constraint = constraintOf(network, goal);
  return askSolver(() => {
    const answer = solve(problem, constraint, { ...options, runs: { frontier: run } });
    if (answer.status === 'infeasible') throw infeasibleGoal(goal, answer.fewestSwaps, answer.mostSwaps);
    const plan = costPlan(network, basis, goal, { now: answer.first, later: answer.second });
    return { problem, plan, certificate: certify(problem, constraint, answer.runs) };
  });
}

/** The best plan for any goal. One with more swaps than pay off takes a second run. */
export function solvePlan(solution: Solution, goal: Goal, options: WorkOptions = {}): ProvenPlan {
  const { problem, plan, certificate } = bestFor(solution, goal, options);
  return checkProof(solution.network, problem, plan, certificate);
}

/** Proves a plan from anywhere optimal for its goal, or throws. The bound holds for every plan, not only the solver's. */
export function provePlan(solution: Solution, plan: Plan): ProvenPlan {
  const { problem, certificate } = bestFor(solution, plan.goal, {});
  return checkProof(solution.network, problem, plan, certificate);
}
