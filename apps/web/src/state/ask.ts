import type { AnswerOf, QuestionName, RequestOf } from '@regraft/planner/questions';
import { fetchAnswer, type Watch } from '../backend/answer.ts';
import { hasStatus, questionPath } from '../backend/http.ts';
import { catchUp, whenSaved } from './sync/session.ts';

/** Asks the server about the scenario as it is on the screen. Throws if its edits cannot be saved. */
export async function ask<Name extends QuestionName>(
  question: Name,
  body: RequestOf<Name>,
  work: Watch<AnswerOf<Name>> = {},
): Promise<AnswerOf<Name>> {
  const saved = await whenSaved();
  try {
    return await fetchAnswer(questionPath(saved, question), body, work);
  } catch (error) {
    if (!hasStatus(error, 409)) throw error;
    // An edit of our own overtook the question, or else somebody else's did.
    if ((await whenSaved()).revision !== saved.revision) return ask(question, body, work);
    await catchUp();
    throw error;
  }
}
