import { InvalidProblemError } from '../../errors.ts';
import { ascendingOrder } from '../../sort.ts';
import type { Base, Polymatroid } from './polymatroid.ts';

/** The rank of every subset is stored. */
export const MAX_TABLE_ELEMENTS = 20;

/** The most that the given elements, in ascending order, can hold together. */
export type RankFunction = (elements: number[]) => number;

/** A subset is a bit mask, with bit e for element e. */
export function elementsOf(subset: number): number[] {
  const elements: number[] = [];
  for (let element = 0; subset >>> element > 0; element++) if (subset & (1 << element)) elements.push(element);
  return elements;
}

/** A polymatroid given by its rank function, which is checked to be one. */
export class RankTable implements Polymatroid {
  readonly size: number;
  /** By subset. */
  readonly ranks: Float64Array;

  /** `name` is what an error calls the function. */
  constructor(size: number, rank: RankFunction, name: string) {
    this.size = size;
    this.ranks = new Float64Array(2 ** size);
    const call = (subset: number): string => `rank([${elementsOf(subset).join(', ')}])`;
    for (let subset = 0; subset < this.ranks.length; subset++) {
      const value = rank(elementsOf(subset));
      this.ranks[subset] = value;
      const fault = Number.isSafeInteger(value) ? this.faultAt(subset, call) : `${call(subset)} is not a whole number`;
      if (fault) throw new InvalidProblemError(`${name} is not the rank function of a polymatroid: ${fault}.`);
    }
  }

  minimumBase(weights: Float64Array): Base {
    const amounts = new Float64Array(this.size);
    let taken = 0;
    for (const element of ascendingOrder(weights)) {
      amounts[element] = this.ranks[taken | (1 << element)] - this.ranks[taken];
      taken |= 1 << element;
    }
    return new TableBase(this, amounts);
  }

  /** For each subset, its rank less what the amounts put on it. */
  slackOf(amounts: Float64Array): Float64Array {
    const used = new Float64Array(this.ranks.length);
    for (const [element, amount] of amounts.entries()) {
      const bit = 1 << element;
      for (let lower = 0; lower < bit; lower++) used[bit | lower] = used[lower] + amount;
    }
    for (let subset = 0; subset < used.length; subset++) used[subset] = this.ranks[subset] - used[subset];
    return used;
  }

  /** Compares a subset with those that lack one or two of its elements, which proves both axioms. */
  private faultAt(subset: number, call: (subset: number) => string): string | undefined {
    const { ranks } = this;
    if (subset === 0 && ranks[0] !== 0) return 'rank([]) must be 0';
    for (let rest = subset; rest > 0; rest &= rest - 1) {
      const one = subset ^ (rest & -rest);
      const gain = ranks[subset] - ranks[one];
      if (gain < 0) return `${call(subset)} must be at least ${call(one)}`;
      for (let others = rest & (rest - 1); others > 0; others &= others - 1) {
        const other = subset ^ (others & -others);
        if (gain <= ranks[other] - ranks[one & other]) continue;
        return `${call(subset)} + ${call(one & other)} must be at most ${call(one)} + ${call(other)}`;
      }
    }
    return undefined;
  }
}

class TableBase implements Base {
  readonly amounts: Float64Array;
  readonly hubWeights: readonly number[] = [];
  private readonly table: RankTable;
  private cached: { slack: Float64Array; smallestFull: Int32Array } | undefined;

  constructor(table: RankTable, amounts: Float64Array) {
    this.table = table;
    this.amounts = amounts;
  }

  successors(from: number, out: Int32Array): number {
    return this.list(out, (to) => this.hasArc(from, to));
  }

  predecessors(to: number, out: Int32Array): number {
    return this.list(out, (from) => this.hasArc(from, to));
  }

  capacity(from: number, to: number): number {
    const { slack } = this.state();
    const pair = (1 << from) | (1 << to);
    let least = Number.POSITIVE_INFINITY;
    for (let subset = 0; subset < slack.length; subset++) {
      if ((subset & pair) === 1 << from) least = Math.min(least, slack[subset]);
    }
    return least;
  }

  push(from: number, to: number, amount: number): void {
    this.amounts[from] += amount;
    this.amounts[to] -= amount;
    this.cached = undefined;
  }

  private list(out: Int32Array, isWanted: (element: number) => boolean): number {
    const found = [...this.amounts.keys()].filter(isWanted);
    out.set(found);
    return found.length;
  }

  private hasArc(from: number, to: number): boolean {
    return from !== to && (this.state().smallestFull[from] & (1 << to)) !== 0;
  }

  /** `smallestFull` is, for each element, the least subset around it that has no slack. */
  private state(): { slack: Float64Array; smallestFull: Int32Array } {
    if (this.cached) return this.cached;
    const slack = this.table.slackOf(this.amounts);
    const smallestFull = new Int32Array(this.amounts.length).fill(slack.length - 1);
    for (let subset = 0; subset < slack.length; subset++) {
      if (slack[subset] > 0) continue;
      for (let rest = subset; rest > 0; rest &= rest - 1) smallestFull[31 - Math.clz32(rest & -rest)] &= subset;
    }
    this.cached = { slack, smallestFull };
    return this.cached;
  }
}
