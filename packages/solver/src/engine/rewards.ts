import { isFast } from '../fast-basis.ts';
import type { Search } from './search.ts';
import type { State } from './state.ts';

/**
 * Reaches the unconstrained optimum under switching costs, from any prices between 0 and the rewards: a price of r on
 * all of Y∖X, and of 0 on all of X∖Y. One search from each source brings about the first. The second is the same task
 * with the stages exchanged, and leaves the first alone, since no search changes the price of a sink.
 *
 * `unpriced` is w1 at prices of 0, in the state's numbering.
 */
export function collectRewards(search: Search, unpriced: Float64Array, report: (fraction: number) => void): void {
  const { state } = search;
  const { par } = state;
  bringToPar(search, (fraction) => report(fraction / 2));
  state.exchangeStages(unpriced);
  bringToPar(search, (fraction) => report((1 + fraction) / 2));
  state.exchangeStages(par);
}

/** Raises every source to a net price of 0, or gives it up. */
export function bringToPar(search: Search, report: (fraction: number) => void): void {
  const { state } = search;
  const sources = state.sources().filter((source) => state.netPrice(source) < 0);
  if (state.isWorthBounding(sources.length)) bound(state);
  for (let done = 0; done < sources.length; done++) {
    report(done / sources.length);
    search.tightenToPar(sources[done]);
    search.augment([]);
  }
}

/** No weight passes par here. So an element that outweighs its whole circuit at par never enters Y. */
function bound(state: State): void {
  const { second, w2 } = state;
  state.refreshCeilings();
  if (!isFast(second)) return;
  state.priceOutsiders(0);
  const heaviest = second.circuitMaxima(state.par);
  const admitted = new Uint8Array(w2.length);
  for (let element = 0; element < w2.length; element++) admitted[element] = Number(w2[element] <= heaviest[element]);
  second.confine(admitted);
  state.refreshFloors(admitted);
}
