import { NumericRangeError } from '../errors.ts';
import { MAX_PRICE } from '../problem.ts';
import { Heap } from './heap.ts';
import { collectRewards } from './rewards.ts';
import { Search } from './search.ts';
import type { State } from './state.ts';
import { Windows } from './windows.ts';

const PROGRESS_REPORTS = 200;

/**
 * Gains shared elements one at a time, cheapest first. Sources wait in a heap by a lower bound on the cost of a step
 * that starts there. A search makes one bound exact; if it is still the least, that path is the shortest of all.
 */
export class Stepper {
  readonly state: State;
  private readonly search: Search;
  private readonly windows: Windows;
  private readonly sources = new Heap();
  /** The sources that wait for the next window. */
  private deferred: number[];
  private readonly sourceCount: number;
  private readonly onProgress: ((fraction: number) => void) | undefined;
  /** The share of the work that went into the rewards. */
  private readonly head: number;
  private nextReport = 0;

  /** `unpriced` is given if there are rewards to collect: w1 at prices of 0, in the caller's numbering. */
  constructor(state: State, unpriced: Float64Array | undefined, onProgress?: (fraction: number) => void) {
    this.state = state;
    this.search = new Search(state);
    this.onProgress = onProgress;
    this.head = unpriced ? 0.5 : 0;
    if (unpriced) {
      collectRewards(state, this.search, state.numbering.adopt(unpriced), (done) => this.report(done * this.head));
      this.search.blueArcs = 0;
    }
    this.deferred = state.sources();
    this.sourceCount = this.deferred.length;
    this.windows = new Windows(state, this.sourceCount);
  }

  /** The sources that may yet give a step. */
  get remaining(): number {
    return this.sources.size + this.deferred.length;
  }

  /** Takes the next step if it costs at most `limit`, and returns its cost. Appends its changes to `flips`. */
  step(limit: number, flips: number[]): number | undefined {
    const { search, sources, state, windows } = this;
    while (this.remaining > 0 && Math.min(sources.leastKey(), windows.horizon) <= limit) {
      if (sources.size === 0) {
        this.openWindow();
        continue;
      }
      this.report(1 - ((1 - this.head) * this.remaining) / this.sourceCount);
      const source = sources.pop();
      const isTight = search.tighten(source, windows.horizon);
      const cost = state.netPrice(source);
      if (isTight && cost > MAX_PRICE) throw tooDear();
      if (isTight && cost <= limit && cost <= sources.leastKey()) {
        search.augment(flips);
        return cost;
      }
      this.enqueue(source, cost);
    }
    return undefined;
  }

  private openWindow(): void {
    const { state, deferred } = this;
    this.windows.advance(deferred, this.search.blueArcs);
    this.search.blueArcs = 0;
    this.deferred = [];
    for (const source of deferred) {
      this.enqueue(source, state.netPrice(source) + Math.min(state.redGap(source), state.blueGap(source)));
    }
  }

  /** A source that lies beyond the last horizon, which is infinite, can reach no sink and is dropped. */
  private enqueue(source: number, bound: number): void {
    const { horizon } = this.windows;
    if (bound < horizon) this.sources.push(source, bound);
    else if (horizon < Number.POSITIVE_INFINITY) this.deferred.push(source);
  }

  private report(fraction: number): void {
    if (fraction < this.nextReport) return;
    this.nextReport = fraction + 1 / PROGRESS_REPORTS;
    this.onProgress?.(fraction);
  }
}

function tooDear(): NumericRangeError {
  return new NumericRangeError(
    'One more shared element would cost over 2^51 units, which is past exact arithmetic. Use a larger unit.',
  );
}
