/** Keeps the plan on show in step with the scenario, the basis, and the budget or curve. */
import { type CostBasis, findById, InputError, type Issue, type PenaltyCurve, type Scenario } from '@regraft/domain';
import { frontierRows, frontierSummary, PlanReplay, type Solution } from '@regraft/planner';
import { ask } from '../api/ask.ts';
import { ApiError, hasStatus, type Work } from '../api/http.ts';
import { messageOf } from '../format.ts';
import { planAlike } from '../store/planning.ts';
import { type Shown, type Solved, useWorkspace, type Workspace } from '../store/workspace.ts';
import { toast } from '../ui/toasts.ts';
import { inWorker, proveInWorker } from '../worker/client.ts';

const { getState, setState } = useWorkspace;

let solving = new AbortController();
let proving = new AbortController();
/** The last frontier, and whether it is still that of the live scenario. */
let latest: { solved: Solved; replay: PlanReplay; isFresh: boolean } | undefined;

export function activeCurve({ scenario, curveId }: Workspace): PenaltyCurve | undefined {
  return curveId === undefined ? undefined : findById(scenario.curves, curveId)?.curve;
}

function issuesOf(error: unknown): Issue[] {
  const issues = error instanceof InputError || error instanceof ApiError ? error.issues : [];
  return issues.length > 0 ? issues : [{ message: messageOf(error) }];
}

/** The server solves, since it remembers frontiers. While it cannot be asked, the browser does. */
async function findSolution(scenario: Scenario, basis: CostBasis, work: Required<Work>): Promise<Solution> {
  try {
    return await ask<Solution>('frontier', { basis }, work);
  } catch (error) {
    if (hasStatus(error, 400, 413, 422)) throw error;
    const found = await inWorker<Solution | Issue[]>((jobs) => jobs.solveScenario(JSON.stringify(scenario), basis), {
      signal: work.signal,
    });
    if (Array.isArray(found)) throw new InputError(found);
    return found;
  }
}

function atWantedBudget(solved: Solved, replay: PlanReplay): { shown: Shown; budget: number } {
  const { scenario, solution, rows, summary } = solved;
  const { wantedBudget = summary.knee } = getState();
  const budget = Math.min(Math.max(wantedBudget, rows[0].swaps), rows[rows.length - 1].swaps);
  return { shown: { scenario, network: solution.network, plan: replay.at(budget) }, budget };
}

/** In ms. A moving slider passes many plans, and a proof that has begun cannot be stopped: the dearer, the later. */
function restBeforeProof({ links }: Scenario): number {
  return 120 + Math.min(links.length / 400, 400);
}

function showBudget(solved: Solved, replay: PlanReplay, signal: AbortSignal): void {
  const { shown, budget } = atWantedBudget(solved, replay);
  setState({ solved, shown, budget, stale: false, problems: [], proof: 'checking', proven: undefined });
  setTimeout(async () => {
    try {
      setState({ proven: await proveInWorker(solved.solution, shown.plan, signal), proof: 'proven' });
    } catch (error) {
      if (signal.aborted) return;
      setState({ proof: 'failed' });
      toast(`This plan could not be proven optimal. ${messageOf(error)}`, { tone: 'error' });
    }
  }, restBeforeProof(solved.scenario));
}

async function showCurve(solved: Solved, penalty: PenaltyCurve, signal: AbortSignal): Promise<void> {
  const { scenario, solution } = solved;
  setState({ solved, proof: 'checking', proven: undefined });
  try {
    const plan = await inWorker((jobs) => jobs.solveGoal({ penalty }), { solution, signal });
    const shown = { scenario, network: solution.network, plan };
    setState({ shown, budget: plan.swaps, stale: false, problems: [], proof: 'proven', proven: plan });
  } catch (error) {
    if (!signal.aborted) setState({ stale: true, problems: [{ field: 'curve', message: messageOf(error) }] });
  }
}

function show(): void {
  if (!latest) return;
  const { solved, replay, isFresh } = latest;
  const curve = activeCurve(getState());
  proving.abort();
  proving = new AbortController();
  if (isFresh && curve) void showCurve(solved, curve, proving.signal);
  else if (isFresh) showBudget(solved, replay, proving.signal);
  // During a long solve the slider still moves, over the plans that are out of date.
  else if (!curve) setState(atWantedBudget(solved, replay));
}

function accept(scenario: Scenario, solution: Solution): void {
  const rows = frontierRows(solution);
  const summary = frontierSummary(rows);
  // Once there is a choice of budgets, an edit must not move the slider.
  if (rows.length > 1) setState(({ wantedBudget = summary.knee }) => ({ wantedBudget }));
  latest = { solved: { scenario, solution, rows, summary }, replay: new PlanReplay(solution), isFresh: true };
  show();
}

export function cancelSolve(): void {
  solving.abort();
  setState({ solving: undefined, proof: 'failed' });
}

export async function solve(): Promise<void> {
  solving.abort();
  proving.abort();
  solving = new AbortController();
  const { signal } = solving;
  const { scenario, basis, solved } = getState();
  latest = latest && solved && scenario.links.length > 0 ? { ...latest, isFresh: false } : undefined;
  setState({ problems: [], proof: 'checking', proven: undefined });
  if (scenario.links.length === 0) {
    setState({ solved: undefined, shown: undefined, solving: undefined, stale: false });
    return;
  }
  setState({ solving: {}, stale: true });
  try {
    const onProgress = (progress: number): void => setState({ solving: { progress } });
    const solution = await findSolution(scenario, basis, { signal, onProgress });
    if (!signal.aborted) accept(scenario, solution);
  } catch (error) {
    if (!signal.aborted) setState({ problems: issuesOf(error) });
  }
  if (!signal.aborted) setState({ solving: undefined });
}

/** The state once the plan on show is up to date and checked, or it is clear that none will be. */
export function whenPlanned(): Promise<Workspace> {
  return new Promise((resolve) => {
    const look = (state: Workspace): void => {
      const hasAnswer = state.proof !== 'checking' || state.problems.length > 0 || state.scenario.links.length === 0;
      if (state.solving || !hasAnswer) return;
      stop();
      resolve(state);
    };
    const stop = useWorkspace.subscribe(look);
    look(getState());
  });
}

function goalOf(state: Workspace): PenaltyCurve | number | undefined {
  return activeCurve(state) ?? state.wantedBudget;
}

export function startPlanning(): void {
  useWorkspace.subscribe((state, before) => {
    if (state.basis !== before.basis || !planAlike(state.scenario, before.scenario)) void solve();
    else if (goalOf(state) !== goalOf(before)) show();
  });
}
