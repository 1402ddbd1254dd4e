import { counted, formatAmount } from '@regraft/domain';
import { parsePlanFile } from '../plan-file.ts';
import { joinsDocument, withJoinsOf } from '../sites/joins.ts';
import { BASIS_LABELS, describeGoal } from '../summary.ts';
import { verifyFields } from '../verify.ts';
import type { Inputs, Verified } from './question.ts';
import {
  type AnswerOf,
  type FilledRequest,
  QUESTIONS,
  type QuestionName,
  questionNamed,
  type RequestOf,
} from './registry.ts';

export * from './crew.ts';
export { frontierWarnings, summaryOf } from './frontier.ts';
export type * from './question.ts';
export * from './registry.ts';
export { isOnlyBudget, rowsOf, SOLVE_METHODS } from './solve.ts';

/** An answer numbers links by position, so it keeps the inputs that it is for. */
export interface Answered<Name extends QuestionName> {
  name: Name;
  inputs: Inputs;
  request: FilledRequest<Name>;
  answer: AnswerOf<Name>;
}

export function withDefaults<Name extends QuestionName>(name: Name, request: RequestOf<Name>): FilledRequest<Name> {
  const given = Object.entries(request).filter(([, value]) => value !== undefined);
  return { ...QUESTIONS[name].defaults, ...Object.fromEntries(given) } as FilledRequest<Name>;
}

/** Write it with `exactJson`. A document that has warnings of its own needs no priced network. */
export function documentOf<Name extends QuestionName>({ name, inputs, request, answer }: Answered<Name>): object {
  const document = questionNamed(name).document(answer, inputs, request);
  const warnings = 'warnings' in document ? document.warnings : inputs.network.warnings.map(({ message }) => message);
  // A plan's links mean nothing without the sites that it connects.
  const joins = 'now' in document && Array.isArray(document.now) && joinsDocument(inputs.scenario, inputs.network);
  return {
    ...document,
    ...(joins && !('joins' in document) && { joins }),
    currency: inputs.scenario.settings.currency,
    warnings,
  };
}

/** Checks the JSON of a plan from any question, without searching. */
export function verifyDocument(given: Inputs, text: string, file?: string): Verified {
  const fields = parsePlanFile(text, file);
  const inputs = withJoinsOf(given.scenario, given.network, fields);
  for (const { verify } of Object.values(QUESTIONS)) {
    const verified = verify?.(fields, inputs, file);
    if (verified) return verified;
  }
  const shown = verifyFields(inputs.scenario, inputs.network, fields, file);
  const { basis, goal, total, swaps } = shown.plan;
  const sentence = `Proven optimal${inputs.network.alone ? ' for its sites' : ''}. ${shown.laterLabel ?? BASIS_LABELS[basis]}, ${describeGoal(goal)}: total ${formatAmount(total)} with ${counted(swaps, 'swap')}.`;
  return { total, sentence, shown };
}
