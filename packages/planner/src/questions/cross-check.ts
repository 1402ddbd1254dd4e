import { compareAmounts } from '@regraft/domain';
import { crossCheck } from '../cross-check.ts';
import { solvePlan } from '../proof.ts';
import { defineQuestion } from './question.ts';

export const crossCheckQuestion = defineQuestion({
  summary: 'Solve one budget again by a slower, independent method, and compare the totals',
  request: ({ basis, count }) => ({ basis, swaps: count }),
  defaults: { basis: 'worst' },
  result: ({ z, count, money }) => ({ agrees: z.boolean(), swaps: count, total: money, reductionTotal: money }),
  frontier: ({ basis }) => basis,
  answer({ network, solution, onProgress }, { basis, swaps }) {
    const { total } = solvePlan(solution, { swaps });
    const reductionTotal = crossCheck(network, basis, swaps, { onProgress }).total;
    return { agrees: compareAmounts(total, reductionTotal) === 0, swaps, total, reductionTotal };
  },
  document: (answer) => answer,
});
