import {
  type Amount,
  amountOfUnits,
  counted,
  InfeasibleError,
  laterCosts,
  listSome,
  type PricedNetwork,
  type Scenario,
} from '@regraft/domain';
import { type FuturesProblem, lastSwaps, Replay, traceFrontier } from '@regraft/solver';
import {
  type Found,
  type NoneFound,
  type Result,
  solveFutures,
  type Task,
  type Tried,
  taskRunner,
} from '@regraft/solver/futures';
import { ordinaryPlan } from '../ordinary.ts';
import { costPlan, type TotalParts } from '../plan.ts';
import { askSolver, problemOf } from '../problem.ts';
import { type Crew, type Hire, soloCrew } from '../questions/crew.ts';
import type { WorkOptions } from '../solution.ts';
import { DRAW_DEFAULTS, type Draw } from './draw.ts';
import { type Criterion, type FuturesModel, type FuturesTerms, modelOf } from './model.ts';
import { confirm, type FuturesPlan } from './plan.ts';
import { laterAcross, partsOf, totalOver } from './tally.ts';

/** In futures × links. A thread with less than this to do in a round spends longer waiting than working. */
const WORK_PER_THREAD = 60_000;

export const RIVALS = ['ordinary', 'worst', 'expected'] as const;
/** The plans that know of one future only: the cheapest now, and the best if every later cost is high, or as expected. */
export type RivalKind = (typeof RIVALS)[number];

/** Another network now, with the best swaps in each future on the same terms. */
export interface Rival {
  now: Uint8Array;
  /** Differs from `now` wherever any future's network does. */
  later: Uint8Array;
  /** Nothing if some future needs more swaps than the budget. */
  total: Amount | undefined;
  parts: TotalParts | undefined;
  /** A future that needs more has no total, and `swaps` says how many. */
  futures: { total: Amount | undefined; swaps: number }[];
}

export interface Comparison {
  rivals: Record<RivalKind, Rival>;
  /** The least totals if the future were known before building. */
  foresight: { total: Amount; futures: Amount[] };
}

/** A plan for several futures, beside other plans and what foresight would give. */
export interface FuturesAnswer extends FuturesPlan, Comparison {}

export interface SearchLimits {
  /** Stop within this many percent of the best possible. */
  gap?: number;
  /** Stop after this many seconds. Only with it can the same input give another answer. */
  timeLimit?: number;
}

/** What `planFutures` is asked. */
export interface FuturesRequest extends Pick<FuturesTerms, 'goal'>, SearchLimits {
  criterion?: Criterion;
  draw?: Pick<Draw, 'count'> & Partial<Draw>;
}

export interface FuturesWork extends WorkOptions {
  /** Offered, round by round, a function that gives the answer as it stands. Throw from it to stop. */
  onBest?: (best: () => FuturesAnswer) => void;
  /** Spreads the futures over threads, which changes no answer. */
  hire?: Hire<FuturesProblem, Task, Result>;
}

export function modelFor(scenario: Scenario, network: PricedNetwork, request: FuturesRequest): FuturesModel {
  const { goal, criterion = 'mean', draw } = request;
  return modelOf(scenario, network, { goal, criterion, draw: draw && { ...DRAW_DEFAULTS, ...draw } });
}

export function crewFor({ problem }: FuturesModel, { hire }: FuturesWork): Crew<Task, Result> {
  const { futures, add } = problem;
  const worthwhile = Math.min(futures.length, (futures.length * add.length) / WORK_PER_THREAD);
  return hire ? hire(problem, worthwhile) : soloCrew(taskRunner, problem);
}

/** Runs the search to its end. `soFar` is told of each round. */
export async function runSearch(
  problem: FuturesProblem,
  crew: Crew<Task, Result>,
  options: SearchLimits & WorkOptions & { rivals: Uint8Array[]; effort?: number; soFar?: (found: () => Found) => void },
): Promise<Found | NoneFound> {
  const { gap, timeLimit = Number.POSITIVE_INFINITY, rivals, effort, onProgress, soFar } = options;
  const deadline = performance.now() + 1000 * timeLimit;
  let done = 0;
  const steps = solveFutures(problem, {
    gap: gap === undefined ? undefined : gap / 100,
    rivals,
    effort,
    shouldStop({ fraction }, found) {
      done = Math.max(done, fraction);
      onProgress?.(done);
      if (found) soFar?.(found);
      return performance.now() > deadline;
    },
  });
  try {
    for (let step = steps.next(); ; step = steps.next(await crew.run(step.value))) if (step.done) return step.value;
  } catch (error) {
    return askSolver(() => {
      throw error;
    });
  }
}

export function confirmFound(scenario: Scenario, model: FuturesModel, { best, certificate }: Found): FuturesPlan {
  return confirm(scenario, model, { first: best.now, seconds: best.replies.map(({ later }) => later), certificate });
}

/** In the order of `RIVALS`. Where the rules need more swaps than the budget, with as few as they allow. */
export function rivalNetworks({ network, problem }: FuturesModel): Uint8Array[] {
  const { first, add, drop, maxSwaps } = problem;
  const { matroid } = problemOf(network, 'worst').second;
  const plans = (['worst', 'expected'] as const).map((basis) => {
    const second = { matroid, costs: laterCosts(network, basis) };
    const run = askSolver(() => traceFrontier({ first, second, add, drop }, { untilSwaps: maxSwaps }));
    return new Replay(run).seek(lastSwaps(run)).first;
  });
  return [ordinaryPlan(network, 'expected').now, ...plans];
}

export function rivalOf(model: FuturesModel, { now, replies, value }: Tried): Rival {
  const { network, problem, goal } = model;
  const plans = replies.map(({ later }, future) =>
    costPlan(model.futures[future].network, 'expected', goal, { now, later }),
  );
  return {
    now,
    later: laterAcross(now, replies),
    parts: value === undefined ? undefined : partsOf(model, plans),
    total: value === undefined ? undefined : totalOver(model, totalsOf(replies)),
    futures: replies.map(({ total, swaps }) => ({
      total: swaps > problem.maxSwaps ? undefined : amountOfUnits(network, total),
      swaps,
    })),
  };
}

function comparisonOf(model: FuturesModel, { rivals, foreseen }: Found): Comparison {
  const [ordinary, worst, expected] = rivals.map((tried) => rivalOf(model, tried));
  const totals = totalsOf(foreseen);
  const foresight = {
    total: totalOver(model, totals),
    futures: totals.map((total) => amountOfUnits(model.network, total)),
  };
  return { rivals: { ordinary, worst, expected }, foresight };
}

function totalsOf(plans: { total: bigint }[]): bigint[] {
  return plans.map(({ total }) => total);
}

function infeasible({ futures, problem }: FuturesModel, none: NoneFound): InfeasibleError {
  const { needed, enough } = none;
  const budget = `a budget of ${counted(problem.maxSwaps, 'swap')}`;
  const names = listSome(none.futures.map((future) => `"${futures[future].name}"`));
  if (enough === undefined) {
    return new InfeasibleError(
      `No network can recover from the future ${names} within ${budget}. It needs at least ${counted(needed, 'swap')}.`,
    );
  }
  const serves = enough > needed ? ` With ${counted(enough, 'swap')} there is one.` : '';
  return new InfeasibleError(
    needed > problem.maxSwaps
      ? `No one network can recover from each of the futures ${names} within ${budget}. Between them they need at least ${counted(needed, 'swap')}.${serves}`
      : `The search found no network that can recover from each of the futures ${names} within ${budget}, nor proof that there is none.${serves}`,
  );
}

/** The network to build now that does best across the futures, with each future's swaps and a checked lower bound. */
export async function planFutures(
  scenario: Scenario,
  network: PricedNetwork,
  request: FuturesRequest,
  work: FuturesWork = {},
): Promise<FuturesAnswer> {
  const model = modelFor(scenario, network, request);
  const answerOf = (found: Found): FuturesAnswer => ({
    ...confirmFound(scenario, model, found),
    ...comparisonOf(model, found),
  });
  const found = await runSearch(model.problem, crewFor(model, work), {
    gap: request.gap,
    timeLimit: request.timeLimit,
    rivals: rivalNetworks(model),
    onProgress: work.onProgress,
    soFar: (best) => work.onBest?.(() => answerOf(best())),
  });
  if (found.status === 'none') throw infeasible(model, found);
  return answerOf(found);
}
