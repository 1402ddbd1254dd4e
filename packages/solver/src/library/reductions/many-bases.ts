import { certify } from '../../certificate/certify.ts';
import { checkPlan } from '../../checker/check.ts';
import { complement, DualMatroid, negated } from '../../dual.ts';
import { traceFrontier } from '../../engine/trace.ts';
import { InvalidProblemError, SolverError } from '../../errors.ts';
import { checkProblem, type Problem, type Stage } from '../../problem.ts';
import { runTotals } from '../../run.ts';
import { solve } from '../../solve.ts';
import { costOf, overlapOf, totalOf } from '../amounts.ts';
import { GroupTree } from '../group-tree.ts';
import { LaminarMatroid } from '../matroids/laminar.ts';
import { Copies } from './copies.ts';
import type { ProgressOptions } from './intersection.ts';

/** The cheapest bases under a bound on their overlap, or the nearest bound that is feasible. */
export type ManyBases =
  /** One basis per stage, with 1 for each member. `overlap` counts the elements that are in all of them. */
  | { readonly status: 'optimal'; readonly bases: Uint8Array[]; readonly overlap: number; readonly total: bigint }
  /** `nearest` is the feasible bound that is closest to the one asked for. */
  | { readonly status: 'infeasible'; readonly nearest: number };

export function manyBases(stages: readonly Stage[], bases: Uint8Array[]): ManyBases {
  return { status: 'optimal', bases, overlap: overlapOf(bases), total: totalOf(stages, bases) };
}

export function checkCount(count: number): void {
  if (Number.isInteger(count) && count >= 0) return;
  throw new InvalidProblemError(`The overlap cannot be bounded by ${count}. Give a whole number, 0 or more.`);
}

/**
 * Theorem 5: the cheapest bases with at most `atMost` elements common to all. Among equal totals the fewest common
 * elements win. An optimum has passed the certificate checker.
 */
export function solveManyBases(stages: readonly Stage[], atMost: number, options: ProgressOptions = {}): ManyBases {
  checkCount(atMost);
  const copies = copiesOf(stages);
  const problem = asTwoMatroids(copies);
  const constraint = { maxSwaps: atMost };
  const answer = solve(problem, constraint, options);
  if (answer.status === 'infeasible') return { status: 'infeasible', nearest: answer.fewestSwaps };
  const verdict = checkPlan(problem, { ...answer, constraint, certificate: certify(problem, constraint, answer.runs) });
  if (!verdict.proven) throw new SolverError(verdict.reason);
  return manyBases(stages, copies.split(complement(answer.first)));
}

/** Theorem 5 for every bound in one run, from the least feasible to the first at which the bound costs nothing. */
export function manyBasesFrontier(
  stages: readonly Stage[],
  options: ProgressOptions = {},
): { atMost: number; total: bigint }[] {
  const copies = copiesOf(stages);
  const run = traceFrontier(asTwoMatroids(copies), options);
  const everything = costOf(copies.costs, new Uint8Array(copies.costs.length).fill(1));
  return runTotals(run)
    .map((total, step) => ({ atMost: run.startSwaps - step, total: everything + total }))
    .reverse();
}

function copiesOf(stages: readonly Stage[]): Copies {
  if (stages.length < 2) throw new InvalidProblemError(`Give two or more stages, not ${stages.length}.`);
  for (const second of stages.slice(1)) checkProblem({ first: stages[0], second });
  return new Copies(stages);
}

/**
 * X holds the copies that the bases leave out, and Y names one copy of each element at no cost. Y can name a copy in X
 * unless the element is in all the bases, so the swaps |Y∖X| count the common elements.
 */
function asTwoMatroids(copies: Copies): Problem {
  const { size } = copies.matroid;
  return {
    first: { matroid: new DualMatroid(copies.matroid), costs: negated(copies.costs) },
    second: { matroid: new LaminarMatroid(new GroupTree(size, copies.lines())), costs: new Float64Array(size) },
  };
}
