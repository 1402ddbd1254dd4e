import type { Certificate } from '../certificate/certificate.ts';
import { certify } from '../certificate/certify.ts';
import { checkPlan } from '../checker/check.ts';
import { traceDualSide } from '../engine/trace.ts';
import { SolverError } from '../errors.ts';
import type { Constraint, Problem, Stage } from '../problem.ts';
import { lastSwaps } from '../run.ts';
import { solve } from '../solve.ts';
import { type Amounts, overlapOf } from './amounts.ts';
import { traceLargeGroups } from './groups/trace-groups.ts';
import type { Task } from './instance/read-instance.ts';
import type { InfeasibleAnswer, Method } from './instance/types.ts';
import { solveHard } from './mip/solve-hard.ts';
import { raiseMeet } from './polymatroids/meet.ts';
import { atMostByIntersection, solveByMatching, solveByReduction } from './reductions/by-intersection.ts';
import { type ManyBases, solveManyBases } from './reductions/many-bases.ts';
import { areMatroids } from './structure.ts';

/** What a method found, in whole units. */
export type Finding =
  | {
      readonly status: 'optimal';
      readonly bases: Amounts[];
      readonly penalty?: bigint;
      readonly certificate?: Certificate;
    }
  | { readonly status: 'limit'; readonly bases?: Amounts[]; readonly bound: bigint }
  | { readonly status: 'infeasible'; readonly feasible?: InfeasibleAnswer['feasible'] };

interface Solver {
  /** In words, for an error. */
  readonly scope: string;
  takes(task: Task): boolean;
  solve(task: Task, deadline: number): Finding | Promise<Finding>;
}

/** Fastest first. */
export const METHODS: Record<Method, Solver> = {
  'primal-dual': {
    scope: 'two matroids, or more matroids with atMost',
    takes: (task) => areMatroids(task.structures) && (isPair(task) || isUpperBound(task)),
    solve: (task) => (isPair(task) ? byEngine(task) : fromBases(solveManyBases(stagesOf(task), task.range.most), task)),
  },
  flow: {
    scope: 'two structures with atLeast or maxDistance',
    takes: (task) => isPair(task) && isLowerBound(task),
    solve: byFlow,
  },
  reduction: {
    scope: 'matroids with atMost, or two matroids with atLeast or maxDistance',
    takes: (task) => areMatroids(task.structures) && (isUpperBound(task) || (isPair(task) && isLowerBound(task))),
    solve: byReduction,
  },
  matching: {
    scope: 'two matroids with atLeast, atMost or maxDistance',
    takes: (task) => areMatroids(task.structures) && isPair(task) && (isLowerBound(task) || isUpperBound(task)),
    solve: byMatching,
  },
  mip: {
    scope: 'anything but a penalty',
    takes: (task) => !task.penalty,
    solve: (task, deadline) => solveHard(task.structures, task.range, deadline),
  },
};

export function isPair({ structures }: Task): boolean {
  return structures.length === 2;
}

function isLowerBound({ range, penalty }: Task): boolean {
  return !penalty && !Number.isFinite(range.most);
}

function isUpperBound({ range }: Task): boolean {
  return range.least === 0 && Number.isFinite(range.most);
}

function stagesOf({ structures }: Task): readonly Stage[] {
  if (!areMatroids(structures)) throw new SolverError('This method is for matroids.');
  return structures;
}

export function problemOf(task: Task): Problem {
  const [first, second] = stagesOf(task);
  return { first, second };
}

export function constraintOf(task: Task): Constraint {
  const { range, penalty } = task;
  if (penalty) return { penalty };
  if (isLowerBound(task)) return { atLeast: range.least };
  return isUpperBound(task) ? { atMost: range.most } : { exactly: range.least };
}

function byEngine(task: Task): Finding {
  const [problem, constraint] = [problemOf(task), constraintOf(task)];
  const answer = solve(problem, constraint, { runs: traceLargeGroups(problem) });
  if (answer.status === 'infeasible') {
    const mostSwaps = answer.mostSwaps ?? lastSwaps(traceDualSide(problem, answer.runs.frontier));
    return {
      status: 'infeasible',
      feasible: { least: answer.secondRank - mostSwaps, most: answer.secondRank - answer.fewestSwaps },
    };
  }
  const certificate = certify(problem, constraint, answer.runs);
  const verdict = checkPlan(problem, { ...answer, constraint, certificate });
  if (!verdict.proven)
    throw new SolverError(`The answer failed its proof. Is each structure a matroid? ${verdict.reason}`);
  const penalty = task.penalty?.(answer.swaps)?.numerator;
  return { status: 'optimal', bases: [answer.first, answer.second], penalty, certificate };
}

function byFlow({ structures: [first, second], range }: Task): Finding {
  const bases = raiseMeet(first, second, range.least);
  const most = overlapOf(bases);
  return most < range.least ? { status: 'infeasible', feasible: { most } } : { status: 'optimal', bases };
}

function byReduction(task: Task): Finding {
  const { least, most } = task.range;
  const found = isUpperBound(task)
    ? atMostByIntersection(stagesOf(task), most)
    : solveByReduction(problemOf(task), { atLeast: least });
  return fromBases(found, task);
}

function byMatching(task: Task): Finding {
  const { least, most } = task.range;
  return fromBases(solveByMatching(problemOf(task), isUpperBound(task) ? { atMost: most } : { atLeast: least }), task);
}

function fromBases(found: ManyBases, task: Task): Finding {
  if (found.status === 'optimal') return found;
  return { status: 'infeasible', feasible: isUpperBound(task) ? { least: found.nearest } : { most: found.nearest } };
}
