import type { Basis, Matroid } from '../../matroid.ts';
import { GreedyMatroid } from './greedy.ts';

const REMOVED = -1;

/** `whole` with some elements contracted and some deleted. The others keep their order, and are numbered from 0. */
export class Minor extends GreedyMatroid {
  readonly size: number;
  private readonly whole: Matroid;
  private readonly contracted: readonly number[];
  private readonly kept: Int32Array;

  constructor(whole: Matroid, contracted: readonly number[], deleted: readonly number[]) {
    super();
    const removed = new Set([...contracted, ...deleted]);
    this.whole = whole;
    this.contracted = contracted;
    this.kept = Int32Array.from(Array(whole.size).keys()).filter((element) => !removed.has(element));
    this.size = this.kept.length;
  }

  /** The greedy algorithm of the whole matroid takes the contracted elements first and the deleted ones last. */
  minimumBasis(weights: Float64Array): Basis {
    const beyond = weights.reduce((most, weight) => Math.max(most, Math.abs(weight)), 0) + 1;
    const all = new Float64Array(this.whole.size).fill(beyond);
    for (const element of this.contracted) all[element] = -beyond;
    for (const [index, element] of this.kept.entries()) all[element] = weights[index];
    return new MinorBasis(this.whole.minimumBasis(all), this.kept);
  }
}

class MinorBasis implements Basis {
  readonly members: Uint8Array;
  private readonly full: Basis;
  private readonly kept: Int32Array;
  private readonly numberOf: Int32Array;
  private readonly scratch: Int32Array;

  constructor(full: Basis, kept: Int32Array) {
    this.full = full;
    this.kept = kept;
    this.members = Uint8Array.from(kept, (element) => full.members[element]);
    this.scratch = new Int32Array(full.members.length);
    this.numberOf = new Int32Array(full.members.length).fill(REMOVED);
    for (const [index, element] of kept.entries()) this.numberOf[element] = index;
  }

  circuit(element: number, out: Int32Array): number {
    return this.copyKept(this.full.circuit(this.kept[element], this.scratch), out);
  }

  cocircuit(member: number, out: Int32Array): number {
    return this.copyKept(this.full.cocircuit(this.kept[member], this.scratch), out);
  }

  exchange(enter: number, leave: number): void {
    this.full.exchange(this.kept[enter], this.kept[leave]);
    this.members[leave] = 0;
    this.members[enter] = 1;
  }

  private copyKept(found: number, out: Int32Array): number {
    let count = 0;
    for (let index = 0; index < found; index++) {
      const element = this.numberOf[this.scratch[index]];
      if (element !== REMOVED) out[count++] = element;
    }
    return count;
  }
}
