/**
 * The work on one future, which may be done on another thread. A batch has one task for each future, in their order,
 * and a result depends only on that future's tasks so far. So the number of threads changes no answer.
 */
import type { Line } from '../certificate/certificate.ts';
import { certifyPair } from '../certificate/certify.ts';
import type { FuturesProblem } from '../certificate/futures.ts';
import { traceFrontier } from '../engine/trace.ts';
import { GraphicMatroid } from '../graphic/matroid.ts';
import type { Graph, Matroid } from '../matroid.ts';
import type { Stage } from '../problem.ts';
import { lastSwaps, Replay } from '../run.ts';
import { LightestForest } from './lightest-forest.ts';
import { Recourse } from './recourse.ts';

/** More than any swap can gain. */
const PROHIBITIVE_CHARGE = 2 ** 50;

/** A budget of swaps, or the problem of needing as few as possible. */
export type Terms = number | 'fewest';

/** What is best for a future that is known beforehand. */
export interface Foresight {
  now: Uint8Array;
  later: Uint8Array;
  total: bigint;
  /** Above the budget only if no plan meets it. */
  swaps: number;
  line: Line;
}

/** The best recovery of a built network. */
export interface Reply {
  later: Uint8Array;
  total: bigint;
  /** Above the budget only if no recovery meets it. */
  swaps: number;
  /** A charge per swap at which this recovery is the cheapest of all. */
  charge: number;
}

export type Task =
  | { kind: 'foresee'; future: number; terms: Terms }
  | { kind: 'reply'; future: number; terms: Terms; now: Uint8Array }
  /** The lightest later network, once `links` have these weights. Without `links` they are the weights of all. */
  | { kind: 'grow'; future: number; weights: Float64Array; links?: Int32Array };

interface Results {
  foresee: Foresight;
  reply: Reply;
  grow: Uint8Array;
}

export type Result = Results[keyof Results];

/** Work that hands out batches of tasks, and is handed their results. */
export type Steps<Outcome> = Generator<Task[], Outcome, Result[]>;

export function* perform<Kind extends Task['kind']>(tasks: (Task & { kind: Kind })[]): Steps<Results[Kind][]> {
  return (yield tasks) as Results[Kind][];
}

export function underTerms(problem: FuturesProblem, terms: Terms): FuturesProblem {
  if (terms !== 'fewest') return { ...problem, maxSwaps: terms };
  const costs = new Float64Array(problem.add.length);
  return {
    first: { matroid: problem.first.matroid, costs },
    futures: problem.futures.map(({ second }) => ({
      second: { matroid: second.matroid, costs },
      weight: 1n,
      fixed: 0n,
    })),
    add: costs.map(() => 1),
    drop: costs,
    maxSwaps: Number.POSITIVE_INFINITY,
    criterion: 'worst',
  };
}

export function graphOf({ graph }: Matroid): Graph {
  return graph as Graph;
}

/** Does the tasks of a problem on graphs. The problem may have come from another thread, as plain data. */
export function taskRunner(given: FuturesProblem): (task: Task) => Result {
  const matroids = new Map<Matroid, Matroid>();
  const revived = ({ matroid, costs }: Stage): Stage => {
    if (!matroids.has(matroid)) matroids.set(matroid, new GraphicMatroid(graphOf(matroid)));
    return { matroid: matroids.get(matroid) as Matroid, costs };
  };
  const forests: LightestForest[] = [];
  return (task) => {
    if (task.kind === 'grow') {
      const { future, links, weights } = task;
      if (links) forests[future].reweigh(links, weights);
      else forests[future] = new LightestForest(graphOf(given.futures[future].second.matroid), weights);
      return forests[future].members.slice();
    }
    const { first, futures, add, drop, maxSwaps } = underTerms(given, task.terms);
    const { second, fixed } = futures[task.future];
    const problem = { first: revived(first), second: revived(second), add, drop };
    if (task.kind === 'reply') {
      const { later, total, swaps, swapValue } = new Recourse(problem, task.now, maxSwaps).respond(second.costs);
      return { later, total: total + fixed, swaps, charge: Math.min(swapValue, PROHIBITIVE_CHARGE) };
    }
    const run = traceFrontier(problem, { untilSwaps: maxSwaps });
    const plan = new Replay(run).seek(lastSwaps(run));
    const [line] = certifyPair(problem, plan, plan.slope).lines;
    return { now: plan.first, later: plan.second, total: plan.total + fixed, swaps: plan.swaps, line };
  };
}

/** Does every task on this thread. */
export function runHere<Outcome>(problem: FuturesProblem, steps: Steps<Outcome>): Outcome {
  const run = taskRunner(problem);
  for (let step = steps.next(); ; step = steps.next(step.value.map(run))) if (step.done) return step.value;
}
