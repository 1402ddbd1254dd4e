import { ARRIVED_LABEL, recover, recoveryDocument } from '../uncertainty/recovery.ts';
import { defineQuestion } from './question.ts';

export const recoverQuestion = defineQuestion({
  summary: 'The best swaps for a network that is built, at the prices that arrived',
  request: ({ z, count, ids, money, events }) => ({
    built: ids.describe('The list `now` of the plan that was built.'),
    swaps: count,
    prices: z
      .array(z.strictObject({ id: z.string(), cost: money }))
      .describe('A link left out takes its expected cost.'),
    lost: ids,
    ...events,
  }),
  defaults: { prices: [], lost: [] },
  result: ({ z, count, ids, money, plan }) => ({
    ...plan,
    drop: ids,
    add: ids,
    further: z.array(z.object({ swaps: count, total: money, saves: money })),
  }),
  answer: ({ scenario, network, onProgress }, request) => recover(scenario, network, request, { onProgress }),
  document: (recovery, { scenario }, request) => recoveryDocument(scenario, recovery, request),
  plan: (recovery, { scenario }) => ({ scenario, ...recovery, laterLabel: ARRIVED_LABEL }),
});
