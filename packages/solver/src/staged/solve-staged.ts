import { InvalidProblemError } from '../errors.ts';
import { Effort } from '../steiner/effort.ts';
import { liftOf } from '../steiner/problem.ts';
import { defaultSteinerSteps } from '../steiner/solve-steiner.ts';
import { type Bounded, branch, raise, type Search, undecided } from './branching.ts';
import { Incumbent } from './incumbent.ts';
import type { StagedProblem, StagedProof } from './problem.ts';
import { inProportion, relax } from './relaxation.ts';
import { findSwapPrice } from './swap-price.ts';
import { largestFinite, type Members } from './timing.ts';

/** How long `solveStaged` searches. */
export interface StagedOptions {
  /** How many steps to spend. Some 30 million take a second. */
  steps?: number;
  /** Stop once the bound is within this share of the total: 0.01 for 1%. */
  gap?: number;
  /** Choices that are known. The answer is no dearer than any of them that fits the budget. */
  starts?: Members[];
  /** Called often, with the share of the steps that is spent. Return true to stop with the best so far. */
  onProgress?: (fraction: number) => boolean;
}

/** The vertices of both stages with a lower bound, or that none fit the budget. */
export type StagedAnswer =
  | ({ status: 'found'; total: number; lowerBound: number; proof: StagedProof; steps: number } & Members)
  /** `fewestSwaps` is of the choices that were tried. */
  | { status: 'infeasible'; fewestSwaps: number };

/** With more to decide, branching cannot end within any effort. */
const MOST_DECISIONS_TO_BRANCH = 400;
const PATIENCE = 30;

/** The effort that `solveStaged` spends unless it is told otherwise. */
export const defaultStagedSteps = ({ add, maxSwaps }: StagedProblem): number =>
  (maxSwaps > 0 ? 2 : 1) * defaultSteinerSteps(add.length);

/** The vertices to connect now and later, and a bound on the least total. Small problems end exactly. */
export function solveStaged(problem: StagedProblem, options: StagedOptions = {}): StagedAnswer {
  const { add, drop, maxSwaps } = problem;
  const { steps: limit = defaultStagedSteps(problem), gap = 0, onProgress } = options;
  if (
    !Number.isSafeInteger(maxSwaps) ||
    maxSwaps < 0 ||
    [add, drop].some((costs) => costs.some((cost) => !(cost >= 0)))
  ) {
    throw new InvalidProblemError('The budget is a whole number, and neither it nor a switching cost is negative.');
  }
  const effort = new Effort(onProgress && ((steps) => onProgress(Math.min(1, steps / limit))));
  const incumbent = new Incumbent(problem, effort);
  const isOpen = (bound: number, until: number): boolean =>
    bound < (incumbent.best ? incumbent.total - gap * Math.abs(incumbent.total) : Infinity) && effort.within(until);
  const search: Search = { effort, incumbent, isOpen };
  const part = (share: number): number => effort.steps + share * (limit - effort.steps);

  // At a price that no swap repays, the first stage is free and the second is one tree at the costs of both.
  const lift = liftOf(problem.first);
  const dearest = largestFinite(problem.first.costs) + largestFinite(problem.second.costs) + lift + 1;
  const joint = relax(
    problem,
    inProportion(problem, 0, dearest, lift),
    effort,
    (maxSwaps > 0 ? 0.35 : 0.7) * limit,
    gap,
  );
  incumbent.learnFrom(joint);
  for (const start of options.starts ?? []) incumbent.offer(start);
  if (!incumbent.best) {
    const lenient = { ...problem, maxSwaps: maxSwaps + 1 };
    incumbent.learnFrom(relax(lenient, inProportion(problem, 0, 16 * dearest), effort, limit / 10));
  }

  const isSmall = undecided(problem).length <= MOST_DECISIONS_TO_BRANCH;
  const hasSwaps = maxSwaps > 0 && isOpen(joint.bound, limit);
  let relaxed = hasSwaps ? findSwapPrice(problem, joint, part(0.35), search) : joint;
  const improve = (until: number): void => {
    for (let before = Infinity; hasSwaps && incumbent.total < before && isOpen(relaxed.bound, until); ) {
      before = incumbent.total;
      incumbent.improve((until - effort.steps) / 8);
    }
  };
  improve(part(0.25));
  relaxed = raise(problem, relaxed, PATIENCE, part(isSmall ? 0.3 : 0.7), search);
  improve(part(0.3));
  if (!isSmall && isOpen(relaxed.bound, limit)) {
    const thorough = relax(problem, relaxed.multipliers, effort, (limit - effort.steps) / 2, gap, relaxed);
    incumbent.learnFrom(thorough);
    if (thorough.bound > relaxed.bound) relaxed = thorough;
  }
  const { bound, proof }: Bounded = isSmall ? branch(problem, relaxed, limit, search) : relaxed;

  const { best, fewestSwaps } = incumbent;
  if (!best) return { status: 'infeasible', fewestSwaps };
  return {
    status: 'found',
    ...best.members,
    total: best.total,
    lowerBound: bound,
    proof,
    steps: Math.round(effort.steps),
  };
}
