import { isFast, NONE } from '../fast-basis.ts';
import type { Basis } from '../matroid.ts';
import type { Pair } from '../problem.ts';
import { Numbering } from './numbering.ts';
import type { Weights } from './weights.ts';

/** Bounds and renumbering each cost a pass over all elements, which pays once there is a source per so many members. */
const MEMBERS_PER_SOURCE = 50;
/** With more elements per member than this, cocircuits are so large that bounds always pay. */
const DENSE = 6;

/**
 * The state of the primal-dual method: the bases X and Y, and a price α on every element.
 *
 * It rests on Theorem 2 of Lendl, Peis and Timmermans, "Matroid Bases with Cardinality Constraints on the
 * Intersection": a pair minimises c1(X) + c2(Y) − λ|X∩Y| if there are α, β ≥ 0 with α + β = λ such that X is a minimum
 * basis for c1 − α, Y is one for c2 − β, α = 0 on X∖Y and β = 0 on Y∖X. Such a pair is the cheapest with its overlap or
 * more. All bases have one size, so c2 + α ranks them as c2 − β does, and neither β nor λ need be stored.
 *
 * INVARIANT: X is a minimum basis for w1 = c1 − α, Y is one for w2 = c2 + α, and α = 0 on X∖Y (under switching costs,
 * once the rewards are collected). The elements of Y∖X are the sources, and those of X∖Y the sinks. The arcs of the
 * exchange graph are never stored:
 *
 *   red   e → f   e ∉ X, f on the circuit of e in X     length w1(e) − w1(f)   X gains e and loses f
 *   blue  f → g   f ∈ Y, g in the cocircuit of f in Y   length w2(g) − w2(f)   Y loses f and gains g
 *
 * The invariant says that no length is negative. The exchanges along a path of length 0 without shortcuts keep it, and
 * a path from a source to a sink adds one shared element. Prices only rise; an infinite one puts an element out of play.
 *
 * WHY A BOUND OUTLASTS AN EXCHANGE. An exchange changes circuits, but not their heaviest weight. Let t be the least
 * weight such that the elements other than e with w1 ≤ t span e. The members of a minimum basis with w1 ≤ t span all
 * elements with w1 ≤ t, so for e ∉ X the heaviest weight on its circuit is t, whichever minimum basis X is. Thus t
 * depends on the weights alone. Exchanges leave the weights as they are, and a rise in prices lowers w1, which can only
 * lower t. So a ceiling on t holds for good, even if e enters X and leaves again. Floors are the same in the dual.
 */
export class State {
  readonly numbering: Numbering;
  /** Whether `first` is now the caller's Y. */
  isExchanged = false;
  first: Basis;
  second: Basis;
  w1: Float64Array;
  w2: Float64Array;
  par: Float64Array;
  /** Nothing on the circuit of e is heavier than `ceiling[e]`. */
  ceiling: Float64Array;
  /** Nothing in the cocircuit of f is lighter than `floor[f]`. */
  readonly floor: Float64Array;
  /** The element that set `floor[f]`, or NONE. It may have left the cocircuit since. */
  lightest: Int32Array;
  private readonly rank: number;

  /** Takes over the bases. `searches` is about how many will be made. */
  constructor(first: Basis, second: Basis, { w1, w2, par }: Weights, searches = Number.POSITIVE_INFINITY) {
    this.first = first;
    this.second = second;
    this.rank = countMembers(second.members);
    this.numbering = new Numbering(first, second, this.isWorthBounding(searches));
    this.w1 = this.numbering.adopt(w1);
    this.w2 = this.numbering.adopt(w2);
    this.par = par === w2 ? this.w2.slice() : this.numbering.adopt(par);
    this.ceiling = new Float64Array(w1.length).fill(Number.POSITIVE_INFINITY);
    this.floor = new Float64Array(w1.length).fill(Number.NEGATIVE_INFINITY);
    this.lightest = new Int32Array(w1.length).fill(NONE);
  }

  isWorthBounding(searches: number): boolean {
    const { rank } = this;
    return searches * MEMBERS_PER_SOURCE > rank || (searches > 0 && this.second.members.length > DENSE * rank);
  }

  /** X and Y trade places, so that to raise a price now lowers α. */
  exchangeStages(par: Float64Array): void {
    const { first, second, w1, w2 } = this;
    this.reweigh(w2, w1);
    this.isExchanged = !this.isExchanged;
    this.first = second;
    this.second = first;
    this.par = par;
  }

  /** Exchanges the stages between steps, when all sources have this net price. The new sources take it over. */
  turn(netPrice: number): void {
    const par = new Float64Array(this.w1.length);
    for (let element = 0; element < par.length; element++) par[element] = this.w1[element] - netPrice;
    this.exchangeStages(par);
  }

  /** Takes over other weights, and forgets all bounds. */
  reweigh(w1: Float64Array, w2: Float64Array): void {
    if (isFast(this.second)) this.second.confine(undefined);
    this.w1 = w1;
    this.w2 = w2;
    this.ceiling.fill(Number.POSITIVE_INFINITY);
    this.floor.fill(Number.NEGATIVE_INFINITY);
    this.lightest.fill(NONE);
  }

  /** The stages must be in the caller's order. */
  swaps(): number {
    return countSwaps({ first: this.first.members, second: this.second.members });
  }

  /** X and Y, as the caller numbers and orders them. */
  pair(): Pair {
    const [first, second] = [this.first, this.second].map(({ members }) => this.numbering.restore(members));
    return this.isExchanged ? { first: second, second: first } : { first, second };
  }

  /** An element's price less its reward. For a source, no step that starts there costs less. */
  netPrice(element: number): number {
    return this.w2[element] - this.par[element];
  }

  raise(element: number, rise: number): void {
    this.w1[element] -= rise;
    this.w2[element] += rise;
  }

  /** No red arc out of the element is shorter. */
  redGap(element: number): number {
    return Math.max(0, this.w1[element] - this.ceiling[element]);
  }

  /** No blue arc out of the element is shorter. */
  blueGap(element: number): number {
    return Math.max(0, this.floor[element] - this.w2[element]);
  }

  /**
   * Raises each element in neither basis until it has a tight red arc, or the net price `most`. That takes it farther
   * from Y for free. The ceilings must be exact.
   */
  priceOutsiders(most: number): void {
    const { w2, par } = this;
    const inFirst = this.first.members;
    const inSecond = this.second.members;
    for (let element = 0; element < inFirst.length; element++) {
      if (inFirst[element] | inSecond[element] || !Number.isFinite(w2[element])) continue;
      this.raise(element, Math.min(this.redGap(element), most + par[element] - w2[element]));
    }
  }

  /** Makes every ceiling exact, if X can do that quickly. */
  refreshCeilings(): void {
    if (isFast(this.first)) this.ceiling = this.first.circuitMaxima(this.w1);
  }

  /** Makes every floor exact, if Y can do that quickly. Floors then speak only of the elements that `admitted` marks. */
  refreshFloors(admitted: Uint8Array): void {
    const { second, w2, floor } = this;
    if (!isFast(second)) return;
    const lightest = second.lightestInCocircuits(w2, this.sinksThenOutsiders(admitted));
    for (let element = 0; element < floor.length; element++) {
      if (!second.members[element]) floor[element] = Number.NEGATIVE_INFINITY;
      else floor[element] = lightest[element] === NONE ? Number.POSITIVE_INFINITY : w2[lightest[element]];
    }
    this.lightest = lightest;
  }

  isSink(element: number): boolean {
    return this.first.members[element] > this.second.members[element];
  }

  sources(): number[] {
    const inFirst = this.first.members;
    const inSecond = this.second.members;
    const sources: number[] = [];
    for (let element = 0; element < inFirst.length; element++) {
      if (inSecond[element] > inFirst[element]) sources.push(element);
    }
    return sources;
  }

  /** The admitted elements outside Y. Sinks come first, so that among equal arcs the one that ends a search is kept. */
  private sinksThenOutsiders(admitted: Uint8Array): Int32Array {
    const inFirst = this.first.members;
    const inSecond = this.second.members;
    const elements = new Int32Array(admitted.length + 1);
    let count = 0;
    for (let flag = 1; flag >= 0; flag--) {
      for (let element = 0; element < admitted.length; element++) {
        elements[count] = element;
        count += admitted[element] & ~inSecond[element] & ~(inFirst[element] ^ flag);
      }
    }
    return elements.subarray(0, count);
  }
}

export function countMembers(members: Uint8Array): number {
  let count = 0;
  for (let element = 0; element < members.length; element++) count += members[element];
  return count;
}

export function countSwaps({ first, second }: Pair): number {
  let swaps = 0;
  for (let element = 0; element < first.length; element++) swaps += second[element] & ~first[element];
  return swaps;
}
