import type { PricedNetwork, Scenario } from '@regraft/domain';
import { useCallback, useEffect, useState } from 'react';
import { ask } from '../api/ask.ts';
import type { Work } from '../api/http.ts';
import { currentPlan } from '../export/downloads.ts';
import { useWorkspace } from '../store/workspace.ts';
import { type Task, useTask } from '../ui/use-task.ts';

/** A slider passes many values on its way, and each question that is dropped costs the server a worker. */
const SETTLE_MS = 200;

/** An answer numbers links by position, so it keeps the scenario that it is for. */
export interface Answered<Request, Answer> {
  request: Request;
  answer: Answer;
  scenario: Scenario;
  network: PricedNetwork;
}

export function haveSamePlans(a: Scenario, b: Scenario): boolean {
  return a.settings === b.settings && a.sites === b.sites && a.links === b.links && a.zones === b.zones;
}

/** Asks about the scenario on the screen, and again if that is edited meanwhile. */
export async function askNow<Request extends object, Answer>(
  question: string,
  request: Request,
  work: Work,
): Promise<Answered<Request, Answer>> {
  const { scenario, shown } = await currentPlan();
  const answer = await ask<Answer>(question, request, work);
  if (!haveSamePlans(scenario, useWorkspace.getState().scenario)) return askNow(question, request, work);
  return { request, answer, scenario, network: shown.network };
}

export interface LiveAnswer<Request, Answer> {
  task: Task<Answered<Request, Answer>>;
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
  const task = useTask<Answered<Request, Answer>>();
  const [last, setLast] = useState<Answered<Request, Answer>>();
  const isCurrent = last !== undefined && last.request === request && haveSamePlans(last.scenario, scenario);
  const { run, cancel } = task;
  const retry = useCallback(async (): Promise<void> => {
    const answered = request && (await run((work) => askNow<Request, Answer>(question, request, work)));
    if (answered) setLast(answered);
  }, [question, request, run]);

  useEffect(() => {
    if (isCurrent) return undefined;
    const timer = setTimeout(retry, SETTLE_MS);
    return () => {
      clearTimeout(timer);
      cancel();
    };
  }, [isCurrent, retry, cancel]);
  return { task, last, current: isCurrent ? last : undefined, retry };
}
