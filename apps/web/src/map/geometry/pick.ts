/** What lies under the pointer. One pass over what is on show takes a millisecond or two, so no index is kept. */
import { areaHolds, areasOfZone } from './area.ts';
import { type Frame, shiftsOnShow, toPlane } from './frame.ts';
import type { Box, Point } from './projection.ts';
import type { Shape } from './shape.ts';
import { PIECE_STRIDE, SITE_STRIDE, type Visible } from './visible.ts';

export interface Hit {
  kind: 'sites' | 'links' | 'zones';
  /** Its place in the scenario's list. */
  index: number;
}

/** The nearest site within `reach` pixels, other than `except`. */
export function siteNear({ sites }: Visible, { x, y }: Point, reach: number, except = -1): number | undefined {
  let nearest: number | undefined;
  let least = reach * reach;
  for (let row = 0; row < sites.count; row++) {
    const squared = (sites.values[SITE_STRIDE * row] - x) ** 2 + (sites.values[SITE_STRIDE * row + 1] - y) ** 2;
    if (squared > least || sites.owners[row] === except) continue;
    least = squared;
    nearest = sites.owners[row];
  }
  return nearest;
}

/** The links within `reach` pixels, each with its distance. */
export function linksNear({ pieces }: Visible, { x, y }: Point, reach: number): Map<number, number> {
  const near = new Map<number, number>();
  const { values } = pieces;
  for (let row = 0, at = 0; row < pieces.count; row++, at += PIECE_STRIDE) {
    const px = x - values[at];
    const dx = values[at + 2] - values[at];
    if (Math.abs(px - dx / 2) > Math.abs(dx) / 2 + reach) continue;
    const py = y - values[at + 1];
    const dy = values[at + 3] - values[at + 1];
    const share = Math.max(0, Math.min(1, (px * dx + py * dy) / (dx * dx + dy * dy || 1)));
    const gap = Math.sqrt((px - share * dx) ** 2 + (py - share * dy) ** 2);
    if (gap <= reach) near.set(pieces.owners[row], Math.min(gap, near.get(pieces.owners[row]) ?? gap));
  }
  return near;
}

/** The zones that hold the point, the one drawn last first. */
export function zonesAt({ scenario, projection }: Shape, frame: Frame, screen: Point): number[] {
  const { x, y } = toPlane(frame, screen);
  const holds = (zone: number): boolean =>
    areasOfZone(projection, scenario.zones[zone]).some((area) =>
      shiftsOnShow(frame, area.box).some((shift) => areaHolds(area, { x: x - shift, y })),
    );
  return [...scenario.zones.keys()].filter(holds).reverse();
}

/** The sites inside a box on the screen, and the links that join two of them. */
export function itemsInBox({ sites }: Visible, { from, to }: Shape, box: Box): Record<'sites' | 'links', number[]> {
  const inside = new Set<number>();
  for (let row = 0; row < sites.count; row++) {
    const x = sites.values[SITE_STRIDE * row];
    const y = sites.values[SITE_STRIDE * row + 1];
    if (x >= box.left && x <= box.right && y >= box.top && y <= box.bottom) inside.add(sites.owners[row]);
  }
  return {
    sites: [...inside],
    links: [...from.keys()].filter((link) => inside.has(from[link]) && inside.has(to[link])),
  };
}
