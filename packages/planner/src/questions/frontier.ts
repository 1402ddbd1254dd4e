import { frontierRows } from '../solution.ts';
import { frontierSummary } from '../summary.ts';
import { frontierTable } from '../uncertainty/tables.ts';
import { defineQuestion } from './question.ts';

export const frontierQuestion = defineQuestion({
  summary: 'The least total for every recovery budget',
  request: ({ basis }) => ({ basis }),
  defaults: { basis: 'worst' },
  result: ({ z, basis, count, money }) => ({
    basis,
    rows: z.array(z.object({ swaps: count, total: money })),
    saving: money,
    knee: count.describe('The least budget that captures 90% of the saving.'),
  }),
  frontier: ({ basis }) => basis,
  answer: ({ solution }) => solution,
  document(solution): object {
    const rows = frontierRows(solution);
    const { saving, knee } = frontierSummary(rows);
    return { basis: solution.basis, rows, saving, knee };
  },
  tables: { budgets: (solution) => frontierTable(frontierRows(solution)) },
});
