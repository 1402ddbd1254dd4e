import { InputError } from '@regraft/domain';
import { solveByReduction } from '../cross-check.ts';
import { planDocument } from '../document.ts';
import { solvePlan } from '../proof.ts';
import { frontierRows } from '../solution.ts';
import { defineQuestion } from './question.ts';

export const SOLVE_METHODS = ['primal-dual', 'reduction'] as const;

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
  frontier: ({ basis }) => basis,
  needsNetworkOnly: true,
  answer({ solution, onProgress }, { goal, method }) {
    const rows = frontierRows(solution);
    if (method !== 'reduction') return { plan: solvePlan(solution, goal, { onProgress }), rows };
    if ('swaps' in goal) return { plan: solveByReduction(solution, goal.swaps, { onProgress }), rows };
    throw new InputError({
      message: 'The reduction solves a budget only.',
      fix: 'Give a budget of swaps, or leave out the method.',
    });
  },
  document: ({ plan, rows }, { scenario, network }) => planDocument(scenario, network, plan, rows),
  plan: (answer, { scenario, network }) => ({ scenario, network, ...answer }),
});
