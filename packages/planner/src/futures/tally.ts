/** From amounts in each future to one across them all: the weighted mean, or that of the worst future. */
import {
  type Amount,
  amountFromRatio,
  MAX_DECIMALS,
  type PricedNetwork,
  subtractAmounts,
  unitsAt,
  unitsPerMoney,
  ZERO,
} from '@regraft/domain';
import { amountOfPart, type Plan, type TotalParts } from '../plan.ts';
import type { FuturesModel } from './model.ts';

type Outcome = Pick<Plan, 'total' | 'parts'>;

/** Each future's whole weight in a total: its own for the mean, and for the worst 1 on the first of the dearest. */
function weightsIn({ problem }: FuturesModel, totals: bigint[]): bigint[] {
  if (problem.criterion === 'mean') return problem.futures.map(({ weight }) => weight);
  const dearest = totals.reduce((most, total, future) => (total > totals[most] ? future : most), 0);
  return totals.map((_, future) => BigInt(future === dearest));
}

/** Units over a weight, as money. A mean need not be a finite decimal. */
export function meanAmount(network: PricedNetwork, units: bigint, weight: bigint): Amount {
  return amountFromRatio(units, weight * BigInt(unitsPerMoney(network)), Math.max(MAX_DECIMALS, network.decimals + 1));
}

/** The mean or the greatest of totals in the network's units. */
export function totalOver(model: FuturesModel, totals: bigint[]): Amount {
  const weights = weightsIn(model, totals);
  const sum = totals.reduce((all, total, future) => all + weights[future] * total, 0n);
  return meanAmount(
    model.network,
    sum,
    weights.reduce((a, b) => a + b),
  );
}

function unitsOf({ decimals }: PricedNetwork, amount: Amount): bigint {
  return unitsAt(amount, decimals + 1) / 5n;
}

/** Weighs amounts over the futures, one after another. It rounds their running sum, so that they add up to the total. */
export class Tally {
  private readonly weights: bigint[];
  private readonly network: PricedNetwork;
  private readonly allWeight: bigint;
  private sum = 0n;
  private shown = ZERO;

  constructor(model: FuturesModel, futures: Outcome[]) {
    this.network = model.network;
    this.weights = weightsIn(
      model,
      futures.map(({ total }) => unitsOf(model.network, total)),
    );
    this.allWeight = this.weights.reduce((a, b) => a + b);
  }

  next(unitsIn: (future: number) => bigint): Amount {
    const before = this.shown;
    for (const [future, weight] of this.weights.entries()) if (weight > 0n) this.sum += weight * unitsIn(future);
    this.shown = meanAmount(this.network, this.sum, this.allWeight);
    return subtractAmounts(this.shown, before);
  }
}

/** The parts of the plan's total: weighted means, or those of the worst future. */
export function partsOf(model: FuturesModel, futures: Outcome[]): TotalParts {
  const tally = new Tally(model, futures);
  const part = (name: keyof TotalParts): Amount =>
    tally.next((future) => unitsOf(model.network, amountOfPart(futures[future].parts, name)));
  return {
    now: part('now'),
    later: part('later'),
    add: part('add'),
    drop: part('drop'),
    penalty: part('penalty'),
    alone: part('alone'),
  };
}

/** Differs from `now` wherever any future's network does. */
export function laterAcross(now: Uint8Array, futures: { later: Uint8Array }[]): Uint8Array {
  return now.map((flag, link) => (futures.some(({ later }) => later[link] !== flag) ? 1 - flag : flag));
}
