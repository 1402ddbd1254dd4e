import { backupQuestion } from './backup.ts';
import { boundedQuestion } from './bounded.ts';
import { chooseSitesQuestion } from './choose-sites.ts';
import { crossCheckQuestion } from './cross-check.ts';
import { forceSiteQuestion } from './force-site.ts';
import { frontierQuestion } from './frontier.ts';
import { futuresFrontierQuestion, futuresQuestion } from './futures.ts';
import type { Question } from './question.ts';
import { recoverQuestion } from './recover.ts';
import { routeQuestion } from './route.ts';
import { solveQuestion } from './solve.ts';
import { stressQuestion } from './stress.ts';
import { whyQuestion } from './why.ts';

/** A question that is listed here has a route of its name, and the command and the app can ask it. */
export const QUESTIONS = {
  frontier: frontierQuestion,
  solve: solveQuestion,
  'cross-check': crossCheckQuestion,
  futures: futuresQuestion,
  'futures-frontier': futuresFrontierQuestion,
  recover: recoverQuestion,
  stress: stressQuestion,
  bounded: boundedQuestion,
  backup: backupQuestion,
  why: whyQuestion,
  'choose-sites': chooseSitesQuestion,
  'force-site': forceSiteQuestion,
  route: routeQuestion,
};

export type QuestionName = keyof typeof QUESTIONS;

type Defaulted<Name extends QuestionName> = keyof (typeof QUESTIONS)[Name]['defaults'];

/** The request that a question answers, with its defaults. */
export type FilledRequest<Name extends QuestionName> = Parameters<(typeof QUESTIONS)[Name]['answer']>[1];

/** The request as it is asked: a field with a default may be left out. */
export type RequestOf<Name extends QuestionName> = Omit<FilledRequest<Name>, Defaulted<Name>> &
  Partial<FilledRequest<Name>>;

export type AnswerOf<Name extends QuestionName> = Awaited<ReturnType<(typeof QUESTIONS)[Name]['answer']>>;

export function questionNamed<Name extends QuestionName>(name: Name): Question<FilledRequest<Name>, AnswerOf<Name>> {
  return QUESTIONS[name] as unknown as Question<FilledRequest<Name>, AnswerOf<Name>>;
}
