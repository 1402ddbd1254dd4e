import { type RefObject, useLayoutEffect, useState } from 'react';
import { flushSync } from 'react-dom';
import type { Cell } from '../model/sheet.ts';
import { scrollToShow, type Viewport } from './scrolling.ts';

export const IS_TOUCH = matchMedia('(pointer: coarse)').matches;
export const ROW_HEIGHT = IS_TOUCH ? 32 : 25;

/** The heading is as high as a row. */
export function viewportOf(grid: HTMLElement, rowCount: number): Viewport {
  return {
    rowCount,
    rowHeight: ROW_HEIGHT,
    height: Math.max(0, grid.clientHeight - ROW_HEIGHT),
    scrollTop: grid.scrollTop,
  };
}

export function useViewport(grid: RefObject<HTMLElement | null>, rowCount: number): Viewport {
  const [view, setView] = useState<Viewport>({ rowCount, rowHeight: ROW_HEIGHT, height: 0, scrollTop: 0 });
  useLayoutEffect(() => {
    const element = grid.current;
    if (!element) return undefined;
    // At once, so that no frame shows the table scrolled and its rows not yet there.
    const measure = (): void => flushSync(() => setView(viewportOf(element, 0)));
    const observer = new ResizeObserver(measure);
    observer.observe(element);
    element.addEventListener('scroll', measure, { passive: true });
    return () => {
      observer.disconnect();
      element.removeEventListener('scroll', measure);
    };
  }, [grid]);
  return { ...view, rowCount };
}

function isPinned(heading: Element): boolean {
  const { position, left, right } = getComputedStyle(heading);
  return position === 'sticky' && (left !== 'auto' || right !== 'auto');
}

/** Scrolls no further than needed for the cell to stand clear of the heading and of the pinned columns. */
export function reveal(grid: HTMLElement, rowCount: number, { row, column }: Cell): void {
  grid.scrollTop = scrollToShow(viewportOf(grid, rowCount), Math.max(0, row));
  const headings = [...grid.querySelectorAll('thead th')];
  const place = column + 1;
  if (isPinned(headings[place])) {
    if (column === 0) grid.scrollLeft = 0;
    return;
  }
  const own = headings[place].getBoundingClientRect();
  const start = headings.slice(0, place).findLast(isPinned)?.getBoundingClientRect().right ?? own.left;
  const edge = grid.getBoundingClientRect().left + grid.clientWidth;
  const end = headings.slice(place).find(isPinned)?.getBoundingClientRect().left ?? edge;
  grid.scrollLeft += Math.min(own.left - start, Math.max(0, own.right - end));
}
