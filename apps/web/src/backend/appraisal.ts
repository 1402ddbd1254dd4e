import { describeFrontier, frontierRows, ordinaryPlan, type Plan, PlanReplay, type Solution } from '@regraft/planner';

/** What holds for every budget of a solution. */
export interface Appraisal {
  ordinary: Plan;
  /** What swapping saves, or why it saves nothing. */
  sentence: string;
}

export function appraise(solution: Solution, currency: string): Appraisal {
  const { network, basis } = solution;
  const rows = frontierRows(solution);
  const sentence = describeFrontier(network, new PlanReplay(solution).at(rows[0].swaps), rows, currency);
  return { ordinary: ordinaryPlan(network, basis), sentence };
}
