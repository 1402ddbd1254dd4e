import type { Basis } from '../../matroid.ts';
import { ascendingOrder } from '../../sort.ts';
import { GroupTree, ROOT } from '../group-tree.ts';
import { GreedyMatroid } from './greedy.ts';

/** A set is independent if it fits every group. Uniform and partition matroids are trees of one level. */
export class LaminarMatroid extends GreedyMatroid {
  readonly size: number;
  readonly tree: GroupTree;

  constructor(tree: GroupTree) {
    super();
    this.size = tree.owner.length;
    this.tree = tree;
  }

  minimumBasis(weights: Float64Array): Basis {
    return new LaminarBasis(this.tree, ascendingOrder(weights));
  }
}

export function uniformMatroid(size: number, rank: number): LaminarMatroid {
  return new LaminarMatroid(new GroupTree(size, [{ elements: [...Array(size).keys()], capacity: rank }]));
}

/** A non-member can replace exactly the members of the smallest full group around it. */
class LaminarBasis implements Basis {
  readonly members: Uint8Array;
  private readonly tree: GroupTree;
  private readonly load: Float64Array;
  /** The elements that each node owns, its `held` members first, so that a query copies whole runs. */
  private readonly slots: Int32Array[];
  private readonly held: Int32Array;
  private readonly slotOf: Int32Array;

  constructor(tree: GroupTree, order: Int32Array) {
    this.tree = tree;
    this.members = new Uint8Array(order.length);
    this.load = new Float64Array(tree.nodeCount);
    this.held = new Int32Array(tree.nodeCount);
    this.slots = tree.owned.map((elements) => Int32Array.from(elements));
    this.slotOf = new Int32Array(order.length);
    for (const elements of tree.owned) for (const [slot, element] of elements.entries()) this.slotOf[element] = slot;
    for (const element of order) if (tree.roomFor(element, this.load) > 0) this.flip(element);
  }

  circuit(element: number, out: Int32Array): number {
    let full = this.tree.owner[element];
    while (!this.isFull(full)) full = this.tree.parent[full];
    let count = 0;
    const nodes = [full];
    for (const node of nodes) {
      out.set(this.slots[node].subarray(0, this.held[node]), count);
      count += this.held[node];
      for (const child of this.tree.children[node]) if (this.load[child] > 0) nodes.push(child);
    }
    return count;
  }

  cocircuit(member: number, out: Int32Array): number {
    const { owner, parent, children } = this.tree;
    const nodes: number[] = [];
    for (let node = owner[member]; node !== ROOT; node = parent[node]) if (this.isFull(node)) nodes.push(node);
    let count = 0;
    for (const node of nodes) {
      const outside = this.slots[node].subarray(this.held[node]);
      out.set(outside, count);
      count += outside.length;
      for (const child of children[node]) if (!this.isFull(child)) nodes.push(child);
    }
    return count;
  }

  exchange(enter: number, leave: number): void {
    this.flip(leave);
    this.flip(enter);
  }

  private isFull(node: number): boolean {
    return this.load[node] === this.tree.capacity[node];
  }

  private flip(element: number): void {
    const node = this.tree.owner[element];
    const leaving = this.members[element] === 1;
    const border = leaving ? --this.held[node] : this.held[node]++;
    const displaced = this.slots[node][border];
    this.slots[node][this.slotOf[element]] = displaced;
    this.slotOf[displaced] = this.slotOf[element];
    this.slots[node][border] = element;
    this.slotOf[element] = border;
    this.members[element] ^= 1;
    this.tree.addLoad(element, leaving ? -1 : 1, this.load);
  }
}
