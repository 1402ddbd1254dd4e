/** The sites or the links of a scenario, seen as columns of values. */
import { type Extra, type Issue, type Link, ownColumnNames, ownValue, type Scenario, type Site } from '@regraft/domain';
import type { DecimalMark, Role } from '@regraft/formats/values';
import type { Pen } from '../../../map/paint.ts';
import { formatNumber } from '../../../ui/format.ts';

export type Kind = 'sites' | 'links';
export type Item = Site | Link;
export type Value = string | number | undefined;

export const NOUNS: Record<Kind, string> = { sites: 'site', links: 'link' };

/** The columns that change with the plan on show. */
export const [PLAN_KEY, LOAD_KEY] = ['plan', 'load'];

/** What was typed or pasted into a cell. */
export interface Entry {
  text: string;
  /** The decimal mark by which to read `1,200` and `1.200`. Without one they are in doubt. */
  mark?: DecimalMark;
}

export interface Refusal {
  reason: string;
  /** Set where one answer mends all such cells. */
  cause?: 'doubt' | 'unknown-site';
}

export type Reading = { value: Value | boolean } | Refusal;

/** `at` is a position in the scenario's list. */
export interface Column {
  /** The property of the site or link, or `ownKey(name)`. */
  key: string;
  label: string;
  width: number;
  /** The meaning by which a pasted heading is matched. */
  role?: Role;
  isNumeric?: boolean;
  /** A row cannot be without it. */
  isRequired?: boolean;
  choices?: string[];
  /** Columns whose values may be valid only together. */
  group?: string;
  /** Given or derived. */
  value: (at: number) => Value;
  isDerived?: (at: number) => boolean;
  format?: (value: number, isDerived: boolean) => string;
  /** Shown beside the value, and searched with it. */
  aside?: (at: number) => string | undefined;
  pen?: (at: number) => Pen;
  /** Where the value came from. */
  explain?: (at: number) => string | undefined;
  /** For text that is not empty. A column without it cannot be edited. */
  read?: (entry: Entry) => Reading;
}

export interface Table {
  kind: Kind;
  scenario: Scenario;
  items: readonly Item[];
  columns: Column[];
  /** A row that has nothing but its id. */
  blank: (id: string) => Item;
  check: (item: Item) => Issue[];
}

export function givenText(column: Column, at: number): string {
  return column.isDerived?.(at) ? '' : String(column.value(at) ?? '');
}

export function shownText(column: Column, at: number): string {
  const value = column.value(at);
  if (typeof value !== 'number') return value ?? '';
  return column.format?.(value, column.isDerived?.(at) ?? false) ?? formatNumber(value);
}

export function readText({ text }: Entry): Reading {
  return { value: text };
}

export function idColumn(items: readonly Item[]): Column {
  return {
    key: 'id',
    role: 'id',
    label: 'ID',
    width: 84,
    isRequired: true,
    value: (at) => items[at].id,
    read: readText,
  };
}

const OWN = 'own:';

function ownKey(name: string): string {
  return OWN + name;
}

export function ownName(key: string): string | undefined {
  return key.startsWith(OWN) ? key.slice(OWN.length) : undefined;
}

export function ownColumn(items: readonly Item[], name: string): Column {
  const value = (at: number): Value => ownValue(items[at].extra, name);
  return { key: ownKey(name), label: name, width: 130, value, read: readText };
}

const knownNames = new WeakMap<readonly Item[], string[]>();

/** The user's own columns: those that some item has, and those that only entries not yet taken have. */
export function ownColumns(items: readonly Item[], moreNames: Iterable<string>): Column[] {
  const names = knownNames.get(items) ?? ownColumnNames(items);
  knownNames.set(items, names);
  return [...new Set([...names, ...moreNames])].map((name) => ownColumn(items, name));
}

function withProperty<T extends object>(object: T, key: string, value: unknown): T {
  if (value !== undefined) return { ...object, [key]: value };
  const { [key as keyof T]: _, ...rest } = object;
  return rest as T;
}

/** A copy with one cell changed. An empty cell leaves its property out, as a file does. */
export function withValue(item: Item, key: string, value: Value | boolean): Item {
  const name = ownName(key);
  if (name === undefined) return withProperty(item, key, value);
  const extra = withProperty<Extra>(item.extra ?? {}, name, value);
  return withProperty(item, 'extra', Object.keys(extra).length > 0 ? extra : undefined);
}
