import {
  type Amount,
  amountOfUnits,
  findById,
  indexById,
  type Link,
  laterCosts,
  linkLengthKm,
  linkPath,
  type Position,
  type PricedNetwork,
  type Scenario,
} from '@regraft/domain';
import { type Action, actionOf, type Plan } from './plan.ts';
import { routeKmOf } from './quantities.ts';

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
}

/** Orders links so that each touches a site that is reached already, wherever the network allows it. */
class Growth {
  readonly order: number[] = [];
  private readonly network: PricedNetwork;
  private readonly reached: number[] = [];
  private readonly isReached: Uint8Array;

  constructor(network: PricedNetwork) {
    this.network = network;
    this.isReached = new Uint8Array(network.siteCount);
  }

  reach(site: number): void {
    if (!this.isReached[site]) this.reached.push(site);
    this.isReached[site] = 1;
  }

  /** Breadth first from all that is reached. A part that is left over starts at its first link. */
  grow(links: number[]): void {
    const { from, to, siteCount } = this.network;
    const linksAt: (number[] | undefined)[] = new Array(siteCount);
    for (const link of links) {
      for (const site of [from[link], to[link]]) {
        linksAt[site] ??= [];
        linksAt[site].push(link);
      }
    }
    const isPlaced = new Uint8Array(from.length);
    let visited = 0;
    const spread = (): void => {
      while (visited < this.reached.length) {
        for (const link of linksAt[this.reached[visited++]] ?? []) {
          if (isPlaced[link]) continue;
          isPlaced[link] = 1;
          this.order.push(link);
          this.reach(from[link]);
          this.reach(to[link]);
        }
      }
    };
    spread();
    for (const link of links) {
      this.reach(from[link]);
      spread();
    }
  }
}

/** Existing links, then what is built now, outward from them or from the root, then what is added later. */
export function buildOrder(scenario: Scenario, network: PricedNetwork, plan: Plan): number[] {
  const withAction = (...actions: (Action | undefined)[]): number[] =>
    [...scenario.links.keys()].filter((link) => actions.includes(actionOf(network, plan, link)));
  const growth = new Growth(network);
  const root = indexById(scenario.sites).get(scenario.settings.root ?? '');
  if (root !== undefined) growth.reach(root);
  growth.grow(withAction('existing'));
  growth.grow(withAction('keep', 'drop_later'));
  growth.grow(withAction('add_later'));
  return growth.order;
}

export function buildSteps(scenario: Scenario, network: PricedNetwork, plan: Plan): BuildStep[] {
  const { now, low, high, add, drop } = network.costs;
  const later = laterCosts(network, plan.basis);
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
    };
  });
}
