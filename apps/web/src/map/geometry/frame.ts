import type { Box, Point, Projection } from './projection.ts';

/** What the map shows at one moment. On the screen, (0, 0) is the map's top left corner. */
export interface Frame {
  projection: Projection;
  /** CSS pixels per unit of the map's plane. */
  scale: number;
  /** The part of the plane on show. */
  view: Box;
  width: number;
  height: number;
}

/** How far beyond the edge, in pixels, a thing may lie and still reach in with its width. */
export const MARGIN = 12;

export function toScreen({ scale, view }: Frame, { x, y }: Point, shift = 0): Point {
  return { x: (x + shift - view.left) * scale, y: (y - view.top) * scale };
}

export function toPlane({ scale, view }: Frame, { x, y }: Point): Point {
  return { x: view.left + x / scale, y: view.top + y / scale };
}

/** What to add to x for each copy of the world on which some of the box is on show. */
export function shiftsOnShow({ projection: { worldWidth }, view, scale }: Frame, box: Box): number[] {
  const margin = MARGIN / scale;
  if (!(box.top <= view.bottom + margin && box.bottom >= view.top - margin)) return [];
  const least = view.left - margin - box.right;
  const most = view.right + margin - box.left;
  if (worldWidth === 0) return least <= 0 && most >= 0 ? [0] : [];
  const shifts: number[] = [];
  for (let copy = Math.ceil(least / worldWidth); copy * worldWidth <= most; copy++) shifts.push(copy * worldWidth);
  return shifts;
}

/** One bit for each edge that a point on the screen lies beyond. `right` and `bottom` include the margin. */
export function edgesPassed(x: number, y: number, right: number, bottom: number): number {
  return (x < -MARGIN ? 1 : x > right ? 2 : 0) | (y < -MARGIN ? 4 : y > bottom ? 8 : 0);
}
