import { checkList, formatsOf, listsOf } from '@regraft/formats/answer';
import { PLAN_FORMATS } from '@regraft/formats/write';
import { type FilledRequest, QUESTIONS, type QuestionName, questionNamed } from '@regraft/planner/questions';
import { requestSchema, resultSchema } from '@regraft/planner/schemas';
import { z } from 'zod';
import { ANSWER_STREAM, sendBytes, writeLine } from '../http/replies.ts';
import { JSON_TYPE, type Route, route } from '../http/route.ts';
import * as schemas from '../schemas.ts';
import { ask } from '../work/ask.ts';
import type { Work } from '../work/pool.ts';
import { chosenInputs, inputsQuery } from './inputs.ts';

function questionRoute(name: QuestionName): Route {
  const question = questionNamed(name);
  return route({
    method: 'post',
    path: `/api/scenarios/:id/${name}`,
    summary: question.summary,
    query: inputsQuery.extend({
      format: z.enum(formatsOf(name)).optional().describe('As `--format` of the command. JSON unless given.'),
      list: z.enum(listsOf(name)).optional().describe('The table that a CSV holds.'),
    }),
    body: requestSchema(question),
    result: resultSchema(question).extend({ revision: schemas.revision }),
    async handle(call): Promise<void> {
      const { response, signal } = call;
      const { format = 'json', list } = call.query;
      checkList(format, list);
      const isStream = call.request.accepts(JSON_TYPE, ANSWER_STREAM) === ANSWER_STREAM;
      const watching: Work = {
        onProgress: (progress) => writeLine(response, { progress }),
        onBest: (best) => writeLine(response, { best: { bytes: best.length } }, best),
      };
      const { summary, state } = await chosenInputs(call);
      const { revision } = summary;
      const request = call.body as FilledRequest<QuestionName>;
      const asked = { name, request, state, revision, list, format: isStream ? 'cbor' : format } as const;
      const { bytes, cached, warnings } = await ask(call.workers, call.frontiers, asked, {
        signal,
        ...(isStream && watching),
      });
      if (!isStream)
        return sendBytes(
          response.set('Regraft-Cache', cached ? 'hit' : 'miss'),
          PLAN_FORMATS[format].mediaType,
          bytes,
          warnings,
        );
      writeLine(response, { answer: { revision, bytes: bytes.length, cached } });
      response.end(bytes);
    },
  });
}

export const questionRoutes: Route[] = (Object.keys(QUESTIONS) as QuestionName[]).map(questionRoute);
