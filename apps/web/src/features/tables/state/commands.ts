/** What the keyboard, the pointer and the toolbar ask of a table. */
import { deleteItems } from '../../../state/item-edits.ts';
import type { Items } from '../../../state/items.ts';
import { itemsOf, select, zoomTo } from '../../../state/view.ts';
import { useWorkspace } from '../../../state/workspace.ts';
import { toast } from '../../../ui/toasts.ts';
import { type Cursor, clamped, cursorAt, cursorOver, HEADING, isWholeRows, rangeOfCursor } from '../model/cursor.ts';
import { marksOf, type RowKey } from '../model/drafts.ts';
import { NO_QUERY } from '../model/query.ts';
import { clearEntries, entriesIn, fillEntries, repeatEntries, withoutBlankRow } from '../model/ranges.ts';
import { type Range, type Sheet, span } from '../model/sheet.ts';
import { type Kind, NOUNS } from '../model/table.ts';
import { discardDrafts, enterCells } from './entering.ts';
import { sheetOf } from './sheets.ts';
import { changeQuery, changeView, viewOf } from './views.ts';

export function stateOf(kind: Kind): { sheet: Sheet; cursor: Cursor; range: Range } {
  const sheet = sheetOf(kind);
  const cursor = clamped(sheet, viewOf(kind).cursor);
  return { sheet, cursor, range: rangeOfCursor(cursor) };
}

/** The last selection that came from a table, and that it therefore need not follow. */
let ownSelection: Items | undefined;

function selectIds(kind: Kind, ids: readonly string[]): void {
  const selected = useWorkspace.getState().selection[kind];
  if (selected.size !== ids.length || !ids.every((id) => selected.has(id))) select({ [kind]: ids });
  ownSelection = useWorkspace.getState().selection;
}

/** The rows of the range become the selection on the map. */
export function moveCursor(kind: Kind, cursor: Cursor): void {
  changeView(kind, { cursor });
  const { sheet, range } = stateOf(kind);
  if (range.top !== HEADING) selectIds(kind, sheet.idsIn(range));
}

export function toggleRow(kind: Kind, cursor: Cursor): void {
  const ids = new Set(useWorkspace.getState().selection[kind]);
  changeView(kind, { cursor });
  for (const id of sheetOf(kind).idsIn(rangeOfCursor(cursor))) if (!ids.delete(id)) ids.add(id);
  selectIds(kind, [...ids]);
}

/** Brings the cursor to what was selected elsewhere. */
export function followSelection(kind: Kind, selection: Items): void {
  if (selection === ownSelection || viewOf(kind).editor) return;
  const { sheet, cursor } = stateOf(kind);
  const ids = selection[kind];
  const row = ids.size === 0 ? -1 : sheet.order.findIndex((at) => ids.has(sheet.table.items[at].id));
  if (row >= 0) changeView(kind, { cursor: cursorAt({ row, column: cursor.active.column }) });
}

/** With `typed`, the cell's text is replaced by it. */
export function openEditor(kind: Kind, typed?: string): void {
  const { sheet, cursor } = stateOf(kind);
  const { active } = cursor;
  const column = sheet.columns[active.column];
  if (active.row === HEADING) return;
  if (!column.read) {
    toast(`"${column.label}" is worked out, and cannot be edited.`);
    return;
  }
  const text = typed ?? sheet.entryAt(active).text;
  changeView(kind, { editor: { row: sheet.keyAt(active.row), column, text, isOvertyping: typed !== undefined } });
}

/** Enters the editor's text, or `text`, into its cell or into the whole range. */
export function commitEditor(kind: Kind, { text, intoRange }: { text?: string; intoRange?: boolean } = {}): void {
  const { editor } = viewOf(kind);
  if (!editor) return;
  const { sheet, cursor, range } = stateOf(kind);
  const entry = { text: (text ?? editor.text).trim(), mark: '.' } as const;
  const entries = intoRange
    ? entriesIn(sheet, withoutBlankRow(sheet, range), () => entry)
    : [{ ...entry, row: editor.row, column: editor.column }];
  // An entry that was only looked at keeps the doubt about its decimal mark.
  const isUntouched = !editor.isOvertyping && !intoRange && entry.text === sheet.entryAt(cursor.active).text;
  const label = `${typeof editor.row === 'number' ? 'Add' : 'Change'} ${NOUNS[kind]}`;
  const entered = isUntouched ? undefined : enterCells(kind, entries, label);
  // A new row that is complete moves ahead of those that are not.
  const isAdded = entered?.added === 1 && !intoRange;
  const moved = isAdded && { cursor: { ...cursor, ...cursorAt({ ...cursor.active, row: sheet.order.length }) } };
  changeView(kind, { editor: undefined, ...moved });
}

export function fill(kind: Kind, direction: 'down' | 'right'): void {
  const { sheet, range } = stateOf(kind);
  if (range.top !== HEADING) enterCells(kind, fillEntries(sheet, range, direction), `Fill ${direction}`);
}

/** What the fill handle does. It stops at the last row. */
export function repeatDown(kind: Kind, pattern: Range, toRow: number): void {
  const sheet = sheetOf(kind);
  const bottom = Math.max(pattern.bottom, Math.min(toRow, sheet.blankRow - 1));
  enterCells(kind, repeatEntries(sheet, pattern, bottom), 'Fill down');
  moveCursor(kind, { ...cursorOver({ ...pattern, bottom }), reveals: 'nothing' });
}

export function clearCells(kind: Kind): void {
  const { sheet, range } = stateOf(kind);
  if (range.top === HEADING) return;
  const entries = clearEntries(sheet, range);
  if (entries.length > 0) enterCells(kind, entries, 'Clear cells');
  else toast(`This cannot be empty. To delete the ${NOUNS[kind]}, select its whole row first (Shift+Space).`);
}

export function newRowsIn(sheet: Sheet, { top, bottom }: Range): RowKey[] {
  return span(Math.max(top, sheet.order.length), Math.min(bottom, sheet.blankRow - 1)).map((row) => sheet.keyAt(row));
}

/** The rows that are selected, here or on the map, or else those under the cursor. */
function chosenIds(kind: Kind): Iterable<string> {
  const { sheet, range } = stateOf(kind);
  const selected = useWorkspace.getState().selection[kind];
  return selected.size > 0 ? selected : sheet.idsIn(range);
}

export function deleteRows(kind: Kind): void {
  const { sheet, cursor, range } = stateOf(kind);
  const newRows = new Set(newRowsIn(sheet, range));
  discardDrafts(kind, (_, row) => newRows.has(row));
  deleteItems(itemsOf({ [kind]: chosenIds(kind) }));
  changeView(kind, { cursor: cursorAt({ row: range.top, column: cursor.active.column }) });
}

/** The Delete key takes whole rows away, and otherwise empties cells. */
export function deleteOrClear(kind: Kind): void {
  const { sheet, range } = stateOf(kind);
  if (isWholeRows(sheet, range)) deleteRows(kind);
  else clearCells(kind);
}

export function zoomToRows(kind: Kind): void {
  zoomTo({ [kind]: chosenIds(kind) });
}

/** The id is left to be made up. */
export function startNewRow(kind: Kind): void {
  moveCursor(kind, cursorAt({ row: sheetOf(kind).blankRow, column: 1 }));
  openEditor(kind, '');
}

function showAllRows(kind: Kind): void {
  changeQuery(kind, { ...NO_QUERY, only: undefined });
}

/** Goes round the marked cells, and lifts a filter that hides the next one. */
export function goToNextMark(kind: Kind): void {
  const { sheet, cursor } = stateOf(kind);
  const marks = marksOf(sheet.drafts);
  const { row, column } = cursor.active;
  const here =
    row === HEADING ? -1 : marks.findIndex((m) => m.row === sheet.keyAt(row) && m.key === sheet.columns[column].key);
  const next = marks.at((here + 1) % marks.length);
  if (!next) return;
  if (sheet.rowOf(next.row) < 0) showAllRows(kind);
  const place = sheet.columns.findIndex(({ key }) => key === next.key);
  moveCursor(kind, cursorAt({ row: sheetOf(kind).rowOf(next.row), column: place }));
}
