/** What a planner describes. All of it is plain JSON data, and none of it is changed in place. */

/** `[lon, lat]` in WGS 84 degrees, or `[x, y]` in metres on a flat drawing. */
export type Position = [number, number];

export const RULES = ['optional', 'required', 'forbidden'] as const;
export type Rule = (typeof RULES)[number];

export const BASES = ['worst', 'expected', 'best'] as const;
/** Which value of its interval a later cost takes. */
export type CostBasis = (typeof BASES)[number];

export type Stage = 'now' | 'later';

/** Columns of the user's own, carried through to the exports as text. */
export type Extra = Record<string, string>;

export interface Site {
  id: string;
  name?: string;
  /** Both or neither. */
  lon?: number;
  lat?: number;
  /** A site that joins later has all its links forbidden now. */
  joins?: Stage;
  extra?: Extra;
}

export const COST_FIELDS = ['costNow', 'costLow', 'costHigh', 'costExpected', 'costAdd', 'costDrop'] as const;
export type CostField = (typeof COST_FIELDS)[number];

/** A cost that is left out is derived from the link's length. */
export interface Link extends Partial<Record<CostField, number>> {
  id: string;
  from: string;
  to: string;
  now?: Rule;
  later?: Rule;
  existing?: boolean;
  /** Replaces the measured length. */
  lengthKm?: number;
  /** The points between the two ends, in order from `from`. */
  bends?: Position[];
  extra?: Extra;
}

export const RATE_KINDS = ['now', 'low', 'high', 'add', 'drop'] as const;
export type RateKind = (typeof RATE_KINDS)[number];
export type Rates = Record<RateKind, number>;

export interface Zone {
  id: string;
  name?: string;
  /** Polygons, each an outer ring and then its holes. A ring need not repeat its first point. */
  polygons: Position[][][];
  /** Multiply the rates on the share of a link that lies inside. One that is left out is 1. */
  factors: Partial<Rates>;
}

export interface PenaltyPoint {
  swaps: number;
  cost: number;
}

/** A price per swap, or points in rising order of swaps; counts outside the points' range are not allowed. */
export type PenaltyCurve = { perSwap: number } | { points: PenaltyPoint[] };

export interface SavedCurve {
  id: string;
  name: string;
  curve: PenaltyCurve;
}

export type CoordinateKind = 'geographic' | 'flat';

export interface Settings {
  /** A label only. */
  currency: string;
  detourFactor: number;
  /** Per km. One that is left out takes its placeholder, with a warning. */
  rates: Partial<Rates>;
  coordinates: CoordinateKind;
  /** The site that the build order starts from. */
  root?: string;
}

export interface Scenario {
  name: string;
  description: string;
  settings: Settings;
  sites: Site[];
  links: Link[];
  zones: Zone[];
  curves: SavedCurve[];
}

export function createScenario(
  parts: Partial<Omit<Scenario, 'settings'>> & { settings?: Partial<Settings> } = {},
): Scenario {
  return {
    name: parts.name ?? 'Untitled',
    description: parts.description ?? '',
    settings: { currency: '', detourFactor: 1, rates: {}, coordinates: 'geographic', ...parts.settings },
    sites: parts.sites ?? [],
    links: parts.links ?? [],
    zones: parts.zones ?? [],
    curves: parts.curves ?? [],
  };
}

export function positionOf(site: Site): Position | undefined {
  return site.lon === undefined || site.lat === undefined ? undefined : [site.lon, site.lat];
}

export function siteLabel(site: Site): string {
  return site.name || site.id;
}
