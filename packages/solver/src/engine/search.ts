import { isFast, NONE } from '../fast-basis.ts';
import { Heap } from './heap.ts';
import type { State } from './state.ts';

const RED = 0;
const BLUE = 1;

/**
 * Dijkstra's method from one source, on the exchange graph of a `State`. Its queue holds scans: 2 × element + colour
 * stands for the arcs of that colour out of that element. A scan is due only when its shortest arc could be, so most
 * circuits and cocircuits are never looked at.
 */
export class Search {
  /** A measure of work: the elements of the cocircuits scanned since it was last reset. */
  blueArcs = 0;
  readonly state: State;
  private readonly scans = new Heap();
  /** Infinity between searches. */
  private readonly distance: Float64Array;
  /** The scan that reached an element. */
  private readonly reachedBy: Int32Array;
  /** One bit per colour. 0 between searches. */
  private readonly scanned: Uint8Array;
  private readonly reached: Int32Array;
  private reachedCount = 0;
  private readonly heads: Int32Array;
  private source = NONE;
  private end = NONE;
  private endDistance = Number.POSITIVE_INFINITY;
  private endsAtPar = false;

  constructor(state: State) {
    const size = state.w1.length;
    this.state = state;
    this.distance = new Float64Array(size).fill(Number.POSITIVE_INFINITY);
    this.reachedBy = new Int32Array(size);
    this.scanned = new Uint8Array(size);
    this.reached = new Int32Array(size);
    this.heads = new Int32Array(size);
  }

  /**
   * Raises prices until a path from `source` to a sink has length 0, and says whether one has. The source's net price
   * stops at `horizon`. If that is infinite and no sink is in reach, all that was reached goes out of play.
   */
  tighten(source: number, horizon: number): boolean {
    this.endsAtPar = false;
    return this.run(source, horizon - this.state.netPrice(source));
  }

  /** The same, but the path may also end at any element, the source included, whose net price reaches 0. */
  tightenToPar(source: number): void {
    this.endsAtPar = true;
    this.run(source, Number.POSITIVE_INFINITY);
  }

  /** Makes the exchanges of the path just found. Appends 2 × element for each change to X, and that + 1 for Y. */
  augment(flips: number[]): void {
    const turn = Number(this.state.isExchanged);
    for (let head = this.end; head !== this.source; ) {
      const scan = this.reachedBy[head];
      const tail = scan >> 1;
      const colour = scan & 1;
      if (colour === RED) this.state.first.exchange(tail, head);
      else this.state.second.exchange(head, tail);
      flips.push(scan ^ turn, (2 * head + colour) ^ turn);
      head = tail;
    }
  }

  /** Takes back the exchanges that `augment` logged. The stages must be in the caller's order. */
  undo(flips: readonly number[]): void {
    for (let i = flips.length - 2; i >= 0; i -= 2) {
      const basis = (flips[i] & 1) === RED ? this.state.first : this.state.second;
      const [a, b] = [flips[i] >> 1, flips[i + 1] >> 1];
      if (basis.members[a]) basis.exchange(b, a);
      else basis.exchange(a, b);
    }
  }

  private run(source: number, limit: number): boolean {
    const { scans, scanned } = this;
    this.source = source;
    this.end = NONE;
    this.endDistance = limit;
    this.reach(source, 0, NONE);
    while (scans.leastKey() < this.endDistance) {
      const scan = scans.pop();
      const element = scan >> 1;
      const colour = scan & 1;
      if (scanned[element] & (1 << colour)) continue;
      scanned[element] |= 1 << colour;
      if (colour === RED) this.scanCircuit(element);
      else if (!this.followLightest(element)) this.scanCocircuit(element);
    }
    scans.size = 0;
    this.raisePrices();
    return this.end !== NONE;
  }

  private scanCircuit(tail: number): void {
    const { heads, distance } = this;
    const { first, w1, ceiling } = this.state;
    const count = first.circuit(tail, heads);
    const base = distance[tail] + w1[tail];
    let heaviest = Number.NEGATIVE_INFINITY;
    for (let i = 0; i < count; i++) {
      const head = heads[i];
      const weight = w1[head];
      if (weight > heaviest) heaviest = weight;
      const length = base - weight;
      if (length < this.endDistance && length < distance[head]) this.reach(head, length, 2 * tail + RED);
    }
    ceiling[tail] = heaviest;
  }

  private scanCocircuit(tail: number): void {
    const { heads, distance, state } = this;
    const { second, w2 } = state;
    const count = second.cocircuit(tail, heads);
    this.blueArcs += count;
    const base = distance[tail] - w2[tail];
    let floor = Number.POSITIVE_INFINITY;
    let lightest = NONE;
    for (let i = 0; i < count; i++) {
      const head = heads[i];
      const weight = w2[head];
      if (weight <= floor && (weight < floor || state.isSink(head))) {
        floor = weight;
        lightest = head;
      }
      const length = base + weight;
      if (length < this.endDistance && length < distance[head]) this.reach(head, length, 2 * tail + BLUE);
    }
    state.floor[tail] = floor;
    state.lightest[tail] = lightest;
  }

  /** If the shortest blue arc last seen still exists and leads to a sink, the other arcs cannot matter. */
  private followLightest(tail: number): boolean {
    const { state } = this;
    const { second } = state;
    const head = state.lightest[tail];
    if (head === NONE || !state.isSink(head) || !isFast(second) || !second.canExchange(head, tail)) return false;
    this.reach(head, this.distance[tail] + state.blueGap(tail), 2 * tail + BLUE);
    return true;
  }

  /** Called on strict improvements only. That keeps paths free of shortcuts under ties. */
  private reach(element: number, distance: number, scan: number): void {
    const { state } = this;
    if (this.distance[element] === Number.POSITIVE_INFINITY) this.reached[this.reachedCount++] = element;
    this.distance[element] = distance;
    this.reachedBy[element] = scan;
    if (state.isSink(element)) {
      this.offerEnd(element, distance);
      return;
    }
    if (this.endsAtPar) this.offerEnd(element, distance - state.netPrice(element));
    if (!state.first.members[element]) this.schedule(2 * element + RED, distance + state.redGap(element));
    if (state.second.members[element]) this.schedule(2 * element + BLUE, distance + state.blueGap(element));
  }

  private offerEnd(element: number, distance: number): void {
    if (distance >= this.endDistance) return;
    this.end = element;
    this.endDistance = distance;
  }

  private schedule(scan: number, due: number): void {
    if (due < this.endDistance) this.scans.push(scan, due);
  }

  private raisePrices(): void {
    const { reached, distance, scanned, endDistance } = this;
    for (let i = 0; i < this.reachedCount; i++) {
      const element = reached[i];
      if (distance[element] < endDistance) this.state.raise(element, endDistance - distance[element]);
      distance[element] = Number.POSITIVE_INFINITY;
      scanned[element] = 0;
    }
    this.reachedCount = 0;
  }
}
