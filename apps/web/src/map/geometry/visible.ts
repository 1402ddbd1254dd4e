/** The part of a network that is on show, in screen pixels. Drawing and picking both start from it. */
import { edgesPassed, type Frame, MARGIN, shiftsOnShow } from './frame.ts';
import { nearestCopy } from './projection.ts';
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

  /** Makes room at once for what is likely to come. */
  restart(likely: number): void {
    this.count = 0;
    if (likely > this.owners.length) this.grow(likely);
  }

  /** Returns where in `values` the new row starts. */
  add(owner: number): number {
    if (this.count === this.owners.length) this.grow(2 * this.count);
    this.owners[this.count] = owner;
    return this.stride * this.count++;
  }

  private grow(rows: number): void {
    const { owners, values } = this;
    this.owners = new Int32Array(rows);
    this.owners.set(owners);
    this.values = new Float32Array(this.stride * rows);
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
    this.sites.restart(shape.x.length);
    this.pieces.restart(shape.from.length);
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

  private addLinks(shape: Shape, { scale, view: { top }, width, height }: Frame, left: number): void {
    const { projection, x, y, from, to, firstBend, bendX, bendY } = shape;
    const right = width + MARGIN;
    const bottom = height + MARGIN;
    for (let link = 0; link < from.length; link++) {
      const last = firstBend[link + 1];
      let planeX = x[from[link]];
      let x0 = (planeX - left) * scale;
      let y0 = (y[from[link]] - top) * scale;
      let along = Number.NaN;
      for (let bend = firstBend[link]; bend <= last; bend++) {
        planeX = nearestCopy(projection, bend < last ? bendX[bend] : x[to[link]], planeX);
        const x1 = (planeX - left) * scale;
        const y1 = ((bend < last ? bendY[bend] : y[to[link]]) - top) * scale;
        const length = Math.sqrt((x1 - x0) * (x1 - x0) + (y1 - y0) * (y1 - y0));
        // Bends that lie within a pixel of each other cannot be seen.
        if (bend < last && length < 1) continue;
        if (Number.isNaN(along)) along = -length / 2;
        const edges0 = edgesPassed(x0, y0, right, bottom);
        const edges1 = edgesPassed(x1, y1, right, bottom);
        if ((edges0 | edges1) === 0) this.addPiece(link, x0, y0, x1, y1, along);
        else if ((edges0 & edges1) === 0) this.addCut(link, [x0, y0, x1, y1], along, right, bottom);
        x0 = x1;
        y0 = y1;
        along += length;
      }
    }
  }

  private addPiece(link: number, x0: number, y0: number, x1: number, y1: number, along: number): void {
    const at = this.pieces.add(link);
    const { values } = this.pieces;
    values[at] = x0;
    values[at + 1] = y0;
    values[at + 2] = x1;
    values[at + 3] = y1;
    values[at + 4] = along;
  }

  private addCut(link: number, [x0, y0, x1, y1]: number[], along: number, right: number, bottom: number): void {
    const [dx, dy] = [x1 - x0, y1 - y0];
    const start = Math.max(enters(x0, dx, right), enters(y0, dy, bottom));
    const end = 1 - Math.max(enters(x1, -dx, right), enters(y1, -dy, bottom));
    if (start > end) return;
    const cutOff = start * Math.hypot(dx, dy);
    this.addPiece(link, x0 + start * dx, y0 + start * dy, x0 + end * dx, y0 + end * dy, along + cutOff);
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

/** On one axis, the share of a step towards the screen that passes before it gets there. */
function enters(start: number, step: number, end: number): number {
  if (start < -MARGIN) return (-MARGIN - start) / step;
  return start > end ? (end - start) / step : 0;
}
