import type { Effort } from '../steiner/effort.ts';
import type { SteinerTree } from '../steiner/solve-steiner.ts';
import { isUsable, type StagedProblem, type StageName } from './problem.ts';

/** 1 for each vertex of a stage's tree. */
export type Members = Record<StageName, Uint8Array>;

export interface Timed extends Members {
  /** The total if nothing is swapped but the links that come later. */
  estimate: number;
  swapPrice: number;
}

const [NOW, LATER, NEVER] = [0, 1, 2];

/**
 * Decides for each branch of a later tree whether it is built now, later or never, by dynamic programming from the
 * leaves. A link that comes later pays for its swap: `leastPrice`, or as much more as makes them fit the budget.
 */
export function timeBranches(problem: StagedProblem, tree: SteinerTree, leastPrice: number, effort: Effort): Timed {
  const { first, second, add, maxSwaps } = problem;
  const { order, linkInto } = tree;
  const { from, to, vertexCount } = second.graph;
  const parentOf = (vertex: number): number => from[linkInto[vertex]] + to[linkInto[vertex]] - vertex;
  const costs = [NOW, LATER, NEVER].map(() => new Float64Array(vertexCount));
  const [now, later, never] = costs;
  const timing = new Uint8Array(vertexCount);

  const swapsAt = (price: number): number => {
    for (const column of costs) column.fill(0);
    for (let place = order.length - 1; place > 0; place--) {
      const vertex = order[place];
      const link = linkInto[vertex];
      const added = second.costs[link] + add[link] + price;
      // A vertex that must be there now, by some other link, need not wait for this one.
      const isFree = first.prizes[vertex] === Infinity && !isUsable(first, link);
      now[vertex] += isFree ? added : isUsable(first, link) ? first.costs[link] + second.costs[link] : Infinity;
      later[vertex] = isFree ? now[vertex] : later[vertex] + added + first.prizes[vertex];
      never[vertex] += first.prizes[vertex] + second.prizes[vertex];
      const parent = parentOf(vertex);
      now[parent] += Math.min(now[vertex], later[vertex], never[vertex]);
      later[parent] += Math.min(later[vertex], never[vertex]);
      never[parent] += never[vertex];
    }
    let swaps = 0;
    for (let place = 1; place < order.length; place++) {
      const vertex = order[place];
      let best = timing[parentOf(vertex)];
      for (let when = best + 1; when <= NEVER; when++) if (costs[when][vertex] < costs[best][vertex]) best = when;
      timing[vertex] = first.prizes[vertex] === Infinity ? NOW : best;
      if (best === LATER || (best === NOW && !isUsable(first, linkInto[vertex]))) swaps++;
    }
    effort.steps += order.length;
    return swaps;
  };

  let price = leastPrice;
  if (swapsAt(price) > maxSwaps) {
    let tooLow = price;
    price = 2 * Math.max(1, price, ...[first, second].map(({ costs }) => largestFinite(costs)));
    while (price - tooLow > Math.max(1, price / 4096)) {
      const middle = Math.floor((tooLow + price) / 2);
      if (swapsAt(middle) > maxSwaps) tooLow = middle;
      else price = middle;
    }
  }
  const swaps = swapsAt(price);
  const timed = {
    first: new Uint8Array(vertexCount),
    second: new Uint8Array(vertexCount),
    estimate: now[second.root] - price * swaps,
    swapPrice: price,
  };
  for (let vertex = 0; vertex < vertexCount; vertex++) {
    if (tree.vertices[vertex]) {
      timed.first[vertex] = timing[vertex] === NOW ? 1 : 0;
      timed.second[vertex] = timing[vertex] === NEVER ? 0 : 1;
    } else if (first.prizes[vertex] < Infinity) timed.estimate += first.prizes[vertex] + second.prizes[vertex];
  }
  return timed;
}

export function largestFinite(amounts: Float64Array): number {
  let largest = 0;
  for (const amount of amounts) if (amount < Infinity && Math.abs(amount) > largest) largest = Math.abs(amount);
  return largest;
}
