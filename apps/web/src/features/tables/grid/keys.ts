/** A spreadsheet's keyboard. */
import type { KeyboardEvent } from 'react';
import { cursorAt, cursorOver, HEADING, moved, returned, tabbed } from '../model/cursor.ts';
import type { Range } from '../model/sheet.ts';
import type { Kind } from '../model/table.ts';
import {
  clearCells,
  deleteOrClear,
  deleteRows,
  fill,
  moveCursor,
  openEditor,
  stateOf,
  zoomToRows,
} from '../state/commands.ts';
import { enterCells } from '../state/entering.ts';
import { cycleSort, openFilter } from '../state/views.ts';

type Action = () => void;

/** Widens the range to all its rows, all its columns, or both. */
function widen(kind: Kind, to: { rows?: boolean; columns?: boolean }): void {
  const { sheet, range } = stateOf(kind);
  const wide: Range = {
    ...range,
    ...(to.rows && { top: 0, bottom: Math.max(0, sheet.blankRow - 1) }),
    ...(to.columns && { left: 0, right: sheet.columns.length - 1 }),
  };
  moveCursor(kind, cursorOver(wide));
}

/** Takes back the active cell's draft, or else the range. */
function backOut(kind: Kind): void {
  const { sheet, cursor } = stateOf(kind);
  const { row, column } = cursor.active;
  const draft = row === HEADING ? undefined : sheet.draftAt(cursor.active);
  if (!draft) moveCursor(kind, cursorAt(cursor.active));
  else
    enterCells(
      kind,
      [{ row: sheet.keyAt(row), column: sheet.columns[column], text: draft.over, mark: '.' }],
      'Discard entry',
    );
}

function commandAction(kind: Kind, key: string): Action | undefined {
  const actions: Partial<Record<string, Action>> = {
    a: () => widen(kind, { rows: true, columns: true }),
    ' ': () => widen(kind, { rows: true }),
    d: () => fill(kind, 'down'),
    r: () => fill(kind, 'right'),
    '-': () => deleteRows(kind),
    enter: () => zoomToRows(kind),
  };
  return actions[key.toLowerCase()];
}

function plainAction(kind: Kind, { key, shiftKey }: KeyboardEvent): Action | undefined {
  const { sheet, cursor } = stateOf(kind);
  const column = sheet.columns[cursor.active.column];
  if (key === 'Escape') return () => backOut(kind);
  if (cursor.active.row === HEADING)
    return key === 'Enter' || key === ' ' ? () => cycleSort(kind, column.key) : undefined;
  if (key === 'Enter' && (shiftKey || !column.read))
    return () => moveCursor(kind, returned(sheet, cursor, shiftKey ? -1 : 1));
  if (key === 'Enter' || key === 'F2') return () => openEditor(kind);
  if (key === 'Delete') return () => deleteOrClear(kind);
  if (key === 'Backspace') return () => clearCells(kind);
  if (key === ' ' && shiftKey) return () => widen(kind, { columns: true });
  return [...key].length === 1 ? () => openEditor(kind, key) : undefined;
}

/** What a key does while no cell is being edited. Nothing if it is not the table's. */
export function actionFor(kind: Kind, event: KeyboardEvent, pageRows: number): Action | undefined {
  const { key, shiftKey, altKey } = event;
  const { sheet, cursor } = stateOf(kind);
  // Ctrl with Alt is how many keyboards type a sign.
  const hasCommand = (event.ctrlKey || event.metaKey) && !altKey;
  if (altKey && key === 'ArrowDown') return () => openFilter(kind, sheet.columns[cursor.active.column].key);
  if (altKey && [...key].length > 1) return undefined;
  const next =
    key === 'Tab' && !hasCommand
      ? tabbed(sheet, cursor, shiftKey ? -1 : 1)
      : moved(sheet, cursor, { key, isJump: hasCommand, isExtending: shiftKey }, pageRows);
  if (next) return () => moveCursor(kind, next);
  return hasCommand ? commandAction(kind, key) : plainAction(kind, event);
}
