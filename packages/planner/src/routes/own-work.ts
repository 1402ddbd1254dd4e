/** Routing again replaces what routing made, and keeps what the user drew, priced or ruled. */
import {
  counted,
  distanceKm,
  type Edit,
  isJunction,
  type Link,
  linkPath,
  type Scenario,
  type Site,
  type Warning,
} from '@regraft/domain';
import type { Layout } from './layout.ts';
import { PointTable, segmentKey } from './point-table.ts';

const MADE_BY_ROUTING = {
  link: new Set(['id', 'from', 'to', 'bends', 'along', 'routed']),
  site: new Set(['id', 'lon', 'lat', 'aloneNow', 'aloneLater', 'joins', 'routed']),
};

function saysNoMore(item: Link | Site, fields: Set<string>): boolean {
  const isBlank = (value: unknown): boolean => value === undefined || value === false || value === 'optional';
  return Object.entries(item).every(([field, value]) => fields.has(field) || isBlank(value));
}

/** The straight links with no cost, rule or column of their own, such as those that are suggested for sites alone. */
export function plainStraightLinks({ links }: Scenario): Link[] {
  return links.filter((link) => !link.bends && !link.along && saysNoMore(link, MADE_BY_ROUTING.link));
}

export function withoutRoutes(scenario: Scenario, replaceStraight: boolean): Scenario {
  const { futures = [], settings } = scenario;
  // A future that was drawn prices every link, and so says nothing of any one.
  const stories = futures.filter(({ links = [] }) => links.length <= scenario.links.length / 2 || links.length < 10);
  const inFutures = new Set(stories.flatMap(({ links = [] }) => links.map(({ id }) => id)));
  const straight = new Set(replaceStraight ? plainStraightLinks(scenario) : []);
  const links = scenario.links.filter(
    (link) =>
      inFutures.has(link.id) || !(straight.has(link) || (link.routed && saysNoMore(link, MADE_BY_ROUTING.link))),
  );
  const needed = new Set([
    settings.root,
    ...links.flatMap(({ from, to }) => [from, to]),
    ...futures.flatMap(({ absentSites = [] }) => absentSites),
  ]);
  const sites = scenario.sites.filter(
    (site) => needed.has(site.id) || !(site.routed && isJunction(site) && saysNoMore(site, MADE_BY_ROUTING.site)),
  );
  return { ...scenario, sites, links };
}

export function futuresWarning({ futures = [] }: Scenario, { links }: Edit): Warning[] {
  const gone = new Set(links?.remove);
  const touched = futures.filter((future) => future.links?.some(({ id }) => gone.has(id)));
  if (touched.length === 0) return [];
  const message = `${counted(touched.length, 'future')} priced links that were replaced. The new links take their expected costs: draw the futures again.`;
  return [{ code: 'futures-rerouted', message }];
}

/**
 * A routed link that was given a rule or a price must not come back as a new link without it. So one of its segments is
 * closed: of those that the fewest routes shared, the longest.
 */
export function closedSegments(kept: Scenario, before: Scenario, layout: Layout): Set<number> {
  const ruled = kept.links.filter(({ routed }) => routed);
  if (ruled.length === 0) return new Set();
  const { coordinates } = kept.settings;
  const table = new PointTable(coordinates);
  const stepsOf = (link: Link): { key: number; ends: number[]; km: number }[] => {
    const path = linkPath(before, link) ?? [];
    return path.slice(1).map((end, i) => ({
      key: segmentKey(table.add(path[i]), table.add(end)),
      ends: [layout.table.find(path[i]), layout.table.find(end)],
      km: distanceKm(path[i], end, coordinates),
    }));
  };
  const uses = new Map<number, number>();
  for (const link of before.links)
    for (const { key } of link.routed ? stepsOf(link) : []) uses.set(key, (uses.get(key) ?? 0) + 1);
  const closable = ruled.map((link) =>
    stepsOf(link)
      .sort((a, b) => (uses.get(a.key) ?? 0) - (uses.get(b.key) ?? 0) || b.km - a.km)
      .map(({ ends }) => segmentKey(ends[0], ends[1])),
  );
  const keys = layout.from.map((from, segment) => segmentKey(from, layout.to[segment]));
  const wanted = new Set(closable.flat());
  const present = new Set(keys.filter((key) => wanted.has(key)));
  const closed = new Set(closable.map((ofLink) => ofLink.find((key) => present.has(key))));
  return new Set([...keys.keys()].filter((segment) => closed.has(keys[segment])));
}
