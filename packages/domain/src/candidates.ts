import { DisjointSets } from './disjoint-sets.ts';
import { InputError, type Warning } from './errors.ts';
import { distanceKm } from './geometry.ts';
import { endsOfLinks, hintEnds } from './link-ends.ts';
import { idMaker } from './lookup.ts';
import { nearestSearch } from './nearest.ts';
import { findParts } from './parts.ts';
import { isPresent, type Link, type Position, positionOf, type Scenario, type Site } from './scenario.ts';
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

/** The places of the wanted sites that have a position. */
function placedSites(sites: Site[], wanted: (site: Site) => boolean): number[] {
  const placed: number[] = [];
  for (let site = 0; site < sites.length; site++) if (positionOf(sites[site]) && wanted(sites[site])) placed.push(site);
  return placed;
}

function positionAt({ sites }: Scenario, placed: number): Position {
  return positionOf(sites[placed]) as Position;
}

function kmBetween(scenario: Scenario, a: number, b: number): number {
  return distanceKm(positionAt(scenario, a), positionAt(scenario, b), scenario.settings.coordinates);
}

/** Delaunay and nearest neighbours among the `placed` sites. A pair may be visited more than once. */
function visitNeighbours(
  scenario: Scenario,
  placed: number[],
  nearest: number,
  visit: (a: number, b: number) => void,
): void {
  if (placed.length < 2) return;
  const { coordinates } = scenario.settings;
  const positions = new Float64Array(2 * placed.length);
  for (let i = 0; i < placed.length; i++) {
    const position = positionAt(scenario, placed[i]);
    positions[2 * i] = position[0];
    positions[2 * i + 1] = position[1];
  }
  const reached = new Uint8Array(placed.length);
  delaunayEdges(positions, coordinates, (a, b) => {
    reached[a] = reached[b] = 1;
    visit(placed[a], placed[b]);
  });
  const visitNearest = (own: number[], among: number[], count: number): void => {
    const search = nearestSearch(
      among.map((site) => positionAt(scenario, site)),
      coordinates,
    );
    for (const site of own) for (const other of search(positionAt(scenario, site), count)) visit(site, among[other]);
  };
  if (nearest > 0) visitNearest(placed, placed, nearest + 1);
  // A site on top of another is left out of the triangulation, and hangs on its twin.
  if (!reached.includes(0)) return;
  const anchors = reached.includes(1) ? placed.filter((_, i) => reached[i]) : [placed[0]];
  visitNearest(
    placed.filter((_, i) => !reached[i]),
    anchors,
    1,
  );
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
  const { sites, links } = scenario;
  const chosen = options.siteIds && new Set(options.siteIds);
  const placed = placedSites(sites, ({ id }) => !chosen || chosen.has(id));
  const pairKey = (a: number, b: number): number => Math.min(a, b) * sites.length + Math.max(a, b);
  const keys: number[] = [];
  const collect = (a: number, b: number): void => {
    const isTooLong = options.maxLengthKm !== undefined && kmBetween(scenario, a, b) > options.maxLengthKm;
    if (a !== b && !isTooLong) keys.push(pairKey(a, b));
  };
  visitNeighbours(scenario, placed, options.nearest ?? 0, collect);
  // The network now must hold together without the sites that are not in it.
  const present = placed.filter((site) => isPresent(sites[site], 'now'));
  if (present.length < placed.length) visitNeighbours(scenario, present, 0, collect);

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
  const { sites, links } = scenario;
  const { count, partOf } = findParts(topologyOf(scenario));
  const gaps: { from: number; to: number; length: number }[] = [];
  const placed = placedSites(sites, (site) => isPresent(site, 'later'));
  visitNeighbours(scenario, placed, 0, (from, to) => {
    if (partOf[from] !== partOf[to]) gaps.push({ from, to, length: kmBetween(scenario, from, to) });
  });
  const joined = new DisjointSets(count);
  const nextId = idMaker(links, 'L');
  return gaps
    .sort((a, b) => a.length - b.length)
    .filter(({ from, to }) => joined.union(partOf[from], partOf[to]))
    .map(({ from, to }) => ({ id: nextId(), from: sites[from].id, to: sites[to].id }));
}
