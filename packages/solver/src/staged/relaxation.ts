import type { Effort } from '../steiner/effort.ts';
import type { SteinerProblem } from '../steiner/problem.ts';
import { type SteinerTree, searchSteiner } from '../steiner/solve-steiner.ts';
import { isUsable, type Multipliers, type StagedProblem, type StagedProof } from './problem.ts';

/** The two stages, solved apart. */
export interface Relaxed {
  multipliers: Multipliers;
  first: SteinerTree;
  second: SteinerTree;
  bound: number;
  proof: StagedProof;
}

/** `steps` is what each of the two searches may take. A link that only one stage can use gets its best shift. */
export function relax(
  problem: StagedProblem,
  asked: Multipliers,
  effort: Effort,
  steps: number,
  gap = 0,
  near?: Relaxed,
): Relaxed {
  const { add, drop, nested, maxSwaps } = problem;
  const { swapPrice } = asked;
  const linkShifts = asked.linkShifts.map((shift, link) => {
    const most = add[link] + swapPrice;
    if (!isUsable(problem.second, link)) return 0 - drop[link];
    return isUsable(problem.first, link) ? Math.max(0 - drop[link], Math.min(most, shift)) : most;
  });
  const prizeShifts = asked.prizeShifts.map((shift, vertex) =>
    nested[vertex] && problem.second.prizes[vertex] < Infinity ? Math.max(0, shift) : 0,
  );
  const shifted = (stage: SteinerProblem, sign: number): SteinerProblem => ({
    ...stage,
    costs: stage.costs.map((cost, link) =>
      isUsable(stage, link) && (maxSwaps > 0 || isUsable(problem.first, link))
        ? cost + sign * linkShifts[link]
        : Infinity,
    ),
    prizes: stage.prizes.map((prize, vertex) => prize + sign * prizeShifts[vertex]),
  });
  const first = searchSteiner(shifted(problem.first, -1), { steps, gap, start: near?.first.vertices }, effort);
  const second = searchSteiner(shifted(problem.second, 1), { steps, gap, start: near?.second.vertices }, effort);
  const multipliers = { swapPrice, linkShifts, prizeShifts };
  return {
    multipliers,
    first,
    second,
    bound: first.lowerBound + second.lowerBound - swapPrice * maxSwaps,
    proof: { step: 'apart', ...multipliers, first: first.proof, second: second.proof },
  };
}

/**
 * Shifts that give the first stage this `share` of every link's and every vertex's amounts, as far as they may. Where
 * they may throughout, the two problems are one but for their scale, and the bound is the total without swaps.
 * A `lift` on them all changes neither problem, and keeps a negative prize from stopping its shift at 0.
 */
export function inProportion(
  { first, second }: StagedProblem,
  share: number,
  swapPrice: number,
  lift = 0,
): Multipliers {
  const shift = (now: number, later: number): number =>
    now + later < Infinity ? Math.round(now - share * (now + later)) + lift : lift;
  return {
    swapPrice,
    linkShifts: Array.from(first.costs, (cost, link) => shift(cost, second.costs[link])),
    prizeShifts: Array.from(first.prizes, (prize, vertex) => shift(prize, second.prizes[vertex])),
  };
}

/** Above 0 if a higher price for a swap would raise the bound. */
export function excessSwaps({ add, maxSwaps }: StagedProblem, { multipliers, first, second }: Relaxed): number {
  let excess = -maxSwaps;
  for (let link = 0; link < add.length; link++) {
    if (multipliers.linkShifts[link] === add[link] + multipliers.swapPrice)
      excess += second.links[link] - first.links[link];
  }
  return excess;
}

/** A subgradient step that aims to raise the bound by `rise`. Nothing if no multiplier can move. */
export function stepFrom(problem: StagedProblem, relaxed: Relaxed, rise: number): Multipliers | undefined {
  const { add, drop, nested } = problem;
  const { first, second, multipliers } = relaxed;
  const { swapPrice, linkShifts, prizeShifts } = multipliers;
  const isAtMost = (link: number): boolean => linkShifts[link] === add[link] + swapPrice;
  const linkSlope = (link: number): number => {
    const slope = second.links[link] - first.links[link];
    return (slope > 0 ? isAtMost(link) : linkShifts[link] === -drop[link]) ? 0 : slope;
  };
  const prizeSlope = (vertex: number): number => {
    const slope = nested[vertex] * (first.vertices[vertex] - second.vertices[vertex]);
    return slope < 0 && prizeShifts[vertex] === 0 ? 0 : slope;
  };
  const excess = excessSwaps(problem, relaxed);
  // The price moves many shifts at once, so it takes a shorter step.
  const priceSlope = excess < 0 && swapPrice === 0 ? 0 : excess / Math.max(1, Math.abs(excess), problem.maxSwaps);
  let squares = priceSlope * excess;
  for (let link = 0; link < add.length; link++) squares += Math.abs(linkSlope(link));
  for (let vertex = 0; vertex < nested.length; vertex++) squares += Math.abs(prizeSlope(vertex));
  if (squares === 0) return undefined;
  const step = Math.ceil(rise / squares);
  const nextPrice = Math.max(0, swapPrice + Math.round(step * priceSlope));
  return {
    swapPrice: nextPrice,
    linkShifts: linkShifts.map(
      (shift, link) => (isAtMost(link) ? add[link] + nextPrice : shift) + step * linkSlope(link),
    ),
    prizeShifts: prizeShifts.map((shift, vertex) => shift + step * prizeSlope(vertex)),
  };
}
