/** Plans for when not everything goes wrong. They come with bounds, and are optimal only where the two meet. */
import {
  type Amount,
  amountFromNumber,
  amountOfUnits,
  counted,
  formatAmount,
  InputError,
  type PricedNetwork,
  type Scenario,
  standAlonePaid,
  unitsPerMoney,
} from '@regraft/domain';
import { type PlanDocument, planDocument } from '../document.ts';
import { checkSwapCount } from '../goal.ts';
import { costPlan, type Plan } from '../plan.ts';
import { askSolver } from '../problem.ts';
import type { WorkOptions } from '../solution.ts';
import { FewLinks, Overrun } from './allowance.ts';
import { BoundSearch, type Bounds } from './bound-search.ts';
import { flagged } from './links.ts';
import { withFineUnits, withLaterPrices } from './reprice.ts';

/** Later costs are at their low, but for at most `gamma` links, or for at most `overrun` of money in all. */
export type Setback = { gamma: number } | { overrun: number };

/** A plan for a limited setback, between two bounds on what can be guaranteed. */
export interface BoundedPlan {
  setback: Setback;
  /** No plan at all can guarantee less. */
  lowerBound: Amount;
  /** What the plan's network now guarantees. */
  upperBound: Amount;
  /** At the worst prices that were found for the plan. Export the plan with this network. */
  network: PricedNetwork;
  /** The network to build now, with its best recovery at those prices. Its total is at most the upper bound. */
  plan: Plan;
}

export interface BoundedDocument extends Omit<PlanDocument, 'basis' | 'parts'> {
  setback: Setback;
  lowerBound: Amount;
  upperBound: Amount;
  /** See `gapOf`. */
  gap: number | null;
  /** The case that `later` and `swaps` answer. Links that it does not list are at their low. */
  worstFound: Pick<Plan, 'total' | 'parts'> & { prices: { id: string; cost: Amount }[] };
}

function checkSetback(setback: Setback): void {
  if ('gamma' in setback && !(Number.isSafeInteger(setback.gamma) && setback.gamma >= 0)) {
    const message = `${setback.gamma} is not a number of links.`;
    throw new InputError({ field: 'gamma', message, fix: 'Give a whole number, 0 or more.' });
  }
  if ('overrun' in setback && !(Number.isFinite(setback.overrun) && setback.overrun >= 0)) {
    const message = `The overrun cannot be ${setback.overrun}.`;
    throw new InputError({ field: 'overrun', message, fix: 'Give an amount, 0 or more.' });
  }
}

function roundDown(units: bigint, step: bigint): bigint {
  return units - (((units % step) + step) % step);
}

function roundUp(units: bigint, step: bigint): bigint {
  return -roundDown(-units, step);
}

function widthsOf({ costs }: PricedNetwork): Float64Array {
  return costs.high.map((high, link) => high - costs.low[link]);
}

/** Every total here is a sum of the costs as given, so the bounds can close in on such sums. */
function boundFewLinks(
  given: PricedNetwork,
  gamma: number,
  swaps: number,
  options: WorkOptions,
): [PricedNetwork, Bounds] {
  const network = withFineUnits(given);
  const bounds = new BoundSearch(network, new FewLinks(widthsOf(network), gamma), swaps, options.onProgress).run();
  const step = 2n * 10n ** BigInt(network.decimals - given.decimals);
  return [network, { ...bounds, lower: roundUp(bounds.lower, step), upper: roundDown(bounds.upper, step) }];
}

/** Rises can be any fraction here, so the bounds are rounded apart. */
function boundOverrun(
  given: PricedNetwork,
  overrun: number,
  swaps: number,
  options: WorkOptions,
): [PricedNetwork, Bounds] {
  const amount = amountFromNumber(overrun);
  const wanted = Math.max(2, given.decimals, amount.decimals);
  const network = withFineUnits(given, wanted);
  const scaled = amount.units * BigInt(unitsPerMoney(network));
  const divisor = 10n ** BigInt(amount.decimals);
  const allowance = new Overrun(widthsOf(network), scaled / divisor);
  const bounds = new BoundSearch(network, allowance, swaps, options.onProgress).run();
  const step = 2n * 10n ** BigInt(Math.max(0, network.decimals - wanted));
  // What the units cannot hold of the overrun adds less than one unit to any total.
  const upper = roundUp(bounds.upper + (scaled % divisor > 0n ? 1n : 0n), step);
  return [network, { ...bounds, lower: roundDown(bounds.lower, step), upper }];
}

/** Plans for a limited setback. It is optimal only where its two bounds meet. */
export function solveBounded(
  given: PricedNetwork,
  setback: Setback,
  swaps: number,
  options: WorkOptions = {},
): BoundedPlan {
  checkSwapCount(swaps);
  checkSetback(setback);
  const [fine, { lower, upper, worstFound }] = askSolver(() =>
    'gamma' in setback
      ? boundFewLinks(given, setback.gamma, swaps, options)
      : boundOverrun(given, setback.overrun, swaps, options),
  );
  const network = withLaterPrices(fine, worstFound.prices);
  const alone = standAlonePaid(network.alone);
  return {
    setback,
    lowerBound: amountOfUnits(network, lower + alone),
    upperBound: amountOfUnits(network, upper + alone),
    network,
    plan: costPlan(network, 'expected', { swaps }, worstFound.response),
  };
}

/** How far the guarantee can be above the best possible, as a share of that. Nothing if the bounds enclose 0. */
export function gapOf({ lowerBound, upperBound }: Pick<BoundedPlan, 'lowerBound' | 'upperBound'>): number | undefined {
  if (lowerBound.units === upperBound.units) return 0;
  if (lowerBound.units * upperBound.units <= 0n) return undefined;
  const nearest = lowerBound.units > 0n ? lowerBound.units : -upperBound.units;
  return Number(upperBound.units - lowerBound.units) / Number(nearest);
}

/** "Within 0.4% of the best possible". The share is rounded up, so that the claim stays true. */
export function describeGap(bounded: Pick<BoundedPlan, 'lowerBound' | 'upperBound'>): string {
  const { lowerBound, upperBound } = bounded;
  const gap = gapOf(bounded);
  if (gap === 0) return 'Optimal: the two bounds meet';
  const size =
    gap === undefined
      ? formatAmount({ units: upperBound.units - lowerBound.units, decimals: upperBound.decimals })
      : `${Math.ceil(gap * 10_000) / 100}%`;
  return `Within ${size} of the best possible`;
}

export function describeSetback(setback: Setback): string {
  if ('overrun' in setback)
    return `later costs overrun their lows by at most ${formatAmount(amountFromNumber(setback.overrun))} in all`;
  return `at most ${counted(setback.gamma, 'link reaches its high', 'links reach their high')}`;
}

/** The links that are above their low in the worst case that was found. */
export function raisedLinks({ network: { costs } }: BoundedPlan): number[] {
  return flagged(costs.expected.map((price, link) => price - costs.low[link]));
}

/** As a plan's document, with the guarantee as its total, and no certificate. */
export function boundedDocument(scenario: Scenario, bounded: BoundedPlan): BoundedDocument {
  const { setback, lowerBound, upperBound, network, plan } = bounded;
  const { basis: _, total, parts, ...document } = planDocument(scenario, network, plan);
  const prices = raisedLinks(bounded).map((link) => ({
    id: scenario.links[link].id,
    cost: amountOfUnits(network, network.costs.expected[link]),
  }));
  const gap = gapOf(bounded) ?? null;
  return {
    total: upperBound,
    lowerBound,
    upperBound,
    gap,
    setback,
    ...document,
    provenOptimal: gap === 0,
    worstFound: { total, parts, prices },
  };
}

/** For the formats of a plan, which show one case. Its last warning gives the bounds. */
export function boundedExport(
  scenario: Scenario,
  bounded: BoundedPlan,
): { scenario: Scenario; network: PricedNetwork; plan: Plan; laterLabel: string } {
  const { network, plan, setback, lowerBound, upperBound } = bounded;
  const message = `Later links and costs are those of the worst case found, if ${describeSetback(setback)}. This plan costs at most ${formatAmount(upperBound)}, and no plan guarantees less than ${formatAmount(lowerBound)}. ${describeGap(bounded)}.`;
  const warnings = [...network.warnings, { code: 'bounds', message }];
  return { scenario, network: { ...network, warnings }, plan, laterLabel: 'Worst case found' };
}
