import { InvalidProblemError, NumericRangeError } from '../errors.ts';
import type { Graph } from '../matroid.ts';

/**
 * The rooted prize-collecting Steiner tree: find the tree through `root` for which the costs of its links, plus the
 * prizes of the vertices that it leaves out, are least. Amounts are integers of any sign.
 */
export interface SteinerProblem {
  graph: Graph;
  root: number;
  /** Infinity for a link that may not be used. */
  costs: Float64Array;
  /** Infinity for a vertex that must be in the tree, and 0 for a mere junction. The root's is ignored. */
  prizes: Float64Array;
}

/**
 * A solution of the dual problem, as moats that are dug in turn. Moat i spreads from `centres[i]`, against the
 * direction of the arcs, for `widths[i]` of what earlier moats have left of their costs.
 */
export interface Moats {
  centres: number[];
  widths: number[];
}

/** Why no tree is cheaper than some bound. Vertices have the numbers that they have in the problem. */
export type SteinerProof =
  /** Vertices with one or two neighbours are folded into them. The rest falls into parts that meet at the root alone. */
  | { step: 'split'; folded: number[]; parts: { vertex: number; proof: SteinerProof }[] }
  | { step: 'moats'; moats: Moats }
  /** The moats show that some links are in no tree cheaper than `cutoff`. `rest` is about the graph without them. */
  | { step: 'trim'; moats: Moats; cutoff: number; rest: SteinerProof }
  | { step: 'branch'; vertex: number; inside: SteinerProof; outside: SteinerProof };

/**
 * Checks the problem, and returns the least amount that leaves no cost or prize negative when it is added to them all.
 * Each vertex but the root pays for one link or one prize, so that this raises every total alike.
 */
export function liftOf({ graph, root, costs, prizes }: SteinerProblem): number {
  const { vertexCount, from, to } = graph;
  if (costs.length !== from.length || to.length !== from.length || prizes.length !== vertexCount) {
    throw new InvalidProblemError('Give one cost for each link and one prize for each vertex.');
  }
  const isVertex = (vertex: number): boolean => Number.isInteger(vertex) && vertex >= 0 && vertex < vertexCount;
  if (!isVertex(root) || !from.every(isVertex) || !to.every(isVertex)) {
    throw new InvalidProblemError(`The root and the ends of the links must be vertices, 0 to ${vertexCount - 1}.`);
  }
  let lift = 0;
  let sum = 0;
  for (const amounts of [costs, prizes]) {
    for (const amount of amounts) {
      if (amount === Infinity) continue;
      if (!Number.isInteger(amount)) throw new InvalidProblemError(`Costs and prizes are integers, unlike ${amount}.`);
      lift = Math.max(lift, -amount);
      sum += Math.abs(amount);
    }
  }
  if (sum + lift * (costs.length + vertexCount) > 2 ** 52) {
    throw new NumericRangeError('The costs and prizes add up to more than 2^52. Use a larger unit.');
  }
  return lift;
}
