import {
  type Amount,
  amountOfUnits,
  demandOf,
  findById,
  type Link,
  laterCosts,
  linkLengthKm,
  linkPath,
  type Position,
  type PricedNetwork,
  type Scenario,
} from '@regraft/domain';
import { Growth } from './growth.ts';
import { type Action, actionOf, type Plan } from './plan.ts';
import { routeKmOf } from './quantities.ts';
import { byDemandPerCost } from './sites/demand-order.ts';
import { linkLoads } from './sites/loads.ts';

/** One row of the build plan. */
export interface BuildStep {
  /** From 1. */
  order: number;
  link: Link;
  fromName: string;
  toName: string;
  action: Action;
  lengthKm?: number;
  /** To order: with the detour factor. */
  routeKm?: number;
  path?: Position[];
  costNow: Amount;
  costLow: Amount;
  costHigh: Amount;
  /** What the plan pays to add or to retire this link. */
  swapCost: Amount;
  /** The link's share of the total. The shares add up to the total less the penalty. */
  planCost: Amount;
  /** The demand beyond the link. Left out if the scenario names no demand. */
  load?: number;
}

/**
 * Existing links, then what is built now, outward from them, the supply or the root, then what is added later. Where
 * there is a demand, the most of it per cost comes first.
 */
export function buildOrder(scenario: Scenario, network: PricedNetwork, plan: Plan): number[] {
  const demand = demandOf(scenario);
  const growth = new Growth(scenario, network);
  const stage = (actions: (Action | undefined)[], costOf?: (link: number) => number): number[] => {
    const links = [...scenario.links.keys()].filter((link) => actions.includes(actionOf(network, plan, link)));
    const placed = growth.grow(links);
    return (demand && costOf ? byDemandPerCost(placed, demand, costOf) : placed).map(({ link }) => link);
  };
  const { now, add } = network.costs;
  const later = laterCosts(network, plan.basis);
  return stage(['existing']).concat(
    stage(['keep', 'drop_later'], (link) => now[link]),
    stage(['add_later'], (link) => add[link] + later[link]),
  );
}

/** The links of a plan in the order in which to build them, with their costs. */
export function buildSteps(scenario: Scenario, network: PricedNetwork, plan: Plan): BuildStep[] {
  const { now, low, high, add, drop } = network.costs;
  const later = laterCosts(network, plan.basis);
  const loads = linkLoads(scenario, network, plan);
  const nameOf = (id: string): string => findById(scenario.sites, id)?.name ?? '';
  return buildOrder(scenario, network, plan).map((i, position) => {
    const link = scenario.links[i];
    const action = actionOf(network, plan, i) as Action;
    const share = { existing: 0, keep: now[i] + later[i], drop_later: now[i] + drop[i], add_later: later[i] + add[i] };
    return {
      order: position + 1,
      link,
      fromName: nameOf(link.from),
      toName: nameOf(link.to),
      action,
      lengthKm: linkLengthKm(scenario, link),
      routeKm: routeKmOf(scenario, link),
      path: linkPath(scenario, link),
      costNow: amountOfUnits(network, now[i]),
      costLow: amountOfUnits(network, low[i]),
      costHigh: amountOfUnits(network, high[i]),
      swapCost: amountOfUnits(network, { existing: 0, keep: 0, drop_later: drop[i], add_later: add[i] }[action]),
      planCost: amountOfUnits(network, share[action]),
      ...(loads && { load: loads[i] }),
    };
  });
}
