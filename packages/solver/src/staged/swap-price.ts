import type { Search } from './branching.ts';
import { isUsable, type StagedProblem } from './problem.ts';
import { excessSwaps, inProportion, type Relaxed, relax } from './relaxation.ts';

/**
 * The best bound among shifts in proportion, by a search along the price of a swap. It starts from the price at which
 * the best choice so far fits the budget. `joint` has the best tree for no swaps.
 */
export function findSwapPrice(problem: StagedProblem, joint: Relaxed, until: number, search: Search): Relaxed {
  const { first, second, add } = problem;
  const { effort, incumbent } = search;
  const links = [...add.keys()].filter((link) => joint.second.links[link] && isUsable(first, link));
  const sum = (amount: (link: number) => number): number => links.reduce((total, link) => total + amount(link), 0);
  const whole = sum((link) => Math.abs(first.costs[link] + second.costs[link])) || 1;
  const atPrice = (price: number): Relaxed => {
    const swapPrice = Math.min(Math.round(price), joint.multipliers.swapPrice);
    // What putting a link off would save is the least share that the first stage can be given.
    const share = Math.min(1, sum((link) => Math.max(0, first.costs[link] - add[link] - swapPrice)) / whole);
    const relaxed = relax(problem, inProportion(problem, share, swapPrice), effort, 0, 0, joint);
    incumbent.learnFrom(relaxed);
    return relaxed;
  };

  let best = atPrice(0);
  if (excessSwaps(problem, best) > 0) {
    best = atPrice(Math.max(incumbent.growthPrice, incumbent.best?.swapPrice ?? 0) || whole / (32 * links.length + 1));
    for (const stride of [2, 1.4, 1.15]) {
      const start = best;
      for (const factor of [stride, 1 / stride]) {
        while (search.isOpen(best.bound, until)) {
          const next = atPrice(best.multipliers.swapPrice * factor);
          if (next.bound <= best.bound) break;
          best = next;
        }
        if (best !== start) break;
      }
    }
  }
  return best.bound > joint.bound ? best : joint;
}
