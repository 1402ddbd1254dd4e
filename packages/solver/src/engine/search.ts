/**
 * The state of the primal-dual method, and its one operation: a shortest-path search from a source.
 *
 * Every element has a price α. INVARIANT: X is a minimum basis for w1 = c1 − α, Y is one for w2 = c2 + α, and α = 0 on
 * X∖Y. The elements of Y∖X are the sources, and those of X∖Y the sinks. The arcs are never stored:
 *
 *   red   e → f   e ∉ X, f on the circuit of e in X     length w1(e) − w1(f)   X gains e and loses f
 *   blue  f → g   f ∈ Y, g in the cocircuit of f in Y   length w2(g) − w2(f)   Y loses f and gains g
 *
 * The invariant says that no length is negative. The exchanges along a path of length 0 without shortcuts keep it, and
 * a path from a source to a sink adds one shared element.
 */
import { NumericRangeError } from '../errors.ts';
import type { Basis } from '../matroid.ts';
import { MAX_PRICE } from '../problem.ts';
import { Heap } from './heap.ts';
import type { Weights } from './weights.ts';

const NONE = -1;
const RED = 0;
const BLUE = 1;

export class Search {
  readonly first: Basis;
  readonly second: Basis;
  readonly price: Float64Array;
  private readonly w1: Float64Array;
  private readonly w2: Float64Array;
  /**
   * No element on the circuit of e is heavier than `ceiling[e]`, and none in the cocircuit of f is lighter than
   * `floor[f]`. These extremes are the same for every minimum basis, and prices only rise, so a bound holds for ever.
   * It lets a search put off a scan until the scan's shortest arc could matter, which is often never.
   */
  private readonly ceiling: Float64Array;
  private readonly floor: Float64Array;

  /** A scan is 2 × element + colour: the arcs of that colour out of that element. */
  private readonly scans = new Heap();
  /** Infinity between searches. */
  private readonly distance: Float64Array;
  /** The scan that reached an element. */
  private readonly reachedBy: Int32Array;
  private readonly scanned: Uint8Array;
  private readonly reached: Int32Array;
  private reachedCount = 0;
  private readonly heads: Int32Array;
  private source = NONE;
  private end = NONE;
  private endDistance = 0;
  private priceCaps: Float64Array | undefined = undefined;

  /** Takes over the weights. The bases must be minimum for them. */
  constructor(first: Basis, second: Basis, weights: Weights) {
    const size = first.members.length;
    this.first = first;
    this.second = second;
    this.w1 = weights.first;
    this.w2 = weights.second;
    this.price = new Float64Array(size);
    this.ceiling = new Float64Array(size).fill(Number.POSITIVE_INFINITY);
    this.floor = new Float64Array(size).fill(Number.NEGATIVE_INFINITY);
    this.distance = new Float64Array(size).fill(Number.POSITIVE_INFINITY);
    this.reachedBy = new Int32Array(size);
    this.scanned = new Uint8Array(size);
    this.reached = new Int32Array(size);
    this.heads = new Int32Array(size);
  }

  /**
   * Runs Dijkstra from `source` to the nearest sink, and raises prices until the path there has length 0. With
   * `priceCaps` the path also ends at any element whose price reaches its cap. If there is no path, all that was
   * reached gets an infinite price, which keeps later searches out of it, and the result is false.
   */
  tighten(source: number, priceCaps?: Float64Array): boolean {
    const { scans, scanned } = this;
    this.source = source;
    this.priceCaps = priceCaps;
    this.end = NONE;
    this.endDistance = Number.POSITIVE_INFINITY;
    this.reach(source, 0, NONE);
    while (scans.leastKey() < this.endDistance) {
      const scan = scans.pop();
      const element = scan >> 1;
      const colour = scan & 1;
      if (scanned[element] & (1 << colour)) continue;
      scanned[element] |= 1 << colour;
      if (colour === RED) this.scanCircuit(element);
      else this.scanCocircuit(element);
    }
    scans.size = 0;
    this.raisePrices();
    return this.end !== NONE;
  }

  /** Makes the exchanges of the path just found. Appends 2 × element for each change to X, and that + 1 for Y. */
  augment(flips: number[]): void {
    for (let head = this.end; head !== this.source; ) {
      const scan = this.reachedBy[head];
      const tail = scan >> 1;
      const colour = scan & 1;
      if (colour === RED) this.first.exchange(tail, head);
      else this.second.exchange(head, tail);
      flips.push(scan, 2 * head + colour);
      head = tail;
    }
  }

  private scanCircuit(tail: number): void {
    const { heads, w1, distance } = this;
    const count = this.first.circuit(tail, heads);
    const base = distance[tail] + w1[tail];
    let heaviest = Number.NEGATIVE_INFINITY;
    for (let i = 0; i < count; i++) {
      const head = heads[i];
      const weight = w1[head];
      if (weight > heaviest) heaviest = weight;
      const length = base - weight;
      if (length < this.endDistance && length < distance[head]) this.reach(head, length, 2 * tail + RED);
    }
    this.ceiling[tail] = heaviest;
  }

  private scanCocircuit(tail: number): void {
    const { heads, w2, distance } = this;
    const count = this.second.cocircuit(tail, heads);
    const base = distance[tail] - w2[tail];
    let lightest = Number.POSITIVE_INFINITY;
    for (let i = 0; i < count; i++) {
      const head = heads[i];
      const weight = w2[head];
      if (weight < lightest) lightest = weight;
      const length = base + weight;
      if (length < this.endDistance && length < distance[head]) this.reach(head, length, 2 * tail + BLUE);
    }
    this.floor[tail] = lightest;
  }

  /** Called on strict improvements only. That keeps paths free of shortcuts under ties. */
  private reach(element: number, distance: number, scan: number): void {
    if (this.distance[element] === Number.POSITIVE_INFINITY) this.reached[this.reachedCount++] = element;
    this.distance[element] = distance;
    this.reachedBy[element] = scan;
    const inFirst = this.first.members[element];
    const inSecond = this.second.members[element];
    if (inFirst && !inSecond) {
      this.offerEnd(element, distance);
      return;
    }
    if (this.priceCaps) this.offerEnd(element, distance + this.priceCaps[element] - this.price[element]);
    if (!inFirst) this.schedule(2 * element + RED, distance, this.w1[element] - this.ceiling[element]);
    if (inSecond) this.schedule(2 * element + BLUE, distance, this.floor[element] - this.w2[element]);
  }

  private offerEnd(element: number, distance: number): void {
    if (distance >= this.endDistance) return;
    this.end = element;
    this.endDistance = distance;
  }

  private schedule(scan: number, distance: number, shortestArc: number): void {
    const due = shortestArc > 0 ? distance + shortestArc : distance;
    if (due < this.endDistance) this.scans.push(scan, due);
  }

  private raisePrices(): void {
    const { reached, distance, price, w1, w2, endDistance } = this;
    for (let i = 0; i < this.reachedCount; i++) {
      const element = reached[i];
      const rise = endDistance - distance[element];
      distance[element] = Number.POSITIVE_INFINITY;
      this.scanned[element] = 0;
      if (rise <= 0) continue;
      price[element] += rise;
      w1[element] -= rise;
      w2[element] += rise;
      if (price[element] > MAX_PRICE && this.end !== NONE) {
        throw new NumericRangeError(
          'One more shared element would cost over 2^51 units, which is past exact arithmetic. Use a larger unit.',
        );
      }
    }
    this.reachedCount = 0;
  }
}
