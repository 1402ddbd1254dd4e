import { NotABasisError } from '../../errors.ts';
import type { Basis, Matroid } from '../../matroid.ts';

export function membersOf(flags: ArrayLike<number>): number[] {
  const members: number[] = [];
  for (let element = 0; element < flags.length; element++) if (flags[element]) members.push(element);
  return members;
}

export function rankOf(matroid: Matroid): number {
  return membersOf(matroid.minimumBasis(new Float64Array(matroid.size)).members).length;
}

/** A matroid that finds a given basis by running its greedy algorithm with the members first. */
export abstract class GreedyMatroid implements Matroid {
  abstract readonly size: number;

  abstract minimumBasis(weights: Float64Array): Basis;

  basisOf(members: Uint8Array): Basis {
    if (members.length !== this.size) throw new NotABasisError(`Give one flag for each of the ${this.size} elements.`);
    const basis = this.minimumBasis(Float64Array.from(members, (flag) => 1 - flag));
    const dependent = members.findIndex((flag, element) => flag > basis.members[element]);
    if (dependent >= 0) throw new NotABasisError(`Element ${dependent} depends on the other members.`);
    const missing = members.findIndex((flag, element) => flag < basis.members[element]);
    if (missing >= 0) throw new NotABasisError(`The members leave room for element ${missing}.`);
    return basis;
  }
}
