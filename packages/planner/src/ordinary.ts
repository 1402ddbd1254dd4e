/** The plan that any other tool would give, and what a plan saves against it. */

import {
  type Amount,
  addAmounts,
  amountToNumber,
  type CostBasis,
  counted,
  formatInCurrency,
  largestSize,
  type PricedNetwork,
  Status,
  subtractAmounts,
  ZERO,
} from '@regraft/domain';
import type { Stage } from '@regraft/solver';
import { Recourse } from '@regraft/solver/futures';
import { ascendingOrder } from '@regraft/solver/sort';
import { amountOfPart, costPlan, type Plan, penaltyFor } from './plan.ts';
import type { PlanExport } from './plan-export.ts';
import { problemOf } from './problem.ts';
import { type FrontierRow, formatShare, frontierSummary } from './summary.ts';

/** Of a plan against the ordinary one. `building` and `swapping` add up to `total`. */
export interface Saving {
  /** Under the plan's penalty curve, if it has one. */
  ordinary: Plan;
  total: Amount;
  /** Of the ordinary plan's total, where that is above 0. */
  share?: number;
  /** What the best network with no more swaps than the rules force saves. */
  building: Amount;
  /** What the plan's further swaps save on top of that, less their penalty. */
  swapping: Amount;
}

/** The cheapest network of a stage, and among equals the least by `ties`. */
function cheapest({ matroid, costs }: Stage, ties: Float64Array): Uint8Array {
  const byTies = ascendingOrder(ties);
  const order = ascendingOrder(costs.map((_, place) => costs[byTies[place]]));
  const places = new Float64Array(costs.length);
  for (let place = 0; place < order.length; place++) places[byTies[order[place]]] = place;
  return matroid.minimumBasis(places).members;
}

/** The network that is cheapest now (among equals, the cheapest later), changed only where the rules force it. */
export function ordinaryPlan(network: PricedNetwork, basis: CostBasis = 'worst'): Plan {
  const problem = problemOf(network, basis);
  const { costs } = problem.second;
  const beyondAll = largestSize(costs) + 1;
  const ruled: Record<number, number> = { [Status.required]: -beyondAll, [Status.forbidden]: beyondAll };
  const now = cheapest(
    problem.first,
    costs.map((cost, link) => ruled[network.status.later[link]] ?? cost),
  );
  const response = new Recourse(problem, now, 0).respond(costs);
  return costPlan(network, basis, { swaps: response.swaps }, response);
}

/** `rows` are the frontier of the plan's basis. Pass `ordinary` to work it out once for many plans. */
export function savingOf(
  network: PricedNetwork,
  plan: Plan,
  rows: readonly FrontierRow[],
  ordinary: Plan = ordinaryPlan(network, plan.basis),
): Saving {
  const { goal } = plan;
  const alike = 'penalty' in goal ? costPlan(network, plan.basis, goal, ordinary) : ordinary;
  const unswapped = addAmounts(rows[0].total, penaltyFor(goal, rows[0].swaps));
  const total = subtractAmounts(alike.total, plan.total);
  return {
    ordinary: alike,
    total,
    share: alike.total.units > 0n ? amountToNumber(total) / amountToNumber(alike.total) : undefined,
    building: subtractAmounts(alike.total, unswapped),
    swapping: subtractAmounts(unswapped, plan.total),
  };
}

/** Nothing for a plan at other later prices than those of its basis, such as a recovery. */
export function savingShown({ network, plan, rows, laterLabel }: PlanExport): Saving | undefined {
  return rows && !laterLabel ? savingOf(network, plan, rows) : undefined;
}

export function describeSaving({ ordinary, total, share, building, swapping }: Saving, currency: string): string {
  const money = ({ units, decimals }: Amount): string =>
    formatInCurrency({ units: units < 0n ? -units : units, decimals }, currency);
  const against = 'the ordinary plan, which builds what is cheapest now';
  if (total.units === 0n) return `This plan costs the same as ${against}.`;
  const size = `${money(total)}${share === undefined ? '' : ` (${formatShare(Math.abs(share))})`}`;
  if (total.units < 0n)
    return `This plan costs ${size} more than ${against} and makes ${counted(ordinary.swaps, 'swap')}.`;
  const start = `This plan costs ${size} less than ${against}.`;
  if (swapping.units === 0n) return `${start} All of that comes from building differently now.`;
  if (building.units === 0n) return `${start} All of that comes from swapping later.`;
  const effect = (amount: Amount): string => `${amount.units > 0n ? 'saves' : 'costs'} ${money(amount)}`;
  return `${start} Building differently now ${effect(building)}, and swapping later ${effect(swapping)}.`;
}

/** Why no further swap pays, for a plan that has the least total of all. */
function reasonAgainstSwaps(network: PricedNetwork, plan: Plan, currency: string): string {
  const { first, second } = problemOf(network, plan.basis);
  const avoiding = (chosen: Uint8Array): Float64Array => Float64Array.from(chosen);
  const favouring = (chosen: Uint8Array): Float64Array => Float64Array.from(chosen, (flag) => 1 - flag);
  const isOnly = ({ matroid }: Stage, chosen: Uint8Array): boolean =>
    matroid.minimumBasis(avoiding(chosen)).members.every((flag, link) => flag === chosen[link]);
  if (isOnly(first, plan.now) && isOnly(second, plan.later))
    return 'There is no other link to swap to. Add candidate links to give it a choice.';
  const apart = { now: cheapest(first, favouring(plan.now)), later: cheapest(second, favouring(plan.later)) };
  const { parts, swaps } = costPlan(network, plan.basis, plan.goal, apart);
  const change = (...names: (keyof Plan['parts'])[]): Amount =>
    addAmounts(...names.map((name) => subtractAmounts(amountOfPart(parts, name), amountOfPart(plan.parts, name))));
  const gain = subtractAmounts(ZERO, change('now', 'later'));
  if (gain.units === 0n) {
    return plan.swaps > 0
      ? 'The plan already has the cheapest network now and the cheapest later.'
      : 'The network that is cheapest now is also the cheapest later. Zones, or costs on single links, can change that.';
  }
  return `Building what is cheapest now and changing to what is cheapest later would save ${formatInCurrency(gain, currency)}, but its ${counted(swaps, 'swap')} would cost ${formatInCurrency(change('add', 'drop'), currency)}${plan.swaps > 0 ? ' more' : ''} to add and retire links${swaps > 1 ? ', and fewer swaps do not pay either' : ''}.`;
}

/** What swaps save. Where that is nothing, it gives the reason, which it works out from `plan`, any on the frontier. */
export function describeFrontier(
  network: PricedNetwork,
  plan: Plan,
  rows: readonly FrontierRow[],
  currency: string,
): string {
  const { sentence } = frontierSummary(rows);
  return rows.length === 1 && plan.swaps === rows[0].swaps
    ? `${sentence} ${reasonAgainstSwaps(network, plan, currency)}`
    : sentence;
}
