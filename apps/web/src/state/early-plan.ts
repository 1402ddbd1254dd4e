/** After a small edit of a large network, the plan for the budget on show comes before the whole frontier does. */
import { InputError, type Patched, patchNetwork, type Scenario } from '@regraft/domain';
import type { ProvenPlan } from '@regraft/planner';
import { inWorker, replanInWorker } from '../backend/worker-client.ts';
import { activeCriterion } from './futures.ts';
import { planAlike } from './planning.ts';
import { type Solved, useWorkspace, type Workspace } from './workspace.ts';

/** Below this, the frontier comes so soon that a plan before it would only flicker. */
const FEWEST_LINKS = 10_000;
/** Pricing more would hold up the page. */
const MOST_CHANGED = 2000;

/** In ms. The worker may be busy with an export. */
const LONGEST_WAIT = 500;

/** What the worker's `Replanner` is for, once the jobs before it are done. */
let base: { scenarioId?: string; solved: Solved } | undefined;

/** The next early plan starts from this one, and from its certificate. */
export function awaitEdit(solved: Solved, plan: ProvenPlan): void {
  const { scenarioId } = useWorkspace.getState();
  const isLarge = solved.scenario.links.length >= FEWEST_LINKS;
  if (!isLarge && !base) return;
  base = isLarge ? { scenarioId, solved } : undefined;
  inWorker((jobs) => jobs.awaitEdit(isLarge ? plan : undefined), { solution: solved.solution }).catch(() => undefined);
}

/** Whether the plan on show is for the live scenario. Its frontier may still be on its way. */
export function isPlanCurrent({ stale, shown, scenario, basis }: Workspace): boolean {
  return !stale || (shown?.isEarly === true && shown.plan.basis === basis && planAlike(shown.scenario, scenario));
}

/** A fault in the edit is for the server to report, with all the others. */
function patched({ scenario: before, solution }: Solved, scenario: Scenario): Patched | undefined {
  try {
    return patchNetwork({ scenario: before, network: solution.network }, scenario, MOST_CHANGED);
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

function wantsBudget(state: Workspace, budget: number): boolean {
  return state.stale && state.budget === budget && state.curveId === undefined && !activeCriterion(state);
}

async function show(signal: AbortSignal): Promise<void> {
  const state = useWorkspace.getState();
  const { scenario, scenarioId, budget, basis } = state;
  if (base?.solved.solution.basis !== basis || base.scenarioId !== scenarioId || !wantsBudget(state, budget)) return;
  const edited = patched(base.solved, scenario);
  if (!edited) return;
  const found = await replanInWorker(edited, budget, signal).catch(() => undefined);
  const now = useWorkspace.getState();
  if (!found?.plan || now.problems.length > 0 || !wantsBudget(now, budget)) return;
  useWorkspace.setState({ shown: { scenario, network: found.network, plan: found.plan, isEarly: true } });
}

/** Settles when it is time to ask for the frontier, which would compete for the processor. That follows in any case. */
export async function showEarlyPlan(signal: AbortSignal): Promise<void> {
  await Promise.race([show(signal), new Promise((resolve) => setTimeout(resolve, LONGEST_WAIT))]);
}
