import { isFast } from '../fast-basis.ts';
import type { Basis } from '../matroid.ts';
import { identity } from '../sort.ts';

/**
 * The engine's own numbering of the elements. Where the bases allow it, elements that meet in circuits get nearby
 * numbers, so that a search on a large network stays within nearby memory.
 */
export class Numbering {
  /** The caller's number of each element. */
  readonly original: Int32Array;

  /** Renumbers the two bases, if that `pays`. */
  constructor(first: Basis, second: Basis, pays: boolean) {
    if (pays && isFast(first) && isFast(second)) {
      this.original = second.localOrder();
      first.renumber(this.original);
      second.renumber(this.original);
    } else {
      this.original = identity(first.members.length);
    }
  }

  /** A copy of the caller's values, in the engine's order. */
  adopt(values: Float64Array): Float64Array {
    const { original } = this;
    const adopted = new Float64Array(original.length);
    for (let element = 0; element < original.length; element++) adopted[element] = values[original[element]];
    return adopted;
  }

  /** A copy of the engine's values, in the caller's order. */
  restore<Values extends Uint8Array | Float64Array>(values: Values): Values {
    const { original } = this;
    const restored = values.slice() as Values;
    for (let element = 0; element < original.length; element++) restored[original[element]] = values[element];
    return restored;
  }
}
