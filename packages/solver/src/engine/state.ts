import { isFast, NONE } from '../fast-basis.ts';
import type { Basis } from '../matroid.ts';
import { Numbering } from './numbering.ts';
import type { Weights } from './weights.ts';

/**
 * The state of the primal-dual method: the bases X and Y, and a price α on every element.
 *
 * INVARIANT: X is a minimum basis for w1 = c1 − α, Y is one for w2 = c2 + α, and α = 0 on X∖Y. The elements of Y∖X are
 * the sources, and those of X∖Y the sinks. The arcs of the exchange graph are never stored:
 *
 *   red   e → f   e ∉ X, f on the circuit of e in X     length w1(e) − w1(f)   X gains e and loses f
 *   blue  f → g   f ∈ Y, g in the cocircuit of f in Y   length w2(g) − w2(f)   Y loses f and gains g
 *
 * The invariant says that no length is negative. The exchanges along a path of length 0 without shortcuts keep it, and
 * a path from a source to a sink adds one shared element. Prices only rise; an infinite one puts an element out of play.
 */
export class State {
  readonly numbering: Numbering;
  readonly first: Basis;
  readonly second: Basis;
  readonly w1: Float64Array;
  readonly w2: Float64Array;
  private readonly par: Float64Array;
  /**
   * Nothing on the circuit of e is heavier than `ceiling[e]`, and nothing in the cocircuit of f is lighter than
   * `floor[f]`. These extremes are the same for all minimum bases, and prices only rise, so a bound outlasts exchanges.
   */
  ceiling: Float64Array;
  readonly floor: Float64Array;
  /** The element that set `floor[f]`, or NONE. It may have left the cocircuit since. */
  lightest: Int32Array;

  /** Takes over the bases. */
  constructor(first: Basis, second: Basis, { w1, w2, par }: Weights) {
    this.first = first;
    this.second = second;
    this.numbering = new Numbering(first, second);
    this.w1 = this.numbering.adopt(w1);
    this.w2 = this.numbering.adopt(w2);
    this.par = par === w2 ? this.w2.slice() : this.numbering.adopt(par);
    this.ceiling = new Float64Array(w1.length).fill(Number.POSITIVE_INFINITY);
    this.floor = new Float64Array(w1.length).fill(Number.NEGATIVE_INFINITY);
    this.lightest = new Int32Array(w1.length).fill(NONE);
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
