import { DisjointSets } from './disjoint-sets.ts';
import { InputError, type Warning } from './errors.ts';
import { distanceKm } from './geometry.ts';
import { endsOfLinks, hintEnds } from './link-ends.ts';
import { idMaker } from './lookup.ts';
import { type NearestSearch, nearestSearch } from './nearest.ts';
import { findParts } from './parts.ts';
import {
  type CoordinateKind,
  isPresent,
  type Link,
  type Position,
  positionOf,
  type Scenario,
  type Site,
} from './scenario.ts';
import { topologyOf } from './topology.ts';
import { delaunayEdges } from './triangulation.ts';
import { counted } from './words.ts';

/** Which links to offer besides those between neighbours. */
export interface CandidateOptions {
  /** Also link each site to this many of its nearest neighbours. */
  nearest?: number;
  maxLengthKm?: number;
  /** Only among these sites. */
  siteIds?: string[];
}

export const MAX_NEAREST = 50;

interface Placed {
  site: number;
  position: Position;
}

function placedSites(sites: Site[], wanted: (site: Site) => boolean): Placed[] {
  const placed: Placed[] = [];
  for (let site = 0; site < sites.length; site++) {
    const position = positionOf(sites[site]);
    if (position && wanted(sites[site])) placed.push({ site, position });
  }
  return placed;
}

/** Delaunay and nearest neighbours. A pair may be visited more than once. */
function visitNeighbours(
  placed: Placed[],
  coordinates: CoordinateKind,
  nearest: number,
  visit: (a: Placed, b: Placed) => void,
): void {
  if (placed.length < 2) return;
  const positions = placed.map(({ position }) => position);
  const reached = new Uint8Array(placed.length);
  delaunayEdges(positions, coordinates, (a, b) => {
    reached[a] = reached[b] = 1;
    visit(placed[a], placed[b]);
  });
  let search: NearestSearch | undefined;
  if (nearest > 0) {
    search = nearestSearch(positions, coordinates);
    for (const own of placed) for (const other of search(own.position, nearest + 1)) visit(own, placed[other]);
  }
  // A site on top of another is left out of the triangulation, and hangs on its twin.
  if (!reached.includes(0)) return;
  const anchors = reached.includes(1) ? placed.filter((_, i) => reached[i]) : [placed[0]];
  search = nearestSearch(
    anchors.map(({ position }) => position),
    coordinates,
  );
  for (const [i, own] of placed.entries()) if (!reached[i]) visit(own, anchors[search(own.position, 1)[0]]);
}

function checkOptions({ nearest = 0, maxLengthKm = 1 }: CandidateOptions): void {
  if (!Number.isInteger(nearest) || nearest < 0 || nearest > MAX_NEAREST) {
    throw new InputError({
      field: 'nearest',
      message: `Cannot link ${nearest} nearest neighbours.`,
      fix: `Give a whole number from 0 to ${MAX_NEAREST}.`,
    });
  }
  if (!(maxLengthKm > 0)) {
    throw new InputError({
      field: 'maxLengthKm',
      message: `The greatest length is ${maxLengthKm} km.`,
      fix: 'Give a length above 0.',
    });
  }
}

/** New candidate links between neighbouring sites that no link joins yet. */
export function suggestLinks(scenario: Scenario, options: CandidateOptions = {}): Link[] {
  checkOptions(options);
  const { sites, links, settings } = scenario;
  const chosen = options.siteIds && new Set(options.siteIds);
  const placed = placedSites(sites, ({ id }) => !chosen || chosen.has(id));
  const pairKey = (a: number, b: number): number => Math.min(a, b) * sites.length + Math.max(a, b);
  const keys: number[] = [];
  const collect = (a: Placed, b: Placed): void => {
    const isTooLong =
      options.maxLengthKm !== undefined &&
      distanceKm(a.position, b.position, settings.coordinates) > options.maxLengthKm;
    if (a !== b && !isTooLong) keys.push(pairKey(a.site, b.site));
  };
  visitNeighbours(placed, settings.coordinates, options.nearest ?? 0, collect);
  // The network now must hold together without the sites that are not in it.
  const present = placed.filter(({ site }) => isPresent(sites[site], 'now'));
  if (present.length < placed.length) visitNeighbours(present, settings.coordinates, 0, collect);

  const ends = endsOfLinks(scenario);
  const linked = new Set(links.map((_, link) => pairKey(ends.from[link], ends.to[link])));
  const nextId = idMaker(links, 'L');
  const ids = sites.map(({ id }) => id);
  const sorted = new Float64Array(keys).sort();
  const fresh: Link[] = [];
  const places = new Int32Array(2 * sorted.length);
  for (let i = 0, previous = -1; i < sorted.length; previous = sorted[i++]) {
    const key = sorted[i];
    if (key === previous || (linked.size > 0 && linked.has(key))) continue;
    const from = Math.floor(key / sites.length);
    const to = key - from * sites.length;
    places[2 * fresh.length] = from;
    places[2 * fresh.length + 1] = to;
    fresh.push({ id: nextId(), from: ids[from], to: ids[to] });
  }
  hintEnds(fresh, places);
  return fresh;
}

/** A scenario of sites alone gets candidate links; any other is returned as it is. */
export function withCandidateLinks(
  scenario: Scenario,
  options: CandidateOptions = {},
): { scenario: Scenario; warnings: Warning[] } {
  if (scenario.links.length > 0 || scenario.sites.length < 2) return { scenario, warnings: [] };
  const links = suggestLinks(scenario, options);
  const message = `No links were given, so Regraft made ${counted(links.length, 'candidate link')} between neighbouring sites. Plans are optimal for these candidates.`;
  return { scenario: { ...scenario, links }, warnings: [{ code: 'candidates', message }] };
}

/** The shortest new links that join the network's parts, as far as their sites have positions. */
export function bridgeParts(scenario: Scenario): Link[] {
  const { sites, links, settings } = scenario;
  const { count, partOf } = findParts(topologyOf(scenario));
  const gaps: { from: number; to: number; length: number }[] = [];
  visitNeighbours(
    placedSites(sites, (site) => isPresent(site, 'later')),
    settings.coordinates,
    0,
    (a, b) => {
      if (partOf[a.site] === partOf[b.site]) return;
      gaps.push({ from: a.site, to: b.site, length: distanceKm(a.position, b.position, settings.coordinates) });
    },
  );
  const joined = new DisjointSets(count);
  const nextId = idMaker(links, 'L');
  return gaps
    .sort((a, b) => a.length - b.length)
    .filter(({ from, to }) => joined.union(partOf[from], partOf[to]))
    .map(({ from, to }) => ({ id: nextId(), from: sites[from].id, to: sites[to].id }));
}
