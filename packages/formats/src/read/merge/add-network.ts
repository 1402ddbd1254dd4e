/** Adds an import to a scenario. Items with an id of their own are matched by it, the others by where they lie. */
import {
  counted,
  DisjointSets,
  type Edit,
  type Future,
  findById,
  indexById,
  type Link,
  listSome,
  positionOf,
  reshapeLink,
  type Scenario,
  type Site,
  type Warning,
  type Zone,
} from '@regraft/domain';
import { quoted } from '../findings.ts';
import { gapMetres, PointGrid, ROUNDING_METRES } from '../network/point-grid.ts';
import type { ImportedNetwork } from '../types.ts';
import { overlay, type Upserted, upsert } from './upsert.ts';

export interface AddOptions {
  snapMetres?: number;
  /** The ids of the files have nothing to do with the same ids in the scenario. */
  ignoreIds?: boolean;
}

function anonymity(madeUp: string[], { ignoreIds = false }: AddOptions): (id: string) => boolean {
  const ids = new Set(madeUp);
  return (id) => ignoreIds || ids.has(id);
}

function upsertSites({ sites, settings }: Scenario, read: ImportedNetwork, options: AddOptions): Upserted<Site> {
  const incoming = read.scenario.sites;
  const isAnonymous = anonymity(read.madeUp.sites, options);
  const linked = new Set(read.scenario.links.flatMap(({ from, to }) => [from, to]));
  let grid: PointGrid | undefined;
  const lookalikes = (site: Site): Site[] => {
    const position = positionOf(site);
    if (!position) return [findById(sites, site.id) ?? []].flat();
    grid ??= gridOf(sites, Math.max(options.snapMetres ?? 0, ROUNDING_METRES), settings);
    // Only the end of a line snaps; two sites are one only where they coincide.
    const isLineEnd = site.name === undefined && linked.has(site.id);
    const near = grid
      .near(position)
      .filter(({ metres }) => isLineEnd || metres <= ROUNDING_METRES)
      .map(({ item }) => sites[item]);
    return isLineEnd
      ? near
      : near.filter(({ name }) => name === undefined || site.name === undefined || name === site.name);
  };
  return upsert(sites, incoming, { isAnonymous, lookalikes, prefix: 'S' }, (stored, site) => {
    const { lon: _lon, lat: _lat, ...unplaced } = site;
    return overlay(stored, isAnonymous(site.id) ? unplaced : site);
  });
}

function gridOf(sites: Site[], reachMetres: number, { coordinates }: Scenario['settings']): PointGrid {
  const grid = new PointGrid(reachMetres, coordinates);
  for (const [at, site] of sites.entries()) {
    const position = positionOf(site);
    if (position) grid.add(at, position);
  }
  return grid;
}

function routeKey({ from, to, bends }: Link): string {
  return JSON.stringify(from <= to ? [from, to, bends] : [to, from, bends?.toReversed()]);
}

export function isTap({ name }: Site): boolean {
  return name?.startsWith('Tap on ') ?? false;
}

/** Tells the existing lines that are in the scenario already, cut into pieces at taps. */
function cutLineTest({ sites, links }: Scenario): (link: Link) => boolean {
  const index = indexById(sites);
  const pieces = links
    .filter(({ existing }) => existing)
    .map(({ from, to }) => [index.get(from) ?? 0, index.get(to) ?? 0]);
  const runs = new DisjointSets(sites.length);
  for (const [a, b] of pieces) if (isTap(sites[a]) && isTap(sites[b])) runs.union(a, b);
  const runsAt = new Map<string, number[]>();
  for (const [end, tap] of pieces.flatMap(([a, b]) => [
    [a, b],
    [b, a],
  ])) {
    if (isTap(sites[tap]) && !isTap(sites[end]))
      runsAt.set(sites[end].id, [...(runsAt.get(sites[end].id) ?? []), runs.find(tap)]);
  }
  return ({ existing, from, to }) =>
    Boolean(existing && runsAt.get(from)?.some((run) => runsAt.get(to)?.includes(run)));
}

/** A route and a length belong to the ends that they were given for. */
function mergeLink(stored: Link, link: Link): Link {
  const isReversed = stored.from !== stored.to && stored.from === link.to && stored.to === link.from;
  if (isReversed)
    return mergeLink(stored, {
      ...link,
      from: link.to,
      to: link.from,
      ...(link.bends && { bends: link.bends.toReversed() }),
      ...(link.along && { along: link.along.toReversed() }),
    });
  if (stored.from === link.from && stored.to === link.to) {
    const isReshaped = stored.along && (link.bends ?? link.along) && String(link.bends) !== String(stored.bends);
    return overlay(isReshaped ? reshapeLink(stored, link.bends ?? []) : stored, link);
  }
  const { bends: _bends, along: _along, routed: _routed, lengthKm: _length, ...kept } = stored;
  return { ...overlay(kept, link) };
}

function upsertLinks(
  before: Scenario,
  read: ImportedNetwork,
  siteIds: Map<string, string>,
  options: AddOptions,
): Upserted<Link> {
  const isCut = cutLineTest(before);
  const all = read.scenario.links.map((link) =>
    siteIds.has(link.from) || siteIds.has(link.to)
      ? { ...link, from: siteIds.get(link.from) ?? link.from, to: siteIds.get(link.to) ?? link.to }
      : link,
  );
  const incoming = all.filter((link) => !isCut(link));
  let byRoute: Map<string, Link[]> | undefined;
  const lookalikes = (link: Link): Link[] => {
    byRoute ??= groupBy(before.links, routeKey);
    return byRoute.get(routeKey(link)) ?? [];
  };
  return upsert(
    before.links,
    incoming,
    { isAnonymous: anonymity(read.madeUp.links, options), lookalikes, prefix: 'L' },
    mergeLink,
  );
}

function groupBy<T>(items: T[], keyOf: (item: T) => string): Map<string, T[]> {
  const groups = new Map<string, T[]>();
  for (const item of items) {
    const key = keyOf(item);
    const group = groups.get(key);
    if (group) group.push(item);
    else groups.set(key, [item]);
  }
  return groups;
}

function upsertZones({ zones }: Scenario, read: ImportedNetwork, options: AddOptions): Upserted<Zone> {
  const outlineOf = ({ polygons }: Zone): string => JSON.stringify(polygons);
  const byOutline = groupBy(zones, outlineOf);
  const lookalikes = (zone: Zone): Zone[] => byOutline.get(outlineOf(zone)) ?? [];
  return upsert(
    zones,
    read.scenario.zones,
    { isAnonymous: anonymity(read.madeUp.zones, options), lookalikes, prefix: 'Z' },
    (stored, zone) => overlay(stored, { ...zone, factors: { ...stored.factors, ...zone.factors } }),
  );
}

/** The same id at another place may be a correction, or two things that were each numbered from 1. */
function sameIdWarnings(before: Scenario, sites: Site[], links: Link[]): Warning[] {
  const moved = sites.filter((site) => {
    const [was, is] = [positionOf(findById(before.sites, site.id) ?? site), positionOf(site)];
    return was && is && gapMetres(was, is, before.settings.coordinates) > 1;
  });
  const rerouted = links.filter(
    ({ id, from, to }) => findById(before.links, id)?.from !== from || findById(before.links, id)?.to !== to,
  );
  const describe = (items: { id: string }[], noun: string, change: string): Warning[] => {
    const names = listSome(
      items.slice(0, 3).map(({ id }) => quoted(id)),
      items.length,
    );
    return items.length === 0
      ? []
      : [
          {
            code: 'same-ids',
            message: `The import ${change} ${counted(items.length, noun)} of the scenario (${names}), since the ids are the same.`,
          },
        ];
  };
  return [...describe(moved, 'site', 'moves'), ...describe(rerouted, 'link', 'changes the ends of')];
}

export function addNetwork(
  before: Scenario,
  read: ImportedNetwork,
  options: AddOptions,
): { edit: Edit; futures: Future[]; warnings: Warning[] } {
  const sites = upsertSites(before, read, options);
  const links = upsertLinks(before, read, sites.renamed, options);
  const zones = upsertZones(before, read, options);
  const curves = upsert(before.curves, read.scenario.curves, {
    isAnonymous: () => false,
    lookalikes: () => [],
    prefix: 'C',
  });
  return {
    edit: { sites: sites.changes, links: links.changes, zones: zones.changes, curves: curves.changes },
    futures: (read.scenario.futures ?? []).map((future) => ({
      ...future,
      ...(future.links && {
        links: future.links.map((event) => ({ ...event, id: links.renamed.get(event.id) ?? event.id })),
      }),
      ...(future.zones && {
        zones: future.zones.map((event) => ({ ...event, id: zones.renamed.get(event.id) ?? event.id })),
      }),
      ...(future.absentSites && { absentSites: future.absentSites.map((id) => sites.renamed.get(id) ?? id) }),
    })),
    warnings: sameIdWarnings(before, sites.changes.update, links.changes.update),
  };
}
