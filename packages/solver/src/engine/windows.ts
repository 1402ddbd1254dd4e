import { type FastBasis, isFast } from '../fast-basis.ts';
import { MAX_PRICE } from '../problem.ts';
import { countMembers, type State } from './state.ts';

/** How many non-members the first window admits, per member of Y. */
const FIRST_SHARE = 0.4;
/** Windows are sized to scan about this many blue arcs per element. With its circuits, that costs a few openings. */
const ARCS_PER_ELEMENT = 2.5;
const MOST_GROWTH = 4;
const LEAST_GROWTH = 0.5;
/** A window that settles less than this share of the sources is followed by a far wider one. That bounds their number. */
const LEAST_PROGRESS = 1 / 400;
/** A late search is as much work as so many early ones. */
const LATE_SEARCH = 4;
const FEWEST_ADMITTED = 2;
/** A width is read from a sample, which holds about this many of the admitted margins unless that makes it too large. */
const SAMPLED_BELOW_WIDTH = 32;
const LARGEST_SAMPLE = 16_384;

/**
 * Splits a run into windows of step costs. In each, the searches start from exact bounds, and the cocircuits leave out
 * the elements that cannot enter Y before the window ends. In a dense graph that is nearly all of the links.
 *
 * A non-member's margin is by how much it is too heavy for Y. If all sources start at one net price and rise by at most
 * a window's width, no other price rises by more. So no arc into an element with that much margin can become tight.
 *
 * The stages trade places from one window to the next, so that sources and sinks each go half of the way. Prices that
 * only rose would soon tie most of the network to the sources, and every search would cover it.
 */
export class Windows {
  /** The step cost at which the open window ends. It is infinite for the last. */
  horizon = 0;
  private readonly state: State;
  private admitted = 0;
  private readonly sourceCount: number;
  private sourcesAtOpening: number;

  constructor(state: State, sourceCount: number) {
    this.state = state;
    this.sourceCount = sourceCount;
    this.sourcesAtOpening = sourceCount;
  }

  /** Opens the next window, once no step is left below the horizon, and gives its sources. `blueArcs` were scanned in the last. */
  advance(waiting: number[], blueArcs: number): number[] {
    const { state, horizon } = this;
    for (const source of waiting) state.raise(source, horizon - state.netPrice(source));
    if (horizon === 0 || !isFast(state.first)) {
      this.open(waiting.length, state.isWorthBounding(this.sourceCount), blueArcs);
      return waiting;
    }
    state.turn(horizon);
    const sources = state.sources();
    this.open(sources.length, state.isWorthBounding(LATE_SEARCH * sources.length), blueArcs);
    return sources;
  }

  private open(sources: number, isBounded: boolean, blueArcs: number): void {
    const { state } = this;
    const { second } = state;
    if (isBounded) state.refreshCeilings();
    if (!isBounded || !isFast(second)) {
      this.horizon = Number.POSITIVE_INFINITY;
      return;
    }
    state.priceOutsiders(Number.POSITIVE_INFINITY);
    const margins = marginsOf(second, state.w2);
    this.admitted = Math.max(FEWEST_ADMITTED, this.nextAdmitted(this.sourcesAtOpening - sources, blueArcs));
    this.sourcesAtOpening = sources;
    const wanted = widthAdmitting(this.admitted, margins);
    const width = this.horizon + wanted <= MAX_PRICE ? wanted : Number.POSITIVE_INFINITY;
    const flags = flagsBelow(width, margins);
    second.confine(flags);
    state.refreshFloors(flags);
    this.horizon += width;
  }

  private nextAdmitted(steps: number, blueArcs: number): number {
    const { members } = this.state.second;
    if (this.admitted === 0) return FIRST_SHARE * countMembers(members);
    if (steps < LEAST_PROGRESS * this.sourceCount) return this.admitted * MOST_GROWTH;
    // The arcs scanned grow with both the steps in a window and the size of its cocircuits.
    const growth = Math.sqrt((ARCS_PER_ELEMENT * members.length) / blueArcs);
    return this.admitted * Math.min(MOST_GROWTH, Math.max(LEAST_GROWTH, growth));
  }
}

/** −Infinity for a member. */
function marginsOf(second: FastBasis, w2: Float64Array): Float64Array {
  const margins = second.circuitMaxima(w2);
  for (let element = 0; element < margins.length; element++) margins[element] = w2[element] - margins[element];
  return margins;
}

/** A width above 0 that about `count` of the positive margins are below. */
function widthAdmitting(count: number, margins: Float64Array): number {
  // An odd stride does not fall into step with the regular numbering of a grid.
  const stride = Math.max(Math.min(count, margins.length) / SAMPLED_BELOW_WIDTH, margins.length / LARGEST_SAMPLE) | 1;
  const sample: number[] = [];
  for (let element = 0; element < margins.length; element += stride) {
    if (margins[element] > 0) sample.push(margins[element]);
  }
  return new Float64Array(sample).sort()[Math.floor(count / stride)] ?? Number.POSITIVE_INFINITY;
}

function flagsBelow(width: number, margins: Float64Array): Uint8Array {
  const flags = new Uint8Array(margins.length);
  for (let element = 0; element < margins.length; element++) flags[element] = Number(margins[element] < width);
  return flags;
}
