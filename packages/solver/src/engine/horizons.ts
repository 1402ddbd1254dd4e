import { type FastBasis, isFast } from '../fast-basis.ts';
import type { State } from './state.ts';

/** The first horizon admits this many outsiders per member of Y, and each later one this many times more. */
const FIRST_SHARE = 0.25;
const GROWTH = 2;
const SAMPLE_SIZE = 1024;

/**
 * Splits the run at rising step costs, the horizons. Up to each, the searches ignore the elements that cannot matter
 * yet, and start from exact bounds. Yields each horizon once the state is ready for it; the last is infinite.
 *
 * An outsider, an element in neither basis, has a margin: by how much it is too heavy for X, plus the same for Y. While
 * no source's net price is above a horizon, no price has risen by more than that. So no arc into an outsider with at
 * least that margin has become tight. In a dense graph that is nearly all of the links, for the whole run.
 */
export function* horizonsOf(state: State): Generator<number, void> {
  const { second } = state;
  state.refreshCeilings();
  if (!isFast(second)) {
    yield Number.POSITIVE_INFINITY;
    return;
  }
  const margins = priceOutsiders(state, second);
  for (const horizon of chooseHorizons(margins, second.members)) {
    admitBelow(horizon, margins, second);
    // Floors speak only of the admitted elements, so the old ones are void.
    state.refreshFloors();
    yield horizon;
  }
}

/** Raises each outsider's price until it has a tight red arc. Its whole margin is then in w2. Others have margin 0. */
function priceOutsiders(state: State, second: FastBasis): Float64Array {
  const inFirst = state.first.members;
  const inSecond = second.members;
  const margins = second.circuitMaxima(state.w2);
  for (let element = 0; element < margins.length; element++) {
    if (inFirst[element] | inSecond[element]) {
      margins[element] = 0;
      continue;
    }
    state.raise(element, state.redGap(element));
    margins[element] = state.w2[element] - margins[element];
  }
  return margins;
}

function chooseHorizons(margins: Float64Array, members: Uint8Array): Set<number> {
  // An odd stride does not fall into step with the regular numbering of a grid.
  const stride = Math.floor(margins.length / SAMPLE_SIZE) | 1;
  const sample: number[] = [];
  let sampledMembers = 0;
  for (let element = 0; element < margins.length; element += stride) {
    if (margins[element] > 0) sample.push(margins[element]);
  }
  for (let e = 0; e < members.length; e++) sampledMembers += members[e];
  const sorted = new Float64Array(sample).sort();
  const horizons = new Set<number>();
  for (let admitted = 1 + (FIRST_SHARE * sampledMembers) / stride; admitted < sorted.length; admitted *= GROWTH) {
    horizons.add(sorted[Math.floor(admitted)]);
  }
  return horizons.add(Number.POSITIVE_INFINITY);
}

function admitBelow(horizon: number, margins: Float64Array, second: FastBasis): void {
  const included = new Uint8Array(margins.length);
  for (let element = 0; element < margins.length; element++) included[element] = margins[element] < horizon ? 1 : 0;
  second.confine(included);
}
