import { compareAmounts } from '@regraft/domain';
import { crossCheck, solvePlan } from '@regraft/planner';
import { z } from 'zod';
import { basis, count } from '../schemas.ts';
import { defineQuestion } from './question.ts';

export const crossCheckQuestion = defineQuestion({
  name: 'cross-check',
  summary: 'Solve one budget again by a slower, independent method, and compare the totals',
  input: z.strictObject({ basis, swaps: count }),
  output: z.object({ agrees: z.boolean(), swaps: count, total: z.number(), reductionTotal: z.number() }),
  frontier: (input) => input.basis,
  answer({ network, solution, onProgress }, { basis, swaps }) {
    const { total } = solvePlan(solution, { swaps });
    const reductionTotal = crossCheck(network, basis, swaps, { onProgress }).total;
    return { agrees: compareAmounts(total, reductionTotal) === 0, swaps, total, reductionTotal };
  },
});
