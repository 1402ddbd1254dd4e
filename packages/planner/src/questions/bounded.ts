import { boundedDocument, boundedExport, solveBounded } from '../uncertainty/bounded.ts';
import { defineQuestion } from './question.ts';

export const boundedQuestion = defineQuestion({
  summary: 'A plan with a lower and an upper bound, for when not everything goes wrong',
  request: ({ z, count, money }) => ({
    swaps: count,
    setback: z.union(
      [z.strictObject({ gamma: count }), z.strictObject({ overrun: money.min(0) })],
      'Give one of {"gamma": N} and {"overrun": AMOUNT}',
    ),
  }),
  defaults: {},
  result: ({ z, money, plan }) => ({ ...plan, lowerBound: money, upperBound: money, gap: z.number().nullable() }),
  answer: ({ network, onProgress }, { setback, swaps }) => solveBounded(network, setback, swaps, { onProgress }),
  document: (bounded, { scenario }) => boundedDocument(scenario, bounded),
  plan: (bounded, { scenario }) => boundedExport(scenario, bounded),
});
