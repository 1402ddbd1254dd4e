import type { Cell } from '../layer.ts';
import type { Corrections, LayerKind } from '../types.ts';
import { isCurrency } from '../values/currency.ts';
import { endNames, LAT_WORDS, LON_WORDS, roleNames, VAGUE_END_NAMES } from './names.ts';
import { COST_ROLES, END_POSITION_ROLES, LENGTH_ROLES, ROLES_OF, type Role } from './roles.ts';

export type Mapping = NonNullable<Corrections['columns']>;
/** The position in the header of the column that has each role. */
export type Columns = Map<Role, number>;

/** The words of a name, without accents or case: `Länge (km)` and `langeKm` both give `lange`, `km`. */
export function wordsOf(name: string): string[] {
  const isAscii = /^[ -~]*$/.test(name);
  const plain = isAscii ? name : name.normalize('NFKD').replace(/[\u0300-\u036f]/g, '');
  const spaced = plain
    .replace('%', ' percent')
    .replace(/([a-z])([A-Z])/g, '$1 $2')
    .toLowerCase();
  return spaced.match(/[a-z0-9\u00c0-\u1fff\u3040-\ud7ff]+/g) ?? [];
}

export function keyOf(name: string): string {
  return wordsOf(name).join('');
}

const USUAL_CURRENCIES = /^(euros?|eur|usd|gbp|chf|cad|aud|inr|idr|zar|kes|ngn|xof|brl|jpy|cny|sek|nok|dkk|pln)$/;
const NOTES = new Set(['deg', 'degrees', 'decimal', 'dd', 'dms', 'wgs', '84', 'wgs84', 'in', 'optional', 'required']);

/** Whether a closing word leaves the meaning of a name alone: `Cost now (EUR)`, but not `(EUR/km)` or `(kEUR)`. */
function isNote(word: string, first: string, name: string): boolean {
  if (NOTES.has(word)) return true;
  if (/^([xy][12]?|east(ing)?s?|north(ing)?s?|utm|rechtswert|hochwert)$/.test(first))
    return /^(k?m|(kilo)?met(re|er)s|(us)?ft(us)?|feet|us|survey)$/.test(word);
  if (/^(lat|lon)/.test(first)) return word === (first.startsWith('lat') ? 'n' : 'e');
  const code = word.toUpperCase();
  return (
    USUAL_CURRENCIES.test(word) || ((name.includes(`(${code})`) || name.includes(`[${code}]`)) && isCurrency(code))
  );
}

function bareKeyOf(name: string): string {
  const words = wordsOf(name);
  while (words.length > 1 && isNote(words[words.length - 1], words[0], name)) words.pop();
  return words.join('');
}

/** Finds the roles of a header's columns. */
export class Header {
  private readonly keys: string[];
  private readonly bareKeys: string[];
  /** Both kinds of key, since a sheet may have thousands of columns. */
  private readonly allKeys: Set<string>;
  private readonly mapped: (Mapping[string] | undefined)[];

  /** With `isExact`, only the canonical names count. */
  constructor(
    readonly names: readonly string[],
    mapping: Mapping = {},
    private readonly isExact = false,
  ) {
    this.keys = isExact ? [...names] : names.map(keyOf);
    this.bareKeys = isExact ? this.keys : names.map(bareKeyOf);
    this.allKeys = new Set([...this.keys, ...this.bareKeys]);
    this.mapped = names.map(() => undefined);
    for (const [name, role] of Object.entries(mapping)) {
      const column = this.columnNamed(name);
      const earlier = this.mapped[column];
      // Two spellings of one name add up.
      const isAdded = earlier !== undefined && earlier !== 'extra' && role !== 'extra' && earlier !== role;
      if (column >= 0) this.mapped[column] = isAdded ? [earlier, role].flat() : role;
    }
  }

  /** By its exact name, or else by its words; -1 if there is none. */
  columnNamed(name: string): number {
    const key = keyOf(name);
    if (this.names.includes(name) || key === '') return this.names.indexOf(name);
    return this.keys.includes(key) ? this.keys.indexOf(key) : this.bareKeys.indexOf(key);
  }

  /** The roles that the user gave it. */
  rolesOf(column: number): Role[] {
    const given = this.mapped[column] ?? 'extra';
    return given === 'extra' ? [] : [given].flat();
  }

  /** The header as it would be read if the user had named no role, but only kept columns from being read. */
  unaided(): Header {
    const kept = this.names.filter((_, column) => this.mapped[column] === 'extra');
    return new Header(this.names, Object.fromEntries(kept.map((name) => [name, 'extra'])), this.isExact);
  }

  isMapped(column: number): boolean {
    return this.mapped[column] !== undefined;
  }

  /** The other columns whose name is that of `column` over again. */
  twinsOf(column: number): number[] {
    const key = this.bareKeys[column];
    return this.bareKeys.flatMap((other, i) => (i !== column && other === key && !this.isMapped(i) ? [i] : []));
  }

  /** The first column, not mapped by the user, that has the best of these keys. */
  find(keys: readonly string[], isFree: (column: number) => boolean = () => true): number | undefined {
    for (const key of keys) {
      if (!this.allKeys.has(key)) continue;
      const column = this.keys.findIndex(
        (own, i) => (own === key || this.bareKeys[i] === key) && !this.isMapped(i) && isFree(i),
      );
      if (column >= 0) return column;
    }
    return undefined;
  }

  ends(isVagueEnough: boolean): [from: number, to: number] | undefined {
    const [from, to] = (['from', 'to'] as const).map((role) => this.mappedTo(role));
    const all = this.isExact ? [['from', 'to']] : [...endPairs(), ...(isVagueEnough ? VAGUE_END_NAMES : [])];
    for (const names of all) {
      const start = from ?? this.find([names[0]]);
      const end = start === undefined ? undefined : (to ?? this.find([names[1]]));
      if (start !== undefined && end !== undefined) return [start, end];
    }
    return undefined;
  }

  /** `sample` tells a column of positions from one that only has such a name. */
  columnsFor(kind: LayerKind, sample: Cell[][], roles: readonly Role[] = ROLES_OF[kind]): Columns {
    const columns: Columns = new Map();
    for (const role of roles) this.assign(columns, role, this.mappedTo(role));
    // Named or given, a plain cost is the cost now.
    if (roles.includes('cost_now') && !columns.has('cost_now')) this.assign(columns, 'cost_now', this.mappedTo('cost'));
    const ends = kind === 'links' ? this.ends(true) : undefined;
    if (ends) columns.set('from', ends[0]).set('to', ends[1]);
    for (const role of roles) {
      if (columns.has(role) || role === 'from' || role === 'to' || isSettled(role, columns)) continue;
      const isFree = (column: number): boolean =>
        ![...columns.values()].includes(column) &&
        fits(role, column, sample) &&
        (role !== 'id' || /id$/.test(this.keys[column]) || isMostlyDistinct(column, sample));
      const named = this.find(this.isExact ? [role] : namesOf(role, kind), isFree);
      this.assign(columns, role, named ?? (this.isExact ? undefined : this.findByWord(role, kind, isFree)));
    }
    this.assignVagueRoles(columns, roles);
    if (this.mapped.some((given) => given && given !== 'extra'))
      this.keepFoundRoles(columns, this.unaided().columnsFor(kind, sample, roles));
    if (!END_POSITION_ROLES.every((role) => columns.has(role))) {
      for (const role of END_POSITION_ROLES) if (this.mappedTo(role) === undefined) columns.delete(role);
    }
    return columns;
  }

  /**
   * Naming one role loses no other that is `found` without it. A column that was given a role keeps its own only if the
   * two are alike: a name can be the id too, but costs that stand under `now` are no rule.
   */
  private keepFoundRoles(columns: Columns, found: Columns): void {
    const alike: readonly (readonly Role[])[] = [
      ['id', 'name'],
      ['cost', ...COST_ROLES],
    ];
    for (const [role, column] of found) {
      const given = this.mapped[column];
      const isFree =
        given === undefined && ![...columns].some(([other, at]) => at === column && found.get(other) !== at);
      const isAlike = alike.some((group) => group.includes(role) && group.some((other) => other === given));
      if (!columns.has(role) && !isSettled(role, columns) && (isFree || isAlike)) columns.set(role, column);
    }
  }

  /** Names that mean something only where nothing better is there. */
  private assignVagueRoles(columns: Columns, roles: readonly Role[]): void {
    const lacks = (...wanted: Role[]): boolean =>
      !this.isExact && wanted.every((role) => roles.includes(role) && !columns.has(role));
    // One later cost is an interval of no width.
    const later = lacks('cost_low', 'cost_high') ? this.find(['costlater', 'latercost', 'futurecost']) : undefined;
    if (later !== undefined) columns.set('cost_low', later).set('cost_high', later);
    const [east, north] = lacks('lon', 'lat', 'lat_lon', 'lon_lat') ? [this.find(['e']), this.find(['n'])] : [];
    if (east !== undefined && north !== undefined) columns.set('lon', east).set('lat', north);
  }

  private assign(columns: Columns, role: Role, column: number | undefined): void {
    if (column !== undefined) columns.set(role, column);
  }

  private mappedTo(role: Role): number | undefined {
    const column = this.mapped.findIndex((given) => given === role || (Array.isArray(given) && given.includes(role)));
    return column < 0 ? undefined : column;
  }

  /** A name that only holds the word, such as `GPS latitude`, counts if no other does. */
  private findByWord(role: Role, kind: LayerKind, isFree: (column: number) => boolean): number | undefined {
    if (role === 'id') {
      const isFirstAnId = kind === 'sites' && wordsOf(this.names[0] ?? '').at(-1) === 'id';
      return isFirstAnId && !this.isMapped(0) && isFree(0) ? 0 : undefined;
    }
    const words = { lon: LON_WORDS, lat: LAT_WORDS, wkt: ['wkt'] }[role as string];
    if (!words) return undefined;
    const other = role === 'lon' ? LAT_WORDS : role === 'lat' ? [...LON_WORDS, 'long'] : [];
    const holders = this.names.flatMap((name, column) => {
      // `long` is a longitude only beside the same name with `lat`.
      const isLong = this.allKeys.has(this.keys[column].replace('long', 'lat'));
      const own = wordsOf(name).map((word) => (word === 'long' && isLong ? 'lon' : word));
      const holds = own.some((word) => words.includes(word)) && !own.some((word) => other.includes(word));
      return holds && !this.isMapped(column) && isFree(column) ? [column] : [];
    });
    return holders.length === 1 ? holders[0] : undefined;
  }
}

/** Whether another column already gives what this role would. */
function isSettled(role: Role, columns: Columns): boolean {
  if (role.startsWith('length_')) return LENGTH_ROLES.some(([other]) => columns.has(other));
  const hasPair = columns.has('lat_lon') || columns.has('lon_lat');
  if (role === 'lon' || role === 'lat') return hasPair;
  return (role === 'lat_lon' || role === 'lon_lat') && (hasPair || (columns.has('lon') && columns.has('lat')));
}

const WKT_START =
  /^\s*(SRID=\d+\s*;\s*)?(POINT|LINESTRING|POLYGON|MULTI(POINT|LINESTRING|POLYGON)|GEOMETRYCOLLECTION)/i;

export function isWkt(cell: Cell): cell is string {
  return typeof cell === 'string' && WKT_START.test(cell);
}

function fits(role: Role, column: number, sample: Cell[][]): boolean {
  const isPair = role === 'lat_lon' || role === 'lon_lat';
  if (role !== 'wkt' && !isPair) return true;
  const cells = sample.map((row) => row[column]).filter((cell) => cell !== undefined && String(cell).trim() !== '');
  if (isPair)
    return cells.some((cell) => /^[\s([]*[-+NSEW]?\s*\d.*[,;\s]\s*[-+NSEW]?\d/.test(String(cell).slice(0, 120)));
  return cells.length === 0 || cells.some((cell) => typeof cell === 'object' || isWkt(cell));
}

/** A column such as `cable` may name each row, or only say which of a few types it is. */
function isMostlyDistinct(column: number, sample: Cell[][]): boolean {
  const cells = sample.map((row) => row[column]).filter((cell) => cell !== undefined && cell !== '');
  return new Set(cells).size * 3 >= cells.length * 2;
}

const knownNames = new Map<string, string[]>();
let allNames: Set<string> | undefined;
let knownEnds: [string, string][] | undefined;

function namesOf(role: Role, kind: LayerKind): string[] {
  const names = knownNames.get(role + kind) ?? roleNames(role, kind);
  knownNames.set(role + kind, names);
  return names;
}

function endPairs(): [string, string][] {
  knownEnds ??= endNames();
  return knownEnds;
}

/** Whether the name alone could give a role of a site or a link. */
export function isKnownName(name: string): boolean {
  allNames ??= new Set([
    ...(['sites', 'links'] as const).flatMap((kind) => ROLES_OF[kind].flatMap((role) => namesOf(role, kind))),
    ...endPairs().flat(),
  ]);
  return allNames.has(keyOf(name)) || allNames.has(bareKeyOf(name));
}
