import type { PricedNetwork, Scenario } from '@regraft/domain';
import { useCallback, useEffect } from 'react';
import type { Work } from '../ui/job.ts';
import { type Job, useJob } from '../ui/job.ts';
import { ask } from './ask.ts';
import { currentPlan } from './planner-loop.ts';
import { planAlike } from './planning.ts';
import { useWorkspace } from './workspace.ts';

/** A slider passes many values on its way, and each question that is dropped costs the server a worker. */
const SETTLE_MS = 200;

/** An answer numbers links by position, so it keeps the scenario that it is for. */
export interface Answered<Request, Answer> {
  request: Request;
  answer: Answer;
  scenario: Scenario;
  network: PricedNetwork;
}

/** Asks about the scenario on the screen, and again if that is edited meanwhile. */
export async function askNow<Request extends object, Answer>(
  question: string,
  request: Request,
  work: Work,
): Promise<Answered<Request, Answer>> {
  const { scenario, shown } = await currentPlan();
  const answer = await ask<Answer>(question, request, work);
  if (!planAlike(scenario, useWorkspace.getState().scenario)) return askNow(question, request, work);
  return { request, answer, scenario, network: shown.network };
}

export interface LiveAnswer<Request, Answer> {
  job: Job<Answered<Request, Answer>>;
  /** The last answer that arrived. It stays on show while the next is worked out. */
  last?: Answered<Request, Answer>;
  /** The last answer, if it is for the request and the scenario as they are. */
  current?: Answered<Request, Answer>;
  retry: () => void;
}

/** Asks whenever the request, which must be memoised, or the scenario changes. */
export function useLiveAnswer<Request extends object, Answer>(
  question: string,
  request: Request | undefined,
): LiveAnswer<Request, Answer> {
  const scenario = useWorkspace((state) => state.scenario);
  const job = useJob<Answered<Request, Answer>>();
  const { run, cancel, last } = job;
  const isCurrent = last !== undefined && last.request === request && planAlike(last.scenario, scenario);
  const retry = useCallback(async (): Promise<void> => {
    if (request) await run((work) => askNow<Request, Answer>(question, request, work));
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
