import type { FuturesProblem } from '../certificate/futures.ts';
import { ascendingOrder } from '../sort.ts';
import { LightestForest } from './lightest-forest.ts';
import { graphOf, perform, type Reply, type Steps, type Terms } from './tasks.ts';

/** A network to build now, with its best recovery in each future. */
export interface Tried {
  now: Uint8Array;
  replies: Reply[];
  /** The weighted sum of the totals, or the greatest. Nothing if some recovery needs more swaps than the budget. */
  value: bigint | undefined;
}

/** Support is compared in this many steps, and costs decide within a step. */
const SUPPORT_STEPS = 2 ** 12;
const MOST_REPAIRS = 6;

/** The networks that have been tried, and the best of them. */
export class Networks {
  best: (Tried & { value: bigint }) | undefined;
  private readonly problem: FuturesProblem;
  private readonly terms: Terms;
  private readonly seen = new Set<number>();
  /** Each link's place in the order of its costs now and later. */
  private readonly places: Float64Array;

  constructor(problem: FuturesProblem, terms: Terms, shares: number[]) {
    this.problem = problem;
    this.terms = terms;
    const costs = problem.first.costs.slice();
    for (const [future, { second }] of problem.futures.entries()) {
      for (let link = 0; link < costs.length; link++) costs[link] += Math.round(shares[future] * second.costs[link]);
    }
    const order = ascendingOrder(costs);
    this.places = costs;
    for (let place = 0; place < order.length; place++) this.places[order[place]] = place;
  }

  *price(now: Uint8Array): Steps<Tried> {
    const { terms } = this;
    const { futures, criterion, maxSwaps } = this.problem;
    this.seen.add(fingerprint(now));
    const replies = yield* perform(futures.map((_, future) => ({ kind: 'reply' as const, future, terms, now })));
    if (replies.some(({ swaps }) => swaps > maxSwaps)) return { now, replies, value: undefined };
    const value =
      criterion === 'worst'
        ? replies.reduce((most, { total }) => (total > most ? total : most), replies[0].total)
        : replies.reduce((sum, { total }, future) => sum + futures[future].weight * total, 0n);
    if (!this.best || value < this.best.value) this.best = { now, replies, value };
    return { now, replies, value };
  }

  /** Prices a network that has not been tried. */
  *offer(now: Uint8Array): Steps<Tried | undefined> {
    return this.seen.has(fingerprint(now)) ? undefined : yield* this.price(now.slice());
  }

  /** Tries the network that has most support, and repairs it while some future cannot recover from it. */
  *offerFavourite(support: Float64Array): Steps<void> {
    const graph = graphOf(this.problem.first.matroid);
    const liking = support.slice();
    for (let repair = 0; repair <= MOST_REPAIRS; repair++) {
      const weights = this.places.map(
        (place, link) => place - Math.round(liking[link] * SUPPORT_STEPS) * liking.length,
      );
      const tried = yield* this.offer(new LightestForest(graph, weights).members);
      if (!tried || tried.value !== undefined) return;
      this.giveWay(liking, tried);
    }
  }

  /**
   * A future that needs too many swaps takes that many of the links it drops out of favour, the least liked first.
   * Nothing that it cannot use is to take their place, and the same holds for a future with no swap to spare.
   */
  private giveWay(liking: Float64Array, { now, replies }: Tried): void {
    const { futures, maxSwaps } = this.problem;
    const givenUp = new Set<number>();
    for (const [future, { later, swaps }] of replies.entries()) {
      if (swaps < maxSwaps) continue;
      const { from, to } = graphOf(futures[future].second.matroid);
      const dropped: number[] = [];
      for (let link = 0; link < now.length; link++) {
        if (now[link] > later[link]) dropped.push(link);
        else if (!now[link] && from[link] === to[link]) liking[link] -= 1;
      }
      const rank = (link: number): number => (givenUp.has(link) ? Number.NEGATIVE_INFINITY : liking[link]);
      for (const link of dropped.sort((a, b) => rank(a) - rank(b) || a - b).slice(0, swaps - maxSwaps))
        givenUp.add(link);
    }
    for (const link of givenUp) liking[link] -= 2;
  }
}

/** 53 bits. Two networks that share them cost the search one try, and nothing else. */
function fingerprint(members: Uint8Array): number {
  let low = 0;
  let high = 0;
  for (let link = 0; link < members.length; link++) {
    if (!members[link]) continue;
    low = Math.imul(low ^ (low >>> 15) ^ (link + 1), 0x85ebca6b);
    high = Math.imul(high ^ (high >>> 13) ^ (link + 1), 0xc2b2ae35);
  }
  return (high >>> 11) * 2 ** 32 + (low >>> 0);
}
