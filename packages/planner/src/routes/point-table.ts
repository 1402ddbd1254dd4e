import { type CoordinateKind, type Position, ROAD_STEPS } from '@regraft/domain';

/** Numbers the distinct points, to the precision of the roads. A `Map` of a million joined pairs is ten times slower. */
export class PointTable {
  /** As each was first given. */
  readonly points: Position[] = [];
  private readonly steps: number;
  /** Open addressing: a point's number plus one, or 0. Never more than half full. */
  private slots = new Int32Array(1024);

  constructor(coordinates: CoordinateKind) {
    this.steps = ROAD_STEPS[coordinates];
  }

  /** -1 if the point is not there. */
  find(point: Position): number {
    return this.slots[this.slotOf(point)] - 1;
  }

  add(point: Position): number {
    const slot = this.slotOf(point);
    if (this.slots[slot] > 0) return this.slots[slot] - 1;
    this.slots[slot] = this.points.push(point);
    if (2 * this.points.length > this.slots.length) {
      const known = this.slots.filter((entry) => entry > 0);
      this.slots = new Int32Array(4 * this.slots.length);
      for (const entry of known) this.slots[this.slotOf(this.points[entry - 1])] = entry;
    }
    return this.points.length - 1;
  }

  /** A number of its own, which `find` and `add` never give for that place. */
  addApart(point: Position): number {
    return this.points.push(point) - 1;
  }

  rounded([x, y]: Position): Position {
    return [Math.round(x * this.steps) / this.steps, Math.round(y * this.steps) / this.steps];
  }

  private slotOf(point: Position): number {
    const { slots, steps, points } = this;
    const [x, y] = [Math.round(point[0] * steps), Math.round(point[1] * steps)];
    let hash = Math.imul(x, 0x9e3779b1) ^ Math.imul(y ^ (y >>> 15), 0x85ebca6b);
    hash = Math.imul(hash ^ (hash >>> 16), 0xc2b2ae35);
    for (let slot = (hash ^ (hash >>> 15)) & (slots.length - 1); ; slot = (slot + 1) & (slots.length - 1)) {
      if (slots[slot] === 0) return slot;
      const other = points[slots[slot] - 1];
      if (Math.round(other[0] * steps) === x && Math.round(other[1] * steps) === y) return slot;
    }
  }
}

/** One number for a segment between two numbered points, whichever way it runs. */
export function segmentKey(a: number, b: number): number {
  return Math.min(a, b) * 2 ** 26 + Math.max(a, b);
}
