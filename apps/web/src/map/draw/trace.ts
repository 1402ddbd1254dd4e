/** Paths and text for the 2D canvas. */
import type { Area } from '../geometry/area.ts';
import { edgesPassed, type Frame, MARGIN, shiftsOnShow, toScreen } from '../geometry/frame.ts';
import { boxAround, type Point } from '../geometry/projection.ts';

export const FONT = '"Inter Variable", system-ui, sans-serif';

/** Adds the area to the current path, on every copy of the world that shows it. */
export function traceArea(context: CanvasRenderingContext2D, frame: Frame, area: Area): void {
  for (const shift of shiftsOnShow(frame, area.box)) {
    for (const ring of area.rings) traceRing(context, frame, ring, frame.view.left - shift);
  }
}

/** Leaves out the corners that cannot be seen: those within a pixel of the last, and runs beyond one edge. */
function traceRing(context: CanvasRenderingContext2D, frame: Frame, ring: Float64Array, left: number): void {
  const { scale, view } = frame;
  const right = frame.width + MARGIN;
  const bottom = frame.height + MARGIN;
  const startX = (ring[0] - left) * scale;
  const startY = (ring[1] - view.top) * scale;
  let lastX = startX;
  let lastY = startY;
  /** The edges that all corners since the last one drawn lie beyond. */
  let hiddenBy = edgesPassed(startX, startY, right, bottom);
  context.moveTo(startX, startY);
  for (let at = 2; at <= ring.length; at += 2) {
    const isEnd = at === ring.length;
    const x = isEnd ? startX : (ring[at] - left) * scale;
    const y = isEnd ? startY : (ring[at + 1] - view.top) * scale;
    const edges = edgesPassed(x, y, right, bottom);
    if (!isEnd && Math.abs(x - lastX) + Math.abs(y - lastY) < 1.5) continue;
    if ((hiddenBy & edges) === 0 || isEnd) {
      if (hiddenBy !== 0) context.lineTo(lastX, lastY);
      context.lineTo(x, y);
      hiddenBy = edges;
    } else hiddenBy &= edges;
    lastX = x;
    lastY = y;
  }
}

/** A line of points of the plane as points on the screen, once for each copy of the world that shows it. */
export function copiesOnShow(frame: Frame, line: Point[]): Point[][] {
  return shiftsOnShow(frame, boxAround(line)).map((shift) => line.map((point) => toScreen(frame, point, shift)));
}

export function traceLine(context: CanvasRenderingContext2D, line: Point[]): void {
  context.moveTo(line[0].x, line[0].y);
  for (const { x, y } of line.slice(1)) context.lineTo(x, y);
}

export function traceCircle(context: CanvasRenderingContext2D, { x, y }: Point, radius: number): void {
  context.moveTo(x + radius, y);
  context.arc(x, y, radius, 0, 2 * Math.PI);
}

/** Text in the current font and fill, with a pale rim that lifts it off the map. */
export function writeLabel(context: CanvasRenderingContext2D, text: string, { x, y }: Point): void {
  context.lineJoin = 'round';
  context.lineWidth = 3;
  context.strokeStyle = '#ffffffd9';
  context.strokeText(text, x, y);
  context.fillText(text, x, y);
}

export function shorten(text: string, most = 26): string {
  return text.length > most ? `${[...text].slice(0, most - 1).join('')}…` : text;
}
