import { complement, DualMatroid, negated } from '../../dual.ts';
import { InvalidProblemError } from '../../errors.ts';
import { checkProblem, hasSwitchingCosts, type Problem, type Stage } from '../../problem.ts';
import { costOf, overlapOf, totalOf } from '../amounts.ts';
import { GroupTree } from '../group-tree.ts';
import { DirectSum } from '../matroids/direct-sum.ts';
import { rankOf } from '../matroids/greedy.ts';
import { LaminarMatroid, uniformMatroid } from '../matroids/laminar.ts';
import { Copies } from './copies.ts';
import { DoubledMatroid } from './doubled.ts';
import { cheapestIndependentBasis, type ProgressOptions } from './intersection.ts';
import { checkCount, type ManyBases, manyBases } from './many-bases.ts';

/** The least or the most elements that two bases may share. */
export type OverlapBound = { readonly atLeast: number } | { readonly atMost: number };

/** Theorem 1: P≥k or P≤k as a weighted matroid intersection. The fast engine has no part in it. */
export function solveByReduction(problem: Problem, bound: OverlapBound, options?: ProgressOptions): ManyBases {
  if ('atLeast' in bound && hasSwitchingCosts(problem)) return atLeastWithSwitching(problem, bound.atLeast, options);
  checkReducible(problem, bound);
  const atMost: PairReduction = (first, second, most) => atMostByIntersection([first, second], most, options);
  if ('atMost' in bound) return atMost(problem.first, problem.second, bound.atMost);
  return throughDual(atMost, problem, bound.atLeast);
}

/** Appendix A: P≥k or P≤k as an independent matching. The fast engine has no part in it. */
export function solveByMatching(problem: Problem, bound: OverlapBound, options?: ProgressOptions): ManyBases {
  checkReducible(problem, bound);
  const atLeast: PairReduction = (first, second, least) => atLeastByMatching(first, second, least, options);
  if ('atLeast' in bound) return atLeast(problem.first, problem.second, bound.atLeast);
  return throughDual(atLeast, problem, bound.atMost);
}

function checkReducible(problem: Problem, bound: OverlapBound): void {
  checkProblem(problem);
  checkCount('atLeast' in bound ? bound.atLeast : bound.atMost);
  if (hasSwitchingCosts(problem)) {
    throw new InvalidProblemError('With switching costs, only the reduction for a least overlap is exact.');
  }
}

/** Theorems 1 and 5: the cheapest bases with at most `most` elements common to all. */
export function atMostByIntersection(structures: readonly Stage[], most: number, options?: ProgressOptions): ManyBases {
  const { size } = structures[0].matroid;
  const copies = new Copies(structures);
  const allowed = Math.min(Math.max(most, 0), size);
  // The paper's N2 has at most k whole lines: it lacks one element from each of size − k lines, so it is this dual.
  const everything = { elements: [...copies.costs.keys()], capacity: size - allowed };
  const lacking = new LaminarMatroid(new GroupTree(copies.matroid.size, [everything, ...copies.lines()]));
  const { members, excess } = cheapestIndependentBasis(copies.matroid, new DualMatroid(lacking), copies.costs, options);
  if (excess > 0 || most < 0) return { status: 'infeasible', nearest: allowed + excess };
  return manyBases(structures, copies.split(members));
}

/**
 * X takes each element as a shared copy, at first − add, or an unshared one, at first + drop. Y is the complement of a
 * dual basis, at second + add. A shared copy excludes its element from that complement, and all but `least` of X may be
 * unshared. Switching costs are not negative, so an optimum loses nothing by taking every common element as shared.
 */
function atLeastWithSwitching(problem: Problem, least: number, options?: ProgressOptions): ManyBases {
  checkProblem(problem);
  checkCount(least);
  const { first, second } = problem;
  const { size } = first.matroid;
  const { add = new Float64Array(size), drop = new Float64Array(size) } = problem;
  const rank = rankOf(first.matroid);
  const shared = Math.min(least, rank);
  const costs = new Float64Array(3 * size);
  costs.set(first.costs.map((cost, e) => cost - add[e]));
  costs.set(
    first.costs.map((cost, e) => cost + drop[e]),
    size,
  );
  costs.set(
    second.costs.map((cost, e) => 0 - cost - add[e]),
    2 * size,
  );
  const pairs = Array.from({ length: size }, (_, e) => ({ elements: [e, 2 * size + e], capacity: 1 }));
  const unshared = { elements: pairs.map((_, e) => size + e), capacity: rank - shared };
  const bases = new DirectSum([new DoubledMatroid(first.matroid), new DualMatroid(second.matroid)]);
  const allowed = new LaminarMatroid(new GroupTree(3 * size, [unshared, ...pairs]));
  const { members, excess } = cheapestIndependentBasis(bases, allowed, costs, options);
  if (excess > 0 || least > shared) return { status: 'infeasible', nearest: shared - excess };
  const x = members.slice(0, size).map((flag, e) => flag | members[size + e]);
  const y = complement(members.slice(2 * size));
  const switching =
    costOf(
      add,
      y.map((flag, e) => flag & ~x[e]),
    ) +
    costOf(
      drop,
      x.map((flag, e) => flag & ~y[e]),
    );
  return {
    status: 'optimal',
    bases: [x, y],
    overlap: overlapOf([x, y]),
    total: totalOf([first, second], [x, y]) + switching,
  };
}

type PairReduction = (first: Stage, second: Stage, bound: number) => ManyBases;

/** Turns a bound round: X shares at least k with Y exactly if it shares at most |X| − k with the complement of Y. */
function throughDual(opposite: PairReduction, { first, second }: Problem, bound: number): ManyBases {
  const rank = rankOf(first.matroid);
  const dual = { matroid: new DualMatroid(second.matroid), costs: negated(second.costs) };
  const found = opposite(first, dual, rank - bound);
  if (found.status === 'infeasible') return { status: 'infeasible', nearest: rank - found.nearest };
  return manyBases([first, second], [found.bases[0], complement(found.bases[1])]);
}

/**
 * A cheapest independent matching, as an intersection on its edges. Any element may be matched to any free
 * node of U, so one edge per element stands for all of those, with a uniform matroid of rank |U| to count them.
 * The edges are three runs of `size`: only in X, in both, only in Y.
 */
function atLeastByMatching(first: Stage, second: Stage, least: number, options?: ProgressOptions): ManyBases {
  const { size } = first.matroid;
  const [firstRank, secondRank] = [rankOf(first.matroid), rankOf(second.matroid)];
  const shared = Math.min(Math.max(least, 0), firstRank, secondRank);
  const left = new DirectSum([new DoubledMatroid(first.matroid), uniformMatroid(size, secondRank - shared)]);
  const right = new DirectSum([uniformMatroid(size, firstRank - shared), new DoubledMatroid(second.matroid)]);
  const inBoth = first.costs.map((cost, element) => cost + second.costs[element]);
  const costs = Float64Array.from([...first.costs, ...inBoth, ...second.costs]);
  const { members, excess } = cheapestIndependentBasis(left, right, costs, options);
  if (excess > 0 || least > shared) return { status: 'infeasible', nearest: shared - excess };
  const both = members.slice(size, 2 * size);
  const bases = [0, 2 * size].map((run) => both.map((flag, element) => flag | members[run + element]));
  return manyBases([first, second], bases);
}
