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

/** A later tree with its vertices numbered in its order, and what each costs with the link that leads to it. */
class Branches {
  /** When each vertex joins, by the last `timeAt`. */
  readonly timing: Uint8Array;
  /** The least cost of a branch whose top joins now, later and never. */
  readonly least: Float64Array[];
  private readonly parent: Int32Array;
  /** Infinity where the link cannot be built now. */
  private readonly kept: Float64Array;
  private readonly added: Float64Array;
  private readonly aloneNow: Float64Array;
  private readonly aloneLater: Float64Array;

  constructor({ first, second, add }: StagedProblem, { order, linkInto }: SteinerTree) {
    const { from, to, vertexCount } = second.graph;
    const column = (): Float64Array => new Float64Array(order.length);
    this.timing = new Uint8Array(order.length);
    this.least = [column(), column(), column()];
    this.parent = new Int32Array(order.length);
    [this.kept, this.added, this.aloneNow, this.aloneLater] = [column(), column(), column(), column()];
    const placeOf = new Int32Array(vertexCount);
    for (let place = 1; place < order.length; place++) {
      const vertex = order[place];
      const link = linkInto[vertex];
      placeOf[vertex] = place;
      this.parent[place] = placeOf[from[link] + to[link] - vertex];
      this.kept[place] = isUsable(first, link) ? first.costs[link] + second.costs[link] : Infinity;
      this.added[place] = second.costs[link] + add[link];
      this.aloneNow[place] = first.prizes[vertex];
      this.aloneLater[place] = second.prizes[vertex];
    }
  }

  /** Dynamic programming from the leaves, at this price for each link that comes later. Gives their number. */
  timeAt(price: number): number {
    const { timing, least, parent, kept, added, aloneNow, aloneLater } = this;
    const [now, later, never] = least.map((column) => column.fill(0));
    for (let place = timing.length - 1; place > 0; place--) {
      // A vertex that must be there now, by some other link, need not wait for this one.
      const comesOtherwise = aloneNow[place] === Infinity && kept[place] === Infinity;
      now[place] += comesOtherwise ? added[place] + price : kept[place];
      later[place] = comesOtherwise ? now[place] : later[place] + added[place] + price + aloneNow[place];
      never[place] += aloneNow[place] + aloneLater[place];
      now[parent[place]] += Math.min(now[place], later[place], never[place]);
      later[parent[place]] += Math.min(later[place], never[place]);
      never[parent[place]] += never[place];
    }
    let swaps = 0;
    for (let place = 1; place < timing.length; place++) {
      let best = timing[parent[place]];
      for (let when = best + 1; when <= NEVER; when++) if (least[when][place] < least[best][place]) best = when;
      timing[place] = aloneNow[place] === Infinity ? NOW : best;
      if (best === LATER || (best === NOW && kept[place] === Infinity)) swaps++;
    }
    return swaps;
  }
}

/**
 * Decides for each branch of a later tree whether it is built now, later or never. A link that comes later pays for
 * its swap: `leastPrice`, or as much more as makes them fit the budget.
 */
export function timeBranches(problem: StagedProblem, tree: SteinerTree, leastPrice: number, effort: Effort): Timed {
  const { first, second, maxSwaps } = problem;
  const branches = new Branches(problem, tree);
  const fits = (price: number): boolean => {
    effort.steps += tree.order.length;
    return branches.timeAt(price) <= maxSwaps;
  };
  let swapPrice = leastPrice;
  if (!fits(swapPrice)) {
    let tooLow = swapPrice;
    swapPrice = 2 * Math.max(1, swapPrice, largestFinite(first.costs), largestFinite(second.costs));
    while (swapPrice - tooLow > Math.max(1, swapPrice / 4096)) {
      const middle = Math.floor((tooLow + swapPrice) / 2);
      if (fits(middle)) swapPrice = middle;
      else tooLow = middle;
    }
  }
  const swaps = branches.timeAt(swapPrice);
  const { vertexCount } = second.graph;
  const members = { first: new Uint8Array(vertexCount), second: new Uint8Array(vertexCount) };
  tree.order.forEach((vertex, place) => {
    members.first[vertex] = branches.timing[place] === NOW ? 1 : 0;
    members.second[vertex] = branches.timing[place] === NEVER ? 0 : 1;
  });
  let estimate = branches.least[NOW][0] - swapPrice * swaps;
  for (let vertex = 0; vertex < vertexCount; vertex++) {
    if (!tree.vertices[vertex] && first.prizes[vertex] < Infinity)
      estimate += first.prizes[vertex] + second.prizes[vertex];
  }
  return { ...members, estimate, swapPrice };
}

export function largestFinite(amounts: Float64Array): number {
  let largest = 0;
  for (const amount of amounts) if (amount < Infinity && Math.abs(amount) > largest) largest = Math.abs(amount);
  return largest;
}
