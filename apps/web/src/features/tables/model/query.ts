/** Which rows are on show, and in what order. */
import { parseNumber } from '../../../ui/format.ts';
import { type Column, ownName, type Table, type Value } from './table.ts';

export interface Sort {
  key: string;
  isDescending: boolean;
}

export interface Query {
  search: string;
  /** What each column must hold, by column key. */
  filters: Readonly<Record<string, string>>;
  sort?: Sort;
  /** Ids, to show only those. */
  only?: { label: string; ids: ReadonlySet<string> };
}

export const NO_QUERY: Query = { search: '', filters: {} };

const NOT_ASCII = /[^ -~]/;

/** Without case or accents. */
function folded(text: string): string {
  return (NOT_ASCII.test(text) ? text.normalize('NFD').replace(/\p{M}/gu, '') : text).toLowerCase();
}

/** The user's own columns are text, which may still read as a number. */
function numberIn(value: Value): number {
  return (typeof value === 'string' ? parseNumber(value) : value) ?? Number.NaN;
}

type Test = (at: number) => boolean;

function textsTest(column: Column, matches: (text: string) => boolean): Test {
  return (at) => {
    if (matches(folded(String(column.value(at) ?? '')))) return true;
    const aside = column.aside?.(at);
    return aside !== undefined && matches(folded(aside));
  };
}

const COMPARISONS: Record<string, (value: number, bound: number) => boolean> = {
  '<': (value, bound) => value < bound,
  '<=': (value, bound) => value <= bound,
  '>': (value, bound) => value > bound,
  '>=': (value, bound) => value >= bound,
  '=': (value, bound) => value === bound,
};

/** Criteria as in a spreadsheet: `text`, `=text`, `<>text`, `>100`, `100..200`, and `=` for empty. None if it is not one. */
export function filterTest(column: Column, criterion: string): Test | undefined {
  const [, sign = '', rest = ''] = /^(<>|[<>]=?|=)?\s*(.*)$/s.exec(criterion.trim()) ?? [];
  if (sign === '<>') {
    const equals = filterTest(column, `=${rest}`);
    return equals && ((at) => !equals(at));
  }
  if (rest === '') {
    if (sign === '=') return (at) => column.isDerived?.(at) || column.value(at) === undefined;
    return sign === '' ? () => true : undefined;
  }
  const [low, high] = rest.split('..').map(parseNumber);
  if (sign === '' && low !== undefined && high !== undefined) {
    return (at) => numberIn(column.value(at)) >= low && numberIn(column.value(at)) <= high;
  }
  if (column.isNumeric || /[<>]/.test(sign)) {
    const bound = parseNumber(rest);
    return bound === undefined ? undefined : (at) => COMPARISONS[sign || '='](numberIn(column.value(at)), bound);
  }
  const wanted = folded(rest);
  return textsTest(column, (text) => (sign === '=' ? text === wanted : text.includes(wanted)));
}

/** Each word must be in some column of text. */
function searchTests({ columns }: Table, search: string): Test[] {
  const words = folded(search).split(/\s+/).filter(Boolean);
  return words.map((word) => {
    const tests = columns.filter((c) => !c.isNumeric).map((c) => textsTest(c, (text) => text.includes(word)));
    return (at) => tests.some((test) => test(at));
  });
}

/** Text that sorts as people count: `L2` before `L10`. Each run of digits is led by its length. */
function naturalKey(text: string): string {
  return folded(text).replace(/0*(\d+)/g, (_, digits: string) => `0${String.fromCharCode(digits.length)}${digits}`);
}

function sortKeys(column: Column, rows: Int32Array): Value[] {
  const values = Array.from(rows, (at) => column.value(at));
  if (column.isNumeric) return values;
  const isAllNumbers =
    ownName(column.key) !== undefined && values.every((value) => !value || !Number.isNaN(numberIn(value)));
  return values.map((value) => {
    if (!value) return undefined;
    return isAllNumbers ? numberIn(value) : naturalKey(String(value));
  });
}

/** Equal values keep their order, and empty cells come last either way. */
function sorted(rows: Int32Array, column: Column, isDescending: boolean): Int32Array {
  const keys = sortKeys(column, rows);
  const filled: number[] = [];
  const empty: number[] = [];
  for (let i = 0; i < keys.length; i++) (keys[i] === undefined ? empty : filled).push(i);
  const direction = isDescending ? -1 : 1;
  const known = keys as (string | number)[];
  filled.sort((a, b) => (known[a] < known[b] ? -direction : known[a] > known[b] ? direction : 0));
  return Int32Array.from(filled.concat(empty)).map((i) => rows[i]);
}

/** Positions in the scenario's list. A filter that cannot be read holds nothing back. */
export function orderOf(table: Table, { search, filters, sort, only }: Query): Int32Array {
  const { columns, items } = table;
  const tests = [
    ...(only ? [(at: number): boolean => only.ids.has(items[at].id)] : []),
    ...columns.flatMap((column) => (filters[column.key] && filterTest(column, filters[column.key])) || []),
    ...searchTests(table, search),
  ];
  const all = new Int32Array(items.length).map((_, at) => at);
  const rows = tests.reduce((kept: Int32Array, test) => kept.filter(test), all);
  const column = columns.find(({ key }) => key === sort?.key);
  return sort && column ? sorted(rows, column, sort.isDescending) : rows;
}
