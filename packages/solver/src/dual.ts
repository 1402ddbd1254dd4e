import type { Basis, Matroid } from './matroid.ts';

/** The matroid whose bases are the complements of the bases of `primal`. */
export class DualMatroid implements Matroid {
  readonly primal: Matroid;
  readonly size: number;

  constructor(primal: Matroid) {
    this.primal = primal;
    this.size = primal.size;
  }

  minimumBasis(weights: Float64Array): Basis {
    return new DualBasis(this.primal.minimumBasis(negated(weights)));
  }

  basisOf(members: Uint8Array): Basis {
    return new DualBasis(this.primal.basisOf(complement(members)));
  }
}

/** A view of a basis from outside: circuits and cocircuits trade places. */
class DualBasis implements Basis {
  readonly members: Uint8Array;
  private readonly primal: Basis;

  constructor(primal: Basis) {
    this.primal = primal;
    this.members = complement(primal.members);
  }

  circuit(element: number, out: Int32Array): number {
    return this.primal.cocircuit(element, out);
  }

  cocircuit(member: number, out: Int32Array): number {
    return this.primal.circuit(member, out);
  }

  exchange(enter: number, leave: number): void {
    this.primal.exchange(leave, enter);
    this.members[enter] = 1;
    this.members[leave] = 0;
  }
}

export function complement(members: Uint8Array): Uint8Array {
  return members.map((member) => member ^ 1);
}

export function negated(weights: Float64Array): Float64Array {
  return weights.map((weight) => 0 - weight);
}
