/**
 * Which rows are in view. Browsers cap the height of an element, so a long table scrolls through a shorter one,
 * and each pixel of scrolling then passes more than a pixel of rows.
 */

/** Well below every browser's cap, and small enough for positions to be exact in single precision. */
const GREATEST_HEIGHT = 8_000_000;
const SPARE_ROWS = 6;

export interface Viewport {
  rowCount: number;
  rowHeight: number;
  /** Of the part in which rows show. */
  height: number;
  scrollTop: number;
}

export function bodyHeight({ rowCount, rowHeight }: Viewport): number {
  return Math.min(rowCount * rowHeight, GREATEST_HEIGHT);
}

function travel(view: Viewport): { rows: number; scroll: number } {
  return {
    rows: Math.max(0, view.rowCount * view.rowHeight - view.height),
    scroll: Math.max(0, bodyHeight(view) - view.height),
  };
}

/** How many pixels of rows lie above the view. */
function offsetOf(view: Viewport): number {
  const { rows, scroll } = travel(view);
  return scroll === 0 ? 0 : Math.round((Math.min(view.scrollTop, scroll) * rows) / scroll);
}

/** The row at a height within the view, which may be one that does not exist. */
export function rowAt(view: Viewport, y: number): number {
  return Math.floor((offsetOf(view) + y) / view.rowHeight);
}

export function rowsToDraw(view: Viewport): { first: number; last: number } {
  return {
    first: Math.max(0, rowAt(view, 0) - SPARE_ROWS),
    last: Math.min(view.rowCount - 1, rowAt(view, view.height) + SPARE_ROWS),
  };
}

/** Where a row stands in the scrolled element. */
export function topOf(view: Viewport, row: number): number {
  return row * view.rowHeight - offsetOf(view) + Math.min(view.scrollTop, travel(view).scroll);
}

/** The nearest position of the scroll bar that shows the whole row. */
export function scrollToShow(view: Viewport, row: number): number {
  const { rows, scroll } = travel(view);
  const [top, offset] = [row * view.rowHeight, offsetOf(view)];
  if (top < offset) return Math.floor((top * scroll) / rows);
  const hidden = top + view.rowHeight - view.height;
  return hidden > offset ? Math.ceil((hidden * scroll) / rows) : view.scrollTop;
}
