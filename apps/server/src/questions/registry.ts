import { notFound } from '../failure.ts';
import { crossCheckQuestion } from './cross-check.ts';
import { frontierQuestion } from './frontier.ts';
import type { Question } from './question.ts';
import { solveQuestion } from './solve.ts';
import { uncertaintyQuestions } from './uncertainty.ts';

/** A question that is listed here gets its route and its part of the OpenAPI document. */
export const QUESTIONS: Question[] = [frontierQuestion, solveQuestion, crossCheckQuestion, ...uncertaintyQuestions];

export function questionNamed(name: string): Question {
  const question = QUESTIONS.find((candidate) => candidate.name === name);
  if (!question) throw notFound('question');
  return question;
}
