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
/** How much support a link loses, try by try, for standing in the way of a recovery. */
const REPAIRS = [0.1, 0.2, 0.5, 2];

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

  /** Tries the network that has most support. While some future cannot recover from it, it gives way to that future. */
  *offerFavourite(support: Float64Array): Steps<void> {
    const { first, futures, maxSwaps } = this.problem;
    const liking = support.slice();
    for (const shift of [...REPAIRS, 0]) {
      const weights = this.places.map(
        (place, link) => place - Math.round(liking[link] * SUPPORT_STEPS) * liking.length,
      );
      const tried = yield* this.offer(new LightestForest(graphOf(first.matroid), weights).members);
      if (!tried || tried.value !== undefined) return;
      for (const [future, { later, swaps }] of tried.replies.entries()) {
        if (swaps <= maxSwaps) continue;
        const { from, to } = graphOf(futures[future].second.matroid);
        for (let link = 0; link < liking.length; link++) {
          if (from[link] === to[link] || tried.now[link] > later[link]) liking[link] -= shift;
        }
      }
    }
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
