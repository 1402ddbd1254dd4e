import { Partition } from '../graphic/partition.ts';
import type { Graph } from '../matroid.ts';
import { ascendingOrder } from '../sort.ts';

/** Kruskal's method for whole weights of which few change at a time. It keeps their order, and merges the changes in. */
export class LightestForest {
  /** Updated in place. */
  readonly members: Uint8Array;
  readonly weights: Float64Array;
  private readonly graph: Graph;
  private readonly isMoved: Uint8Array;
  private order: Int32Array;
  private spare: Int32Array;
  private rank = Number.POSITIVE_INFINITY;

  /** Takes over the weights. */
  constructor(graph: Graph, weights: Float64Array) {
    this.graph = graph;
    this.weights = weights;
    this.members = new Uint8Array(weights.length);
    this.isMoved = new Uint8Array(weights.length);
    this.order = ascendingOrder(weights);
    this.spare = new Int32Array(weights.length);
    this.grow();
  }

  /** Each link is listed at most once. */
  reweigh(links: Int32Array, to: Float64Array): void {
    const { weights, isMoved, order, spare: merged } = this;
    if (links.length === 0) return;
    for (let i = 0; i < links.length; i++) {
      weights[links[i]] = to[i];
      isMoved[links[i]] = 1;
    }
    const moved = ascendingOrder(to);
    let next = 0;
    let nextWeight = to[moved[0]];
    let count = 0;
    for (let i = 0; i < order.length; i++) {
      const link = order[i];
      if (isMoved[link]) continue;
      while (nextWeight < weights[link]) {
        merged[count++] = links[moved[next++]];
        nextWeight = next < moved.length ? to[moved[next]] : Number.POSITIVE_INFINITY;
      }
      merged[count++] = link;
    }
    while (next < moved.length) merged[count++] = links[moved[next++]];
    isMoved.fill(0);
    this.spare = order;
    this.order = merged;
    this.grow();
  }

  private grow(): void {
    const { order, members, rank } = this;
    const { vertexCount, from, to } = this.graph;
    const parts = new Partition(vertexCount);
    members.fill(0);
    let count = 0;
    for (let i = 0; i < order.length && count < rank; i++) {
      const link = order[i];
      if (!parts.join(from[link], to[link])) continue;
      members[link] = 1;
      count++;
    }
    this.rank = count;
  }
}
