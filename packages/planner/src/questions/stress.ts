import type { WorkOptions } from '../solution.ts';
import { DISTRIBUTIONS } from '../uncertainty/draws.ts';
import {
  drawStress,
  prepareStress,
  reportStress,
  STRESS_DEFAULTS,
  STRESS_LIMITS,
  type StressSetup,
} from '../uncertainty/stress.ts';
import { stressDocument } from '../uncertainty/stress-document.ts';
import { changesList, drawsTable, stressTable } from '../uncertainty/tables.ts';
import { defineQuestion } from './question.ts';

/** In draws × plans × links. A thread with less than this to do takes longer to start than it saves. */
const WORK_PER_THREAD = 2_000_000;

export const stressQuestion = defineQuestion({
  summary: 'What budgets cost over random later prices, recovered optimally in each draw',
  request: ({ z, basis, count, ids }) => ({
    basis,
    swaps: z.array(count).min(1).max(STRESS_LIMITS.budgets),
    built: ids.optional().describe("The list `now` of a plan, to test at each budget in place of the budget's own."),
    draws: z.int().min(1).max(STRESS_LIMITS.drawsInApp),
    seed: count,
    distribution: z.enum(DISTRIBUTIONS),
    byZone: z.boolean().describe('Whether the prices within a zone move together.'),
  }),
  defaults: { basis: 'worst', ...STRESS_DEFAULTS },
  result({ z, count, money }) {
    const worst = money.describe('The guaranteed bound, not the worst draw.');
    const row = z.looseObject({
      swaps: count,
      mean: money,
      standardError: money,
      p5: money,
      p50: money,
      p95: money,
      worst,
    });
    return { rows: z.array(row), ordinary: row };
  },
  frontier: ({ basis }) => basis,
  helper: (setup: StressSetup) => (share: { index: number; count: number }, options: WorkOptions) =>
    drawStress(setup, share, options),
  async answer({ scenario, solution, onProgress }, request, hire) {
    const setup = prepareStress(scenario, solution, request);
    const crew = hire(setup, (request.draws * setup.plans.length * scenario.links.length) / WORK_PER_THREAD);
    const shares = Array.from({ length: crew.size }, (_, index) => ({ index, count: crew.size }));
    return reportStress(setup, await crew.run(shares, { onProgress }));
  },
  document: (result, { scenario, network }) => stressDocument(scenario, network, result),
  tables: { budgets: stressTable, links: (result, { scenario }) => changesList(scenario, result), draws: drawsTable },
});
