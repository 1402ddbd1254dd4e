/** What a link runs on, and what that does to its costs. None of it needs the roads themselves. */
import { linkPath, pathLengthKm } from './geometry.ts';
import {
  type Link,
  type Position,
  RATE_KINDS,
  type Scenario,
  type Settings,
  type Stretch,
  type Zone,
} from './scenario.ts';
import { NO_ZONE_EFFECT, type ZoneEffect, type ZoneMap } from './zones.ts';

/** What routing along roads sets `offRoad` to, unless it is told otherwise. */
export const DEFAULT_OFF_ROAD = 1.5;

export interface RouteEffect extends ZoneEffect {
  /** Road classes, the off-road factor and the detour factor, averaged along the link. */
  routeFactor: number;
}

/** What a kilometre costs on a class of road, or off the roads, as a multiple of the rates. */
export function groundFactor({ roadFactors = {}, offRoad, detourFactor }: Settings, road: string | undefined): number {
  if (road === undefined) return detourFactor * (typeof offRoad === 'number' ? offRoad : 1);
  return Object.hasOwn(roadFactors, road) ? roadFactors[road] : 1;
}

/** Each stretch with its own part of the path. */
export function stretchPaths(path: readonly Position[], along: Stretch[]): { road?: string; path: Position[] }[] {
  let end = 0;
  return along.map(({ segments, road }) => {
    end += segments;
    return { road, path: path.slice(end - segments, end + 1) };
  });
}

/** From the class of road under each segment, or nothing where there is none. */
export function stretchesOf(roads: readonly (string | undefined)[]): Stretch[] {
  const along: Stretch[] = [];
  for (const [i, road] of roads.entries()) {
    if (i > 0 && road === roads[i - 1]) along[along.length - 1].segments++;
    else along.push(road === undefined ? { segments: 1 } : { segments: 1, road });
  }
  return along;
}

/** The inverse of `stretchesOf`. */
export function segmentRoads(along: readonly Stretch[]): (string | undefined)[] {
  return along.flatMap(({ segments, road }) => new Array<string | undefined>(segments).fill(road));
}

/** Length × `routeFactor` × a zone factor is the sum, over all pieces of the link, of length × ground × zones. */
export function routeEffect(
  { along, lengthKm }: Pick<Link, 'along' | 'lengthKm'>,
  path: readonly Position[] | undefined,
  settings: Settings,
  zoneMap: ZoneMap,
): RouteEffect {
  if (!path || !along || along.length === 1) {
    // A length that was given says nothing of where the link runs.
    const isOnTheMap = along !== undefined || lengthKm === undefined;
    const { factors, shares } = path ? zoneMap.effectOn(path) : NO_ZONE_EFFECT;
    return {
      factors,
      shares,
      routeFactor: isOnTheMap ? groundFactor(settings, along?.[0].road) : settings.detourFactor,
    };
  }
  const pieces = stretchPaths(path, along).map(({ road, path }) => {
    const km = pathLengthKm(path, settings.coordinates);
    return { km, paidKm: km * groundFactor(settings, road), effect: zoneMap.effectOn(path) };
  });
  const km = pieces.reduce((sum, piece) => sum + piece.km, 0);
  const paidKm = pieces.reduce((sum, piece) => sum + piece.paidKm, 0);
  const factors = { ...NO_ZONE_EFFECT.factors };
  const shares = new Map<Zone, number>();
  for (const piece of pieces) {
    if (piece.km === 0) continue;
    for (const kind of RATE_KINDS) factors[kind] += (piece.paidKm / paidKm) * (piece.effect.factors[kind] - 1);
    for (const { zone, share } of piece.effect.shares)
      shares.set(zone, (shares.get(zone) ?? 0) + (share * piece.km) / km);
  }
  return {
    factors,
    shares: [...shares].map(([zone, share]) => ({ zone, share })),
    routeFactor: km > 0 ? paidKm / km : 1,
  };
}

/**
 * The link with other bends, which makes it the user's own. The segments before and after the change stay on their
 * roads; the rest is off them.
 */
export function reshapeLink({ bends: before = [], along, routed: _, ...link }: Link, bends: Position[]): Link {
  const reshaped: Link = bends.length > 0 ? { ...link, bends } : link;
  if (!along) return reshaped;
  const most = Math.min(before.length, bends.length);
  const isSame = (at: number): boolean => before.at(at)?.join() === bends.at(at)?.join();
  let [head, tail] = [0, 0];
  while (head < most && isSame(head)) head++;
  if (head === before.length && head === bends.length) return { ...reshaped, along };
  while (head + tail < most && isSame(-1 - tail)) tail++;
  const roads = segmentRoads(along);
  const changed = new Array<undefined>(bends.length + 1 - head - tail).fill(undefined);
  return {
    ...reshaped,
    along: stretchesOf([...roads.slice(0, head), ...changed, ...roads.slice(roads.length - tail)]),
  };
}

/** The link after the sites at some of its ends were moved: the segments there have left their roads. */
export function withEndsMoved(link: Link, hasMoved: (siteId: string) => boolean): Link {
  if (!link.along) return link;
  const roads = segmentRoads(link.along);
  const ends = [...(hasMoved(link.from) ? [0] : []), ...(hasMoved(link.to) ? [roads.length - 1] : [])];
  if (ends.every((end) => roads[end] === undefined)) return link;
  return { ...link, along: stretchesOf(roads.map((road, i) => (ends.includes(i) ? undefined : road))) };
}

/** The kilometres of a link on each class of road, and under `undefined` off the roads. A given length is shared out. */
export function kmByRoad(scenario: Scenario, link: Link): Map<string | undefined, number> {
  const { coordinates } = scenario.settings;
  const path = linkPath(scenario, link);
  const measured = path && pathLengthKm(path, coordinates);
  const whole = link.lengthKm ?? measured ?? Number.NaN;
  if (!path || !measured || !link.along) return new Map([[link.along?.[0].road, whole]]);
  const byRoad = new Map<string | undefined, number>();
  for (const { road, path: piece } of stretchPaths(path, link.along)) {
    byRoad.set(road, (byRoad.get(road) ?? 0) + (whole * pathLengthKm(piece, coordinates)) / measured);
  }
  return byRoad;
}

/** "on track", "on roads" or "off the roads". */
export function groundLabel(road: string | undefined): string {
  return road === undefined ? 'off the roads' : `on ${road || 'roads'}`;
}
