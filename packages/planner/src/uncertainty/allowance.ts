/** What may go wrong at once. Every later cost is its low plus a rise, of at most the width of its interval. */
import { ExactSum } from '@regraft/domain';
import { flagged } from './links.ts';

/** Keeps a blend inside its allowance, whatever the rounding of its sum. */
const MARGIN = 1 - 1e-9;
const BISECTIONS = 44;

export abstract class Allowance {
  /** High less low, per link, in the network's units. */
  readonly widths: Float64Array;
  private readonly limit: number;

  constructor(widths: Float64Array, limit: number) {
    this.widths = widths;
    this.limit = limit;
  }

  /** Whether these rises can all happen at once. */
  abstract holds(rises: Float64Array): boolean;

  /** The rises within the allowance that cost most in all, if each link is paid for `uses` times (a whole number). */
  abstract dearest(uses: ArrayLike<number>): Float64Array;

  /** The same allowance, where no link rises by more than `cap`. */
  abstract capped(cap: number): Allowance;

  /**
   * A total that no plan beats if it must pay the dearest rises on its links, given the best total for rises that are
   * known in advance. It is the best such plan's total, unless that takes more than `rounds` questions.
   */
  abstract leastGuarantee(bestTotal: (rises: Float64Array) => bigint, rounds: number): bigint;

  /** How much of the allowance it takes to raise a link all the way. */
  protected abstract takes(link: number): number;

  /** Shares that fit, as whole units. */
  risesOf(shares: Float64Array): Float64Array {
    return this.widths.map((width, link) => Math.floor(width * shares[link]));
  }

  /** Lowers shares of the widths, in place, until they fit the allowance. What buys least for its part falls fastest. */
  fit(shares: Float64Array): void {
    const links = flagged(shares).filter((link) => this.widths[link] > 0);
    const wanted = Float64Array.from(links, (link) => shares[link]);
    const takes = Float64Array.from(links, (link) => this.takes(link));
    const falls = takes.map((taken, i) => taken / this.widths[links[i]]);
    const shareAt = (i: number, toll: number): number => Math.min(1, Math.max(0, wanted[i] - toll * falls[i]));
    const taken = (toll: number): number => {
      let sum = 0;
      for (let i = 0; i < takes.length; i++) sum += takes[i] * shareAt(i, toll);
      return sum;
    };
    let tooLow = 0;
    let enough =
      taken(0) <= this.limit * MARGIN ? 0 : 2 * wanted.reduce((most, share, i) => Math.max(most, share / falls[i]), 0);
    for (let step = 0; step < BISECTIONS && enough > 0; step++) {
      const toll = (tooLow + enough) / 2;
      if (taken(toll) <= this.limit * MARGIN) enough = toll;
      else tooLow = toll;
    }
    shares.fill(0);
    for (const [i, link] of links.entries()) shares[link] = shareAt(i, enough);
  }
}

/** Places in a list of thresholds, with the best total at the last. */
interface Range {
  from: number;
  to: number;
  total: bigint;
}

/** At most `count` links rise. */
export class FewLinks extends Allowance {
  readonly count: number;

  constructor(widths: Float64Array, count: number) {
    super(widths, count);
    this.count = count;
  }

  holds(rises: Float64Array): boolean {
    return flagged(rises).length <= this.count;
  }

  dearest(uses: ArrayLike<number>): Float64Array {
    const { widths } = this;
    const exactly = (link: number): bigint => BigInt(uses[link]) * BigInt(widths[link]);
    const links = flagged(uses).sort(
      (a, b) => uses[b] * widths[b] - uses[a] * widths[a] || Number(exactly(b) - exactly(a)),
    );
    const rises = new Float64Array(widths.length);
    for (const link of links.slice(0, this.count)) rises[link] = widths[link];
    return rises;
  }

  capped(cap: number): FewLinks {
    return new FewLinks(
      this.widths.map((width) => Math.min(width, cap)),
      this.count,
    );
  }

  /**
   * The least, over thresholds θ among 0 and the widths, of count × θ plus the best total when every link rises by its
   * width less θ (Bertsimas and Sim). That total falls as θ grows, which bounds a whole range of thresholds at once.
   */
  leastGuarantee(bestTotal: (rises: Float64Array) => bigint, rounds: number): bigint {
    const thresholds = [...new Set(this.widths).add(0)].sort((a, b) => a - b);
    const totalAt = (at: number): bigint => bestTotal(this.widths.map((width) => Math.max(0, width - thresholds[at])));
    const floorOf = ({ from, total }: Range): bigint => total + BigInt(this.count) * BigInt(thresholds[from]);
    const ranges: Range[] = [{ from: 0, to: thresholds.length - 1, total: totalAt(thresholds.length - 1) }];
    for (let round = 0; round < rounds && ranges[0].from < ranges[0].to; round++) {
      const { from, to, total } = ranges[0];
      const middle = (from + to) >> 1;
      ranges.splice(0, 1, { from, to: middle, total: totalAt(middle) }, { from: middle + 1, to, total });
      ranges.sort((a, b) => Number(floorOf(a) - floorOf(b)));
    }
    return floorOf(ranges[0]);
  }

  protected takes(): number {
    return 1;
  }
}

/** The rises add up to at most `units`. */
export class Overrun extends Allowance {
  private readonly units: bigint;

  constructor(widths: Float64Array, units: bigint) {
    super(widths, Number(units));
    this.units = units;
  }

  holds(rises: Float64Array): boolean {
    return this.leftAfter(rises) >= 0n;
  }

  dearest(uses: ArrayLike<number>): Float64Array {
    const links = flagged(uses).sort((a, b) => uses[b] - uses[a]);
    return this.filled(new Float64Array(this.widths.length), links);
  }

  /** Hands what rounding left over to the links that rise most, so that the bounds can meet. */
  override risesOf(shares: Float64Array): Float64Array {
    const rises = super.risesOf(shares);
    const links = flagged(rises).sort((a, b) => shares[b] - shares[a]);
    return this.filled(rises, links);
  }

  /** Raises the links in turn, in place, until the overrun is spent. */
  private filled(rises: Float64Array, links: number[]): Float64Array {
    let left = this.leftAfter(rises);
    for (let i = 0; i < links.length && left > 0n; i++) {
      const more = Math.min(this.widths[links[i]] - rises[links[i]], Number(left));
      rises[links[i]] += more;
      left -= BigInt(more);
    }
    return rises;
  }

  private leftAfter(rises: Float64Array): bigint {
    const spent = new ExactSum();
    for (const rise of rises) spent.add(rise);
    return this.units - spent.value;
  }

  capped(cap: number): Overrun {
    return new Overrun(
      this.widths.map((width) => Math.min(width, cap)),
      this.units,
    );
  }

  /** A plan pays either the whole overrun or the whole width of each of its links. */
  leastGuarantee(bestTotal: (rises: Float64Array) => bigint): bigint {
    const atLow = bestTotal(new Float64Array(this.widths.length));
    const atHigh = bestTotal(this.widths);
    return atHigh - atLow > this.units ? atLow + this.units : atHigh;
  }

  protected takes(link: number): number {
    return this.widths[link];
  }
}
