import { DualMatroid, negated } from '../../dual.ts';
import type { Basis, Matroid } from '../../matroid.ts';
import { LaminarMatroid } from '../matroids/laminar.ts';
import { Capacities } from './capacities.ts';
import type { Base, Polymatroid } from './polymatroid.ts';

/** A matroid as the polymatroid whose amounts are 0 and 1. Groups become hubs, which spares a search their long circuits. */
export function polymatroidOf(matroid: Matroid): Polymatroid {
  const { size } = matroid;
  if (matroid instanceof LaminarMatroid) return new Capacities(Array(size).fill(1), matroid.tree);
  if (matroid instanceof DualMatroid) {
    const primal = polymatroidOf(matroid.primal);
    return { size, minimumBase: (weights: Float64Array): Base => new Complement(primal.minimumBase(negated(weights))) };
  }
  return { size, minimumBase: (weights: Float64Array): Base => new UnitBase(matroid.minimumBasis(weights)) };
}

class UnitBase implements Base {
  readonly amounts: Float64Array;
  readonly hubWeights: readonly number[] = [];
  private readonly basis: Basis;

  constructor(basis: Basis) {
    this.basis = basis;
    this.amounts = Float64Array.from(basis.members);
  }

  successors(element: number, out: Int32Array): number {
    return this.amounts[element] ? 0 : this.basis.circuit(element, out);
  }

  predecessors(element: number, out: Int32Array): number {
    return this.amounts[element] ? this.basis.cocircuit(element, out) : 0;
  }

  capacity(): number {
    return 1;
  }

  push(enter: number, leave: number): void {
    this.basis.exchange(enter, leave);
    this.amounts[enter] = 1;
    this.amounts[leave] = 0;
  }
}

/** One less each amount of a base: the same network with every arc turned round. */
class Complement implements Base {
  readonly amounts: Float64Array;
  readonly hubWeights: readonly number[];
  private readonly primal: Base;

  constructor(primal: Base) {
    this.primal = primal;
    this.amounts = primal.amounts.map((amount) => 1 - amount);
    this.hubWeights = primal.hubWeights.map((weight) => -weight);
  }

  successors(node: number, out: Int32Array): number {
    return this.primal.predecessors(node, out);
  }

  predecessors(node: number, out: Int32Array): number {
    return this.primal.successors(node, out);
  }

  capacity(from: number, to: number): number {
    return this.primal.capacity(to, from);
  }

  push(from: number, to: number, amount: number): void {
    this.primal.push(to, from, amount);
    if (from < this.amounts.length) this.amounts[from] += amount;
    if (to < this.amounts.length) this.amounts[to] -= amount;
  }
}
