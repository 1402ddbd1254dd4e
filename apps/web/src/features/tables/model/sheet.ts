/** A table as it stands on the screen: its rows in order, then new rows that are not complete, then a blank one. */
import { type Draft, type Drafts, newRowsOf, positionOfRow, type RowKey } from './drafts.ts';
import { type Column, type Entry, givenText, type Table, type Value } from './table.ts';

export interface Cell {
  /** -1 is the heading. */
  row: number;
  column: number;
}

/** Its bounds are part of it. */
export interface Range {
  top: number;
  bottom: number;
  left: number;
  right: number;
}

export function rangeOf(a: Cell, b: Cell): Range {
  return {
    top: Math.min(a.row, b.row),
    bottom: Math.max(a.row, b.row),
    left: Math.min(a.column, b.column),
    right: Math.max(a.column, b.column),
  };
}

/** From `first` to `last`, with both. */
export function span(first: number, last: number): number[] {
  return Array.from({ length: Math.max(0, last - first + 1) }, (_, i) => first + i);
}

export class Sheet {
  readonly table: Table;
  readonly columns: Column[];
  /** Positions in the scenario's list. */
  readonly order: Int32Array;
  readonly drafts: Drafts;
  readonly blankRow: number;
  private readonly newRows: number[];

  constructor(table: Table, order: Int32Array, drafts: Drafts) {
    this.table = table;
    this.columns = table.columns;
    this.order = order;
    this.drafts = drafts;
    this.newRows = newRowsOf(drafts);
    this.blankRow = order.length + this.newRows.length;
  }

  /** Nothing for a row that is not in the scenario. */
  positionAt(row: number): number | undefined {
    return this.order[row];
  }

  /** Rows from the blank one on get numbers that no new row has yet. */
  keyAt(row: number): RowKey {
    if (row < this.order.length) return this.table.items[this.order[row]].id;
    return this.newRows[row - this.order.length] ?? (this.newRows.at(-1) ?? 0) + 1 + row - this.blankRow;
  }

  /** -1 if it is not on show. */
  rowOf(key: RowKey): number {
    if (typeof key === 'string') return this.order.indexOf(positionOfRow(this.table, key) ?? -1);
    return this.newRows.includes(key) ? this.order.length + this.newRows.indexOf(key) : -1;
  }

  draftAt({ row, column }: Cell): Draft | undefined {
    return this.drafts.get(this.keyAt(row))?.get(this.columns[column].key);
  }

  /** What the cell shows, with every digit. */
  valueAt(cell: Cell): Value {
    const at = this.positionAt(cell.row);
    return this.draftAt(cell)?.text ?? (at === undefined ? undefined : this.columns[cell.column].value(at));
  }

  /** What was entered in the cell. Like a formula, a derived value is not its result. */
  entryAt(cell: Cell): Entry {
    const [draft, at] = [this.draftAt(cell), this.positionAt(cell.row)];
    if (draft) return { text: draft.text, mark: draft.mark };
    return { text: at === undefined ? '' : givenText(this.columns[cell.column], at), mark: '.' };
  }

  /** The ids of the sites or links in a range. */
  idsIn({ top, bottom }: Range): string[] {
    return Array.from(this.order.subarray(Math.max(top, 0), bottom + 1), (at) => this.table.items[at].id);
  }
}
