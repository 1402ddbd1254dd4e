/** What a planner describes. All of it is plain JSON data, and none of it is changed in place. */

/** `[lon, lat]` in WGS 84 degrees, or `[x, y]` in metres on a flat drawing. */
export type Position = [number, number];

export const RULES = ['optional', 'required', 'forbidden'] as const;
/** What a link may be in one stage. */
export type Rule = (typeof RULES)[number];

export const BASES = ['worst', 'expected', 'best'] as const;
/** Which value of its interval a later cost takes. */
export type CostBasis = (typeof BASES)[number];

export type Stage = 'now' | 'later';

export const JOINS = ['now', 'later', 'never'] as const;
export type Joins = (typeof JOINS)[number];

/** Columns of the user's own, carried through to the exports as text. */
export type Extra = Record<string, string>;

/** A place to connect. */
export interface Site {
  id: string;
  name?: string;
  /** Both or neither. */
  lon?: number;
  lat?: number;
  /** Until a site joins, all its links are forbidden. */
  joins?: Joins;
  /** Fed already. Supplied sites count as joined to each other in both stages. */
  supplied?: boolean;
  /** Paid if the site is not connected in that stage. A site with either is optional. */
  aloneNow?: number;
  aloneLater?: number;
  /** Choosing sites leaves its `joins` as it is. */
  pinned?: boolean;
  /** A junction that routing made, and may replace. */
  routed?: boolean;
  extra?: Extra;
}

export const COST_FIELDS = ['costNow', 'costLow', 'costHigh', 'costExpected', 'costAdd', 'costDrop'] as const;
export type CostField = (typeof COST_FIELDS)[number];

/** Consecutive segments of a link that lie on one class of road, or with `road` left out, off the roads. */
export interface Stretch {
  segments: number;
  road?: string;
}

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
  /** What all its segments run on, in order from `from`. Without it a measured link is off the roads. */
  along?: Stretch[];
  /** Made by routing, and not reshaped since. */
  routed?: boolean;
  extra?: Extra;
}

export const RATE_KINDS = ['now', 'low', 'high', 'add', 'drop'] as const;
export type RateKind = (typeof RATE_KINDS)[number];
/** Per km: now, later at the least and at the most, to add a link and to drop one. */
export type Rates = Record<RateKind, number>;

/** `build` and `upkeep` act on what they pay for, in every rate that has no factor of its own. */
export const FACTOR_KINDS = [...RATE_KINDS, 'build', 'upkeep'] as const;
export type FactorKind = (typeof FACTOR_KINDS)[number];

/** An area that changes the costs of the links within it. */
export interface Zone {
  id: string;
  name?: string;
  /** Polygons, each an outer ring and then its holes. A ring need not repeat its first point. */
  polygons: Position[][][];
  /** Multiply the rates on the share of a link that lies inside. One that is left out is 1. */
  factors: Partial<Record<FactorKind, number>>;
  /** No new link may enter it. */
  blocked?: boolean;
}

export interface RoadClass {
  /** Such as `primary` or `track`. Empty for roads of no stated class. */
  name: string;
  /** Written by `packRoads`, read by `roadLines`. */
  lines: string;
}

/** The lines that routes may follow. They join wherever they share a point. */
export interface Roads {
  classes: RoadClass[];
  /** Whom to name wherever the roads, or routes along them, are shown. */
  credit?: string;
}

export const LINK_OUTCOMES = ['low', 'high', 'lost'] as const;
export const ZONE_OUTCOMES = ['low', 'high'] as const;

/** What happens later. A link's own outcome beats its zone's, and all that is not named takes its expected cost. */
export interface Events {
  links?: { id: string; outcome: number | (typeof LINK_OUTCOMES)[number] }[];
  zones?: { id: string; outcome: (typeof ZONE_OUTCOMES)[number] }[];
  /** Sites that were to join later, and do not. */
  absentSites?: string[];
}

/** A named, weighted story of what happens later. */
export interface Future extends Events {
  id: string;
  name: string;
  /** 0 or more. Weights are scaled to sum to 1. */
  weight: number;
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

export interface Interval {
  low: number;
  high: number;
}

/** Costs as a planner states them, per km. The five rates are their present values. */
export interface Money {
  build?: number;
  /** `build`, if it is left out. */
  buildLater?: number;
  retire?: number;
  /** In percent of `build`, each year. */
  upkeep?: Interval;
  /** An amount each year. */
  lease?: Interval;
  /** In percent a year. */
  discount: number;
  /** The year at whose end links are swapped. */
  laterYear: number;
  /** The horizon. */
  years: number;
}

/** What the sites were last chosen for, so that an edit which makes the choice stale can be told. */
export interface ChosenFor {
  swaps: number;
  basis: CostBasis;
  /** Of all that the choice depends on, and of the choice itself. */
  fingerprint: string;
  total: number;
  /** How far above the best possible its total may be, as a share. */
  gap: number;
  /** The totals with every optional site connected, and with none. Left out where the rules allow no such plan. */
  connectingAll?: number;
  connectingNone?: number;
}

/** What holds for the whole scenario. */
export interface Settings {
  /** A label only. */
  currency: string;
  /** Applies off the roads alone. */
  detourFactor: number;
  /** What a km off the roads costs, as a multiple of the rates. With `never` routes leave them by service lines alone, at 1. */
  offRoad?: number | 'never';
  /** The same for a km on each class of road. One that is left out is 1. */
  roadFactors?: Record<string, number>;
  /** Per km. One that is left out comes from `money`, or else takes its placeholder, with a warning. */
  rates: Partial<Rates>;
  money?: Money;
  /** The column of the user's own that holds each site's demand. */
  demand?: string;
  /** What standing alone costs, per unit of demand and year. */
  alone?: number;
  chosenFor?: ChosenFor;
  coordinates: CoordinateKind;
  /** The site that the build order starts from. */
  root?: string;
}

/** A network, its costs and its rules: the input of every question. */
export interface Scenario {
  name: string;
  description: string;
  settings: Settings;
  sites: Site[];
  links: Link[];
  zones: Zone[];
  curves: SavedCurve[];
  /** Left out when there are none. */
  futures?: Future[];
  roads?: Roads;
}

/** A scenario's lists of items with ids, and what one item of each is called. */
export const LIST_NOUNS = { sites: 'site', links: 'link', zones: 'zone', curves: 'curve', futures: 'future' } as const;
export type ListName = keyof typeof LIST_NOUNS;
export type ItemOf<List extends ListName> = NonNullable<Scenario[List]>[number];
export const LIST_NAMES = Object.keys(LIST_NOUNS) as ListName[];

/** A scenario with defaults for all that is left out. */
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
    ...(parts.futures?.length && { futures: parts.futures }),
    ...(parts.roads && { roads: parts.roads }),
  };
}

export function positionOf(site: Site): Position | undefined {
  return site.lon === undefined || site.lat === undefined ? undefined : [site.lon, site.lat];
}

export function siteLabel(site: Site): string {
  return site.name || site.id;
}

/** A place where routes may meet. It costs nothing to leave out, and nobody is served there. */
export function isJunction({ aloneNow, aloneLater, supplied }: Site): boolean {
  return (aloneNow ?? aloneLater) === 0 && !aloneLater && !supplied;
}

export function isPresent({ joins = 'now' }: Site, stage: Stage): boolean {
  return joins === 'now' || joins === stage;
}
