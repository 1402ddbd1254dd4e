/** The extreme weight of every circuit, or of every cut, for about the price of one Kruskal run. */
import { NONE } from '../fast-basis.ts';
import { ascendingOrder } from '../sort.ts';
import type { Forest } from './forest.ts';

export function pathMaxima(forest: Forest, members: Uint8Array, weights: Float64Array): Float64Array {
  const { ends } = forest;
  const { up, mergedAt } = mergeByWeight(forest, weights);
  const maxima = new Float64Array(members.length);
  for (let link = 0; link < members.length; link++) {
    if (members[link]) {
      maxima[link] = Number.POSITIVE_INFINITY;
      continue;
    }
    let a = ends[2 * link];
    let b = ends[2 * link + 1];
    let weight = Number.NEGATIVE_INFINITY;
    while (a !== b) {
      // Sets only grow on the way up, so the end in the smaller set is not above the other.
      const lower = up[2 * a + 1] < up[2 * b + 1] ? a : b;
      if (mergedAt[lower] > weight) weight = mergedAt[lower];
      b ^= a ^ lower;
      a = up[2 * lower];
    }
    maxima[link] = weight;
  }
  return maxima;
}

/**
 * Kruskal's merges of the forest's own links, by size and without path compression, so that the way up is short.
 * Node v went under `up[2v]` at the weight `mergedAt[v]`, and had `up[2v + 1]` other nodes in its set by then.
 */
function mergeByWeight(
  { parent, parentLink }: Forest,
  weights: Float64Array,
): { up: Int32Array; mergedAt: Float64Array } {
  const nodeCount = parent.length;
  const mergedAt = new Float64Array(nodeCount);
  const up = new Int32Array(2 * nodeCount);
  for (let node = 0; node < nodeCount; node++) {
    up[2 * node] = node;
    if (parent[node] !== NONE) mergedAt[node] = weights[parentLink[node]];
  }
  const order = ascendingOrder(mergedAt);
  for (let i = 0; i < nodeCount; i++) {
    const node = order[i];
    let a = node;
    let b = parent[node];
    if (b === NONE) continue;
    while (up[2 * a] !== a) a = up[2 * a];
    while (up[2 * b] !== b) b = up[2 * b];
    const smaller = up[2 * a + 1] < up[2 * b + 1] ? a : b;
    const larger = a ^ b ^ smaller;
    up[2 * smaller] = larger;
    up[2 * larger + 1] += up[2 * smaller + 1] + 1;
    mergedAt[smaller] = weights[parentLink[node]];
  }
  return { up, mergedAt };
}

/** The `others` claim, lightest first, the links of their paths that are still unclaimed. */
export function lightestInCuts(forest: Forest, others: Int32Array, weights: Float64Array): Int32Array {
  const { ends, parent, parentLink, size } = forest;
  const lightest = new Int32Array(weights.length).fill(NONE);
  const otherWeights = new Float64Array(others.length);
  for (let i = 0; i < others.length; i++) otherWeights[i] = weights[others[i]];
  const order = ascendingOrder(otherWeights);
  const skip = new Int32Array(parent.length);
  for (let node = 0; node < skip.length; node++) skip[node] = node;
  for (let i = 0; i < order.length; i++) {
    const link = others[order[i]];
    let a = firstUnclaimed(skip, ends[2 * link]);
    let b = firstUnclaimed(skip, ends[2 * link + 1]);
    while (a !== b) {
      const lower = size[a] < size[b] ? a : b;
      lightest[parentLink[lower]] = link;
      skip[lower] = parent[lower];
      b ^= a ^ lower;
      a = firstUnclaimed(skip, lower);
    }
  }
  return lightest;
}

/** The nearest node, from `start` up, whose link to its parent is unclaimed. Shortens the way for the next time. */
function firstUnclaimed(skip: Int32Array, start: number): number {
  let node = start;
  while (skip[node] !== node) {
    skip[node] = skip[skip[node]];
    node = skip[node];
  }
  return node;
}
