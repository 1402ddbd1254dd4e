/** Entries that the scenario could not take. They stay in their cells, marked, until they are mended or discarded. */
import { knownIndex } from '@regraft/domain';
import { type Entry, givenText, ownName, type Refusal, type Table } from './table.ts';

/** The id of a site or link, or the number of a new row that is not one yet. */
export type RowKey = string | number;

/** One without a reason is valid, and waits for the rest of its row. */
export interface Draft extends Entry, Partial<Refusal> {
  /** The given text that it would replace. */
  over: string;
}

/** By row, then by column key. */
export type Drafts = ReadonlyMap<RowKey, ReadonlyMap<string, Draft>>;

export const NO_DRAFTS: Drafts = new Map();

export function positionOfRow({ items }: Table, row: RowKey | undefined): number | undefined {
  return typeof row === 'string' ? knownIndex(items).get(row) : undefined;
}

export function newRowsOf(drafts: Drafts): number[] {
  return [...drafts.keys()].filter((row) => typeof row === 'number').sort((a, b) => a - b);
}

export function ownNamesIn(drafts: Drafts): Set<string> {
  const names = new Set<string>();
  for (const cells of drafts.values()) {
    for (const key of cells.keys()) {
      const name = ownName(key);
      if (name !== undefined) names.add(name);
    }
  }
  return names;
}

export function draftsWhere(drafts: Drafts, keep: (draft: Draft, row: RowKey, key: string) => boolean): Drafts {
  const kept = new Map<RowKey, ReadonlyMap<string, Draft>>();
  for (const [row, cells] of drafts) {
    const rest = new Map([...cells].filter(([key, draft]) => keep(draft, row, key)));
    if (rest.size > 0) kept.set(row, rest);
  }
  return kept;
}

/** A draft lapses when its row is deleted, or its cell gets another value from elsewhere. */
export function liveDrafts(table: Table, drafts: Drafts): Drafts {
  const columns = new Map(table.columns.map((column) => [column.key, column]));
  return draftsWhere(drafts, ({ over }, row, key) => {
    if (typeof row === 'number') return true;
    const [at, column] = [positionOfRow(table, row), columns.get(key)];
    return at !== undefined && column !== undefined && givenText(column, at) === over;
  });
}

export interface Mark extends Draft {
  row: RowKey;
  key: string;
}

/** The drafts that have something wrong with them. */
export function marksOf(drafts: Drafts): Mark[] {
  return [...drafts].flatMap(([row, cells]) =>
    [...cells].flatMap(([key, draft]) => (draft.reason === undefined ? [] : [{ ...draft, row, key }])),
  );
}
