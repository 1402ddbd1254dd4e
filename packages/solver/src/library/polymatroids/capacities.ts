import { ascendingOrder } from '../../sort.ts';
import { type GroupTree, ROOT } from '../group-tree.ts';
import type { Base, Polymatroid } from './polymatroid.ts';

/** Each element holds up to its limit, and each group up to its capacity. */
export class Capacities implements Polymatroid {
  readonly size: number;
  readonly limits: readonly number[];
  readonly tree: GroupTree;

  constructor(limits: readonly number[], tree: GroupTree) {
    this.size = limits.length;
    this.limits = limits;
    this.tree = tree;
  }

  minimumBase(weights: Float64Array): Base {
    return new TreeFlow(this, weights);
  }
}

/** A base as a flow from the elements up the tree of groups. Its hubs are the tree's nodes. */
class TreeFlow implements Base {
  readonly amounts: Float64Array;
  readonly hubWeights: number[];
  /** For each element and then each hub: the node above, the nodes below, and the flow and bound on the way up. */
  private readonly above: Int32Array;
  private readonly below: number[][];
  private readonly flow: Float64Array;
  private readonly bound: Float64Array;

  constructor({ size, limits, tree }: Capacities, weights: Float64Array) {
    this.above = Int32Array.from([...tree.owner, ...tree.parent], (node) => size + node);
    this.below = tree.owned.map((elements, node) => [...elements, ...tree.children[node].map((child) => size + child)]);
    this.bound = Float64Array.from([...limits, ...tree.capacity]);
    this.flow = new Float64Array(this.bound.length);
    this.amounts = this.flow.subarray(0, size);
    this.hubWeights = this.fill(tree, weights);
    // Nothing flows on from the root.
    this.flow[size + ROOT] = 0;
    this.bound[size + ROOT] = 0;
  }

  successors(node: number, out: Int32Array): number {
    let count = 0;
    if (this.flow[node] < this.bound[node]) out[count++] = this.above[node];
    if (node < this.amounts.length) return count;
    for (const child of this.below[node - this.amounts.length]) if (this.flow[child] > 0) out[count++] = child;
    return count;
  }

  predecessors(node: number, out: Int32Array): number {
    let count = 0;
    if (this.flow[node] > 0) out[count++] = this.above[node];
    if (node < this.amounts.length) return count;
    for (const child of this.below[node - this.amounts.length]) {
      if (this.flow[child] < this.bound[child]) out[count++] = child;
    }
    return count;
  }

  capacity(from: number, to: number): number {
    return this.leadsUp(from, to) ? this.bound[from] - this.flow[from] : this.flow[to];
  }

  push(from: number, to: number, amount: number): void {
    if (this.leadsUp(from, to)) this.flow[from] += amount;
    else this.flow[to] -= amount;
  }

  private leadsUp(from: number, to: number): boolean {
    return from !== this.amounts.length + ROOT && this.above[from] === to;
  }

  /** The greedy algorithm. A hub weighs what the element weighed that filled it or a group around it. */
  private fill(tree: GroupTree, weights: Float64Array): number[] {
    const order = ascendingOrder(weights);
    const load = this.flow.subarray(order.length);
    const heaviest = weights[order.at(-1) ?? 0] ?? 0;
    const hubWeights = tree.capacity.map(() => heaviest);
    for (const element of order) {
      this.flow[element] = Math.min(this.bound[element], tree.roomFor(element, load));
      tree.addLoad(element, this.flow[element], load);
      for (let node = tree.owner[element]; node !== ROOT; node = tree.parent[node]) {
        if (load[node] === tree.capacity[node]) hubWeights[node] = Math.min(hubWeights[node], weights[element]);
      }
    }
    for (let node = ROOT + 1; node < tree.nodeCount; node++) {
      hubWeights[node] = Math.min(hubWeights[node], hubWeights[tree.parent[node]]);
    }
    return hubWeights;
  }
}
