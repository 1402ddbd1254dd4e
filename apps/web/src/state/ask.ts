import { fetchAnswer } from '../backend/answer.ts';
import { hasStatus, questionPath } from '../backend/http.ts';
import type { Work } from '../ui/job.ts';
import { catchUp, whenSaved } from './sync/session.ts';

/** Asks the server about the scenario as it is on the screen. Throws if its edits cannot be saved. */
export async function ask<T>(question: string, body: object, work: Work = {}): Promise<T> {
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
