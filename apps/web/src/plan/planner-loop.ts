/** Keeps the plan on show in step with the scenario, the basis, and the budget or curve. */
import { type CostBasis, findById, InputError, type Issue, type PenaltyCurve, type Scenario } from '@regraft/domain';
import { frontierRows, frontierSummary, PlanReplay, type Solution } from '@regraft/planner';
import { ask } from '../api/ask.ts';
import { ApiError, hasStatus, type Work } from '../api/http.ts';
import { messageOf } from '../format.ts';
import { type Solved, useWorkspace, type Workspace } from '../store/workspace.ts';
import { inWorker, proveInWorker } from '../worker/client.ts';

/** A slider that is still moving passes many plans; only the one where it rests is proved. */
const PROVE_AFTER_MS = 80;

const { getState, setState } = useWorkspace;

let solving = new AbortController();
let proving = new AbortController();
/** Set only while the frontier is that of the live scenario. */
let fresh: { solved: Solved; replay: PlanReplay } | undefined;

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
    const found = await inWorker<Solution | Issue[]>((jobs) => jobs.solveScenario(scenario, basis), {
      signal: work.signal,
    });
    if (Array.isArray(found)) throw new InputError(found);
    return found;
  }
}

function showBudget(solved: Solved, replay: PlanReplay, signal: AbortSignal): void {
  const { scenario, solution, rows, summary } = solved;
  const { wantedBudget = summary.knee } = getState();
  const budget = Math.min(Math.max(wantedBudget, rows[0].swaps), rows[rows.length - 1].swaps);
  const plan = replay.at(budget);
  const shown = { scenario, network: solution.network, plan };
  setState({ solved, shown, budget, stale: false, problems: [], proof: 'checking', proven: undefined });
  setTimeout(async () => {
    try {
      setState({ proven: await proveInWorker(solution, plan, signal), proof: 'proven' });
    } catch {
      if (!signal.aborted) setState({ proof: 'failed' });
    }
  }, PROVE_AFTER_MS);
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
  if (!fresh) return;
  proving.abort();
  proving = new AbortController();
  const curve = activeCurve(getState());
  if (curve) void showCurve(fresh.solved, curve, proving.signal);
  else showBudget(fresh.solved, fresh.replay, proving.signal);
}

function accept(scenario: Scenario, solution: Solution): void {
  const rows = frontierRows(solution);
  const summary = frontierSummary(rows);
  // Once there is a choice of budgets, an edit must not move the slider.
  if (rows.length > 1) setState(({ wantedBudget = summary.knee }) => ({ wantedBudget }));
  fresh = { solved: { scenario, solution, rows, summary }, replay: new PlanReplay(solution) };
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
  fresh = undefined;
  const { signal } = solving;
  const { scenario, basis } = getState();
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

function inputsOf({ scenarioId, basis, scenario }: Workspace): unknown[] {
  return [scenarioId, basis, scenario.settings, scenario.sites, scenario.links, scenario.zones];
}

export function startPlanning(): void {
  // What was last acted on. The store's own "previous state" repeats when one change sets off another.
  let inputs = inputsOf(getState());
  let goal: PenaltyCurve | number | undefined;
  useWorkspace.subscribe((state) => {
    const [lastInputs, lastGoal] = [inputs, goal];
    inputs = inputsOf(state);
    goal = activeCurve(state) ?? state.wantedBudget;
    if (inputs.some((input, i) => input !== lastInputs[i])) void solve();
    else if (goal !== lastGoal) show();
  });
}
