/** What every command does with its question: answer it, and write the answer. */
import { availableParallelism } from 'node:os';
import { formatsOf, writeAnswer } from '@regraft/formats/answer';
import type { PlanFormat } from '@regraft/formats/write';
import { type Solution, solveFrontier } from '@regraft/planner';
import {
  type Answered,
  type AnswerOf,
  type Inputs,
  type QuestionName,
  questionNamed,
  type RequestOf,
  type Subject,
  withDefaults,
} from '@regraft/planner/questions';
import { answerApart, answerOnThreads } from '@regraft/planner/threads';
import type { Command } from 'commander';
import { addNetworkOptions, type NetworkFlags } from './network-options.ts';
import { addOutputOptions, type OutputFlags, writeOutput } from './output.ts';
import { progress, say, warn } from './terminal.ts';

const LINKS_FOR_THREAD = 750_000;

export interface QuestionFlags extends NetworkFlags, OutputFlags<'table' | PlanFormat> {
  /** One of the question's tables. */
  list?: string;
  workers?: number;
}

/** Adds the question's formats, `FILE...` and all that says how to read it. Call it after the command's own options. */
export function addQuestionOptions(command: Command, name: QuestionName): Command {
  return addNetworkOptions(addOutputOptions(command, ['table', ...formatsOf(name)]));
}

/** Once a search has a best answer so far, Ctrl-C ends it with that. */
export async function ask<Name extends QuestionName>(
  name: Name,
  inputs: Inputs,
  asked: RequestOf<Name>,
  { workers }: Pick<QuestionFlags, 'workers'> = {},
): Promise<Answered<Name>> {
  const request = withDefaults(name, asked);
  if (questionNamed(name).needsNetworkOnly && inputs.network.from.length >= LINKS_FOR_THREAD)
    return { name, inputs, request, answer: await answerApart(name, inputs.network, request, progress('Solving')) };
  const basis = questionNamed(name).frontier?.(request);
  const solution = basis && solveFrontier(inputs.network, basis, { onProgress: progress('Solving') });
  let isStopped = false;
  let best: AnswerOf<Name> | undefined;
  const stop = (): void => {
    isStopped = true;
  };
  const subject: Subject = Object.assign(Object.create(inputs), {
    solution: solution as Solution,
    onProgress: progress('Working'),
    onBest(offered: () => AnswerOf<Name>): void {
      if (!isStopped) return void process.off('SIGINT', stop).once('SIGINT', stop);
      best = offered();
      throw new Error('Stopped.');
    },
  });
  const threads = { most: workers ?? availableParallelism(), least: workers };
  const answer = await answerOnThreads(name, subject, request, threads)
    .catch((error) => {
      if (best === undefined) throw error;
      say('note: Stopped early. This is the best that was found.');
      return best;
    })
    .finally(() => process.off('SIGINT', stop));
  return { name, inputs, request, answer };
}

/** `text` is the format `table`, which is for people. */
export async function write<Name extends QuestionName>(
  answered: Answered<Name>,
  flags: QuestionFlags,
  text: (answered: Answered<Name>) => string,
): Promise<void> {
  writeOutput(
    flags.format === 'table'
      ? text(answered)
      : await writeAnswer(answered, flags.format, flags.list, (warning) => warn([warning])),
    flags,
  );
}
