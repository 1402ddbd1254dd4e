import { totalsBySwaps } from '../choose.ts';
import { traceDualSide, traceFrontier } from '../engine/trace.ts';
import type { Problem } from '../problem.ts';
import { lastSwaps, Replay, type Runs, runFor } from '../run.ts';
import { traceLargeGroups } from './groups/trace-groups.ts';
import type { CostScale } from './instance/cost-scale.ts';
import { Field } from './instance/field.ts';
import { readStructures, withWholeCosts } from './instance/read-structures.ts';
import type { Costed, MatroidSpec, Total } from './instance/types.ts';
import { areMatroids } from './structure.ts';

/** The least total at one overlap. */
export interface OverlapRow extends Total {
  overlap: number;
}

/** A corner of val(λ) = min c1(X) + c2(Y) − λ |X∩Y|. The curve's slope is −`overlapBelow` left of it, −`overlapAbove` right. */
export interface Breakpoint {
  lambda: number;
  value: number;
  overlapBelow: number;
  overlapAbove: number;
}

/** The least total of two bases for every size of their overlap. */
export interface OverlapFrontier {
  /** The optimum of P=k for every feasible k, least first. */
  rows: OverlapRow[];
  /** In order of λ. Those with a negative λ reward bases for differing. */
  breakpoints: Breakpoint[];
  /** The two bases of the row with this overlap. */
  basesAt(overlap: number): number[][];
  warnings: string[];
}

/** Solves two matroids for every overlap at once. */
export function overlapFrontier(structures: readonly Costed<MatroidSpec>[]): OverlapFrontier {
  const field = new Field(structures, 'structures');
  const { structures: stages, scale } = withWholeCosts(readStructures(field));
  if (stages.length !== 2 || !areMatroids(stages)) {
    return field.fail('is not two matroids', 'Solve more bases and polymatroids for one overlap at a time');
  }
  const problem = { first: stages[0], second: stages[1] };
  const runs = traceLargeGroups(problem) ?? traceBothSides(problem);
  const { frontier } = runs;
  const [least, most] = [runs.dualSide, frontier].map((run) => frontier.secondRank - lastSwaps(run));
  const totals = totalsBySwaps(runs).reverse();
  return {
    rows: totals.map((total, index) => ({ overlap: least + index, ...scale.totalOf(total) })),
    breakpoints: breakpointsOf(totals, least, scale),
    warnings: scale.warnings,
    basesAt(overlap: number): number[][] {
      const swaps =
        frontier.secondRank - new Field(overlap, 'The overlap').integer(least, most, `one from ${least} to ${most}`);
      const { first, second } = new Replay(runFor(runs, swaps)).seek(swaps);
      return [[...first], [...second]];
    },
  };
}

function traceBothSides(problem: Problem): Required<Runs> {
  const frontier = traceFrontier(problem);
  return { frontier, dualSide: traceDualSide(problem, frontier) };
}

/** The totals are convex in the overlap, so each distinct step between them is the λ of one corner. */
function breakpointsOf(totals: bigint[], least: number, scale: CostScale): Breakpoint[] {
  const breakpoints: Breakpoint[] = [];
  for (let start = 0, end = 1; end < totals.length; end++) {
    const step = totals[end] - totals[end - 1];
    if (totals[end + 1] === totals[end] + step) continue;
    const value = scale.numberOf(totals[end] - step * BigInt(least + end));
    breakpoints.push({ lambda: scale.numberOf(step), value, overlapBelow: least + start, overlapAbove: least + end });
    start = end;
  }
  return breakpoints;
}
