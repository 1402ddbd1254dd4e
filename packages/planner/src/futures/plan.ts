/** A plan for several futures. Only `confirm` makes one, from what the checker has worked out. */
import {
  type Amount,
  amountOfUnits,
  compareAmounts,
  type PricedNetwork,
  type Scenario,
  unitsPerMoney,
  VerificationError,
} from '@regraft/domain';
import { checkFutures, type FuturesCertificate, type FuturesClaim } from '@regraft/solver';
import { costPlan, type TotalParts } from '../plan.ts';
import { gapOf } from '../uncertainty/bounded.ts';
import type { FuturesModel, FuturesTerms } from './model.ts';
import { meanAmount, partsOf } from './tally.ts';

/** What the plan does in one future. */
export interface FutureOutcome {
  id: string;
  name: string;
  /** Scaled, so that the weights add up to 1. */
  weight: number;
  /** Per link, 1 if it is in use later. */
  later: Uint8Array;
  swaps: number;
  total: Amount;
  parts: TotalParts;
}

/** One network now, its swaps in each future, and a lower bound, all confirmed by the checker. */
export interface FuturesPlan extends FuturesTerms {
  /** In the plan's units. Its warnings include the futures'. */
  network: PricedNetwork;
  /** Per link, 1 if it is built now. */
  now: Uint8Array;
  /** The weighted mean of the futures' totals, to six decimals, or the greatest. */
  total: Amount;
  /** No network has a lower total. It is the total itself only if the plan is proven optimal. */
  lowerBound: Amount;
  /** As a share of the bound. Nothing if the two enclose 0. */
  gap: number | undefined;
  /** Of the total: weighted means, or those of the worst future. */
  parts: TotalParts;
  futures: FutureOutcome[];
  certificate: FuturesCertificate;
}

/** Throws a `VerificationError` with the checker's reason. */
export function confirm({ links }: Scenario, model: FuturesModel, claim: FuturesClaim): FuturesPlan {
  const { network, goal, criterion, draw, problem } = model;
  const verdict = checkFutures(problem, claim, {
    nameOf: (link) => `link "${links[link].id}"`,
    nameOfFuture: (future) => `the future "${model.futures[future].name}"`,
  });
  if (!verdict.confirmed) {
    throw new VerificationError(
      verdict.reason.replace('first stage', 'network now').replace('second stage', 'network later'),
    );
  }
  const allWeight = problem.futures.reduce((sum, { weight }) => sum + weight, 0n);
  const futures = model.futures.map(({ id, name, network: own }, future): FutureOutcome => {
    const { later, swaps, total, parts } = costPlan(own, 'expected', goal, {
      now: claim.first,
      later: claim.seconds[future],
    });
    if (compareAmounts(total, amountOfUnits(network, verdict.totals[future])) !== 0) {
      throw new VerificationError("The plan's parts do not add up to the checker's total.");
    }
    const weight = Number((problem.futures[future].weight * 10n ** 15n) / allWeight) / 1e15;
    return { id, name, weight, later, swaps, total, parts };
  });
  const { value, lowerBound: floor } = verdict;
  const total = meanAmount(network, value.numerator, value.denominator);
  const lowerBound = floor.numerator === value.numerator ? total : amountBelow(network, floor, total);
  const gap = gapOf({ lowerBound, upperBound: total });
  const certificate = claim.certificate as FuturesCertificate;
  return {
    goal,
    criterion,
    draw,
    network,
    now: claim.first,
    total,
    lowerBound,
    gap,
    parts: partsOf(model, futures),
    futures,
    certificate,
  };
}

/** Rounded down, and below `total` even where rounding would hide the difference. */
function amountBelow(
  network: PricedNetwork,
  { numerator, denominator }: { numerator: bigint; denominator: bigint },
  { units: above, decimals }: Amount,
): Amount {
  const scaled = numerator * 10n ** BigInt(decimals);
  const divisor = denominator * BigInt(unitsPerMoney(network));
  const units = scaled / divisor - BigInt(scaled % divisor < 0n);
  return { units: units < above ? units : above - 1n, decimals };
}
