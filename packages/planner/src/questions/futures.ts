import { formatInCurrency } from '@regraft/domain';
import { taskRunner } from '@regraft/solver/futures';
import { budgetsTable, compareBudgets, MOST_BUDGETS } from '../futures/budgets.ts';
import { futuresDocument, verifyFuturesFields } from '../futures/document.ts';
import { futuresExport, swapsList } from '../futures/export.ts';
import { FUTURES_LIMITS } from '../futures/limits.ts';
import { CRITERIA, modelOf } from '../futures/model.ts';
import { planFutures } from '../futures/search.ts';
import { describeCriterion, describeProof, totalsTable } from '../futures/summary.ts';
import { describeGoal } from '../summary.ts';
import { DISTRIBUTIONS } from '../uncertainty/draws.ts';
import { defineQuestion } from './question.ts';
import type { Schemas } from './schemas.ts';

/** Its type is left to inference, as the requests' types come from these fields. */
function searchFields({ z, count }: Schemas) {
  const draw = z.strictObject({
    count: count.min(1).max(FUTURES_LIMITS.futures),
    seed: count.optional(),
    byZone: z.boolean().optional(),
    distribution: z.enum(DISTRIBUTIONS).optional(),
  });
  return {
    criterion: z
      .enum(CRITERIA)
      .describe("What is to be least: the weighted mean of the futures' totals, or the greatest."),
    draw: draw.optional().describe("Draws futures as the stress test does, in place of the scenario's."),
    gap: z.number().min(0).max(100).optional().describe('Stop within this many percent of the best possible.'),
    timeLimit: z.number().positive().optional().describe('Stop searching after this many seconds.'),
  };
}

export const futuresQuestion = defineQuestion({
  summary: "One network now for the scenario's futures, with each future's swaps and a checked lower bound",
  request: (schemas) => ({ goal: schemas.goal, ...searchFields(schemas) }),
  defaults: { criterion: 'mean' },
  result: ({ z, count, ids, money }) => ({
    total: money,
    lowerBound: money,
    gap: z.number().nullable().describe('As a share of the bound.'),
    provenOptimal: z.boolean(),
    now: ids,
    later: ids.describe('`now`, less what any future drops, and with what any adds.'),
    futures: z.array(
      z.looseObject({
        name: z.string(),
        weight: z.number(),
        total: money,
        swaps: count,
        later: ids,
        drop: ids,
        add: ids,
      }),
    ),
    certificate: z.looseObject({}),
  }),
  helper: taskRunner,
  answer: ({ scenario, network, onProgress, onBest }, request, hire) =>
    planFutures(scenario, network, request, { onProgress, onBest, hire }),
  document: (answer, { scenario }) => futuresDocument(scenario, answer),
  tables: {
    futures: totalsTable,
    links: (answer, { scenario }) => swapsList(scenario, modelOf(scenario, answer.network, answer), answer),
  },
  plan: (answer, { scenario }) => futuresExport(scenario, answer),
  verify(fields, inputs, file) {
    if (fields.futures === undefined) return undefined;
    const { scenario, plan } = verifyFuturesFields(inputs.scenario, inputs.network, fields, file);
    const [total, bound] = [plan.total, plan.lowerBound].map((amount) =>
      formatInCurrency(amount, scenario.settings.currency),
    );
    const source = plan.draw || inputs.scenario.futures?.length ? '' : ' The futures are as the plan states them.';
    return {
      total: plan.total,
      sentence: `${describeProof(plan)}. ${describeCriterion(plan)}, ${describeGoal(plan.goal)}: total ${total}, lower bound ${bound}. Each future's swaps are the best for this network.${source}`,
      shown: futuresExport(scenario, plan),
    };
  },
});

export const futuresFrontierQuestion = defineQuestion({
  summary: "The best total across the scenario's futures, for each of several budgets",
  request: (schemas) => ({
    swaps: schemas.z
      .array(schemas.count)
      .min(1)
      .max(MOST_BUDGETS)
      .optional()
      .describe('Without them, some are chosen.'),
    ...searchFields(schemas),
  }),
  defaults: { criterion: 'mean' },
  result({ z, count, money }) {
    const row = z.looseObject({ swaps: count, total: money.optional(), lowerBound: money.optional() });
    return { rows: z.array(row).describe('A budget for which no network was found has no total.') };
  },
  helper: taskRunner,
  answer: ({ scenario, network, onProgress }, request, hire) =>
    compareBudgets(scenario, network, request, { onProgress, hire }),
  document: (rows, _, { criterion }) => ({ criterion, rows }),
  tables: { budgets: budgetsTable },
});
