import { z } from 'zod';
import { ANSWER_STREAM, sendBytes, writeLine } from '../http/replies.ts';
import { JSON_TYPE, type Route, route } from '../http/route.ts';
import { QUESTIONS } from '../questions/registry.ts';
import * as schemas from '../schemas.ts';
import { ask } from '../work/ask.ts';
import { chosenInputs, inputsQuery } from './inputs.ts';

export const questionRoutes: Route[] = QUESTIONS.map((question) =>
  route({
    method: 'post',
    path: `/api/scenarios/:id/${question.name}`,
    summary: question.summary,
    query: inputsQuery,
    body: question.input,
    result: z.looseObject({ revision: schemas.revision, ...question.output.shape }),
    async handle(call): Promise<void> {
      const { request, response, signal } = call;
      const isStream = request.accepts(JSON_TYPE, ANSWER_STREAM) === ANSWER_STREAM;
      const onProgress = (progress: number): void => {
        if (isStream) writeLine(response, { progress });
      };
      const { summary, state } = await chosenInputs(call);
      const { revision } = summary;
      const asking = { question, input: call.body, state, revision, encoding: isStream ? 'cbor' : 'json' } as const;
      const { bytes, cached } = await ask(call.workers, call.frontiers, asking, { signal, onProgress });
      if (!isStream) return sendBytes(response.set('Regraft-Cache', cached ? 'hit' : 'miss'), JSON_TYPE, bytes);
      writeLine(response, { answer: { revision, bytes: bytes.length, cached } });
      response.end(bytes);
    },
  }),
);
