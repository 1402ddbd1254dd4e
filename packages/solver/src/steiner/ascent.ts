/*
 * Dual ascent, after Wong (1984), with prizes after Leitner, Ljubić, Luipersbeck and Sinnl (2018).
 *
 * Direct the tree away from the root. For a set W of vertices without the root, the tree either has an arc into W or
 * pays all the prizes in W. So give each set a width, such that the sets that an arc enters are no wider in all than it
 * costs, and each set's width is paid for out of prizes inside it. Then no tree is cheaper than the sum of the widths.
 * What is left of an arc's cost is its slack. The sets are those that reach a vertex with a prize by arcs without slack.
 */
import { Heap } from '../engine/heap.ts';
import type { Effort } from './effort.ts';
import { type Instance, ROOT } from './instance.ts';
import type { Moats } from './problem.ts';

export interface Ascent {
  bound: number;
  moats: Moats;
  slack: Float64Array;
  /** 1 for each vertex whose prize was not used up, and which is thus likely to be in the best tree. */
  unspent: Uint8Array;
  /** False if the effort ran out first. The bound holds all the same. */
  complete: boolean;
}

const NONE = -1;
const GROWTH = 1.1;

/** The root must reach every vertex. Small sets go first, since they use up the fewest arcs. */
export function ascend(instance: Instance, effort: Effort, limit: number): Ascent {
  const digger = new Digger(instance, effort);
  const { queue } = digger;
  while (queue.size > 0 && effort.within(limit)) digger.dig(queue.pop());
  const { bound, moats, slack } = digger;
  return { bound, moats, slack, unspent: digger.unspent(), complete: queue.size === 0 };
}

class Digger {
  bound = 0;
  readonly moats: Moats = { centres: [], widths: [] };
  readonly slack: Float64Array;
  readonly queue = new Heap();
  /** What a centre has left to spend: its own prize, and those of the centres that it has absorbed. */
  private readonly purse: Float64Array;
  private readonly absorbedBy: Int32Array;
  /** A centre whose set holds another centre waits until that one has spent its purse, or comes to absorb it. */
  private readonly waitsFor: Int32Array;
  private readonly waiting = new Map<number, number[]>();
  /** 1 where the root is known to reach a vertex by arcs without slack. */
  private readonly rooted: Uint8Array;

  // The state of one moat. `distance` is Infinity between moats.
  private readonly distance: Float64Array;
  private readonly towardsCentre: Int32Array;
  private readonly inside: Int32Array;
  private readonly labelled: Int32Array;
  private readonly level: Int32Array;
  private readonly frontier = new Heap();

  constructor(
    private readonly instance: Instance,
    private readonly effort: Effort,
  ) {
    const { size, first, prizes } = instance;
    this.slack = instance.cost.slice();
    this.purse = prizes.slice();
    this.absorbedBy = new Int32Array(size).fill(NONE);
    this.waitsFor = new Int32Array(size).fill(NONE);
    this.rooted = new Uint8Array(size);
    this.rooted[ROOT] = 1;
    this.distance = new Float64Array(size).fill(Infinity);
    this.towardsCentre = new Int32Array(size);
    this.inside = new Int32Array(size);
    this.labelled = new Int32Array(size);
    this.level = new Int32Array(size);
    for (let vertex = 1; vertex < size; vertex++) {
      if (prizes[vertex] > 0) this.queue.push(vertex, first[vertex + 1] - first[vertex]);
    }
  }

  unspent(): Uint8Array {
    const unspent = new Uint8Array(this.instance.size);
    for (let vertex = 1; vertex < unspent.length; vertex++) {
      unspent[vertex] = this.purse[this.owner(vertex)] > 0 ? 1 : 0;
    }
    return unspent;
  }

  /** Widens the set of `centre`, by Dijkstra's method on the slacks, until it is no longer among the smallest. */
  dig(centre: number): void {
    const { first, tail } = this.instance;
    const { slack, distance, towardsCentre, inside, labelled, level, frontier, purse, rooted } = this;
    if (rooted[centre]) return;
    let roomForArcs = this.queue.leastKey();
    let insideCount = 0;
    let labelCount = 1;
    let levelCount = 1;
    let arcs = 0;
    let width = 0;
    let blocker = NONE;
    let unfinished = false;
    labelled[0] = level[0] = centre;
    distance[centre] = frontier.size = 0;

    for (;;) {
      if (levelCount === 0) {
        while (frontier.size > 0 && levelCount === 0) {
          const reach = frontier.leastKey();
          const vertex = frontier.pop();
          if (reach === distance[vertex]) level[levelCount++] = vertex;
        }
        const next = levelCount > 0 ? distance[level[0]] : Infinity;
        if (next > width) {
          // Growing by a share of its size each time keeps the work on a large set from being quadratic.
          if (width === 0) roomForArcs = Math.max(roomForArcs, arcs * GROWTH);
          unfinished = arcs > roomForArcs;
          if (unfinished) break;
          width = Math.min(next, purse[centre]);
          if (next > width) break;
        }
      }
      const vertex = level[--levelCount];
      if (rooted[vertex]) {
        for (let step = vertex; step !== centre; step = towardsCentre[step]) rooted[towardsCentre[step]] = 1;
        break;
      }
      if (vertex !== centre && purse[vertex] > 0) {
        if (this.leader(vertex) !== centre) {
          blocker = vertex;
          break;
        }
        this.absorb(centre, vertex);
      }
      inside[insideCount++] = vertex;
      arcs += first[vertex + 1] - first[vertex];
      for (let arc = first[vertex]; arc < first[vertex + 1]; arc++) {
        const next = tail[arc];
        const through = width + slack[arc];
        if (through >= distance[next]) continue;
        if (distance[next] === Infinity) labelled[labelCount++] = next;
        distance[next] = through;
        towardsCentre[next] = vertex;
        if (through === width) level[levelCount++] = next;
        else frontier.push(next, through);
      }
    }

    if (width > 0) this.charge(centre, width, insideCount);
    for (let place = 0; place < labelCount; place++) distance[labelled[place]] = Infinity;
    this.effort.steps += 2 * arcs + 4;
    if (purse[centre] === 0) this.release(centre);
    else if (blocker !== NONE) this.wait(centre, blocker);
    else if (unfinished) this.queue.push(centre, arcs);
  }

  private charge(centre: number, width: number, insideCount: number): void {
    const { first, tail, names } = this.instance;
    const { slack, distance, inside } = this;
    this.bound += width;
    this.moats.centres.push(names[centre]);
    this.moats.widths.push(width);
    this.purse[centre] -= width;
    for (let place = 0; place < insideCount; place++) {
      const vertex = inside[place];
      const entered = distance[vertex];
      for (let arc = first[vertex]; arc < first[vertex + 1]; arc++) {
        const crossing = Math.min(distance[tail[arc]], width) - entered;
        if (crossing > 0) slack[arc] -= crossing;
      }
    }
  }

  private wait(centre: number, blocker: number): void {
    const leader = this.leader(blocker);
    this.waitsFor[centre] = leader;
    const others = this.waiting.get(leader);
    if (others) others.push(centre);
    else this.waiting.set(leader, [centre]);
  }

  /** The two reach each other without slack, so that they have one set from now on. */
  private absorb(centre: number, other: number): void {
    this.purse[centre] += this.purse[other];
    this.purse[other] = 0;
    this.absorbedBy[other] = centre;
    const theirs = this.waiting.get(other);
    if (!theirs) return;
    const ours = this.waiting.get(centre) ?? [];
    const [longer, shorter] = ours.length > theirs.length ? [ours, theirs] : [theirs, ours];
    for (const waiter of shorter) longer.push(waiter);
    this.waiting.set(centre, longer);
    this.waiting.delete(other);
  }

  private release(centre: number): void {
    for (const waiter of this.waiting.get(centre) ?? []) {
      if (this.purse[waiter] === 0) continue;
      this.waitsFor[waiter] = NONE;
      this.queue.push(waiter, 0);
    }
    this.waiting.delete(centre);
  }

  private owner(start: number): number {
    const { absorbedBy } = this;
    let owner = start;
    while (absorbedBy[owner] !== NONE) owner = absorbedBy[owner];
    for (let vertex = start; vertex !== owner; ) {
      const next = absorbedBy[vertex];
      absorbedBy[vertex] = owner;
      vertex = next;
    }
    return owner;
  }

  /** The centre at the head of the line in which `start` waits. */
  private leader(start: number): number {
    let centre = start;
    while (this.waitsFor[centre] !== NONE) centre = this.owner(this.waitsFor[centre]);
    return centre;
  }
}
