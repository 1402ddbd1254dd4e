import { InvalidProblemError } from '../errors.ts';
import { Effort } from '../steiner/effort.ts';
import { liftOf } from '../steiner/problem.ts';
import { defaultSteinerSteps } from '../steiner/solve-steiner.ts';
import { type Bounded, branch, raise, type Search, undecided } from './branching.ts';
import { Incumbent } from './incumbent.ts';
import { isUsable, type StagedProblem, type StagedProof } from './problem.ts';
import { excessSwaps, inProportion, type Relaxed, relax } from './relaxation.ts';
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
const MOST_DECISIONS_TO_BRANCH = 160;
const PRICE_ROUNDS = 7;

/** The effort that `solveStaged` spends unless it is told otherwise. */
export const defaultStagedSteps = ({ add, maxSwaps }: StagedProblem): number =>
  (maxSwaps > 0 ? 1.5 : 1) * defaultSteinerSteps(add.length);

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
    maxSwaps > 0 ? limit / 3 : 0.9 * limit,
    gap,
  );
  incumbent.learnFrom(joint);
  for (const start of options.starts ?? []) incumbent.offer(start);
  if (!incumbent.best) {
    const lenient = { ...problem, maxSwaps: maxSwaps + 1 };
    incumbent.learnFrom(relax(lenient, inProportion(problem, 0, 16 * dearest), effort, limit / 10));
  }

  let relaxed = joint;
  const isSmall = undecided(problem).length <= MOST_DECISIONS_TO_BRANCH;
  if (maxSwaps > 0 && isOpen(joint.bound, limit)) {
    relaxed = findPrice(problem, joint, part(0.5), search);
    for (let before = Infinity, until = part(0.4); incumbent.total < before && isOpen(relaxed.bound, until); ) {
      before = incumbent.total;
      incumbent.improve((until - effort.steps) / 8);
    }
  }
  relaxed = raise(problem, relaxed, 24, part(isSmall ? 0.2 : 0.6), search);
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

/** The best bound among shifts in proportion, by bisection on the price of a swap. */
function findPrice(problem: StagedProblem, joint: Relaxed, until: number, search: Search): Relaxed {
  const { first, second, add } = problem;
  const { effort, incumbent } = search;
  const links = [...add.keys()].filter((link) => joint.second.links[link] && isUsable(first, link));
  const sum = (amount: (link: number) => number): number => links.reduce((total, link) => total + amount(link), 0);
  const whole = sum((link) => Math.abs(first.costs[link] + second.costs[link])) || 1;
  let best = joint;
  const tryPrice = (swapPrice: number, factor: number): Relaxed => {
    // What putting a link off would save is the least share that the first stage can be given.
    const share = Math.min(1, (factor * sum((link) => Math.max(0, first.costs[link] - add[link] - swapPrice))) / whole);
    const relaxed = relax(problem, inProportion(problem, share, swapPrice), effort, 0, 0, joint);
    incumbent.learnFrom(relaxed);
    if (relaxed.bound > best.bound) best = relaxed;
    return relaxed;
  };

  if (excessSwaps(problem, tryPrice(0, 1)) > 0) {
    let [low, high] = [0, Infinity];
    let swapPrice =
      Math.max(1, incumbent.growthPrice, incumbent.best?.swapPrice ?? 0) > 1
        ? Math.max(incumbent.growthPrice, incumbent.best?.swapPrice ?? 0)
        : Math.ceil(whole / (8 * links.length + 1));
    for (let round = 0; round < PRICE_ROUNDS && high - low > 1 && search.isOpen(best.bound, until); round++) {
      if (excessSwaps(problem, tryPrice(swapPrice, 1)) > 0) low = swapPrice;
      else high = swapPrice;
      swapPrice = high === Infinity ? 3 * low : Math.round((low + high) / 2);
    }
  }
  const { swapPrice } = best.multipliers;
  for (const factor of [1.4, 0.6]) if (search.isOpen(best.bound, until)) tryPrice(swapPrice, factor);
  return best;
}
