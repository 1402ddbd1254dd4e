import {
  backupDocument,
  boundedDocument,
  DISTRIBUTIONS,
  drawStress,
  explainLink,
  MAX_NETWORKS,
  planBackup,
  prepareStress,
  RULE_STAGES,
  recover,
  recoveryDocument,
  reportStress,
  STRESS_DEFAULTS,
  STRESS_LIMITS,
  solveBounded,
  stressDocument,
  verdictDocument,
} from '@regraft/planner';
import { z } from 'zod';
import { basis, count, goal } from '../schemas.ts';
import { defineQuestion, type Question } from './question.ts';

const ids = z.array(z.string());
const money = z.number();
const plan = { total: money, swaps: count, now: ids, later: ids };

const recoverQuestion = defineQuestion({
  name: 'recover',
  summary: 'The best swaps for a network that is built, at the prices that arrived',
  input: z.strictObject({
    built: ids.describe('The list `now` of the plan that was built.'),
    swaps: count,
    prices: z
      .array(z.strictObject({ id: z.string(), cost: money }))
      .default([])
      .describe('A link left out takes its expected cost.'),
    lost: ids.default([]),
  }),
  output: z.looseObject({
    ...plan,
    drop: ids,
    add: ids,
    further: z.array(z.object({ swaps: count, total: money, saves: money })),
  }),
  answer: (subject, input) => recover(subject.scenario, subject.network, input, { onProgress: subject.onProgress }),
  toJson: (subject, input, recovery) => recoveryDocument(subject.scenario, recovery, input),
});

const stressRow = z.looseObject({
  swaps: count,
  mean: money,
  standardError: money,
  p5: money,
  p50: money,
  p95: money,
  worst: money.describe('The guaranteed bound, not the worst draw.'),
});

const stressQuestion = defineQuestion({
  name: 'stress',
  summary: 'What budgets cost over random later prices, recovered optimally in each draw',
  input: z.strictObject({
    basis,
    swaps: z.array(count).min(1).max(STRESS_LIMITS.budgets),
    draws: z.int().min(1).max(STRESS_LIMITS.drawsInApp).default(STRESS_DEFAULTS.draws),
    seed: count.default(STRESS_DEFAULTS.seed),
    distribution: z.enum(DISTRIBUTIONS).default(STRESS_DEFAULTS.distribution),
    byZone: z.boolean().default(STRESS_DEFAULTS.byZone).describe('Whether the prices within a zone move together.'),
  }),
  output: z.looseObject({ rows: z.array(stressRow), ordinary: stressRow }),
  frontier: (input) => input.basis,
  share: ({ scenario, solution, onProgress }, input, share) =>
    drawStress(prepareStress(scenario, solution, input), share, { onProgress }),
  answer: ({ scenario, solution }, input, shares) => reportStress(prepareStress(scenario, solution, input), shares),
  toJson: ({ scenario, network }, _input, result) => stressDocument(scenario, network, result),
});

const boundedQuestion = defineQuestion({
  name: 'bounded',
  summary: 'A plan with a lower and an upper bound, for when not everything goes wrong',
  input: z.strictObject({
    swaps: count,
    setback: z.union(
      [z.strictObject({ gamma: count }), z.strictObject({ overrun: money.min(0) })],
      'Give one of {"gamma": N} and {"overrun": AMOUNT}',
    ),
  }),
  output: z.looseObject({ ...plan, lowerBound: money, upperBound: money, gap: z.number().nullable() }),
  answer: ({ network, onProgress }, { setback, swaps }) => solveBounded(network, setback, swaps, { onProgress }),
  toJson: (subject, _input, bounded) => boundedDocument(subject.scenario, bounded),
});

const backupQuestion = defineQuestion({
  name: 'backup',
  summary: 'A main network and backups that share few links',
  input: z.strictObject({
    basis,
    maxShared: count.optional().describe('Left out: as few as possible.'),
    networks: z.int().min(2).max(MAX_NETWORKS).default(2),
  }),
  output: z.looseObject({
    total: money,
    shared: count,
    networks: z.array(ids),
    unavoidable: ids,
    rows: z.array(z.object({ maxShared: count, total: money })),
  }),
  answer: ({ network, onProgress }, input) => planBackup(network, input, { onProgress }),
  toJson: ({ scenario, network }, _input, backup) => backupDocument(scenario, network, backup),
});

const whatIf = z.looseObject({
  possible: z.boolean(),
  total: money.nullable(),
  change: money.optional(),
  note: z.string().optional(),
});

const whyQuestion = defineQuestion({
  name: 'why',
  summary: 'The total if one link were required, and if it were forbidden',
  input: z.strictObject({ basis, goal, linkId: z.string(), stages: z.enum(RULE_STAGES).default('both') }),
  output: z.looseObject({ total: money, required: whatIf, forbidden: whatIf }),
  frontier: (input) => input.basis,
  answer: ({ scenario, solution, onProgress }, input) => explainLink(scenario, solution, input, { onProgress }),
  toJson: (subject, _input, verdict) => verdictDocument(subject.scenario, verdict),
});

export const uncertaintyQuestions: Question[] = [
  recoverQuestion,
  stressQuestion,
  boundedQuestion,
  backupQuestion,
  whyQuestion,
];
