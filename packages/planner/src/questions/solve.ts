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
  result: ({ z, plan }) => ({ ...plan, certificate: z.looseObject({}) }),
  frontier: ({ basis }) => basis,
  answer({ solution, onProgress }, { goal, method }) {
    const rows = frontierRows(solution);
    if (method !== 'reduction') return { plan: solvePlan(solution, goal, { onProgress }), rows };
    if ('swaps' in goal) return { plan: solveByReduction(solution, goal.swaps, { onProgress }), rows };
    throw new InputError({
      message: 'The reduction solves a budget only.',
      fix: 'Give a budget of swaps, or leave out the method.',
    });
  },
  document: ({ plan }, { scenario, network }) => planDocument(scenario, network, plan),
  plan: (answer, { scenario, network }) => ({ scenario, network, ...answer }),
});
