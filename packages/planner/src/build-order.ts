import {
  type Amount,
  amountOfUnits,
  demandOf,
  type Link,
  laterCosts,
  type Position,
  type PricedNetwork,
  pathBetween,
  pathLengthKm,
  type Scenario,
  siteAt,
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
  /** In a plan for several futures, those that drop or add the link. */
  changedIn?: string[];
}

/**
 * Existing links, then what is built now, outward from them, the supply or the root, then what is added later. Where
 * there is a demand, the most of it per cost comes first.
 */
export function buildOrder(scenario: Scenario, network: PricedNetwork, plan: Plan): number[] {
  const demand = demandOf(scenario);
  const growth = new Growth(scenario, network);
  const stage = (actions: Action[], costOf?: (link: number) => number): number[] => {
    const links: number[] = [];
    for (let link = 0; link < scenario.links.length; link++) {
      const action = actionOf(network, plan, link);
      if (action && actions.includes(action)) links.push(link);
    }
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

/** The steps of a plan, made one at a time as they are read: a million of them at once would take a gigabyte. */
export interface BuildPlan extends Iterable<BuildStep> {
  /** In the order of the steps. */
  links: Link[];
  isAcrossFutures?: boolean;
}

function pick(column: Float64Array, places: number[]): Float64Array {
  const picked = new Float64Array(places.length);
  for (let i = 0; i < places.length; i++) picked[i] = column[places[i]];
  return picked;
}

export function buildPlan(scenario: Scenario, network: PricedNetwork, plan: Plan): BuildPlan {
  const { links, settings } = scenario;
  const { costs } = network;
  const loads = linkLoads(scenario, network, plan);
  const order = buildOrder(scenario, network, plan);
  // The order jumps about in memory. In short loops of their own, the reads from far apart overlap.
  const inOrder = order.map((i) => links[i]);
  const [now, low, high, later] = [costs.now, costs.low, costs.high, laterCosts(network, plan.basis)].map((column) =>
    pick(column, order),
  );
  const [starts, ends] = (['from', 'to'] as const).map((end) =>
    order.map((i, position) => siteAt(scenario, network[end][i], inOrder[position][end])),
  );
  const stepAt = (position: number): BuildStep => {
    const i = order[position];
    const link = inOrder[position];
    const action = actionOf(network, plan, i) as Action;
    const from = starts[position];
    const to = ends[position];
    const path = pathBetween(link, from, to);
    const lengthKm = link.lengthKm ?? (path && pathLengthKm(path, settings.coordinates));
    const swapCost = action === 'drop_later' ? costs.drop[i] : action === 'add_later' ? costs.add[i] : 0;
    const inUse = action === 'existing' ? 0 : (plan.now[i] ? now[position] : 0) + (plan.later[i] ? later[position] : 0);
    const step: BuildStep = {
      order: position + 1,
      link,
      fromName: from?.name ?? '',
      toName: to?.name ?? '',
      action,
      lengthKm,
      routeKm: routeKmOf(scenario, link, lengthKm),
      path,
      costNow: amountOfUnits(network, now[position]),
      costLow: amountOfUnits(network, low[position]),
      costHigh: amountOfUnits(network, high[position]),
      swapCost: amountOfUnits(network, swapCost),
      planCost: amountOfUnits(network, inUse + swapCost),
    };
    // Links that different futures add are never in one network, and so have no load.
    if (loads && !(plan.acrossFutures && action === 'add_later')) step.load = loads[i];
    return plan.acrossFutures ? { ...step, ...plan.acrossFutures.get(i) } : step;
  };
  return {
    links: inOrder,
    isAcrossFutures: plan.acrossFutures !== undefined,
    *[Symbol.iterator](): Generator<BuildStep> {
      for (let position = 0; position < order.length; position++) yield stepAt(position);
    },
  };
}

/** The links of a plan in the order in which to build them, with their costs. */
export function buildSteps(scenario: Scenario, network: PricedNetwork, plan: Plan): BuildStep[] {
  return [...buildPlan(scenario, network, plan)];
}
