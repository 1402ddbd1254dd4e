import geodesic from 'geographiclib-geodesic';
import { findById } from './lookup.ts';
import { type CoordinateKind, type Link, type Position, positionOf, type Scenario } from './scenario.ts';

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

/** On the WGS 84 ellipsoid, or in the plane on a flat drawing. */
export function distanceKm(a: Position, b: Position, coordinates: CoordinateKind): number {
  if (coordinates === 'flat') return Math.hypot(a[0] - b[0], a[1] - b[1]) / 1000;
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
  const from = findById(scenario.sites, link.from);
  const to = findById(scenario.sites, link.to);
  const start = from && positionOf(from);
  const end = to && positionOf(to);
  if (!start || !end) return undefined;
  return link.bends ? [start, ...link.bends, end] : [start, end];
}

/** The length that was given, or else the measured one. The detour factor is not in it. */
export function linkLengthKm(scenario: Scenario, link: Link): number | undefined {
  if (link.lengthKm !== undefined) return link.lengthKm;
  const path = linkPath(scenario, link);
  return path && pathLengthKm(path, scenario.settings.coordinates);
}
