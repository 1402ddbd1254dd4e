import { complement, DualMatroid, negated } from '../../dual.ts';
import type { Problem, Stage } from '../../problem.ts';
import type { Run, Runs } from '../../run.ts';
import { overlapOf, sumOf, totalOf } from '../amounts.ts';
import type { GroupTree } from '../group-tree.ts';
import { LaminarMatroid } from '../matroids/laminar.ts';
import { GroupFlow, type GroupStage } from './group-flow.ts';

/** The engine scans whole circuits. From groups of this size on, a flow between the groups is faster. */
const LARGE_GROUP = 200;
/** A step of the flow looks at every arc, which pays only while that is no more work than this many scans. */
const SCANS_PER_STEP = 100;

/** Both sides of the frontier, if the matroids are laminar or duals of such and have a large group. */
export function traceLargeGroups(problem: Problem): Required<Runs> | undefined {
  const [first, second] = [problem.first, problem.second].map(groupStageOf);
  if (!first || !second) return undefined;
  return isFlowFaster(first.tree, second.tree) ? traceGroups(problem, first, second) : undefined;
}

function isFlowFaster(first: GroupTree, second: GroupTree): boolean {
  const largest = [...first.groups, ...second.groups].reduce(
    (most, { elements }) => Math.max(most, elements.length),
    0,
  );
  const arcs = Math.min(first.owner.length, first.nodeCount * second.nodeCount);
  return largest >= LARGE_GROUP && arcs <= SCANS_PER_STEP * largest;
}

function groupStageOf({ matroid, costs }: Stage): GroupStage | undefined {
  const isDual = matroid instanceof DualMatroid;
  const primal = isDual ? matroid.primal : matroid;
  return primal instanceof LaminarMatroid ? { tree: primal.tree, isDual, costs } : undefined;
}

function traceGroups(problem: Problem, first: GroupStage, second: GroupStage): Required<Runs> {
  const [x, y] = [problem.first, problem.second].map(({ matroid, costs }) => matroid.minimumBasis(costs).members);
  const rising = new GroupFlow(first, second, { first: x, second: y });
  // Steps that cost nothing belong to the start, as in the engine's runs.
  while (rising.step(0, []) !== undefined);
  const start = rising.pair();
  const bases = [start.first, start.second];
  const secondRank = sumOf(start.second);
  const origin = {
    start,
    secondRank,
    startSwaps: secondRank - overlapOf(bases),
    startTotal: totalOf([first, second], bases),
  };
  const dual = { tree: second.tree, isDual: !second.isDual, costs: negated(second.costs) };
  const falling = new GroupFlow(first, dual, { first: start.first, second: complement(start.second) });
  return {
    frontier: { ...origin, swapsPerStep: -1, ...stepsOf(rising) },
    dualSide: { ...origin, swapsPerStep: 1, ...stepsOf(falling) },
  };
}

function stepsOf(flow: GroupFlow): Pick<Run, 'stepCosts' | 'stepEnds' | 'flips' | 'complete'> {
  const costs: number[] = [];
  const ends = [0];
  const flips: number[] = [];
  for (;;) {
    const cost = flow.step(Number.POSITIVE_INFINITY, flips);
    if (cost === undefined) break;
    costs.push(cost);
    ends.push(flips.length);
  }
  return {
    stepCosts: Float64Array.from(costs),
    stepEnds: Int32Array.from(ends),
    flips: Int32Array.from(flips),
    complete: true,
  };
}
