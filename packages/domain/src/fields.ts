/**
 * Each field of a site, a link and a zone, described once. Schemas, checks, readers, exports, and the app's tables and
 * inspector follow these tables, and the compiler refuses a property that has no row here.
 */
import { type FactorKind, JOINS, type Link, RULES, type Site, type Zone } from './scenario.ts';

export interface Field<Column extends string = string> {
  /** Its name in files. */
  column: Column;
  label: string;
  /** A `flag` is yes or no. A `word` is one of `words`, the first if it is left out. */
  kind: 'text' | 'number' | 'money' | 'factor' | 'flag' | 'word';
  words?: readonly string[];
  atLeastZero?: true;
  /** Other names that its column may have: in lower case, with the words run together. */
  aliases?: string;
  /** One sentence for the planner. */
  hint?: string;
  /**
   * Files may have used its name for a column of their own before it had a meaning. So a column whose values do not
   * fit stays the user's, and exports write this one last and only where it is used.
   */
  isAddition?: true;
}

export type FieldValue = string | number | boolean | undefined;

type Fields<Key extends string> = Record<Key, Field>;

export const SITE_FIELDS = {
  name: { column: 'name', label: 'Name', kind: 'text' },
  lon: { column: 'lon', label: 'Longitude or X', kind: 'number' },
  lat: { column: 'lat', label: 'Latitude or Y', kind: 'number' },
  joins: { column: 'joins', label: 'Joins', kind: 'word', words: JOINS },
  supplied: {
    column: 'supplied',
    label: 'Supplied',
    kind: 'flag',
    aliases: 'issupplied',
    hint: 'Fed already, as a substation or a plant is.',
    isAddition: true,
  },
  aloneNow: {
    column: 'alone_now',
    label: 'Alone now',
    kind: 'money',
    aliases: 'standalonenow costalonenow',
    hint: 'What a supply of its own costs until the later year. With it, connecting the site is a choice.',
    isAddition: true,
  },
  aloneLater: {
    column: 'alone_later',
    label: 'Alone later',
    kind: 'money',
    // A shapefile cuts names to ten characters.
    aliases: 'standalonelater costalonelater alonelate',
    hint: 'What a supply of its own costs after the later year.',
    isAddition: true,
  },
  pinned: {
    column: 'pinned',
    label: 'Pinned',
    kind: 'flag',
    hint: '"Choose sites" leaves it in or out, as it is.',
    isAddition: true,
  },
} as const satisfies Fields<Exclude<keyof Site, 'id' | 'routed' | 'extra'>>;

export const LINK_FIELDS = {
  costNow: { column: 'cost_now', label: 'Cost now', kind: 'money' },
  costLow: { column: 'cost_low', label: 'Later cost, low', kind: 'money' },
  costHigh: { column: 'cost_high', label: 'Later cost, high', kind: 'money' },
  costExpected: { column: 'cost_expected', label: 'Later cost, expected', kind: 'money' },
  costAdd: { column: 'cost_add', label: 'Cost to add later', kind: 'money', atLeastZero: true },
  costDrop: { column: 'cost_drop', label: 'Cost to drop later', kind: 'money', atLeastZero: true },
  now: { column: 'now', label: 'Rule now', kind: 'word', words: RULES },
  later: { column: 'later', label: 'Rule later', kind: 'word', words: RULES },
  existing: { column: 'existing', label: 'Existing', kind: 'flag', aliases: 'isexisting exists exist isbuilt' },
  lengthKm: { column: 'length_km', label: 'Length in km', kind: 'number', atLeastZero: true },
} as const satisfies Fields<Exclude<keyof Link, 'id' | 'from' | 'to' | 'bends' | 'along' | 'routed' | 'extra'>>;

export const FACTOR_FIELDS = {
  now: { column: 'factor_now', label: 'Factor now', kind: 'factor' },
  low: { column: 'factor_low', label: 'Factor later, low', kind: 'factor' },
  high: { column: 'factor_high', label: 'Factor later, high', kind: 'factor' },
  add: { column: 'factor_add', label: 'Factor to add', kind: 'factor' },
  drop: { column: 'factor_drop', label: 'Factor to drop', kind: 'factor' },
  build: {
    column: 'factor_build',
    label: 'Factor on building',
    kind: 'factor',
    aliases: 'buildfactor factorbui',
    isAddition: true,
  },
  upkeep: {
    column: 'factor_upkeep',
    label: 'Factor on upkeep',
    kind: 'factor',
    aliases: 'upkeepfactor factorupk',
    isAddition: true,
  },
} as const satisfies Fields<FactorKind>;

export const ZONE_FIELDS = {
  name: SITE_FIELDS.name,
  blocked: {
    column: 'blocked',
    label: 'Blocked',
    kind: 'flag',
    hint: 'No new link may enter it, as with a lake or a reserve.',
    isAddition: true,
  },
} as const satisfies Fields<Exclude<keyof Zone, 'id' | 'polygons' | 'factors'>>;

/** A table of fields as a list, each with the name of its property. */
export function listFields<Table extends Fields<string>>(
  table: Table,
): (Field<Table[keyof Table]['column']> & { key: keyof Table & string })[] {
  return Object.entries(table).map(([key, field]) => ({ ...field, key }));
}

/** What is stored: nothing where the value is the usual one. */
export function storedValue(field: Field, value: FieldValue): FieldValue {
  return value === false || value === '' || value === field.words?.[0] ? undefined : value;
}
