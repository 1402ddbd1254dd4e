import { amountText, amountToNumber, counted, formatAmount, VerificationError } from '@regraft/domain';
import type { StagedProof } from '@regraft/solver/staged';
import { planDocument } from '../document.ts';
import { isFields } from '../plan-file.ts';
import { checkedBound, choiceGap, chooseSites } from '../sites/choose-sites.ts';
import { SiteProblem } from '../sites/site-problem.ts';
import { describeChoiceGap } from '../sites/site-summary.ts';
import { BASIS_LABELS, describeGoal } from '../summary.ts';
import { verifyFields } from '../verify.ts';
import { defineQuestion } from './question.ts';

export const chooseSitesQuestion = defineQuestion({
  summary: 'Which optional sites to connect now, later or never, with the plan for them and a lower bound',
  request: ({ z, basis, count }) => ({
    basis,
    swaps: count,
    gap: z.number().min(0).max(100).optional().describe('Stop within this many percent of the best possible.'),
    timeLimit: z.number().positive().optional().describe('Stop searching after this many seconds.'),
    withEdit: z.boolean().describe('Also give the edit that makes the choice in the scenario.'),
  }),
  defaults: { basis: 'worst', withEdit: false },
  result: ({ z, ids, money, plan }) => ({
    ...plan,
    joins: z.object({ now: ids, later: ids, never: ids }).describe('The optional sites.'),
    sites: z.looseObject({}).describe('Sites and demand by outcome, the cost per unit of demand, and the savings.'),
    lowerBound: money,
    gap: z.number().describe('As a share of the lower bound.'),
    provenOptimal: z.boolean().describe('Whether the bounds meet. The plan is optimal for its sites in any case.'),
    boundProof: z.looseObject({}),
    edit: z.looseObject({}).optional().describe("Send it to the scenario's edits to apply it."),
  }),
  answer: ({ scenario, network, onProgress }, request) =>
    chooseSites(scenario, network, request.swaps, { ...request, onProgress }),
  document: ({ scenario, network, plan, rows, lowerBound, gap, proof, edit }, _, { withEdit }) => ({
    ...planDocument(scenario, network, plan, rows),
    lowerBound,
    gap,
    provenOptimal: gap === 0,
    boundProof: proof,
    ...(withEdit && { edit }),
  }),
  plan: ({ scenario, network, plan, rows }) => ({ scenario, network, plan, rows }),
  verify(fields, { scenario, network }, file) {
    if (fields.boundProof === undefined || fields.futures !== undefined) return undefined;
    const shown = verifyFields(scenario, network, fields, file);
    const { basis, goal, total, swaps } = shown.plan;
    if (!('swaps' in goal) || !isFields(fields.boundProof))
      throw new VerificationError('A choice of sites has a budget of swaps and a proof of its bound.');
    const problem = new SiteProblem(scenario, network, basis);
    const bound = checkedBound(problem, problem.within(goal.swaps), fields.boundProof as StagedProof);
    const gap = choiceGap(total, bound);
    if (
      !(Number(fields.lowerBound) <= amountToNumber(bound) && Number(fields.gap) >= gap) ||
      (fields.provenOptimal && gap > 0)
    ) {
      throw new VerificationError(
        `The plan claims more than its proof shows, which is a lower bound of ${amountText(bound)}.`,
      );
    }
    const plan = `${BASIS_LABELS[basis]}, ${describeGoal(goal)}: total ${formatAmount(total)} with ${counted(swaps, 'swap')}`;
    return {
      total,
      shown,
      sentence: `${gap === 0 ? 'Proven optimal, with its choice of sites' : `Proven optimal for its sites, whose choice is ${describeChoiceGap(gap)}`}. ${plan}.`,
    };
  },
});
