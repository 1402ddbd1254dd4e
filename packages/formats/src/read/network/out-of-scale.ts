/** A net for the misreadings that nothing else catches: they show as one site or link that is nothing like the others. */
import {
  type CoordinateKind,
  formatCount,
  LINK_FIELDS,
  type Link,
  type Position,
  positionOf,
  type Site,
} from '@regraft/domain';
import { type Findings, quoted, Tally } from '../findings.ts';
import { fileLabel } from '../layer.ts';
import { rowName } from '../table/table.ts';
import type { Collection } from './collection.ts';
import { gapMetres } from './point-grid.ts';

const FEWEST = 4;
const SAMPLED = 1000;
/** How many times the usual a distance must be, and any other amount. A slip of the decimal mark makes a thousand. */
const [FAR, WILD] = [20, 400];
/** A town's substation may lie many town widths away. */
const NEAR_METRES = 50_000;
/** Looking up the ends of more links would slow the reading of the largest files. */
const MOST_MEASURED = 30_000;

/** The low, middle and high of the usual values: a tenth at each end, and one at least, may be unusual. */
function usual<T>(items: T[], measure: (item: T) => number | undefined): [number, number, number] | undefined {
  const values: number[] = [];
  for (let at = 0; at < items.length; at += Math.ceil(items.length / SAMPLED)) {
    const value = measure(items[at]);
    if (value !== undefined && Number.isFinite(value)) values.push(value);
  }
  values.sort((a, b) => a - b);
  const spare = Math.ceil(values.length / 10);
  return values.length < FEWEST
    ? undefined
    : [values[spare], values[values.length >> 1], values[values.length - 1 - spare]];
}

function shown(value: number): string {
  return value < 100 ? String(Number(value.toPrecision(2))) : formatCount(Math.round(value));
}

function nameOf<T extends Site | Link>(collection: Collection<T>, at: number): string {
  const { source, row } = collection.originOf(at);
  return `${quoted(collection.items[at].id)} on ${rowName(source, row)} of ${fileLabel(source.plan.layer)}`;
}

/** Gives the ids of those sites. */
function warnOfFarSites(sites: Collection<Site>, coordinates: CoordinateKind, { warnings }: Findings): string[] {
  const [lon, lat] = (['lon', 'lat'] as const).map((axis) => usual(sites.items, (site) => site[axis])?.[1]);
  if (lon === undefined || lat === undefined) return [];
  const distance = (site: Site): number | undefined => {
    const position = positionOf(site);
    return position && gapMetres(position, [lon, lat], coordinates);
  };
  const reach = usual(sites.items, distance)?.[2] ?? 0;
  const limit = Math.max(FAR * reach, NEAR_METRES);
  // No two places are further apart than their degrees make at the equator, and most sites need no closer look.
  const limitInUnits = coordinates === 'flat' ? limit : limit / 112_000;
  const [far, siteIds] = [new Tally(), [] as string[]];
  for (const [at, site] of sites.items.entries()) {
    if (Math.abs((site.lon ?? lon) - lon) + Math.abs((site.lat ?? lat) - lat) <= limitInUnits) continue;
    if ((distance(site) ?? 0) <= limit) continue;
    far.add(nameOf(sites, at));
    siteIds.push(site.id);
  }
  const message = `Found ${far.describe('site')} more than ${shown(limit / 1000)} km from the others, most of which lie within ${shown(reach / 1000)} km of their middle. Check for a wrong position, or a row that is no site.`;
  if (far.count > 0) warnings.push({ code: 'out-of-scale', message, siteIds });
  return siteIds;
}

interface Measure {
  what: string;
  /** Nothing, or 0, where the link has none. */
  of(link: Link): number | undefined;
  /** Whether a very small one is odd too. */
  hasFloor?: boolean;
  least?: number;
}

function measuresOf(sites: Collection<Site>, links: Link[], coordinates: CoordinateKind, far: Set<string>): Measure[] {
  const amounts = (['costNow', 'costLow', 'costHigh', 'lengthKm'] as const).map(
    (key): Measure => ({ what: `a ${LINK_FIELDS[key].column}`, of: (link) => link[key] }),
  );
  if (links.length > MOST_MEASURED) return amounts;
  const placeOf = (id: string): Position | undefined =>
    far.has(id) ? undefined : positionOf(sites.items[sites.index.get(id) ?? 0]);
  const drawn = new Map<Link, number>();
  for (const link of links) {
    const [start, end] = [placeOf(link.from), placeOf(link.to)];
    const path = start && end ? [start, ...(link.bends ?? []), end] : [];
    drawn.set(
      link,
      path.reduce((km, point, i) => km + gapMetres(path[i - 1] ?? point, point, coordinates) / 1000, 0),
    );
  }
  return [
    ...amounts,
    { what: 'a length on the map, in km,', of: (link) => drawn.get(link), least: NEAR_METRES / 1000 },
    {
      what: 'a cost_now for each km',
      // Short links may cost much for each km, but none costs next to nothing.
      of: (link) => (link.existing ? 0 : (link.costNow ?? 0) / (link.lengthKm ?? drawn.get(link) ?? 0)),
      hasFloor: true,
      least: Number.POSITIVE_INFINITY,
    },
  ];
}

export function warnOfOutliers(
  sites: Collection<Site>,
  links: Collection<Link>,
  coordinates: CoordinateKind,
  findings: Findings,
): void {
  const far = new Set(warnOfFarSites(sites, coordinates, findings));
  const { items } = links;
  const named = new Set<number>();
  for (const { what, of, hasFloor, least = 0 } of measuresOf(sites, items, coordinates, far)) {
    const [low, , high] = usual(items, (link) => Math.abs(of(link) ?? 0) || undefined) ?? [];
    if (low === undefined || high === undefined) continue;
    const [floor, ceiling] = [hasFloor ? low / WILD : 0, Math.max(WILD * high, least)];
    const odd = new Tally();
    for (let at = 0; at < items.length; at++) {
      const value = Math.abs(of(items[at]) ?? 0);
      if (!(value > ceiling || (value > 0 && value < floor)) || named.has(at)) continue;
      named.add(at);
      odd.add(odd.count < 3 ? `${nameOf(links, at)}: ${shown(value)}` : '');
    }
    const message = `Found ${odd.describe('link')} with ${what} out of all scale with the others, most of which have ${shown(low)} to ${shown(high)}. Check for a wrong unit or decimal mark, or a row that is no link.`;
    if (odd.count > 0) findings.warnings.push({ code: 'out-of-scale', message });
  }
}
