/** From a scenario to the graph of all the ways that its routes may take. */
import {
  counted,
  findById,
  formatCount,
  indexById,
  linkPath,
  listSome,
  type Position,
  pathLengthKm,
  positionOf,
  roadLines,
  type Scenario,
  type Site,
  siteLabel,
  suggestLinks,
  type Warning,
} from '@regraft/domain';
import type { Ground } from './ground.ts';
import { type Foot, Layout } from './layout.ts';
import type { RouteOptions } from './options.ts';
import { closedSegments } from './own-work.ts';
import { segmentKey } from './point-table.ts';
import { type WayGraph, wayGraphOf } from './way-graph.ts';
import { WaysRound } from './ways-round.ts';

/** A site is far from the roads at ten times the usual distance, but never below the first of these, and always above the second. */
const FAR_KM = [0.25, 5];

/** `chosen` are the same sites, joining otherwise. */
type SurveyOptions = RouteOptions & { chosen?: Site[] };

function nameSites(sites: Site[]): string {
  return listSome(
    sites.slice(0, 5).map((site) => `"${siteLabel(site)}"`),
    sites.length,
  );
}

function farWarning({ sites }: Scenario, feet: Foot[]): Warning[] {
  const farthestFirst = feet.toSorted((a, b) => b.km - a.km);
  const usualKm = farthestFirst[feet.length >> 1]?.km ?? 0;
  const limitKm = Number(Math.min(Math.max(10 * usualKm, FAR_KM[0]), FAR_KM[1]).toPrecision(2));
  const far = farthestFirst.filter(({ km }) => km > limitKm).map(({ site }) => sites[site]);
  if (far.length === 0) return [];
  const distance = (km: number): string =>
    km < 1 ? `${Math.round(km * 1000)} m` : `${formatCount(Math.round(km))} km`;
  const limit = limitKm < 1 ? distance(limitKm) : `${limitKm} km`;
  const message = `${counted(far.length, 'site lies', 'sites lie')} more than ${limit} from any road, and as far as ${distance(farthestFirst[0].km)}: ${nameSites(far)}. Check the positions, or add roads.`;
  return [{ code: 'far-from-road', message, siteIds: far.map(({ id }) => id) }];
}

function piecesWarning({ sites, settings }: Scenario, feet: Foot[]): Warning[] {
  const counts = new Map<number, number>();
  for (const { piece } of feet) counts.set(piece, (counts.get(piece) ?? 0) + 1);
  if (counts.size < 2) return [];
  const [main] = [...counts].reduce((a, b) => (b[1] > a[1] ? b : a));
  const apart = feet.filter(({ piece }) => piece !== main).map(({ site }) => sites[site]);
  const outcome =
    settings.offRoad === 'never'
      ? 'Close the gaps by snapping, or allow routes off the roads.'
      : 'Routes cross the gaps off the roads.';
  const message = `The roads by the sites are in ${counted(counts.size, 'piece')} that share no point. ${counted(apart.length, 'site is', 'sites are')} away from the main one: ${nameSites(apart)}. ${outcome}`;
  return [{ code: 'road-pieces', message, siteIds: apart.map(({ id }) => id) }];
}

/** The pairs of sites to join across country. Where a straight link is there already, only ways that bend are new. */
function* pairsAcross(
  scenario: Scenario,
  { nearest, maxLengthKm, neighbours = true, chosen = [] }: SurveyOptions,
  { blocked }: Ground,
): Generator<{ start: Position; end: Position; isLinked: boolean }> {
  const index = indexById(scenario.sites);
  const keyOf = (from: string, to: string): number => segmentKey(index.get(from) ?? 0, index.get(to) ?? 0);
  const seen = new Set<number>();
  for (const link of scenario.links) {
    const path = link.bends || link.along ? undefined : linkPath(scenario, link);
    if (!path || seen.has(keyOf(link.from, link.to))) continue;
    seen.add(keyOf(link.from, link.to));
    const isSettled = link.existing || (link.now === 'forbidden' && link.later === 'forbidden');
    if (!isSettled && (link.costNow === undefined || blocked.enteredBy(path)))
      yield { start: path[0], end: path[1], isLinked: true };
  }
  if (!neighbours) return;
  // Junctions are where routes met before, and nobody's neighbours. Sites that are left out may yet be chosen.
  const all = scenario.sites.some(({ joins }) => joins === 'never')
    ? scenario.sites.map(({ id, lon, lat, routed }) => ({ id, lon, lat, routed }))
    : [];
  for (const list of [scenario.sites, chosen, all] as Site[][]) {
    const sites = list.filter(({ routed, joins }) => !routed && joins !== 'never');
    for (const { from, to } of suggestLinks({ ...scenario, sites, links: [], zones: [] }, { nearest, maxLengthKm })) {
      const [start, end] = [from, to].map((id) => positionOf(findById(sites, id) ?? { id }));
      if (start && end && !seen.has(keyOf(from, to))) yield { start, end, isLinked: false };
      seen.add(keyOf(from, to));
    }
  }
}

/** The service lines that are longer than every other way out of their site, which has neighbours all round it. */
function longServiceLines(
  { incidence, traces }: WayGraph,
  feet: Foot[],
  points: Position[],
  { coordinates }: Ground,
): Set<number> {
  return new Set(
    feet.flatMap(({ site, point, km }) => {
      const edges = [...incidence.at(site)];
      const service = edges.find(
        (edge) => traces[edge].path.at(incidence.from[edge] === site ? 1 : -2) === points[point],
      );
      const isShorter = (edge: number): boolean =>
        edge === service || pathLengthKm(traces[edge].path, coordinates) < km;
      return service !== undefined && edges.length > 3 && edges.every(isShorter) ? service : [];
    }),
  );
}

export interface Survey {
  graph: WayGraph;
  /** Edges that a tree may take, but that would only clutter the map as alternatives. */
  farFetched: Set<number>;
  crossesCountry: boolean;
  warnings: Warning[];
}

/** `scenario` holds only what routing keeps, and `before` all that there was. */
export function survey(
  scenario: Scenario,
  before: Scenario,
  ground: Ground,
  options: SurveyOptions,
  onProgress: (fraction: number) => void,
): Survey {
  const { sites, zones, roads, settings } = scenario;
  const layout = new Layout(sites, settings.coordinates);
  const lines = roads && options.alongRoads !== false ? roadLines(roads, settings.coordinates) : [];
  const feet =
    lines.length > 0
      ? layout.addRoads(lines, ground, (options.snapMetres ?? 0) / 1000, (done) => onProgress(0.4 * done))
      : [];
  const keepsToRoads = lines.length > 0 && settings.offRoad === 'never';
  const { points } = layout.table;
  const trips = [
    ...feet.map(({ site, point }) => ({ start: points[site], end: points[point], isLinked: false })),
    ...(keepsToRoads ? [] : pairsAcross(scenario, options, ground)),
  ];
  const waysRound = new WaysRound(keepsToRoads ? zones.filter(({ blocked }) => blocked) : zones, ground);
  for (const [i, { start, end, isLinked }] of trips.entries()) {
    if (i % 64 === 0) onProgress(0.4 + (0.4 * i) / trips.length);
    for (const way of waysRound.between(start, end)) if (way.length > 2 || !isLinked) layout.addWay(way);
  }
  const graph = wayGraphOf(layout, sites.length, closedSegments(scenario, before, layout), ground);
  const onGrid = new Set(scenario.links.flatMap(({ existing, from, to }) => (existing ? [from, to] : [])));
  const served = feet.filter(({ site }) => !sites[site].routed && !onGrid.has(sites[site].id));
  return {
    graph,
    farFetched: longServiceLines(graph, feet, points, ground),
    warnings: [...farWarning(scenario, served), ...piecesWarning(scenario, served)],
    crossesCountry: !keepsToRoads,
  };
}
