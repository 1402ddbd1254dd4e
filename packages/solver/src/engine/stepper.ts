import { NumericRangeError } from '../errors.ts';
import { MAX_PRICE } from '../problem.ts';
import { Heap } from './heap.ts';
import type { Search } from './search.ts';
import type { State } from './state.ts';
import { Windows } from './windows.ts';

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
  private readonly dearest: number;
  private readonly onProgress: ((fraction: number) => void) | undefined;

  /** Takes over the search and its state, in which every source has a net price of 0. Costs are counted from `slope`. */
  constructor(search: Search, slope: number, onProgress?: (fraction: number) => void) {
    this.state = search.state;
    this.search = search;
    this.dearest = MAX_PRICE - slope;
    this.onProgress = onProgress;
    this.deferred = this.state.sources();
    this.sourceCount = this.deferred.length;
    this.windows = new Windows(this.state, this.sourceCount);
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
      this.onProgress?.(1 - this.remaining / this.sourceCount);
      const source = sources.pop();
      const isTight = search.tighten(source, windows.horizon);
      const cost = state.netPrice(source);
      if (isTight && cost > this.dearest) throw tooDear();
      if (isTight && cost <= limit && cost <= sources.leastKey()) {
        search.augment(flips);
        return cost;
      }
      this.enqueue(source, cost);
    }
    return undefined;
  }

  private openWindow(): void {
    const { state } = this;
    const sources = this.windows.advance(this.deferred, this.search.blueArcs);
    this.search.blueArcs = 0;
    this.deferred = [];
    for (const source of sources) {
      this.enqueue(source, state.netPrice(source) + Math.min(state.redGap(source), state.blueGap(source)));
    }
  }

  /** A source that lies beyond the last horizon, which is infinite, can reach no sink and is dropped. */
  private enqueue(source: number, bound: number): void {
    const { horizon } = this.windows;
    if (bound < horizon) this.sources.push(source, bound);
    else if (horizon < Number.POSITIVE_INFINITY) this.deferred.push(source);
  }
}

function tooDear(): NumericRangeError {
  return new NumericRangeError(
    'One more shared element would cost over 2^51 units, which is past exact arithmetic. Use a larger unit.',
  );
}
