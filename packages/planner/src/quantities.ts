/** What to order: links, kilometres and money, now and later. */
import {
  type Amount,
  counted,
  type Link,
  linkLengthKm,
  type PricedNetwork,
  type Scenario,
  type Warning,
} from '@regraft/domain';
import type { Plan } from './plan.ts';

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

/** The kilometres to order: the length with the detour factor, as the costs have it. */
export function routeKmOf(scenario: Scenario, link: Link): number | undefined {
  const lengthKm = linkLengthKm(scenario, link);
  return lengthKm && lengthKm * (link.existing ? 1 : scenario.settings.detourFactor);
}

/** For many plans of one scenario, pass the same `measured` each time, so that a link is measured once. */
export function quantitiesOf(
  scenario: Scenario,
  { now, later, parts }: Plan,
  measured = new Float64Array(now.length),
): Quantities {
  const quantity = (cost: Amount, counts: (link: number) => boolean): Quantity => {
    let [links, routeKm] = [0, 0];
    for (let link = 0; link < now.length; link++) {
      if (!counts(link)) continue;
      measured[link] ||= routeKmOf(scenario, scenario.links[link]) ?? Number.NaN;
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

/** A saving that rests on links which cost nothing to build later is not one to trust. */
export function freeLinksWarning({ costs }: PricedNetwork, { now, later }: Plan): Warning[] {
  const free = later.filter((flag, link) => flag > now[link] && costs.add[link] === 0).length;
  if (free === 0) return [];
  const message = `This plan adds ${counted(free, 'link')} later at no cost to build. Unless the later costs include that, set the cost to add a link: it may undo the saving.`;
  return [{ code: 'free-links', message }];
}
