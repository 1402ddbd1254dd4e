/** Turns entries into one edit, and drafts for what the edit cannot hold. */
import {
  type Changes,
  type Edit,
  idMaker,
  knownIndex,
  type Link,
  linksFollowing,
  type Site,
  type SiteChange,
} from '@regraft/domain';
import { atOnce, each, type Steps } from '../../../ui/slices.ts';
import { type Draft, type Drafts, positionOfRow, type RowKey } from './drafts.ts';
import { type Entries, type Settled, settleRow } from './settle-row.ts';
import { type Column, type Entry, givenText, type Item, type Table } from './table.ts';

export interface CellEntry extends Entry {
  row: RowKey;
  column: Column;
}

export interface Entered {
  /** Empty if nothing could be taken. */
  edit: Edit;
  drafts: Drafts;
  /** How many rows were added, and how many changed. */
  added: number;
  changed: number;
}

/** Each row that is entered into is settled anew with its drafts, which may be valid now. */
function* entriesByRow(
  table: Table,
  drafts: Drafts,
  entries: readonly CellEntry[],
): Steps<Map<RowKey, Map<Column, Entry>>> {
  const columns = new Map(table.columns.map((column) => [column.key, column]));
  const rows = new Map<RowKey, Map<Column, Entry>>();
  yield* each(entries, entries.length, [0.25, 0.4], (given) => {
    const { row, column } = given;
    let cells = rows.get(row);
    if (!cells) {
      cells = new Map();
      for (const { column, ...entry } of entriesOfRow(table, drafts, row)) cells.set(column, entry);
      rows.set(row, cells);
    }
    cells.set(columns.get(column.key) ?? column, given);
  });
  return rows;
}

/** Of a new row: the cells that hold something, and the ends that it lacks. Nothing if it is empty. */
function newRowEntries({ columns }: Table, cells: Entries): Entries {
  const filled = new Map([...cells].filter(([, { text }]) => text !== ''));
  if (filled.size === 0) return filled;
  const lacking = columns.filter((column) => column.isRequired && column.key !== 'id' && !filled.has(column));
  for (const column of lacking) filled.set(column, { text: '' });
  return filled;
}

/** Without the entries that say what the row says already. `1.200` may say something else. */
function differingEntries(cells: Entries, at: number): Entries {
  const isSame = (column: Column, { text, mark }: Entry): boolean =>
    text === givenText(column, at) && !(column.isNumeric && mark === ',');
  return new Map([...cells].filter(([column, entry]) => !isSame(column, entry)));
}

function draftsOf(cells: Entries, { item, refusals }: Settled, at?: number): Map<string, Draft> {
  const drafts = new Map<string, Draft>();
  for (const [column, { text, mark }] of cells) {
    if (item && !refusals.has(column)) continue;
    drafts.set(column.key, {
      text,
      mark,
      over: at === undefined ? '' : givenText(column, at),
      ...refusals.get(column),
    });
  }
  return drafts;
}

/** A new id is a removal and an addition in the same place. */
function changesOf(items: readonly Item[], replaced: ReadonlyMap<number, Item>, added: Item[]): Changes<Item> {
  const update = [...replaced].flatMap(([at, item]) => (item.id === items[at].id ? [item] : []));
  const renamed = [...replaced].filter(([at, item]) => item.id !== items[at].id).sort(([a], [b]) => a - b);
  if (renamed.length === 0) return { update, add: added };
  return {
    update,
    remove: renamed.map(([at]) => items[at].id),
    add: [...renamed.map(([, item]) => item), ...added],
    addAt: [...renamed.map(([at]) => at), ...added.map((_, i) => items.length + i)],
  };
}

/** Links follow their sites, and the root of the build order its new id. */
function followSites({ scenario }: Table, replaced: ReadonlyMap<number, Item>): Edit {
  const { sites, links, settings } = scenario;
  const changes = [...replaced].map(([at, site]): SiteChange => [sites[at], site]);
  const update = linksFollowing(links, changes);
  const root = changes.find(([before, after]) => before.id === settings.root && after.id !== before.id)?.[1].id;
  return {
    ...(update.length > 0 && { links: { update } }),
    ...(root !== undefined && { settings: { ...settings, root } }),
  };
}

function editOf(table: Table, replaced: ReadonlyMap<number, Item>, added: Item[]): Edit {
  if (replaced.size + added.length === 0) return {};
  const changes = changesOf(table.items, replaced, added);
  if (table.kind === 'links') return { links: changes as Changes<Link> };
  return { sites: changes as Changes<Site>, ...followSites(table, replaced) };
}

/** Hands out ids so that none is used twice, and none is made up that an entry asks for. */
class Ids {
  private readonly taken = new Set<string>();
  private readonly known: ReadonlyMap<string, number>;
  private readonly asked: Set<string>;
  private readonly makeId: () => string;
  private spare?: string;

  constructor({ items, kind }: Table, entries: readonly CellEntry[]) {
    this.known = knownIndex(items);
    this.asked = new Set(entries.filter(({ column }) => column.key === 'id').map(({ text }) => text));
    this.makeId = idMaker(items, kind === 'sites' ? 'S' : 'L');
  }

  readonly isFree = (id: string): boolean => !this.known.has(id) && !this.taken.has(id);

  next(): string {
    while (this.spare === undefined || this.asked.has(this.spare) || !this.isFree(this.spare))
      this.spare = this.makeId();
    return this.spare;
  }

  take(id: string): void {
    if (!this.known.has(id)) this.taken.add(id);
  }
}

export function enter(table: Table, before: Drafts, entries: readonly CellEntry[]): Entered {
  return atOnce(entering(table, before, entries));
}

export function* entering(table: Table, before: Drafts, entries: readonly CellEntry[]): Steps<Entered> {
  const drafts = new Map(before);
  const ids = new Ids(table, entries);
  const replaced = new Map<number, Item>();
  const added: Item[] = [];
  const rows = yield* entriesByRow(table, before, entries);
  yield* each(rows, rows.size, [0.4, 1], ([row, given]) => {
    const at = positionOfRow(table, row);
    const cells = at === undefined ? newRowEntries(table, given) : differingEntries(given, at);
    drafts.delete(row);
    if (cells.size === 0) return;
    const start = at === undefined ? table.blank(ids.next()) : table.items[at];
    const settled = settleRow(table, start, cells, at === undefined, ids.isFree);
    const { item } = settled;
    const left = draftsOf(cells, settled, at);
    if (left.size > 0) drafts.set(item?.id ?? row, left);
    if (!item) return;
    ids.take(item.id);
    if (at === undefined) added.push(item);
    else if (JSON.stringify(item) !== JSON.stringify(start)) replaced.set(at, item);
  });
  return { edit: editOf(table, replaced, added), drafts, added: added.length, changed: replaced.size };
}

/** The drafts of a row as entries, to try them again. */
export function entriesOfRow({ columns }: Table, drafts: Drafts, row: RowKey): CellEntry[] {
  const cells = drafts.get(row);
  if (!cells) return [];
  return columns.flatMap((column) => {
    const draft = cells.get(column.key);
    return draft ? [{ row, column, text: draft.text, mark: draft.mark }] : [];
  });
}
