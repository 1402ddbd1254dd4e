/** How each table is looked at. It is kept while another tab is on show. */
import { create } from 'zustand';
import { type Cursor, cursorAt } from '../model/cursor.ts';
import type { RowKey } from '../model/drafts.ts';
import { NO_QUERY, type Query } from '../model/query.ts';
import type { Column, Kind } from '../model/table.ts';

export interface Editor {
  row: RowKey;
  column: Column;
  text: string;
  /** Begun by typing over the cell, so that the arrow keys leave it. Otherwise they move in the text. */
  isOvertyping: boolean;
}

export interface TableView {
  query: Query;
  cursor: Cursor;
  editor?: Editor;
  /** What the last paste did. It holds for as long as the cursor is the one that it left. */
  report?: { cursor: Cursor; text: string };
  /** The column whose filter is to take the focus. */
  filterToFocus?: string;
  /** Those that the user has dragged, by column key. */
  widths: Readonly<Record<string, number>>;
}

const FRESH: TableView = { query: NO_QUERY, cursor: cursorAt({ row: 0, column: 0 }), widths: {} };

export const useViews = create<Record<Kind, TableView>>(() => ({ sites: FRESH, links: FRESH }));

export function viewOf(kind: Kind): TableView {
  return useViews.getState()[kind];
}

export function changeView(kind: Kind, change: Partial<TableView>): void {
  useViews.setState({ [kind]: { ...viewOf(kind), ...change } });
}

/** Other rows come into view, so the cursor goes back to the first of them. */
export function changeQuery(kind: Kind, change: Partial<Query>): void {
  const { query, cursor } = viewOf(kind);
  const active = { ...cursor.active, row: Math.min(cursor.active.row, 0) };
  changeView(kind, { query: { ...query, ...change }, cursor: cursorAt(active) });
}

/** Rising, then falling, then as the scenario has them. */
export function cycleSort(kind: Kind, key: string): void {
  const { sort } = viewOf(kind).query;
  if (sort?.key !== key) changeQuery(kind, { sort: { key, isDescending: false } });
  else changeQuery(kind, { sort: sort.isDescending ? undefined : { key, isDescending: true } });
}

/** Without a criterion, the filter goes. */
export function setFilter(kind: Kind, key: string, criterion: string | undefined): void {
  const { filters } = viewOf(kind).query;
  const { [key]: _, ...others } = filters;
  changeQuery(kind, { filters: criterion === undefined ? others : { ...filters, [key]: criterion } });
}

export function openFilter(kind: Kind, key: string): void {
  if (viewOf(kind).query.filters[key] === undefined) setFilter(kind, key, '');
  changeView(kind, { filterToFocus: key });
}
