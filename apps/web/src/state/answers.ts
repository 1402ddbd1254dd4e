import type { PricedNetwork, Scenario } from '@regraft/domain';
import type { AnswerOf, QuestionName, RequestOf } from '@regraft/planner/questions';
import { useCallback, useEffect } from 'react';
import type { Watch } from '../backend/answer.ts';
import { type Job, useJob } from '../ui/job.ts';
import { ask } from './ask.ts';
import { currentPlan } from './planner-loop.ts';
import { planAlike } from './planning.ts';
import { useWorkspace } from './workspace.ts';

/** A slider passes many values on its way, and each question that is dropped costs the server a worker. */
const SETTLE_MS = 200;

/** An answer numbers links by position, so it keeps the scenario that it is for. */
export interface Answered<Name extends QuestionName> {
  name: Name;
  request: RequestOf<Name>;
  answer: AnswerOf<Name>;
  scenario: Scenario;
  network: PricedNetwork;
}

/** Asks about the scenario on the screen, and again if that is edited meanwhile. */
export async function askNow<Name extends QuestionName>(
  question: Name,
  request: RequestOf<Name>,
  work: Watch<Answered<Name>>,
): Promise<Answered<Name>> {
  const { scenario, solved } = await currentPlan();
  const about = { name: question, request, scenario, network: solved.solution.network };
  const answer = await ask(question, request, { ...work, onBest: (best) => work.onBest?.({ ...about, answer: best }) });
  if (!planAlike(scenario, useWorkspace.getState().scenario)) return askNow(question, request, work);
  return { ...about, answer };
}

export interface LiveAnswer<Name extends QuestionName> {
  job: Job<Answered<Name>>;
  /** The last answer that arrived. It stays on show while the next is worked out. */
  last?: Answered<Name>;
  /** The last answer, if it is for the request and the scenario as they are. */
  current?: Answered<Name>;
  retry: () => void;
}

/** Asks whenever the request, which must be memoised, or the scenario changes. */
export function useLiveAnswer<Name extends QuestionName>(
  question: Name,
  request: RequestOf<Name> | undefined,
): LiveAnswer<Name> {
  const scenario = useWorkspace((state) => state.scenario);
  const job = useJob<Answered<Name>>();
  const { run, cancel, last } = job;
  const isCurrent = last !== undefined && last.request === request && planAlike(last.scenario, scenario);
  const retry = useCallback(async (): Promise<void> => {
    if (request) await run((work) => askNow(question, request, work));
  }, [question, request, run]);

  useEffect(() => {
    if (isCurrent) return undefined;
    const timer = setTimeout(retry, SETTLE_MS);
    return () => {
      clearTimeout(timer);
      cancel();
    };
  }, [isCurrent, retry, cancel]);
  return { job, last, current: isCurrent ? last : undefined, retry };
}
