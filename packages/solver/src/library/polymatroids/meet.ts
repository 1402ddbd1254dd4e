import { overlapOf } from '../amounts.ts';
import { cheapestBase, ExchangeSearch } from '../search/exchange-search.ts';
import type { Polymatroid } from './polymatroid.ts';

export interface CostedPolymatroid {
  readonly polymatroid: Polymatroid;
  readonly costs: Float64Array;
}

/**
 * Theorem 4: the cheapest two bases whose meet is at least `least`, or as large as it can be if that is less.
 * Each path moves all that it can carry, and the last one stops at `least`.
 */
export function raiseMeet(first: CostedPolymatroid, second: CostedPolymatroid, least: number): Float64Array[] {
  const x = cheapestBase(first.polymatroid, first.costs);
  const y = cheapestBase(second.polymatroid, second.costs);
  const bases = [x.base.amounts, y.base.amounts];
  const search = new ExchangeSearch(x, y);
  for (let missing = least - overlapOf(bases); missing > 0; ) {
    const moved = search.augment(search.starts(), missing);
    if (moved === 0) break;
    missing -= moved;
  }
  return bases;
}
