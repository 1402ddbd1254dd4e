import type { Basis } from '../../matroid.ts';
import { ascendingOrder } from '../../sort.ts';
import { GreedyMatroid, membersOf } from './greedy.ts';

const SPOT_CHECKS = 8;

/** Gets distinct elements in any order, in an array that it may keep or change. */
export type IndependenceTest = (elements: number[]) => boolean;

/** A matroid known only through its independence test. */
export class OracleMatroid extends GreedyMatroid {
  readonly size: number;
  private readonly isIndependent: IndependenceTest;

  constructor(size: number, isIndependent: IndependenceTest) {
    super();
    this.size = size;
    this.isIndependent = isIndependent;
  }

  minimumBasis(weights: Float64Array): Basis {
    return new OracleBasis(this.isIndependent, ascendingOrder(weights));
  }

  /** A spot check: maximal sets of two sizes, as a budget or a conflict list gives, prove that this is no matroid. */
  unequalBases(): [number[], number[]] | undefined {
    const bases = Array.from({ length: SPOT_CHECKS }, (_, check) => {
      const scrambled = new Float64Array(this.size).map((_, element) =>
        Math.round(2 ** 40 * Math.sin((element + 1) * (check + 1) * 1e3)),
      );
      return membersOf(this.minimumBasis(scrambled).members);
    });
    const other = bases.find(({ length }) => length !== bases[0].length);
    return other && [bases[0], other];
  }
}

/** Tests are dear, so each answer is remembered until an exchange changes it. */
class OracleBasis implements Basis {
  readonly members: Uint8Array;
  private readonly isIndependent: IndependenceTest;
  /** The circuits of non-members and the cocircuits of members. */
  private readonly known = new Map<number, number[]>();

  constructor(isIndependent: IndependenceTest, order: Int32Array) {
    this.isIndependent = isIndependent;
    this.members = new Uint8Array(order.length);
    const chosen: number[] = [];
    for (const element of order) if (isIndependent([...chosen, element])) chosen.push(element);
    for (const element of chosen) this.members[element] = 1;
  }

  circuit(element: number, out: Int32Array): number {
    return this.recall(element, out, () => {
      const chosen = membersOf(this.members);
      return this.replaceable(element, chosen, 0, chosen.length);
    });
  }

  cocircuit(member: number, out: Int32Array): number {
    return this.recall(member, out, () => {
      const rest = membersOf(this.members).filter((element) => element !== member);
      return [...this.members.keys()].filter((other) => !this.members[other] && this.isIndependent([...rest, other]));
    });
  }

  exchange(enter: number, leave: number): void {
    for (const [element, answer] of this.known) {
      if (answer.includes(enter) || answer.includes(leave)) this.known.delete(element);
    }
    this.members[enter] = 1;
    this.members[leave] = 0;
  }

  private recall(element: number, out: Int32Array, find: () => number[]): number {
    const answer = this.known.get(element) ?? find();
    this.known.set(element, answer);
    out.set(answer);
    return answer.length;
  }

  /** The circuit's part in `chosen[start..end)`, by halving: leaving a run out breaks the circuit only if they meet. */
  private replaceable(element: number, chosen: number[], start: number, end: number): number[] {
    if (start === end || !this.isIndependent(chosen.toSpliced(start, end - start, element))) return [];
    if (end - start === 1) return [chosen[start]];
    const middle = (start + end) >>> 1;
    return [...this.replaceable(element, chosen, start, middle), ...this.replaceable(element, chosen, middle, end)];
  }
}
