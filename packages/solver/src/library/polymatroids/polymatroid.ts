/** An integer polymatroid on the elements 0 to size − 1. */
export interface Polymatroid {
  readonly size: number;
  minimumBase(weights: Float64Array): Base;
}

/**
 * A base, and the network of the ways to change it. Pushing along a path from element e to element f gives to e and
 * takes from f. Nodes past the elements are hubs: they let a few arcs stand for all the pairs in a group.
 */
export interface Base {
  /** The amount of each element. `push` updates it in place. */
  readonly amounts: Float64Array;
  /** A weight for each hub such that, with the elements' weights, no arc of the new base leads to a heavier node. */
  readonly hubWeights: readonly number[];
  /** These two write the other ends of a node's arcs to the start of `out`, and return how many they wrote. */
  successors(node: number, out: Int32Array): number;
  predecessors(node: number, out: Int32Array): number;
  capacity(from: number, to: number): number;
  push(from: number, to: number, amount: number): void;
}
