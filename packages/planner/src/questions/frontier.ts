import { derivedRates, type Warning } from '@regraft/domain';
import { ordinaryDocument } from '../document.ts';
import { describeFrontier, ordinaryPlan } from '../ordinary.ts';
import { freeLinksWarning } from '../quantities.ts';
import { frontierRows, PlanReplay, type Solution } from '../solution.ts';
import { frontierSummary } from '../summary.ts';
import { frontierTable } from '../uncertainty/tables.ts';
import { defineQuestion } from './question.ts';

export function summaryOf(solution: Solution, currency: string): string {
  const rows = frontierRows(solution);
  return describeFrontier(solution.network, new PlanReplay(solution).at(rows[0].swaps), rows, currency);
}

export function frontierWarnings({ network, run: { start } }: Solution): Warning[] {
  return freeLinksWarning(network, { now: start.first, later: start.second }, 'The cheapest plan');
}

export const frontierQuestion = defineQuestion({
  summary: 'The least total for every recovery budget',
  request: ({ basis }) => ({ basis }),
  defaults: { basis: 'worst' },
  result: ({ z, basis, count, money, ordinary, rates }) => ({
    basis,
    rows: z.array(z.object({ swaps: count, total: money })),
    saving: money,
    knee: count.describe('The least budget that captures 90% of the saving.'),
    ordinary,
    rates,
    summary: z.string().describe('What swaps save, or why they save nothing.'),
  }),
  frontier: ({ basis }) => basis,
  needsNetworkOnly: true,
  answer: ({ solution }) => solution,
  document(solution, { scenario: { settings } }): object {
    const { network, basis } = solution;
    const rows = frontierRows(solution);
    const { saving, knee } = frontierSummary(rows);
    const summary = summaryOf(solution, settings.currency);
    const ordinary = ordinaryDocument(ordinaryPlan(network, basis));
    const warnings = [...network.warnings, ...frontierWarnings(solution)].map(({ message }) => message);
    return { basis, rows, saving, knee, summary, ordinary, rates: derivedRates(settings), warnings };
  },
  tables: { budgets: (solution) => frontierTable(frontierRows(solution)) },
});
