import type { Position } from './scenario.ts';

export type Box = [minX: number, minY: number, maxX: number, maxY: number];

const BORDER = 2;
const CELLS_PER_EDGE = 4;
/** Long edges are listed in many cells. The grid is made coarser until an edge is in this many on average. */
const MOST_LISTINGS = 12;

/**
 * The rings of one polygon, in a grid. Each cell lists the edges whose boxes touch it. A cell without any lies wholly
 * inside or outside, so most questions look at no edge. Edges are straight in longitude and latitude, as in GeoJSON.
 */
export class Outline {
  /** Edge i runs from `edges[4i]`, `edges[4i + 1]` to the next two. */
  private readonly edges: Float64Array;
  private readonly box: Box;
  private side: number;
  /** Cell c = row × side + column lists the edges from `listed[starts[c]]` up to `listed[starts[c + 1]]`. */
  private readonly starts: Int32Array;
  private readonly listed: Int32Array;
  /** 0 for a cell outside, 1 inside, or `BORDER`. Most questions read nothing else, and it is small enough for the cache. */
  private readonly kinds: Uint8Array;

  constructor(rings: readonly Position[][], shift: number) {
    this.edges = edgesOf(rings, shift);
    this.box = boxOf(rings, shift);
    const count = this.edges.length / 4;
    this.side = Math.ceil(Math.sqrt(CELLS_PER_EDGE * count));
    while (this.countListings() > MOST_LISTINGS * count) this.side >>= 1;
    const starts = new Int32Array(this.side ** 2 + 1);
    this.eachListing((cell) => starts[cell]++);
    for (let cell = 1; cell < starts.length; cell++) starts[cell] += starts[cell - 1];
    const listed = new Int32Array(starts[starts.length - 1]);
    this.eachListing((cell, edge) => {
      listed[--starts[cell]] = edge;
    });
    this.starts = starts;
    this.listed = listed;
    this.kinds = new Uint8Array(this.side ** 2);
    for (let row = 0; row < this.side; row++) this.classify(row);
  }

  /** Counts the edges on a ray to the east, as far as the first cell that knows. */
  contains(x: number, y: number): boolean {
    const { box, side, kinds } = this;
    if (!(x >= box[0] && y >= box[1] && x <= box[2] && y <= box[3])) return false;
    const rowStart = this.rowOf(y) * side;
    const first = this.columnOf(x);
    let crossed = 0;
    for (let column = first; column < side; column++) {
      const cell = rowStart + column;
      if (kinds[cell] !== BORDER) return crossed !== kinds[cell];
      crossed ^= this.rayParity(cell, column === first ? 0 : column, x, y);
    }
    return crossed === 1;
  }

  /** Appends where the segment crosses the border, as fractions of the way from `a` to `b`. Some may come twice. */
  addCrossings(a: Position, b: Position, fractions: number[]): void {
    const { edges, starts, listed, side } = this;
    const dx = b[0] - a[0];
    const dy = b[1] - a[1];
    const minX = Math.min(a[0], b[0]);
    const maxX = Math.max(a[0], b[0]);
    const minY = Math.min(a[1], b[1]);
    const maxY = Math.max(a[1], b[1]);
    const firstColumn = this.columnOf(minX);
    const lastColumn = this.columnOf(maxX);
    for (let row = this.rowOf(minY), lastRow = this.rowOf(maxY); row <= lastRow; row++) {
      const past = row * side + lastColumn + 1;
      let cell = row * side + firstColumn;
      while (cell < past && this.kinds[cell] !== BORDER) cell++;
      if (cell === past) continue;
      for (let i = starts[cell], end = starts[past]; i < end; i++) {
        const at = 4 * listed[i];
        const px = edges[at];
        const py = edges[at + 1];
        const qx = edges[at + 2];
        const qy = edges[at + 3];
        if ((px < minX && qx < minX) || (px > maxX && qx > maxX)) continue;
        if ((py < minY && qy < minY) || (py > maxY && qy > maxY)) continue;
        // Meeting the edge's whole line is enough: a needless cut only splits a piece in two.
        const fraction = ((px - a[0]) * (qy - py) - (py - a[1]) * (qx - px)) / (dx * (qy - py) - dy * (qx - px));
        if (fraction > 0 && fraction < 1) fractions.push(fraction);
      }
    }
  }

  /** Of the cell's edges that the ray meets. Those that begin west of `fromColumn` were counted there. */
  private rayParity(cell: number, fromColumn: number, x: number, y: number): number {
    const { edges, starts, listed } = this;
    let parity = 0;
    for (let i = starts[cell]; i < starts[cell + 1]; i++) {
      const at = 4 * listed[i];
      const ax = edges[at];
      const ay = edges[at + 1];
      const bx = edges[at + 2];
      const by = edges[at + 3];
      if (ay > y === by > y || this.columnOf(Math.min(ax, bx)) < fromColumn) continue;
      if (x < ax + ((y - ay) / (by - ay)) * (bx - ax)) parity ^= 1;
    }
    return parity;
  }

  private classify(row: number): void {
    const { box, side } = this;
    const y = box[1] + ((row + 0.5) / side) * (box[3] - box[1]);
    for (let column = side - 1, parity = 0; column >= 0; column--) {
      const cell = row * side + column;
      this.kinds[cell] = this.starts[cell] < this.starts[cell + 1] ? BORDER : parity;
      parity ^= this.rayParity(cell, column, Number.NEGATIVE_INFINITY, y);
    }
  }

  private columnOf(x: number): number {
    return this.stepOf((x - this.box[0]) / (this.box[2] - this.box[0]));
  }

  private rowOf(y: number): number {
    return this.stepOf((y - this.box[1]) / (this.box[3] - this.box[1]));
  }

  /** NaN, from a box without width, gives 0. */
  private stepOf(share: number): number {
    return Math.max(0, Math.min(this.side - 1, share * this.side)) | 0;
  }

  /** The columns and rows that an edge's box touches. */
  private cellsOf(edge: number): Box {
    const { edges } = this;
    const one = this.columnOf(edges[4 * edge]);
    const other = this.columnOf(edges[4 * edge + 2]);
    const oneRow = this.rowOf(edges[4 * edge + 1]);
    const otherRow = this.rowOf(edges[4 * edge + 3]);
    return [Math.min(one, other), Math.min(oneRow, otherRow), Math.max(one, other), Math.max(oneRow, otherRow)];
  }

  private countListings(): number {
    let count = 0;
    for (let edge = 0; 4 * edge < this.edges.length; edge++) {
      const cells = this.cellsOf(edge);
      count += (cells[2] - cells[0] + 1) * (cells[3] - cells[1] + 1);
    }
    return count;
  }

  private eachListing(visit: (cell: number, edge: number) => void): void {
    for (let edge = 0; 4 * edge < this.edges.length; edge++) {
      const cells = this.cellsOf(edge);
      for (let row = cells[1]; row <= cells[3]; row++) {
        for (let column = cells[0]; column <= cells[2]; column++) visit(row * this.side + column, edge);
      }
    }
  }
}

/** Of the rings, moved east by `shift`. */
export function boxOf(rings: readonly Position[][], shift: number): Box {
  const box: Box = [Infinity, Infinity, -Infinity, -Infinity];
  for (const ring of rings) {
    for (const point of ring) {
      box[0] = Math.min(box[0], point[0] + shift);
      box[1] = Math.min(box[1], point[1]);
      box[2] = Math.max(box[2], point[0] + shift);
      box[3] = Math.max(box[3], point[1]);
    }
  }
  return box;
}

function edgesOf(rings: readonly Position[][], shift: number): Float64Array {
  const edges = new Float64Array(4 * rings.reduce((sum, ring) => sum + ring.length, 0));
  let at = 0;
  for (const ring of rings) {
    for (let i = 0; i < ring.length; i++) {
      const next = ring[(i + 1) % ring.length];
      edges[at++] = ring[i][0] + shift;
      edges[at++] = ring[i][1];
      edges[at++] = next[0] + shift;
      edges[at++] = next[1];
    }
  }
  return edges;
}
