import type { Basis } from '../../matroid.ts';
import { ascendingOrder } from '../../sort.ts';
import { GreedyMatroid } from './greedy.ts';

const NONE = -1;

type Lists = readonly (readonly number[])[];

/** Elements are independent if each can stand for a different one of the `sets` that hold it. */
export class TransversalMatroid extends GreedyMatroid {
  readonly size: number;
  private readonly sets: Lists;
  private readonly setsOf: number[][];

  constructor(size: number, sets: Lists) {
    super();
    this.size = size;
    this.sets = sets;
    this.setsOf = Array.from({ length: size }, () => []);
    for (const [set, elements] of sets.entries()) for (const element of elements) this.setsOf[element].push(set);
  }

  minimumBasis(weights: Float64Array): Basis {
    return new Matching(this.sets, this.setsOf, ascendingOrder(weights));
  }
}

/** A maximum matching of members to sets. One element can replace another if an alternating path joins them. */
class Matching implements Basis {
  readonly members: Uint8Array;
  private readonly sets: Lists;
  private readonly setsOf: Lists;
  private readonly holder: Int32Array;
  private readonly place: Int32Array;
  /** For each set, the element from which the search reached it. */
  private readonly claimant: Int32Array;
  /** The number of the search that last saw each set, or each element. */
  private readonly setSeen: Float64Array;
  private readonly elementSeen: Float64Array;
  private search = 1;

  constructor(sets: Lists, setsOf: Lists, order: Int32Array) {
    this.sets = sets;
    this.setsOf = setsOf;
    this.members = new Uint8Array(order.length);
    this.place = new Int32Array(order.length).fill(NONE);
    this.elementSeen = new Float64Array(order.length);
    this.holder = new Int32Array(sets.length).fill(NONE);
    this.claimant = new Int32Array(sets.length);
    this.setSeen = new Float64Array(sets.length);
    // What a failed search saw leads to no free set, so the next search need not look there again.
    for (const element of order) if (this.admit(element)) this.search++;
  }

  circuit(element: number, out: Int32Array): number {
    this.search++;
    const reached = [element];
    this.findFreeSet(reached);
    out.set(reached.slice(1));
    return reached.length - 1;
  }

  cocircuit(member: number, out: Int32Array): number {
    this.elementSeen[member] = ++this.search;
    let count = 0;
    const vacated = [this.place[member]];
    for (const set of vacated) {
      for (const element of this.sets[set]) {
        if (this.elementSeen[element] === this.search) continue;
        this.elementSeen[element] = this.search;
        if (this.members[element]) vacated.push(this.place[element]);
        else out[count++] = element;
      }
    }
    return count;
  }

  exchange(enter: number, leave: number): void {
    this.holder[this.place[leave]] = NONE;
    this.place[leave] = NONE;
    this.members[leave] = 0;
    this.search++;
    this.admit(enter);
  }

  private admit(element: number): boolean {
    let set = this.findFreeSet([element]);
    if (set === NONE) return false;
    while (set !== NONE) {
      const mover = this.claimant[set];
      const vacated = this.place[mover];
      this.place[mover] = set;
      this.holder[set] = mover;
      set = vacated;
    }
    this.members[element] = 1;
    return true;
  }

  /** Searches breadth first, and appends to `reached` the members that would have to move. */
  private findFreeSet(reached: number[]): number {
    for (const element of reached) {
      for (const set of this.setsOf[element]) {
        if (this.setSeen[set] === this.search) continue;
        this.setSeen[set] = this.search;
        this.claimant[set] = element;
        if (this.holder[set] === NONE) return set;
        reached.push(this.holder[set]);
      }
    }
    return NONE;
  }
}
