/** The plans of a comparison, while it is for the futures: each pin has a search of its own. */
import { InfeasibleError, type Scenario } from '@regraft/domain';
import { type Criterion, describeRivalry, type FuturesAnswer, planAcross, quantitiesOf } from '@regraft/planner';
import { fetchAnswer } from '../../backend/answer.ts';
import { scenarioPath } from '../../backend/http.ts';
import { ask } from '../../state/ask.ts';
import type { Work } from '../../ui/job.ts';
import type { Contender } from './contenders.ts';
import type { Pin } from './pins.ts';
import type { Source } from './use-columns.ts';

/** A slider passes many budgets on its way. */
const REST_MS = 250;

const editions = new WeakMap<Scenario, number>();
let latestEdition = 0;

/** A number that changes with every edit of the open scenario, undo included. */
export function editionOf(scenario: Scenario): number {
  if (!editions.has(scenario)) editions.set(scenario, ++latestEdition);
  return editions.get(scenario) as number;
}

export function searchKey({ scenarioId, budget }: Pin, criterion: Criterion, edition: number): string {
  return JSON.stringify([scenarioId, budget, criterion, edition]);
}

export async function searchFor(key: string, openId: string, work: Work): Promise<FuturesAnswer> {
  const [id, swaps, criterion]: [string, number, Criterion] = JSON.parse(key);
  await new Promise((resolve) => setTimeout(resolve, REST_MS));
  const request = { goal: { swaps }, criterion };
  return id === openId ? ask('futures', request, work) : fetchAnswer(scenarioPath(id, 'futures'), request, work);
}

/** The ordinary network gets the pin's budget too. Throws an `InfeasibleError` if that is too small for it. */
export function futuresContender(
  { scenario, solution }: Source,
  { budget, isOrdinary }: Pin,
  answer: FuturesAnswer,
): Omit<Contender, 'letter'> {
  const { now, later, total, parts, futures } = answer.rivals.ordinary;
  let plan = planAcross(answer);
  if (isOrdinary) {
    if (!total || !parts) throw new InfeasibleError(describeRivalry(answer, scenario.settings.currency));
    plan = { ...plan, now, later, total, parts, swaps: Math.max(...futures.map(({ swaps }) => swaps)) };
  }
  return {
    budget,
    isOrdinary,
    scenario,
    solution,
    plan,
    futures: answer,
    builtKm: quantitiesOf(scenario, plan).now.routeKm,
  };
}
