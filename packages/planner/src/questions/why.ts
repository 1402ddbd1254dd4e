import { verdictTable } from '../uncertainty/tables.ts';
import { explainLink, RULE_STAGES, verdictDocument } from '../uncertainty/why.ts';
import { defineQuestion } from './question.ts';

export const whyQuestion = defineQuestion({
  summary: 'The total if one link were required, and if it were forbidden',
  request: ({ z, basis, goal }) => ({ basis, goal, linkId: z.string(), stages: z.enum(RULE_STAGES) }),
  defaults: { basis: 'worst', stages: 'both' },
  result({ z, money }) {
    const whatIf = z.looseObject({
      possible: z.boolean(),
      total: money.nullable(),
      change: money.optional(),
      note: z.string().optional(),
    });
    return { total: money, required: whatIf, forbidden: whatIf };
  },
  frontier: ({ basis }) => basis,
  answer: ({ scenario, solution, onProgress }, request) => explainLink(scenario, solution, request, { onProgress }),
  document: (verdict, { scenario }) => verdictDocument(scenario, verdict),
  tables: { rules: verdictTable },
});
