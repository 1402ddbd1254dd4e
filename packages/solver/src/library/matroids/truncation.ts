import type { Basis, Matroid } from '../../matroid.ts';
import { ascendingOrder } from '../../sort.ts';
import { GreedyMatroid } from './greedy.ts';

/** The independent sets of `whole` that have at most `rank` elements. */
export class Truncation extends GreedyMatroid {
  readonly size: number;
  private readonly whole: Matroid;
  private readonly rank: number;

  constructor(whole: Matroid, rank: number) {
    super();
    this.size = whole.size;
    this.whole = whole;
    this.rank = rank;
  }

  minimumBasis(weights: Float64Array): Basis {
    const full = this.whole.minimumBasis(weights);
    const members = new Uint8Array(this.size);
    const chosen = ascendingOrder(weights).filter((element) => full.members[element]);
    for (const element of chosen.subarray(0, this.rank)) members[element] = 1;
    return new TruncatedBasis(full, members);
  }
}

/** The members lie in a basis of the whole matroid, whose other elements are spare. */
class TruncatedBasis implements Basis {
  readonly members: Uint8Array;
  private readonly full: Basis;
  private readonly scratch: Int32Array;
  /** Flags the elements outside the members' span, which can replace any member. Found when first needed. */
  private unspanned: Uint8Array | undefined;

  constructor(full: Basis, members: Uint8Array) {
    this.full = full;
    this.members = members;
    this.scratch = new Int32Array(members.length);
  }

  circuit(element: number, out: Int32Array): number {
    if (this.spareFor(element) === undefined) return this.full.circuit(element, out);
    return listFlagged(this.members, out, 0);
  }

  cocircuit(member: number, out: Int32Array): number {
    this.unspanned ??= this.findUnspanned();
    let count = 0;
    for (const element of this.scratch.subarray(0, this.full.cocircuit(member, this.scratch))) {
      if (!this.unspanned[element]) out[count++] = element;
    }
    return listFlagged(this.unspanned, out, count);
  }

  exchange(enter: number, leave: number): void {
    const spare = this.spareFor(enter);
    if (spare !== enter) this.full.exchange(enter, spare ?? leave);
    if (spare !== undefined) this.unspanned = undefined;
    this.members[enter] = 1;
    this.members[leave] = 0;
  }

  /** A spare element whose place the non-member can take, unless the members span it. */
  private spareFor(element: number): number | undefined {
    if (this.full.members[element]) return element;
    return this.scratch.subarray(0, this.full.circuit(element, this.scratch)).find((other) => !this.members[other]);
  }

  private findUnspanned(): Uint8Array {
    const unspanned = new Uint8Array(this.members.length);
    for (let spare = 0; spare < unspanned.length; spare++) {
      if (this.members[spare] || !this.full.members[spare]) continue;
      unspanned[spare] = 1;
      const count = this.full.cocircuit(spare, this.scratch);
      for (let index = 0; index < count; index++) unspanned[this.scratch[index]] = 1;
    }
    return unspanned;
  }
}

function listFlagged(flags: Uint8Array, out: Int32Array, start: number): number {
  let count = start;
  for (let element = 0; element < flags.length; element++) if (flags[element]) out[count++] = element;
  return count;
}
