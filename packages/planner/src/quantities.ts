/** What to order: links, kilometres and money, now and later. */
import {
  type Amount,
  carried,
  counted,
  kmByRoad,
  type Link,
  linkChanges,
  linkLengthKm,
  type PricedNetwork,
  pathBetween,
  pathLengthKm,
  type Scenario,
  siteAt,
  type Warning,
} from '@regraft/domain';
import type { Choice, Plan } from './plan.ts';
import { paidTwiceKm } from './routes/paid-twice.ts';

export interface Quantity {
  links: number;
  /** Left out if one of the links has no length. */
  routeKm?: number;
  /** The cost now, to add or to retire. What links cost while they are in use later is in none of them. */
  cost: Amount;
}

export type Quantities = Record<'now' | 'added' | 'retired', Quantity>;

export const QUANTITY_LABELS: Record<keyof Quantities, string> = {
  now: 'Build now',
  added: 'Add later',
  retired: 'Retire later',
};

/** The kilometres to order: the length with the detour factor off the roads, as the costs have it. */
export function routeKmOf(scenario: Scenario, link: Link, lengthKm = linkLengthKm(scenario, link)): number | undefined {
  const detour = link.existing ? 1 : scenario.settings.detourFactor;
  if (!lengthKm || !link.along || detour === 1) return lengthKm && lengthKm * detour;
  return lengthKm + (detour - 1) * (kmByRoad(scenario, link).get(undefined) ?? 0);
}

function routeKmAt(scenario: Scenario, network: PricedNetwork | undefined, place: number): number | undefined {
  const link = scenario.links[place];
  if (!network || link.lengthKm !== undefined) return routeKmOf(scenario, link);
  const from = siteAt(scenario, network.from[place], link.from);
  const path = pathBetween(link, from, siteAt(scenario, network.to[place], link.to));
  return routeKmOf(scenario, link, path && pathLengthKm(path, scenario.settings.coordinates));
}

/**
 * The `network` makes it several times quicker. For many plans of one scenario, pass the same `measured` each time, so
 * that a link is measured once.
 */
export function quantitiesOf(
  scenario: Scenario,
  { now, later, parts }: Plan,
  network?: PricedNetwork,
  measured: Float64Array = new Float64Array(now.length),
): Quantities {
  const quantity = (cost: Amount, counts: (link: number) => boolean): Quantity => {
    let [links, routeKm] = [0, 0];
    for (let link = 0; link < now.length; link++) {
      if (!counts(link)) continue;
      measured[link] ||= routeKmAt(scenario, network, link) ?? Number.NaN;
      routeKm += measured[link];
      links++;
    }
    return { links, routeKm: Number.isNaN(routeKm) ? undefined : Math.round(routeKm * 1e4) / 1e4, cost };
  };
  return {
    now: quantity(parts.now, (link) => now[link] === 1),
    added: quantity(parts.add, (link) => later[link] > now[link]),
    retired: quantity(parts.drop, (link) => now[link] > later[link]),
  };
}

/** The `measured` of `quantitiesOf`, and what it was for. */
export interface Measured {
  scenario: Scenario;
  network: PricedNetwork;
  measured: Float64Array;
}

/** Keeps what was measured of the links that an edit left alone. */
export function measuredAfter(earlier: Measured | undefined, scenario: Scenario): Float64Array {
  const measured = new Float64Array(scenario.links.length);
  if (earlier?.scenario.settings !== scenario.settings) return measured;
  const changes = linkChanges(earlier.scenario, earlier.network, scenario);
  carried(earlier.measured, changes, measured);
  for (const link of changes.changed) measured[link] = 0;
  return measured;
}

/** A saving that rests on links which cost nothing to build later is not one to trust. */
export function freeLinksWarning({ costs }: PricedNetwork, { now, later }: Choice, subject = 'This plan'): Warning[] {
  let free = 0;
  for (let link = 0; link < now.length; link++) if (later[link] > now[link] && costs.add[link] === 0) free++;
  if (free === 0) return [];
  const message = `${subject} adds ${counted(free, 'link')} later at no cost to build. Unless the later costs include that, set the cost to add a link: it may undo the saving.`;
  return [{ code: 'free-links', message }];
}

/** The length that the plan's routes share, in one stage or across the two. Nothing if no link is routed. */
export function planPaidTwiceKm(scenario: Scenario, { now, later }: Plan): number | undefined {
  if (!scenario.links.some(({ along }) => along)) return undefined;
  const built = [...now.keys()].filter((link) => now[link] || later[link]);
  return Math.round(paidTwiceKm(scenario, built) * 1e4) / 1e4;
}

/** What to know about one plan, beyond its network's warnings. */
export function planWarnings(scenario: Scenario, network: PricedNetwork, plan: Plan): Warning[] {
  const km = planPaidTwiceKm(scenario, plan);
  if (!km) return freeLinksWarning(network, plan);
  const length = km < 1 ? `${Math.ceil(km * 1000)} m` : `${km.toFixed(1)} km`;
  const message = `This plan pays twice for ${length}, where two of its links follow the same stretch.`;
  return [...freeLinksWarning(network, plan), { code: 'paid-twice', message }];
}
