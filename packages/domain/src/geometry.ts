import geodesic from 'geographiclib-geodesic';
import { getById } from './lookup.ts';
import { type CoordinateKind, type Link, type Position, positionOf, type Scenario, type Site } from './scenario.ts';

export const RADIANS = Math.PI / 180;

/** Into ±180. */
export function wrapLongitude(lon: number): number {
  return Math.abs(lon) <= 180 ? lon : lon - 360 * Math.round(lon / 360);
}

/** The copy of `lon` that is nearest to `reference`. */
export function longitudeNear(lon: number, reference: number): number {
  return Math.abs(lon - reference) <= 180 ? lon : lon - 360 * Math.round((lon - reference) / 360);
}

/** The same path with no jump at the antimeridian: each step goes the short way, so longitudes may pass ±180. */
export function unwrapPath(path: readonly Position[]): Position[] {
  const unwrapped: Position[] = [];
  for (const [lon, lat] of path) unwrapped.push([longitudeNear(lon, unwrapped.at(-1)?.[0] ?? lon), lat]);
  return unwrapped;
}

/** Where a step that crosses the antimeridian meets it, if it is straight in longitude and latitude. */
export function antimeridianLatitude([fromLon, fromLat]: Position, [toLon, toLat]: Position): number {
  const [before, after] = [180 - Math.abs(fromLon), 180 - Math.abs(toLon)];
  if (before === 0) return fromLat;
  return after === 0 ? toLat : fromLat + (before / (before + after)) * (toLat - fromLat);
}

const SHORT_DEGREES = 0.5;
const EQUATOR_RADIUS = 6_378_137;
const ECCENTRICITY_SQUARED = 0.006_694_379_990_141_317;

/**
 * The chord, bent to the ellipsoid's curvature in its direction. Within SHORT_DEGREES that is the geodesic to a
 * micrometre, at a fraction of the general method's time, which would otherwise be most of pricing a large network.
 */
function shortArcMetres(a: Position, b: Position): number {
  const sinA = Math.sin(a[1] * RADIANS);
  const sinB = Math.sin(b[1] * RADIANS);
  const normalA = EQUATOR_RADIUS / Math.sqrt(1 - ECCENTRICITY_SQUARED * sinA * sinA);
  const normalB = EQUATOR_RADIUS / Math.sqrt(1 - ECCENTRICITY_SQUARED * sinB * sinB);
  const offAxisA = normalA * Math.cos(a[1] * RADIANS);
  const offAxisB = normalB * Math.cos(b[1] * RADIANS);
  const alongAxis = (1 - ECCENTRICITY_SQUARED) * (normalA * sinA - normalB * sinB);
  const northSquared = (offAxisA - offAxisB) ** 2 + alongAxis ** 2;
  const eastSquared = 4 * offAxisA * offAxisB * Math.sin(((a[0] - b[0]) * RADIANS) / 2) ** 2;
  const chord = Math.sqrt(northSquared + eastSquared);
  if (chord === 0) return 0;
  const normal = (normalA + normalB) / 2;
  const meridional = normal * (1 - ECCENTRICITY_SQUARED) * (normal / EQUATOR_RADIUS) ** 2;
  const radius = (chord * chord) / (northSquared / meridional + eastSquared / normal);
  return 2 * radius * Math.asin(chord / (2 * radius));
}

/** On the WGS 84 ellipsoid, or in the plane on a flat drawing. */
export function distanceKm(a: Position, b: Position, coordinates: CoordinateKind): number {
  if (coordinates === 'flat') return Math.hypot(a[0] - b[0], a[1] - b[1]) / 1000;
  const isShort = Math.abs(a[0] - b[0]) < SHORT_DEGREES && Math.abs(a[1] - b[1]) < SHORT_DEGREES;
  if (isShort) return shortArcMetres(a, b) / 1000;
  const { WGS84, DISTANCE } = geodesic.Geodesic;
  return (WGS84.Inverse(a[1], a[0], b[1], b[0], DISTANCE).s12 ?? Number.NaN) / 1000;
}

export function pathLengthKm(path: readonly Position[], coordinates: CoordinateKind): number {
  let length = 0;
  for (let i = 1; i < path.length; i++) length += distanceKm(path[i - 1], path[i], coordinates);
  return length;
}

/** A link's ends and bends, or nothing if an end has no position. */
export function linkPath(scenario: Scenario, link: Link): Position[] | undefined {
  return pathBetween(link, getById(scenario.sites, link.from), getById(scenario.sites, link.to));
}

/** The site of this id, which is quickest found if it stands at `place`, as a priced network has it. */
export function siteAt({ sites }: Scenario, place: number, id: string): Site | undefined {
  return sites[place]?.id === id ? sites[place] : getById(sites, id);
}

/** `linkPath`, for a caller that has the two sites at hand. */
export function pathBetween(link: Link, from: Site | undefined, to: Site | undefined): Position[] | undefined {
  const start = from && positionOf(from);
  const end = to && positionOf(to);
  if (!start || !end) return undefined;
  return link.bends ? [start, ...link.bends, end] : [start, end];
}

/** `pathBetween` by the sites' places, for a pass over all links: the positions are packed, so that they stay in the cache. */
export function pathFinder(sites: readonly Site[]): (link: Link, from: number, to: number) => Position[] | undefined {
  const packed = new Float64Array(2 * sites.length);
  for (let site = 0; site < sites.length; site++) {
    packed[2 * site] = sites[site].lon ?? Number.NaN;
    packed[2 * site + 1] = sites[site].lat ?? Number.NaN;
  }
  return (link, from, to) => {
    const start: Position = [packed[2 * from], packed[2 * from + 1]];
    const end: Position = [packed[2 * to], packed[2 * to + 1]];
    const isUsual = !link.bends && !Number.isNaN(start[0] + start[1] + end[0] + end[1]);
    return isUsual ? [start, end] : pathBetween(link, sites[from], sites[to]);
  };
}

/** The length that was given, or else the measured one. The detour factor is not in it. */
export function linkLengthKm(scenario: Scenario, link: Link): number | undefined {
  if (link.lengthKm !== undefined) return link.lengthKm;
  const path = linkPath(scenario, link);
  return path && pathLengthKm(path, scenario.settings.coordinates);
}
