/** The cell that takes what is typed, and the range that is selected with it. */
import { type Cell, type Range, rangeOf, type Sheet } from './sheet.ts';

export interface Cursor {
  active: Cell;
  /** The opposite corner of the range. */
  far: Cell;
  /** The column where a run of Tab presses began, to which Enter returns. */
  tabbedFrom?: number;
  /** What is scrolled into view, if not the active cell. */
  reveals?: 'far' | 'nothing';
}

export const HEADING = -1;

export function cursorAt(cell: Cell): Cursor {
  return { active: cell, far: cell };
}

export function rangeOfCursor({ active, far }: Cursor): Range {
  return rangeOf(active, far);
}

export function cursorOver({ top, bottom, left, right }: Range): Cursor {
  return { active: { row: top, column: left }, far: { row: bottom, column: right } };
}

export function isWholeRows(sheet: Sheet, { left, right }: Range): boolean {
  return left === 0 && right === sheet.columns.length - 1;
}

function within(value: number, least: number, most: number): number {
  return Math.max(least, Math.min(value, most));
}

/** Inside the sheet. A range never holds the heading. */
export function clamped(sheet: Sheet, cursor: Cursor): Cursor {
  const fit = ({ row, column }: Cell, top: number): Cell => ({
    row: within(row, top, sheet.blankRow),
    column: within(column, 0, sheet.columns.length - 1),
  });
  const active = fit(cursor.active, HEADING);
  return { ...cursor, active, far: active.row === HEADING ? active : fit(cursor.far, 0) };
}

export interface Stroke {
  key: string;
  /** Ctrl or Cmd: all the way. */
  isJump: boolean;
  /** Shift: moves the far corner. */
  isExtending: boolean;
}

function targetOf(sheet: Sheet, { row, column }: Cell, { key, isJump }: Stroke, pageRows: number): Cell | undefined {
  const last = { row: Math.max(0, sheet.blankRow - 1), column: sheet.columns.length - 1 };
  const targets: Partial<Record<string, Cell>> = {
    ArrowUp: { row: isJump ? 0 : row - 1, column },
    ArrowDown: { row: isJump ? Math.max(row, last.row) : row + 1, column },
    ArrowLeft: { row, column: isJump ? 0 : column - 1 },
    ArrowRight: { row, column: isJump ? last.column : column + 1 },
    PageUp: { row: Math.max(0, row - pageRows), column },
    PageDown: { row: row + pageRows, column },
    Home: { row: isJump ? 0 : row, column: 0 },
    End: { row: isJump ? last.row : row, column: last.column },
  };
  return targets[key];
}

/** Nothing for a key that does not move the cursor. */
export function moved(sheet: Sheet, cursor: Cursor, stroke: Stroke, pageRows: number): Cursor | undefined {
  const target = targetOf(sheet, stroke.isExtending ? cursor.far : cursor.active, stroke, pageRows);
  return (
    target &&
    clamped(sheet, stroke.isExtending ? { active: cursor.active, far: target, reveals: 'far' } : cursorAt(target))
  );
}

/** One cell on, or back, wrapping at the ends of rows. Nothing at the ends of the sheet. */
export function tabbed(sheet: Sheet, { active, tabbedFrom }: Cursor, step: 1 | -1): Cursor | undefined {
  const width = sheet.columns.length;
  const place = active.row * width + active.column + step;
  const row = Math.floor(place / width);
  if (row < Math.min(0, active.row) || row > sheet.blankRow) return undefined;
  const from = row === active.row ? (tabbedFrom ?? active.column) : undefined;
  return { ...cursorAt({ row, column: place - row * width }), tabbedFrom: from };
}

export function returned(sheet: Sheet, { active, tabbedFrom }: Cursor, step: 1 | -1): Cursor {
  return clamped(sheet, cursorAt({ row: Math.max(0, active.row + step), column: tabbedFrom ?? active.column }));
}
