/** Selecting cells with the mouse or a finger. */
import type { MouseEvent as ReactMouseEvent } from 'react';
import { setHighlight } from '../../store/view.ts';
import { type Cursor, cursorAt } from '../model/cursor.ts';
import type { Cell } from '../model/sheet.ts';
import type { Kind } from '../model/table.ts';
import { commitEditor, moveCursor, openEditor, stateOf, toggleRow, zoomToRows } from '../state/commands.ts';
import { changeView } from '../state/views.ts';
import { rowAt } from './scrolling.ts';
import { ROW_HEIGHT, viewportOf } from './use-viewport.ts';

/** How often a drag beyond the table's edge moves on. */
const DRAG_STEP_MS = 60;

/** A row's number has no column. */
function hitOf(target: EventTarget): { row: number; column?: number } | undefined {
  if (!(target instanceof Element) || target.closest('input, [role=listbox]')) return undefined;
  const row = target.closest<HTMLElement>('[data-row]')?.dataset.row;
  const column = target.closest<HTMLElement>('[data-column]')?.dataset.column;
  return row === undefined
    ? undefined
    : { row: Number(row), column: column === undefined ? undefined : Number(column) };
}

/** The cell at a point of the window, also beyond the table's edge. */
function cellNear(grid: HTMLElement, rowCount: number, { clientX, clientY }: MouseEvent): Cell {
  const box = grid.getBoundingClientRect();
  const row = rowAt(viewportOf(grid, rowCount), clientY - box.top - ROW_HEIGHT);
  const headings = [...grid.querySelectorAll('thead th')].slice(1);
  const hovered = hitOf(document.elementFromPoint(clientX, clientY) ?? grid)?.column;
  const column = hovered ?? headings.findLastIndex((heading) => heading.getBoundingClientRect().left <= clientX);
  return { row: Math.max(0, row), column: Math.max(0, column) };
}

/** The map hears of the range when the button is let go: its panel may open, and move the table under the pointer. */
function drag(kind: Kind, grid: HTMLElement, start: Cursor, isWholeRows: boolean): void {
  let pointer: MouseEvent | undefined;
  function extend(): void {
    if (!pointer) return;
    const { sheet, cursor } = stateOf(kind);
    const near = cellNear(grid, sheet.blankRow + 1, pointer);
    const far = isWholeRows ? { ...near, column: start.far.column } : near;
    if (far.row !== cursor.far.row || far.column !== cursor.far.column)
      changeView(kind, { cursor: { active: start.active, far } });
  }
  function onMove(event: MouseEvent): void {
    pointer = event;
    if (grid.contains(event.target as Node)) extend();
  }
  function onRelease(): void {
    clearInterval(timer);
    window.removeEventListener('mousemove', onMove);
    moveCursor(kind, stateOf(kind).cursor);
  }
  const timer = setInterval(extend, DRAG_STEP_MS);
  window.addEventListener('mousemove', onMove);
  window.addEventListener('mouseup', onRelease, { once: true });
  changeView(kind, { cursor: start });
}

export function onPress(kind: Kind, event: ReactMouseEvent<HTMLElement>): void {
  const hit = event.button === 0 ? hitOf(event.target) : undefined;
  if (!hit) return;
  commitEditor(kind);
  const { sheet, cursor } = stateOf(kind);
  const row = event.shiftKey ? Math.max(0, cursor.active.row) : hit.row;
  const start: Cursor =
    hit.column === undefined
      ? { active: { row, column: 0 }, far: { row: hit.row, column: sheet.columns.length - 1 } }
      : {
          active: { row, column: event.shiftKey ? cursor.active.column : hit.column },
          far: { row: hit.row, column: hit.column },
        };
  if (event.ctrlKey || event.metaKey) toggleRow(kind, cursorAt({ row: hit.row, column: hit.column ?? 0 }));
  else drag(kind, event.currentTarget, start, hit.column === undefined);
}

/** A cell opens for editing. What cannot be edited zooms the map to its row. */
export function onDoubleClick(kind: Kind, { target }: ReactMouseEvent): void {
  const hit = hitOf(target);
  if (!hit) return;
  if (hit.column !== undefined && stateOf(kind).sheet.columns[hit.column].read) openEditor(kind);
  else zoomToRows(kind);
}

export function onHover(kind: Kind, { target, buttons }: ReactMouseEvent): void {
  const row = buttons === 0 ? hitOf(target)?.row : undefined;
  const ids = row === undefined ? [] : stateOf(kind).sheet.idsIn({ top: row, bottom: row, left: 0, right: 0 });
  setHighlight({ [kind]: ids });
}
