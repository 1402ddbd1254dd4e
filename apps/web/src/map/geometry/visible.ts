/** The part of a network that is on show, in screen pixels. Drawing and picking both start from it. */
import { type Frame, MARGIN, shiftsOnShow } from './frame.ts';
import type { Shape } from './shape.ts';

export const SITE_STRIDE = 2;
export const PIECE_STRIDE = 5;
/** The side of the squares in which crowding is counted, in pixels. */
const CELL = 48;

/** A list that grows, of things that each belong to a site or a link and have a few numbers. */
class Rows {
  count = 0;
  owners = new Int32Array(256);
  values: Float32Array;
  private readonly stride: number;

  constructor(stride: number) {
    this.stride = stride;
    this.values = new Float32Array(stride * this.owners.length);
  }

  /** Returns where in `values` the new row starts. */
  add(owner: number): number {
    if (this.count === this.owners.length) this.grow();
    this.owners[this.count] = owner;
    return this.stride * this.count++;
  }

  private grow(): void {
    const { owners, values } = this;
    this.owners = new Int32Array(2 * owners.length);
    this.owners.set(owners);
    this.values = new Float32Array(2 * values.length);
    this.values.set(values);
  }
}

export class Visible {
  /** x, y. A site comes once for each copy of the world that shows it. */
  readonly sites = new Rows(SITE_STRIDE);
  /**
   * The straight pieces of links, cut to the screen: x and y of the start, x and y of the end, and how far along its
   * link the start lies, counted from the middle of the first piece so that dashes stay put during a pan.
   */
  readonly pieces = new Rows(PIECE_STRIDE);
  /** The usual distance between neighbouring sites, in pixels, and at most `CELL`. */
  spacing = CELL;

  update(shape: Shape, frame: Frame): void {
    this.sites.count = 0;
    this.pieces.count = 0;
    for (const shift of shiftsOnShow(frame, shape.box)) {
      this.addSites(shape, frame, frame.view.left - shift);
      this.addLinks(shape, frame, frame.view.left - shift);
    }
    this.spacing = this.measureSpacing(frame);
  }

  private addSites(shape: Shape, { scale, view, width, height }: Frame, left: number): void {
    for (let site = 0; site < shape.x.length; site++) {
      const x = (shape.x[site] - left) * scale;
      const y = (shape.y[site] - view.top) * scale;
      if (x < -MARGIN || x > width + MARGIN || y < -MARGIN || y > height + MARGIN) continue;
      const at = this.sites.add(site);
      this.sites.values[at] = x;
      this.sites.values[at + 1] = y;
    }
  }

  private addLinks({ firstPoint, points }: Shape, frame: Frame, left: number): void {
    const { scale, view } = frame;
    const right = frame.width + MARGIN;
    const bottom = frame.height + MARGIN;
    for (let link = 0; link + 1 < firstPoint.length; link++) {
      const first = firstPoint[link];
      const last = firstPoint[link + 1] - 1;
      let x = (points[2 * first] - left) * scale;
      let y = (points[2 * first + 1] - view.top) * scale;
      let along = Number.NaN;
      for (let point = first + 1; point <= last; point++) {
        const dx = (points[2 * point] - left) * scale - x;
        const dy = (points[2 * point + 1] - view.top) * scale - y;
        const length = Math.sqrt(dx * dx + dy * dy);
        // Bends that lie within a pixel of each other cannot be seen.
        if (length < 1 && point < last) continue;
        if (Number.isNaN(along)) along = -length / 2;
        const start = Math.max(enters(x, dx, right), enters(y, dy, bottom));
        const end = 1 - Math.max(enters(x + dx, -dx, right), enters(y + dy, -dy, bottom));
        if (start <= end) {
          const at = this.pieces.add(link);
          const { values } = this.pieces;
          values[at] = x + start * dx;
          values[at + 1] = y + start * dy;
          values[at + 2] = x + end * dx;
          values[at + 3] = y + end * dy;
          values[at + 4] = along + start * length;
        }
        x += dx;
        y += dy;
        along += length;
      }
    }
  }

  /** From the number of sites with which a site shares its square, as a geometric mean over the sites. */
  private measureSpacing({ width, height }: Frame): number {
    const { count, values } = this.sites;
    const cellOf = (pixel: number): number => Math.floor((pixel + MARGIN) / CELL);
    const columns = cellOf(width + MARGIN) + 1;
    const counts = new Int32Array(columns * (cellOf(height + MARGIN) + 1));
    for (let at = 0; at < SITE_STRIDE * count; at += SITE_STRIDE)
      counts[cellOf(values[at + 1]) * columns + cellOf(values[at])]++;
    const logSum = counts.reduce((sum, inCell) => (inCell > 1 ? sum + inCell * Math.log(inCell) : sum), 0);
    return CELL / Math.sqrt(Math.exp(logSum / Math.max(1, count)));
  }
}

/** On one axis, the share of a step that passes before it is on the screen: above 1 if it never is. */
function enters(start: number, step: number, end: number): number {
  if (start < -MARGIN) return step > 0 ? (-MARGIN - start) / step : 2;
  if (start > end) return step < 0 ? (end - start) / step : 2;
  return 0;
}
