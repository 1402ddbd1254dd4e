import type { Basis } from './matroid.ts';

export const NONE = -1;

/** A basis that answers some questions far faster than its circuits and cocircuits would. They only ever save time. */
export interface FastBasis extends Basis {
  /** For each non-member the greatest weight on its circuit, or −Infinity. +Infinity for a member. */
  circuitMaxima(weights: Float64Array): Float64Array;
  /** For each member the lightest of the non-members `among` in its cocircuit, the first among equals, or NONE. */
  lightestInCocircuits(weights: Float64Array, among: Int32Array): Int32Array;
  /** Whether the member `leave` is on the circuit of the non-member `enter`. */
  canExchange(enter: number, leave: number): boolean;
  /** All the elements, in an order that keeps those of a circuit or a cocircuit close together. */
  localOrder(): Int32Array;
  /** From now on, element i is the one that was `order[i]`. Ends any confinement. */
  renumber(order: Int32Array): void;
  /** From now on, cocircuits hold only the elements marked 1, or all again. Every member is marked, and all that enter. */
  confine(included: Uint8Array | undefined): void;
}

export function isFast(basis: Basis): basis is FastBasis {
  return 'circuitMaxima' in basis;
}
