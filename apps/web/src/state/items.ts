import { type Identified, knownIndex, type Scenario } from '@regraft/domain';

/** Some of a scenario's sites, links and zones, by id. */
export interface Items {
  sites: ReadonlySet<string>;
  links: ReadonlySet<string>;
  zones: ReadonlySet<string>;
}

export type ItemIds = Partial<Record<keyof Items, Iterable<string>>>;

export const NO_ITEMS: Items = { sites: new Set(), links: new Set(), zones: new Set() };

export function countItems({ sites, links, zones }: Items): number {
  return sites.size + links.size + zones.size;
}

export function itemsOf(ids: ItemIds = {}): Items {
  const items = { sites: new Set(ids.sites), links: new Set(ids.links), zones: new Set(ids.zones) };
  return countItems(items) > 0 ? items : NO_ITEMS;
}

/** Those that the scenario still has; the same object if it has them all. */
export function itemsIn(scenario: Scenario, items: Items): Items {
  const within = (all: Identified[], ids: ReadonlySet<string>): string[] =>
    [...ids].filter((id) => knownIndex(all).has(id));
  const kept = itemsOf({
    sites: within(scenario.sites, items.sites),
    links: within(scenario.links, items.links),
    zones: within(scenario.zones, items.zones),
  });
  return countItems(kept) === countItems(items) ? items : kept;
}
