import { frontierRows, frontierSummary } from '@regraft/planner';
import { z } from 'zod';
import { basis, count } from '../schemas.ts';
import { defineQuestion } from './question.ts';

export const frontierQuestion = defineQuestion({
  name: 'frontier',
  summary: 'The least total for every recovery budget',
  input: z.strictObject({ basis }),
  output: z.object({
    basis: z.string(),
    rows: z.array(z.object({ swaps: count, total: z.number() })),
    saving: z.number(),
    knee: count.describe('The least budget that captures 90% of the saving.'),
    warnings: z.array(z.string()),
  }),
  frontier: (input) => input.basis,
  answer: (subject) => subject.solution,
  toJson(_subject, input, solution): object {
    const rows = frontierRows(solution);
    const { saving, knee } = frontierSummary(rows);
    return {
      basis: input.basis,
      rows,
      saving,
      knee,
      warnings: solution.network.warnings.map(({ message }) => message),
    };
  },
});
