/**
 * One network now for several futures: an ascent of the lower bound, networks from the links that it favours, and,
 * while effort is left, a split on the link that is most in doubt. Effort is counted in rounds, so runs repeat.
 */
import type { Line } from '../certificate/certificate.ts';
import type { Bound, FuturesCertificate, FuturesProblem } from '../certificate/futures.ts';
import { MAX_PRICE } from '../problem.ts';
import { Ascent, type Decision, type Position } from './ascent.ts';
import { lineOf } from './dual.ts';
import { Networks, type Tried } from './networks.ts';
import { type Foresight, perform, type Steps, type Terms, underTerms } from './tasks.ts';
import { commonDivisor, greatestDivisor, largestSize } from './whole.ts';

/** Rounds × futures × links that are spent on closing the gap altogether. A pass costs `PASS_OVERHEAD` links more. */
const EFFORT = 30_000_000;
const PASS_OVERHEAD = 200;
/** Past that effort the search goes on only for a gap above this, and for at most so many rounds. */
const GOOD_GAP = 0.001;
const MOST_ROUNDS = 1000;
const ROUNDS_PER_CASE = 120;
const ROUNDS_PER_TRY = 15;
/** In fine units. It leaves room for charges that are far above any cost. */
const LARGEST_FINE_COST = 2 ** 44;
/** The weights of the worst future's bound are whole numbers that add up to about this. */
const WHOLE_WEIGHT = 2 ** 50;
/** Bounds are summed in doubles. This much of one may be rounding. */
const ROUNDING = 2 ** -46;

/** In the problem's units. Nothing in it is confirmed yet. */
export interface Standing {
  value: number;
  lowerBound: number;
  /** How much of the search is done, from 0 to 1. */
  fraction: number;
  rounds: number;
}

export interface SearchOptions {
  /** Stop at this gap, as a share of the bound. */
  gap?: number;
  /** Multiplies the effort. */
  effort?: number;
  /** Asked after each round. True ends the search with the best so far. */
  shouldStop?: (standing: Standing) => boolean;
}

/** The networks that follow some decisions. */
interface Case {
  decided: Decision[];
  /** The best so far, which may be that of a wider case. */
  position: Position;
  /** The link to split on, once the case has had its ascent. */
  doubted?: number;
  split?: { link: number; within: Case; without: Case };
}

export class Search {
  readonly problem: FuturesProblem;
  readonly networks: Networks;
  private readonly terms: Terms;
  private readonly options: SearchOptions;
  /** A network's value over this is its mean or worst total. */
  private readonly divisor: number;
  /** Fine units to one of the problem's. */
  private scale: number;
  /** Every total is a multiple of this. */
  private readonly step: number;
  private readonly plannedRounds: number;
  private readonly root: Case;
  private open: Case[];
  private running: { which: Case; ascent: Ascent } | undefined;
  private foreseen: Foresight[] = [];
  /** How many more links each future's Y has than X. */
  private growths: number[] = [];
  private rounds = 0;
  private isStopped = false;

  constructor(given: FuturesProblem, terms: Terms, options: SearchOptions = {}) {
    this.problem = underTerms(given, terms);
    this.terms = terms;
    this.options = options;
    const { first, futures, add, drop, criterion } = this.problem;
    const columns = [first.costs, add, drop, ...futures.map(({ second }) => second.costs)];
    const allWeight = futures.reduce((sum, { weight }) => sum + weight, 0n);
    const shares = futures.map(({ weight }) =>
      criterion === 'mean' ? Number((weight << 80n) / allWeight) / 2 ** 80 : 1 / futures.length,
    );
    this.step = Number(futures.map(({ fixed }) => fixed).reduce(greatestDivisor, commonDivisor(columns))) || 1;
    this.divisor = criterion === 'mean' ? Number(allWeight) : 1;
    // Rounding loses about one fine unit a link, which should be far less than two values can differ by.
    const wanted = (64 * Math.max(add.length, 1000) * this.divisor) / this.step;
    const room = LARGEST_FINE_COST / Math.max(1, ...columns.map(largestSize));
    this.scale = 2 ** Math.max(0, Math.floor(Math.log2(Math.min(wanted, room))));
    this.plannedRounds = ((options.effort ?? 1) * EFFORT) / ((futures.length + 1) * (add.length + PASS_OVERHEAD));
    this.networks = new Networks(this.problem, terms, shares);
    this.root = { decided: [], position: { lines: [], shares, bound: Number.NEGATIVE_INFINITY } };
    this.open = [this.root];
  }

  /** What each future would choose if it were known beforehand, which is the first bound. Call this first. */
  *foresee(): Steps<Foresight[]> {
    const { terms, root } = this;
    const { shares } = root.position;
    this.foreseen = yield* perform(shares.map((_, future) => ({ kind: 'foresee' as const, future, terms })));
    this.growths = this.foreseen.map(({ now, later }) => later.reduce((sum, flag, link) => sum + flag - now[link], 0));
    const steepest = Math.max(...this.foreseen.map(({ line }) => line.slope));
    while (this.scale > 1 && this.scale * steepest > MAX_PRICE) this.scale /= 2;
    const { scale } = this;
    const totals = this.foreseen.map(({ total }) => scale * Number(total));
    const lines = this.foreseen.map(({ line }) => scaled(line, scale));
    const dearest = totals.indexOf(Math.max(...totals));
    const first = this.problem.criterion === 'mean' ? shares : shares.map((_, future) => Number(future === dearest));
    root.position = {
      lines,
      shares: first,
      bound: totals.reduce((sum, total, future) => sum + first[future] * total, 0),
    };
    return this.foreseen;
  }

  /** Tries the network that the futures would agree on most. */
  *guess(): Steps<void> {
    const { shares } = this.root.position;
    const support = new Float64Array(this.problem.add.length);
    for (const [future, { now }] of this.foreseen.entries()) {
      for (let link = 0; link < now.length; link++) support[link] += shares[future] * now[link];
    }
    yield* this.networks.offerFavourite(support);
  }

  /** Needs a network that every future can recover from. */
  *improve(): Steps<void> {
    const { root } = this;
    if (this.isDone()) return;
    yield* this.ascend(root, this.opening(), Math.max(MOST_ROUNDS, this.plannedRounds / 10));
    while (!this.isDone()) {
      const parent = this.lowest();
      const { doubted: link, decided, position } = parent;
      if (link === undefined || this.rounds >= this.plannedRounds) {
        yield* this.ascend(parent, position, ROUNDS_PER_CASE);
        continue;
      }
      const [within, without] = [true, false].map((isBuilt) => ({
        decided: [...decided, { link, isBuilt }],
        position,
      }));
      parent.split = { link, within, without };
      this.open = [...this.open.filter((other) => other !== parent), within, without];
      for (const child of [within, without]) if (!this.isDone()) yield* this.ascend(child, position, ROUNDS_PER_CASE);
    }
  }

  get best(): Tried & { value: bigint } {
    return this.networks.best as Tried & { value: bigint };
  }

  /** The futures' weights in the bound. */
  get shares(): number[] {
    return this.root.position.shares;
  }

  /** For the best network and bound so far. It may be asked for whenever `shouldStop` is. */
  certificate(): FuturesCertificate {
    const { root, scale } = this;
    const positionOf = (which: Case): Position =>
      this.boundOf(which) > which.position.bound ? (this.running?.ascent.position() as Position) : which.position;
    const blendOf = (which: Case): Bound => {
      const { lines, shares, isLimit } = positionOf(which);
      if (this.problem.criterion === 'mean' && !isLimit) return { lines };
      return { lines, weights: shares.map((share) => Math.round(share * WHOLE_WEIGHT)), ...(isLimit && { isLimit }) };
    };
    const treeOf = (which: Case): Bound => {
      const { split } = which;
      return split
        ? { element: split.link, within: treeOf(split.within), without: treeOf(split.without) }
        : blendOf(which);
    };
    const bound = this.floorOf(this.lowest()) > this.floorOf(root) ? treeOf(root) : blendOf(root);
    return { version: 1, charges: this.best.replies.map(({ charge }) => charge), scale, bound };
  }

  /** In the problem's units. */
  get lowerBound(): number {
    return Math.min(this.floorOf(this.lowest()), this.target) / this.scale;
  }

  /** The best network's mean or worst total, in fine units. */
  private get target(): number {
    return (this.scale * Number(this.best.value)) / this.divisor;
  }

  private boundOf(which: Case): number {
    const { running } = this;
    return Math.max(which.position.bound, running?.which === which ? running.ascent.bound : Number.NEGATIVE_INFINITY);
  }

  /** The case's bound, rounded up to a value that a network can have. */
  private floorOf(which: Case): number {
    const { target } = this;
    const grain = (this.step * this.scale) / this.divisor;
    const noise = ROUNDING * Math.abs(target);
    const short = target - this.boundOf(which);
    // Where values are finer than doubles can tell, the search has done what it can once the two look alike.
    return short <= noise ? target : target - grain * Math.floor((short + noise) / grain);
  }

  private lowest(): Case {
    return this.open.reduce((a, b) => (this.boundOf(b) < this.boundOf(a) ? b : a));
  }

  private isDone(): boolean {
    if (this.isStopped) return true;
    const { gap = 0, effort = 1, shouldStop } = this.options;
    const { lowerBound, rounds, plannedRounds } = this;
    const value = this.target / this.scale;
    const left = value === lowerBound ? 0 : (value - lowerBound) / Math.min(Math.abs(lowerBound), Math.abs(value));
    const nearness = (wanted: number): number => (left <= wanted ? 1 : Math.sqrt(wanted / left));
    const fraction = Math.max(
      nearness(gap),
      Math.min(1, rounds / Math.max(plannedRounds, effort * MOST_ROUNDS)),
      Math.min(rounds / plannedRounds, nearness(this.options.gap ?? GOOD_GAP)),
    );
    this.isStopped = !!shouldStop?.({ value, lowerBound, fraction, rounds }) || fraction >= 1;
    return this.isStopped;
  }

  /**
   * Prices that make every future's later costs alike, which is right if nothing is swapped, as far as the charges of
   * the best network's recoveries allow.
   */
  private opening(): Position {
    const { scale } = this;
    const { add, drop, futures, criterion } = this.problem;
    const shares = this.shares.map((share) => (criterion === 'mean' ? share : 1 / futures.length));
    const even = add.map((cost, link) => (cost + drop[link]) / 2);
    for (const [future, { second }] of futures.entries()) {
      for (let link = 0; link < even.length; link++) even[link] += shares[future] * second.costs[link];
    }
    const widest = Math.max(1, ...futures.map(({ second }) => largestSize(second.costs)));
    const lines = futures.map(({ second }, future) => {
      const prices = even.map((cost, link) => Math.round(scale * (cost - second.costs[link])));
      return lineOf(prices, scale * Math.min(widest, Math.ceil(this.best.replies[future].charge / 2)));
    });
    return { lines, shares, bound: Number.NEGATIVE_INFINITY };
  }

  private *ascend(which: Case, start: Position, rounds: number): Steps<void> {
    const { networks } = this;
    const ascent = new Ascent(this.problem, this.scale, this.growths, start, which.decided);
    yield* ascent.start();
    this.running = { which, ascent };
    for (let round = 0; ; round++) {
      this.rounds++;
      if (round % ROUNDS_PER_TRY === ROUNDS_PER_TRY - 1) yield* networks.offerFavourite(ascent.support);
      if (this.isDone() || this.floorOf(which) >= this.target || ascent.isSpent || round >= rounds) break;
      yield* ascent.step(this.target);
    }
    if (!this.isStopped) yield* networks.offer(ascent.now);
    if (ascent.bound > which.position.bound) which.position = ascent.position();
    this.running = undefined;
    which.doubted = mostDoubted(ascent.support, ascent.now, which.decided);
    if (which.doubted === undefined && this.floorOf(which) < this.target) {
      which.position = this.exactly(yield* networks.price(ascent.now.slice()));
    }
  }

  /** For a case that has one network only. Each link outside it is priced at what a swap costs, which loses nothing. */
  private exactly({ now, replies, value }: Tried): Position {
    const { add, drop, futures, maxSwaps, criterion } = this.problem;
    const linesAt = (scale: number, reaches: number[]): Line[] =>
      reaches.map((reach) =>
        lineOf(
          add.map((cost, link) => (now[link] ? -reach : scale * (cost + drop[link]) + reach)),
          reach,
        ),
      );
    const only = (chosen: number): number[] => futures.map((_, future) => Number(future === chosen));
    if (value === undefined) {
      const shares = only(replies.findIndex(({ swaps }) => swaps > maxSwaps));
      return { lines: linesAt(0, shares), shares, bound: Number.POSITIVE_INFINITY, isLimit: true };
    }
    const { scale } = this;
    const reaches = replies.map(({ charge }) => Math.min(MAX_PRICE, scale * charge) / 2);
    const shares = criterion === 'mean' ? this.shares : only(replies.findIndex(({ total }) => total === value));
    return { lines: linesAt(scale, reaches), shares, bound: (scale * Number(value)) / this.divisor };
  }
}

function scaled({ slope, elements, prices }: Line, scale: number): Line {
  return { slope: scale * slope, elements, prices: prices.map((price) => scale * price) };
}

/** The link whose support is nearest to a half, or else any of `now` that is not decided. */
function mostDoubted(support: Float64Array, now: Uint8Array, decided: Decision[]): number | undefined {
  const doubt = support.map((share, link) => Math.min(share, 1 - share) + now[link] * Number.EPSILON);
  for (const { link } of decided) doubt[link] = 0;
  const most = doubt.reduce((a, b) => Math.max(a, b), 0);
  return most > 0 ? doubt.indexOf(most) : undefined;
}
