import { Heap } from '../../engine/heap.ts';
import { NumericRangeError } from '../../errors.ts';
import { MAX_PRICE, type Pair } from '../../problem.ts';
import { type GroupTree, ROOT } from '../group-tree.ts';

const START = 0;
const END = 1;
const NONE = -1;
/** An element's state, and a change to it, has one bit for each basis. */
const X = 1;
const Y = 2;

/** A laminar matroid, or its dual. */
export interface GroupStage {
  readonly tree: GroupTree;
  readonly isDual: boolean;
  readonly costs: Float64Array;
}

/** An arc between groups. It is infinitely dear while it has no room. */
interface Arc {
  readonly from: number;
  readonly to: number;
  cost: number;
  /** Sends one unit along the arc. */
  use(flips: number[]): void;
}

/** An arc that stands for all the elements in one state between two groups, and costs what the cheapest does. */
interface Bundle extends Arc {
  readonly state: number;
  cheapest: number;
  readonly others: Heap;
}

/**
 * Raises the overlap of two laminar matroids as a minimum-cost flow between their groups. A path starts at an element of
 * Y∖X, crosses between the two trees at elements that join or leave both bases, and ends at an element of X∖Y. A step
 * takes time in proportion to the number of groups and of the pairs of them that meet, however large the groups are.
 */
export class GroupFlow {
  private readonly first: GroupStage;
  private readonly second: GroupStage;
  private readonly states: Uint8Array;
  private readonly arcsFrom: Arc[][] = [[], []];
  private readonly firstRoot: number;
  private readonly secondRoot: number;
  private readonly bundles = new Map<string, Bundle>();

  /** The pair must be cheapest for its overlap. */
  constructor(first: GroupStage, second: GroupStage, pair: Pair) {
    this.first = first;
    this.second = second;
    this.states = pair.first.map((flag, element) => flag * X + pair.second[element] * Y);
    this.firstRoot = this.addTree(first, pair.first, !first.isDual);
    this.secondRoot = this.addTree(second, pair.second, second.isDual);
    for (const element of this.states.keys()) this.offer(element);
  }

  /** Gains one common element and returns what that cost, unless it cannot be done for `most`. */
  step(most: number, flips: number[]): number | undefined {
    const { cost, arcInto } = this.shortestPaths();
    if (!Number.isFinite(cost) || cost > most) return undefined;
    if (cost > MAX_PRICE)
      throw new NumericRangeError('One more common element costs too much to be exact. Use a larger unit.');
    for (let node = END; node !== START; node = arcInto[node].from) arcInto[node].use(flips);
    return cost;
  }

  pair(): Pair {
    return { first: this.states.map((state) => state & X), second: this.states.map((state) => state >> 1) };
  }

  /** Bellman-Ford with a queue. An optimal pair leaves no cycle of negative cost. */
  private shortestPaths(): { cost: number; arcInto: Arc[] } {
    const { arcsFrom } = this;
    const distance = new Float64Array(arcsFrom.length).fill(Number.POSITIVE_INFINITY);
    const isWaiting = new Uint8Array(arcsFrom.length);
    const arcInto: Arc[] = Array(arcsFrom.length);
    const queue = [START];
    distance[START] = 0;
    for (const node of queue) {
      isWaiting[node] = 0;
      for (const arc of arcsFrom[node]) {
        const reach = distance[node] + arc.cost;
        if (reach >= distance[arc.to]) continue;
        distance[arc.to] = reach;
        arcInto[arc.to] = arc;
        if (!isWaiting[arc.to]) queue.push(arc.to);
        isWaiting[arc.to] = 1;
      }
    }
    return { cost: distance[END], arcInto };
  }

  /** Returns the node of the root. With `upFills`, a path that leaves a group for its parent adds to the group's load. */
  private addTree({ tree, isDual }: GroupStage, members: Uint8Array, upFills: boolean): number {
    const root = this.arcsFrom.length;
    const load = new Float64Array(tree.nodeCount);
    for (const [element, flag] of members.entries()) tree.addLoad(element, isDual ? 1 - flag : flag, load);
    for (const [node, parent] of tree.parent.entries()) {
      this.arcsFrom.push([]);
      if (node === ROOT) continue;
      const [from, to] = upFills ? [root + node, root + parent] : [root + parent, root + node];
      const change = (amount: number): void => {
        load[node] += amount;
        fill.cost = load[node] < tree.capacity[node] ? 0 : Number.POSITIVE_INFINITY;
        drain.cost = load[node] > 0 ? 0 : Number.POSITIVE_INFINITY;
      };
      const fill: Arc = { from, to, cost: 0, use: () => change(1) };
      const drain: Arc = { from: to, to: from, cost: 0, use: () => change(-1) };
      change(0);
      for (const arc of [fill, drain]) this.arcsFrom[arc.from].push(arc);
    }
    return root;
  }

  /** The bundles in which the element's state puts it, each with what the element costs there. */
  private placesOf(element: number): [Bundle, number][] {
    const state = this.states[element];
    const a = this.firstRoot + this.first.tree.owner[element];
    const b = this.secondRoot + this.second.tree.owner[element];
    const [c1, c2] = [this.first.costs[element], this.second.costs[element]];
    if (state === 0) return [[this.bundle(b, a, state, X | Y), c1 + c2]];
    if (state === (X | Y)) return [[this.bundle(a, b, state, X | Y), -c1 - c2]];
    if (state === Y)
      return [
        [this.bundle(START, a, state, X), c1],
        [this.bundle(START, b, state, Y), -c2],
      ];
    return [
      [this.bundle(a, END, state, X), -c1],
      [this.bundle(b, END, state, Y), c2],
    ];
  }

  private bundle(from: number, to: number, state: number, change: number): Bundle {
    const key = `${from} ${to}`;
    const known = this.bundles.get(key);
    if (known) return known;
    const use = (flips: number[]): void => this.flip(bundle.cheapest, change, flips);
    const bundle: Bundle = { from, to, cost: Number.POSITIVE_INFINITY, use, state, cheapest: NONE, others: new Heap() };
    this.bundles.set(key, bundle);
    this.arcsFrom[from].push(bundle);
    return bundle;
  }

  private offer(element: number): void {
    for (const [bundle, cost] of this.placesOf(element)) {
      if (cost < bundle.cost) {
        if (bundle.cheapest !== NONE) bundle.others.push(bundle.cheapest, bundle.cost);
        bundle.cheapest = element;
        bundle.cost = cost;
      } else bundle.others.push(element, cost);
    }
  }

  private flip(element: number, change: number, flips: number[]): void {
    const places = this.placesOf(element);
    this.states[element] ^= change;
    for (const [bundle] of places) if (bundle.cheapest === element) this.advance(bundle);
    this.offer(element);
    if (change & X) flips.push(2 * element);
    if (change & Y) flips.push(2 * element + 1);
  }

  /** An element of only one basis is in two bundles. It stays in the unused one, and is skipped when its turn comes. */
  private advance(bundle: Bundle): void {
    const { others, state } = bundle;
    do {
      bundle.cost = others.leastKey();
      bundle.cheapest = others.size > 0 ? others.pop() : NONE;
    } while (bundle.cheapest !== NONE && this.states[bundle.cheapest] !== state);
  }
}
