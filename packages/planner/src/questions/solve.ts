import { InputError, type PricedNetwork } from '@regraft/domain';
import { solveByReduction } from '../cross-check.ts';
import { planDocument } from '../document.ts';
import { hasSameRules } from '../problem.ts';
import { type ProvenPlan, solveDirectly, solvePlan } from '../proof.ts';
import { frontierRows, solveFrontier } from '../solution.ts';
import type { FrontierRow } from '../summary.ts';
import { defineQuestion } from './question.ts';

export const SOLVE_METHODS = ['primal-dual', 'direct', 'reduction'] as const;

export interface Solved {
  plan: ProvenPlan;
  /** The method `direct` leaves them to `rowsOf`. */
  rows?: FrontierRow[];
}

/** The frontier of a plan. If it is not known yet, it is found now, and kept. */
export function rowsOf(answer: Solved, network: PricedNetwork): FrontierRow[] {
  const { goal, swaps, total, basis } = answer.plan;
  const isOnlyRow = swaps === 0 && 'swaps' in goal && goal.swaps > 0;
  answer.rows ??= isOnlyRow ? [{ swaps, total }] : frontierRows(solveFrontier(network, basis));
  return answer.rows;
}

/** Whether no swap pays, as far as that is known or the plan suggests it. Only differing rules can force a swap. */
export function isOnlyBudget(answer: Solved, network: PricedNetwork): boolean {
  const { goal, swaps } = answer.plan;
  const mayBeOnly = 'swaps' in goal && swaps < goal.swaps && (swaps === 0 || !hasSameRules(network));
  return (mayBeOnly ? rowsOf(answer, network) : answer.rows)?.length === 1;
}

export const solveQuestion = defineQuestion({
  summary: 'The best plan for one budget or penalty curve, with its proof',
  request: ({ z, basis, goal }) => ({ basis, goal, method: z.enum(SOLVE_METHODS) }),
  defaults: { basis: 'worst', method: 'primal-dual' },
  result: ({ z, count, money, ordinary, plan, rates }) => ({
    ...plan,
    certificate: z.looseObject({}),
    ordinary,
    rates,
    saving: z
      .object({ total: money, share: z.number().optional(), building: money, swapping: money })
      .describe('Against the ordinary plan: from building differently now, and from swapping later.'),
    quantities: z.record(
      z.enum(['now', 'added', 'retired']),
      z.object({ links: count, routeKm: z.number().optional(), cost: money }),
    ),
  }),
  frontier: ({ basis, method }) => (method === 'direct' ? undefined : basis),
  needsNetworkOnly: true,
  answer(subject, { basis, goal, method }): Solved {
    const options = { onProgress: subject.onProgress };
    if (method === 'primal-dual')
      return { plan: solvePlan(subject.solution, goal, options), rows: frontierRows(subject.solution) };
    if (!('swaps' in goal)) {
      throw new InputError({
        message: `The ${method === 'direct' ? 'direct method' : method} solves a budget only.`,
        fix: 'Give a budget of swaps, or leave out the method.',
      });
    }
    if (method === 'direct') return { plan: solveDirectly(subject.network, basis, goal.swaps, options) };
    return { plan: solveByReduction(subject.solution, goal.swaps, options), rows: frontierRows(subject.solution) };
  },
  document: (answer, { scenario, network }) => planDocument(scenario, network, answer.plan, rowsOf(answer, network)),
  plan: (answer, { scenario, network }) => ({
    scenario,
    network,
    plan: answer.plan,
    get rows(): FrontierRow[] {
      return rowsOf(answer, network);
    },
  }),
});
