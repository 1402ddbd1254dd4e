/** Keeps the plan on show in step with the scenario, the basis, and the budget or curve. */

import { type CostBasis, findById, InputError, type Issue, type PenaltyCurve, type Scenario } from '@regraft/domain';
import {
  type Criterion,
  type FuturesAnswer,
  frontierRows,
  frontierSummary,
  PlanReplay,
  type Solution,
} from '@regraft/planner';
import { appraise } from '../backend/appraisal.ts';
import { ApiError, hasStatus } from '../backend/http.ts';
import { inWorker, proveInWorker } from '../backend/worker-client.ts';
import { attempt } from '../ui/attempt.ts';
import { messageOf } from '../ui/format.ts';
import type { Work } from '../ui/job.ts';
import { createJob } from '../ui/job.ts';
import { toast } from '../ui/toasts.ts';
import { ask } from './ask.ts';
import { awaitEdit, showEarlyPlan } from './early-plan.ts';
import { activeCriterion, futuresRequest, shownOf } from './futures.ts';
import { planAlike } from './planning.ts';
import { type Shown, type Solved, useWorkspace, type Workspace } from './workspace.ts';

const { getState, setState } = useWorkspace;

/** Below this, the ordinary plan is found sooner than a worker could be asked. */
const LINKS_FOR_WORKER = 10_000;

const solving = createJob<void>();
const proving = createJob<void>();
const searching = createJob<void>();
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
    return await ask('frontier', { basis }, work);
  } catch (error) {
    if (hasStatus(error, 400, 413, 422)) throw error;
    return inWorker((jobs) => jobs.solveScenario(JSON.stringify(scenario), basis), work);
  }
}

function usualBudget({ settings }: Scenario, { knee }: Solved['summary']): number {
  return settings.chosenFor?.swaps ?? knee;
}

function atWantedBudget(solved: Solved, replay: PlanReplay): { shown: Shown; budget: number } {
  const { scenario, solution, rows, summary } = solved;
  const { wantedBudget = usualBudget(scenario, summary) } = getState();
  const budget = Math.min(Math.max(wantedBudget, rows[0].swaps), rows[rows.length - 1].swaps);
  return { shown: { scenario, network: solution.network, plan: replay.at(budget) }, budget };
}

/** In ms. A moving slider passes many plans, and a proof that has begun cannot be stopped: the dearer, the later. */
function restBeforeProof({ links }: Scenario): number {
  return 120 + Math.min(links.length / 400, 400);
}

async function showBudget(solved: Solved, replay: PlanReplay, signal: AbortSignal): Promise<void> {
  const { shown, budget } = atWantedBudget(solved, replay);
  setState({ solved, shown, budget, stale: false, problems: [], proof: 'checking', proven: undefined });
  await new Promise((resolve) => setTimeout(resolve, restBeforeProof(solved.scenario)));
  try {
    const proven = await proveInWorker(solved.solution, shown.plan, signal);
    setState({ proven, proof: 'proven' });
    awaitEdit(solved, proven);
  } catch (error) {
    if (signal.aborted) return;
    setState({ proof: 'failed' });
    toast(`This plan could not be proven optimal. ${messageOf(error)}`, { tone: 'error' });
  }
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

/** In ms. A slider passes many budgets on its way, and each search that is dropped costs the server a worker. */
const REST_BEFORE_SEARCH = 200;

/** Shows the best plan so far as the search goes on, so that cancelling it keeps that plan. */
async function showFutures(solved: Solved, criterion: Criterion, work: Required<Work>): Promise<void> {
  const state = getState();
  const { scenario, wantedBudget = usualBudget(scenario, solved.summary) } = state;
  const request = futuresRequest({ ...state, wantedBudget }, criterion);
  const take = (answer: FuturesAnswer): void => {
    if (work.signal.aborted) return;
    const futuresPlan = { name: 'futures', request, answer, scenario, network: solved.solution.network } as const;
    setState({ futuresPlan, shown: shownOf(futuresPlan, getState().futureId), stale: false });
  };
  setState({ solved, budget: wantedBudget, stale: true, problems: [], proof: 'checking', proven: undefined });
  await new Promise((resolve) => setTimeout(resolve, REST_BEFORE_SEARCH));
  try {
    take(await ask('futures', request, { ...work, onBest: take }));
    if (!work.signal.aborted) setState({ proof: 'proven' });
  } catch (error) {
    if (!work.signal.aborted) setState({ stale: true, problems: issuesOf(error) });
  }
}

function show(): void {
  searching.getState().cancel();
  if (!latest) return;
  const { solved, replay, isFresh } = latest;
  const criterion = activeCriterion(getState());
  if (criterion) {
    proving.getState().cancel();
    if (isFresh) void searching.getState().run((work) => showFutures(solved, criterion, work));
    return;
  }
  const curve = activeCurve(getState());
  const { run } = proving.getState();
  if (isFresh)
    void run(({ signal }) => (curve ? showCurve(solved, curve, signal) : showBudget(solved, replay, signal)));
  // During a long solve the slider still moves, over the plans that are out of date.
  else if (!curve) setState(atWantedBudget(solved, replay));
}

async function addAppraisal({ links, settings }: Scenario, solution: Solution): Promise<void> {
  // Handing a large solution to the worker would hold up the first picture of its plan.
  if (links.length >= LINKS_FOR_WORKER) await new Promise((resolve) => setTimeout(resolve, 50));
  if (latest?.solved.solution !== solution) return;
  const appraisal =
    links.length < LINKS_FOR_WORKER
      ? appraise(solution, settings.currency)
      : await inWorker((jobs) => jobs.appraise(settings.currency), { solution });
  if (latest?.solved.solution === solution) setState({ appraisal: { ...appraisal, solution } });
}

export function appraisalOf({ solved, appraisal }: Workspace): Workspace['appraisal'] {
  return appraisal?.solution === solved?.solution ? appraisal : undefined;
}

function accept(scenario: Scenario, solution: Solution): void {
  const rows = frontierRows(solution);
  const summary = frontierSummary(rows);
  // Once there is a choice of budgets, an edit must not move the slider.
  if (rows.length > 1) setState(({ wantedBudget = usualBudget(scenario, summary) }) => ({ wantedBudget }));
  latest = { solved: { scenario, solution, rows, summary }, replay: new PlanReplay(solution), isFresh: true };
  show();
  void attempt(() => addAppraisal(scenario, solution));
}

export function cancelSolve(): void {
  setState({ proof: 'failed' });
  solving.getState().cancel();
  searching.getState().cancel();
}

export async function solve(): Promise<void> {
  searching.getState().cancel();
  proving.getState().cancel();
  const { scenario, basis, solved } = getState();
  const hasLinks = scenario.links.length > 0;
  latest = latest && solved && hasLinks ? { ...latest, isFresh: false } : undefined;
  await solving.getState().run(async (work) => {
    setState({ problems: [], proof: 'checking', proven: undefined, stale: hasLinks });
    if (!hasLinks) return setState({ solved: undefined, shown: undefined });
    try {
      await showEarlyPlan(work.signal);
      const solution = await findSolution(scenario, basis, work);
      if (!work.signal.aborted) accept(scenario, solution);
    } catch (error) {
      if (!work.signal.aborted) setState({ problems: issuesOf(error) });
    }
  });
}

/** The state once the plan on show is up to date and checked, or it is clear that none will be. */
function whenPlanned(): Promise<Workspace> {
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

/** What is asked for straight after an edit waits for that edit's plan. */
export async function currentPlan(): Promise<Workspace & { solved: Solved; shown: Shown }> {
  const state = await whenPlanned();
  const { solved, shown, stale } = state;
  if (!solved || !shown || stale) throw new Error('There is no up-to-date plan. The Plan panel says why.');
  return { ...state, solved, shown };
}

/** All that the plan on show depends on, besides its frontier. */
function wishesOf(state: Workspace): unknown[] {
  const criterion = activeCriterion(state);
  if (!criterion) return [undefined, activeCurve(state) ?? state.wantedBudget];
  return [criterion, state.wantedBudget, state.perSwap, state.scenario.futures];
}

export function startPlanning(): void {
  const report = (): void => {
    const job = [searching.getState(), solving.getState()].find(({ running }) => running);
    if (job || getState().solving) setState({ solving: job && { progress: job.progress } });
  };
  solving.subscribe(report);
  searching.subscribe(report);
  useWorkspace.subscribe((state, before) => {
    if (state.basis !== before.basis || !planAlike(state.scenario, before.scenario)) void solve();
    else if (wishesOf(state).some((wish, i) => wish !== wishesOf(before)[i])) show();
  });
}
