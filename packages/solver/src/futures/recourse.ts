/**
 * The best recovery of one built network at many prices in turn, without the engine's searches.
 *
 * With X fixed, a link weighs price − drop if it is built and price + add if not, and Y is the lightest forest with at
 * most so many unbuilt links. Start from the forest that holds the fewest. Take the unbuilt links of the lightest forest
 * of all, lightest first, and let each replace the heaviest built link on its cycle. The k of these swaps that gain
 * most are then the best k swaps: each is what a charge per swap would allow until the charge reaches its gain.
 */
import type { Basis, Matroid } from '../matroid.ts';
import type { Problem } from '../problem.ts';
import { largestSize, sumOver } from './whole.ts';

/** The best answer to one set of later prices. */
export interface Response {
  now: Uint8Array;
  later: Uint8Array;
  total: bigint;
  swaps: number;
  /** About what one more swap would be worth. */
  swapValue: number;
}

interface Swap {
  enter: number;
  leave: number;
  gain: number;
}

export class Recourse {
  /** The swaps that the rules force. No budget is taken as less. */
  readonly fewestSwaps: number;
  private readonly matroid: Matroid;
  private readonly built: Uint8Array;
  private readonly budget: number;
  /** Whether the built network is itself allowed later. */
  private readonly canStay: boolean;
  /** The total if every built link were dropped and none added. */
  private readonly fixedTotal: bigint;
  private readonly switching: Float64Array;
  private readonly weights: Float64Array;
  private readonly cycle: Int32Array;

  constructor({ first, second, add, drop }: Problem, built: Uint8Array, budget: number) {
    this.matroid = second.matroid;
    this.built = built;
    this.budget = budget;
    this.switching = new Float64Array(built.length);
    const isNew = new Float64Array(built.length);
    for (let link = 0; link < built.length; link++) {
      this.switching[link] = built[link] ? 0 - (drop?.[link] ?? 0) : (add?.[link] ?? 0);
      isNew[link] = 1 - built[link];
    }
    const closest = second.matroid === first.matroid ? built : this.matroid.minimumBasis(isNew).members;
    this.fewestSwaps = closest === built ? 0 : Number(sumOver(closest, isNew));
    this.canStay = closest === built || closest.every((flag, link) => flag === built[link]);
    this.fixedTotal = sumOver(built, first.costs) - sumOver(built, this.switching);
    this.weights = new Float64Array(built.length);
    this.cycle = new Int32Array(built.length);
  }

  respond(prices: Float64Array): Response {
    const { built, weights, switching } = this;
    for (let link = 0; link < weights.length; link++) weights[link] = prices[link] + switching[link];
    const spare = Math.max(0, this.budget - this.fewestSwaps);
    const start = this.canStay && spare === 0 ? undefined : this.leastChangedForest();
    const later = (start?.members ?? built).slice();
    const worthwhile = start && spare > 0 ? this.swapsByGain(start) : [];
    const made = worthwhile.slice(0, spare);
    for (const { enter, leave } of made) {
      later[enter] = 1;
      later[leave] = 0;
    }
    return {
      now: built,
      later,
      total: this.fixedTotal + sumOver(later, weights),
      swaps: this.fewestSwaps + made.length,
      swapValue: spare === 0 ? Number.POSITIVE_INFINITY : (worthwhile[spare - 1]?.gain ?? 0),
    };
  }

  private leastChangedForest(): Basis {
    const { matroid, built, weights } = this;
    if (this.canStay) return matroid.basisOf(built);
    const charge = 2 * largestSize(weights) + 1;
    return matroid.minimumBasis(weights.map((weight, link) => (built[link] ? weight : weight + charge)));
  }

  /** Changes `forest`. Ties go by position, as in the greedy method, so that any leading run of the swaps fits together. */
  private swapsByGain(forest: Basis): Swap[] {
    const { built, weights } = this;
    const lightest = this.matroid.minimumBasis(weights).members;
    const entering: number[] = [];
    for (let link = 0; link < built.length; link++) if (lightest[link] > forest.members[link]) entering.push(link);
    const swaps: Swap[] = [];
    for (const enter of entering.sort((a, b) => weights[a] - weights[b])) {
      const leave = this.heaviestBuilt(forest.circuit(enter, this.cycle));
      forest.exchange(enter, leave);
      if (weights[leave] > weights[enter]) swaps.push({ enter, leave, gain: weights[leave] - weights[enter] });
    }
    return swaps.sort((a, b) => b.gain - a.gain);
  }

  private heaviestBuilt(cycleLength: number): number {
    const { built, weights, cycle } = this;
    let heaviest = -1;
    for (let i = 0; i < cycleLength; i++) {
      const link = cycle[i];
      if (built[link] && (heaviest < 0 || (weights[link] - weights[heaviest] || link - heaviest) > 0)) heaviest = link;
    }
    return heaviest;
  }
}
