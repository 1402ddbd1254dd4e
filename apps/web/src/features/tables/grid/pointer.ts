/** Selecting cells with the mouse or a finger. */
import type { MouseEvent as ReactMouseEvent } from 'react';
import { setHighlight } from '../../../state/view.ts';
import { type Cursor, cursorOver } from '../model/cursor.ts';
import type { Cell } from '../model/sheet.ts';
import type { Kind } from '../model/table.ts';
import { commitEditor, moveCursor, openEditor, repeatDown, stateOf, toggleRow, zoomToRows } from '../state/commands.ts';
import { changeView } from '../state/views.ts';
import { rowAt } from './scrolling.ts';
import { IS_TOUCH, ROW_HEIGHT, viewportOf } from './use-viewport.ts';

/** How often a drag beyond the table's edge moves on. */
const DRAG_STEP_MS = 60;
/** A hand moves this many pixels in a click. */
const SLACK = 4;

/** A row's number has no column. */
interface Hit {
  row: number;
  column?: number;
}

function isHandle(target: EventTarget): boolean {
  return target instanceof Element && target.matches('.sheet-handle');
}

function hitOf(target: EventTarget): Hit | undefined {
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

interface Drag {
  start: Cursor;
  /** Only the row of the far corner follows the pointer. */
  keepsColumns: boolean;
  onDrop: (cursor: Cursor) => void;
}

function drag(kind: Kind, press: ReactMouseEvent<HTMLElement>, { start, keepsColumns, onDrop }: Drag): void {
  const grid = press.currentTarget;
  let pointer: MouseEvent | undefined;
  function extend(): void {
    if (!pointer) return;
    const { sheet, cursor } = stateOf(kind);
    const near = cellNear(grid, sheet.blankRow + 1, pointer);
    const far = keepsColumns ? { ...near, column: start.far.column } : near;
    if (far.row === cursor.far.row && far.column === cursor.far.column) return;
    changeView(kind, { cursor: { active: start.active, far, reveals: 'far' } });
  }
  function onMove(event: MouseEvent): void {
    if (!pointer && Math.hypot(event.clientX - press.clientX, event.clientY - press.clientY) < SLACK) return;
    pointer = event;
    if (grid.contains(event.target as Node)) extend();
  }
  function onRelease(): void {
    extend();
    clearInterval(timer);
    window.removeEventListener('mousemove', onMove);
    onDrop(stateOf(kind).cursor);
  }
  const timer = setInterval(extend, DRAG_STEP_MS);
  window.addEventListener('mousemove', onMove);
  window.addEventListener('mouseup', onRelease, { once: true });
  // Scrolling now would move another cell under the pointer.
  changeView(kind, { cursor: { ...start, reveals: 'nothing' } });
}

/** Where a press puts the cursor. With Shift it stretches the range from the active cell. */
function cursorFor(kind: Kind, { row, column }: Hit, isExtending: boolean): Cursor {
  const { sheet, cursor } = stateOf(kind);
  const from = isExtending ? { ...cursor.active, row: Math.max(0, cursor.active.row) } : { row, column: column ?? 0 };
  if (column !== undefined) return { active: from, far: { row, column } };
  return { active: { row: from.row, column: 0 }, far: { row, column: sheet.columns.length - 1 } };
}

export function onPress(kind: Kind, event: ReactMouseEvent<HTMLElement>): void {
  const hit = event.button === 0 ? hitOf(event.target) : undefined;
  if (!hit) return;
  commitEditor(kind);
  const { cursor, range } = stateOf(kind);
  const isTappedAgain = IS_TOUCH && document.activeElement === event.currentTarget && hit.row === cursor.active.row;
  if (isTappedAgain && hit.column === cursor.active.column) {
    // Otherwise the table would take the focus back from the editor.
    event.preventDefault();
    openEditor(kind);
    return;
  }
  const start = cursorFor(kind, hit, event.shiftKey);
  if (isHandle(event.target)) {
    drag(kind, event, {
      start: cursorOver(range),
      keepsColumns: true,
      onDrop: ({ far }) => repeatDown(kind, range, far.row),
    });
  } else if (event.ctrlKey || event.metaKey) toggleRow(kind, cursorFor(kind, hit, false));
  else
    drag(kind, event, {
      start,
      keepsColumns: hit.column === undefined,
      onDrop: (dropped) => moveCursor(kind, dropped),
    });
}

/** A cell opens for editing, the handle fills to the last row, and what cannot be edited zooms the map to its row. */
export function onDoubleClick(kind: Kind, { target }: ReactMouseEvent): void {
  const hit = hitOf(target);
  const { sheet, range } = stateOf(kind);
  if (!hit) return;
  if (isHandle(target)) repeatDown(kind, range, sheet.blankRow);
  else if (hit.column !== undefined && sheet.columns[hit.column].read) openEditor(kind);
  else zoomToRows(kind);
}

export function onHover(kind: Kind, { target, buttons }: ReactMouseEvent): void {
  const row = buttons === 0 ? hitOf(target)?.row : undefined;
  const ids = row === undefined ? [] : stateOf(kind).sheet.idsIn({ top: row, bottom: row, left: 0, right: 0 });
  setHighlight({ [kind]: ids });
}
