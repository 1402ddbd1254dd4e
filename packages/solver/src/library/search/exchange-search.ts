import { InvalidProblemError, NumericRangeError } from '../../errors.ts';
import type { Base, Polymatroid } from '../polymatroids/polymatroid.ts';
import { LabelQueue } from './label-queue.ts';

/** With weights up to 2^50, every length and every distance that matters stays an exact integer below this price. */
const MAX_PRICE = 2 ** 52;
const NO_PARENT = -1;

/** A base with weights for its elements and then its hubs, such that no arc leads to a heavier node. */
export interface WeightedBase {
  readonly base: Base;
  readonly weights: Float64Array;
}

export function cheapestBase(polymatroid: Polymatroid, costs: Float64Array): WeightedBase {
  const base = polymatroid.minimumBase(costs);
  return { base, weights: Float64Array.from([...costs, ...base.hubWeights]) };
}

/** One base's network. Its hubs have the numbers from `size + hubShift` in the joint network. */
interface Side {
  readonly base: Base;
  readonly hubShift: number;
  /** The weight of each node of the joint network, negated for y, so that no arc of either side leads upward. */
  readonly heights: Float64Array;
}

/**
 * Brings two bases x and y closer together along shortest paths, and shares no code with the fast engine's search.
 *
 * Invariant: x is cheapest for its weights − `prices`, y for its weights + `prices`, and the price is 0 wherever x > y.
 * A path starts where y > x and ends where x > y. It follows the arcs of x forwards and those of y backwards, so it
 * changes x − y only at its ends. Of the shortest paths it has the fewest arcs. So it has no shortcut, which keeps its
 * exchanges valid together, and the number of paths does not depend on the size of the amounts.
 */
export class ExchangeSearch {
  readonly prices: Float64Array;
  private readonly size: number;
  private readonly x: Side;
  private readonly y: Side;
  private readonly queue: LabelQueue;
  private readonly parent: Int32Array;
  private readonly reachedInX: Uint8Array;
  /** Flags the nodes from which no path will ever be found. */
  private readonly dead: Uint8Array;
  private readonly ends: Int32Array;
  /** The distance of the nearest end seen so far. Labels beyond it are of no use. */
  private horizon = 0;

  constructor(x: WeightedBase, y: WeightedBase) {
    const size = x.base.amounts.length;
    const hubShift = x.weights.length - size;
    const nodeCount = y.weights.length + hubShift;
    this.size = size;
    this.x = { base: x.base, hubShift: 0, heights: x.weights };
    this.y = { base: y.base, hubShift, heights: new Float64Array(nodeCount) };
    for (const [node, weight] of y.weights.entries()) this.y.heights[node < size ? node : node + hubShift] = -weight;
    this.prices = new Float64Array(nodeCount);
    this.queue = new LabelQueue(nodeCount);
    this.parent = new Int32Array(nodeCount);
    this.reachedInX = new Uint8Array(nodeCount);
    this.dead = new Uint8Array(nodeCount);
    this.ends = new Int32Array(nodeCount);
  }

  /** The elements where a path can start. None is ever added by a path. */
  starts(): number[] {
    const starts: number[] = [];
    for (let element = 0; element < this.size; element++) if (this.surplus(element) < 0) starts.push(element);
    return starts;
  }

  /** Moves up to `most` along the shortest path from any of `starts`, and returns how much: 0 if there is no path. */
  augment(starts: readonly number[], most: number): number {
    const end = this.nearestEnd(starts);
    if (end === undefined) {
      for (const node of this.queue.labelled) this.dead[node] = 1;
      return 0;
    }
    this.raisePrices(this.queue.distance[end]);
    const path = [end];
    while (this.parent[path[path.length - 1]] !== NO_PARENT) path.push(this.parent[path[path.length - 1]]);
    const room = Math.min(most, this.surplus(end), -this.surplus(path[path.length - 1]));
    const arcs = path.slice(0, -1).map((node) => this.arcInto(node));
    const amount = arcs.reduce((least, { base, from, to }) => Math.min(least, base.capacity(from, to)), room);
    for (const { base, from, to } of arcs) base.push(from, to, amount);
    return amount;
  }

  private surplus(node: number): number {
    return node < this.size ? this.x.base.amounts[node] - this.y.base.amounts[node] : 0;
  }

  private nearestEnd(starts: readonly number[]): number | undefined {
    const { queue, size, x, y, ends } = this;
    queue.clear();
    this.horizon = Number.POSITIVE_INFINITY;
    for (const start of starts) if (!this.dead[start] && queue.offer(start, 0, 0)) this.parent[start] = NO_PARENT;
    for (let node = queue.pop(); node !== undefined; node = queue.pop()) {
      if (this.surplus(node) > 0) return node;
      const isHubOfY = node >= size + y.hubShift;
      if (!isHubOfY) this.relax(node, x, x.base.successors(node, ends));
      if (isHubOfY || node < size) this.relax(node, y, y.base.predecessors(this.localNumber(y, node), ends));
    }
    return undefined;
  }

  private relax(from: number, side: Side, count: number): void {
    const { queue, prices, ends, size } = this;
    const { heights, hubShift } = side;
    const { distance } = queue;
    const level = heights[from] - prices[from];
    const hops = queue.hops[from] + 1;
    for (let index = 0; index < count; index++) {
      const to = ends[index] < size ? ends[index] : ends[index] + hubShift;
      const length = level - (heights[to] - prices[to]);
      const reach = distance[from] + length;
      if (reach > this.horizon || reach > distance[to] || this.dead[to]) continue;
      if (length < 0) throw new InvalidProblemError('A basis is not the cheapest one, so its structure is no matroid.');
      if (!queue.offer(to, reach, hops)) continue;
      this.parent[to] = from;
      this.reachedInX[to] = side === this.x ? 1 : 0;
      if (this.surplus(to) > 0) this.horizon = reach;
    }
  }

  private raisePrices(reach: number): void {
    const { distance, labelled } = this.queue;
    for (const node of labelled) {
      if (distance[node] >= reach) continue;
      this.prices[node] += reach - distance[node];
      if (this.prices[node] > MAX_PRICE) {
        throw new NumericRangeError('The costs add up to more than can be kept exact. Give them with fewer digits.');
      }
    }
  }

  private localNumber(side: Side, node: number): number {
    return node < this.size ? node : node - side.hubShift;
  }

  private arcInto(node: number): { base: Base; from: number; to: number } {
    const { x, y } = this;
    const parent = this.parent[node];
    if (this.reachedInX[node]) return { base: x.base, from: parent, to: node };
    return { base: y.base, from: this.localNumber(y, node), to: this.localNumber(y, parent) };
  }
}
