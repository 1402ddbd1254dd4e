/** Planning for the scenario's futures, in place of one set of later costs. `planner-loop.ts` does the asking. */
import { type Criterion, planAcross, planIn } from '@regraft/planner';
import type { RequestOf } from '@regraft/planner/questions';
import type { Work } from '../ui/job.ts';
import type { Answered } from './answers.ts';
import { ask } from './ask.ts';
import { type Shown, useWorkspace, type Workspace } from './workspace.ts';

const { getState, setState } = useWorkspace;

/** Nothing unless the plan on show is to be one for the futures. */
export function activeCriterion({ scenario, criterion }: Workspace): Criterion | undefined {
  return scenario.futures?.length ? criterion : undefined;
}

/** The plan for the futures, if that is what is on show. */
export function futuresOnShow(state: Workspace): Workspace['futuresPlan'] {
  return activeCriterion(state) && state.futuresPlan;
}

/** As it was asked for: unlike the frontier's, this budget has no end that is known beforehand. */
export function futuresBudget({ wantedBudget, budget }: Workspace): number {
  return wantedBudget ?? budget;
}

export function futuresRequest(state: Workspace, criterion: Criterion): RequestOf<'futures'> {
  const { perSwap } = state;
  return { criterion, goal: perSwap === undefined ? { swaps: futuresBudget(state) } : { penalty: { perSwap } } };
}

/** Without a criterion, the plan is again for one set of later costs. */
export function setCriterion(criterion: Criterion | undefined): void {
  const { dockTab, criterion: before } = getState();
  const tab = criterion ? (before ? dockTab : 'futures') : dockTab === 'futures' ? 'frontier' : dockTab;
  setState({ criterion, dockTab: tab, overlay: undefined });
}

export function setPricePerSwap(perSwap: number | undefined): void {
  setState({ perSwap, overlay: undefined });
}

/** The plan in the chosen future, or else across them all. */
export function shownOf({ scenario, answer }: Answered<'futures'>, futureId: string | undefined): Shown {
  const inFuture = futureId === undefined ? undefined : planIn(scenario, answer, futureId);
  return { scenario, ...(inFuture ?? { network: answer.network, plan: planAcross(answer), isNowOnly: true }) };
}

export function chooseFuture(futureId: string | undefined): void {
  const { futuresPlan } = getState();
  setState({ futureId, overlay: undefined, ...(futuresPlan && { shown: shownOf(futuresPlan, futureId) }) });
}

export async function askBudgets(
  { scenario, network }: Pick<Shown, 'scenario' | 'network'>,
  criterion: Criterion,
  work: Work = {},
): Promise<Answered<'futures-frontier'>> {
  const request = { criterion };
  return { name: 'futures-frontier', request, scenario, network, answer: await ask('futures-frontier', request, work) };
}
