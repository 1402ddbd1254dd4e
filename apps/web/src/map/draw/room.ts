import type { Frame } from '../geometry/frame.ts';
import type { Point } from '../geometry/projection.ts';

const CELL = 4;
const CROSSED = 1;
const TAKEN = 2;

/** The screen in small squares, each free, crossed by a link, or taken by a site or a label. */
export class Room {
  private readonly columns: number;
  private readonly rows: number;
  private readonly cells: Uint8Array;

  constructor({ width, height }: Frame) {
    this.columns = Math.ceil(width / CELL);
    this.rows = Math.ceil(height / CELL);
    this.cells = new Uint8Array(this.columns * this.rows);
  }

  cross(x0: number, y0: number, x1: number, y1: number): void {
    const steps = Math.ceil(Math.max(Math.abs(x1 - x0), Math.abs(y1 - y0)) / CELL);
    for (let step = 0; step < steps; step++) {
      const column = Math.floor((x0 + ((x1 - x0) * step) / steps) / CELL);
      const row = Math.floor((y0 + ((y1 - y0) * step) / steps) / CELL);
      if (column >= 0 && column < this.columns) this.cells[row * this.columns + column] ||= CROSSED;
    }
  }

  take(middle: Point, width: number, height: number): void {
    for (const cell of this.cellsOf(middle, width, height)) this.cells[cell] = TAKEN;
  }

  /** The share of a box that links cross; Infinity if some of it is taken or off the screen. */
  clutter(middle: Point, width: number, height: number): number {
    const cells = this.cellsOf(middle, width, height);
    if (cells.length === 0 || cells.some((cell) => this.cells[cell] === TAKEN)) return Infinity;
    return cells.reduce((sum, cell) => sum + this.cells[cell], 0) / cells.length;
  }

  private cellsOf({ x, y }: Point, width: number, height: number): number[] {
    const [left, right] = [Math.floor((x - width / 2) / CELL), Math.floor((x + width / 2) / CELL)];
    const [top, bottom] = [Math.floor((y - height / 2) / CELL), Math.floor((y + height / 2) / CELL)];
    const cells: number[] = [];
    if (left < 0 || top < 0 || right >= this.columns || bottom >= this.rows) return cells;
    for (let row = top; row <= bottom; row++) {
      for (let column = left; column <= right; column++) cells.push(row * this.columns + column);
    }
    return cells;
  }
}
