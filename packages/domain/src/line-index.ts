import Flatbush from 'flatbush';
import { longitudeNear, RADIANS, wrapLongitude } from './geometry.ts';
import type { CoordinateKind, Position } from './scenario.ts';

/** A point on a line: `fraction` of the way along its segment from point `segment` to the next. */
export interface LinePoint {
  line: number;
  segment: number;
  fraction: number;
  position: Position;
}

interface Segment {
  line: number;
  segment: number;
  start: Position;
  end: Position;
}

const DEGREE_KM = 111.2;

/** Finds the nearest point on a set of lines, in a plane whose scale is true at the point asked about. */
export class LineIndex {
  private readonly isFlat: boolean;
  private readonly segments: Segment[];
  private readonly index: Flatbush;

  constructor(lines: readonly Position[][], coordinates: CoordinateKind) {
    this.isFlat = coordinates === 'flat';
    this.segments = lines.flatMap((path, line) =>
      path.slice(1).map(([x, y], segment): Segment => {
        const start = path[segment];
        return { line, segment, start, end: [this.isFlat ? x : longitudeNear(x, start[0]), y] };
      }),
    );
    this.index = new Flatbush(this.segments.length);
    for (const { start, end } of this.segments) {
      this.index.add(
        Math.min(start[0], end[0]),
        Math.min(start[1], end[1]),
        Math.max(start[0], end[0]),
        Math.max(start[1], end[1]),
      );
    }
    this.index.finish();
  }

  nearestTo(position: Position): LinePoint {
    return this.nearestFrom(this.index.neighbors(...position, 1)[0], position, () => true);
  }

  /** Among the segments that are wanted. */
  nearestWhere(position: Position, isWanted: (line: number, segment: number) => boolean): LinePoint | undefined {
    const isKept = (index: number): boolean => isWanted(this.segments[index].line, this.segments[index].segment);
    const [near] = this.index.neighbors(...position, 1, Number.POSITIVE_INFINITY, isKept);
    return near === undefined ? undefined : this.nearestFrom(near, position, isKept);
  }

  /** The nearest point of a line other than `own`, if it lies within a short distance. */
  touching([x, y]: Position, km: number, own = -1): LinePoint | undefined {
    const squeeze = this.squeezeAt(y);
    const reach = this.isFlat ? 1000 * km : km / DEGREE_KM;
    return this.index
      .search(x - reach / squeeze, y - reach, x + reach / squeeze, y + reach, (i) => this.segments[i].line !== own)
      .map((segment) => this.project(segment, x, y, squeeze))
      .filter(({ distance }) => distance < reach)
      .sort((a, b) => a.distance - b.distance)[0]?.point;
  }

  private squeezeAt(y: number): number {
    return this.isFlat ? 1 : Math.max(Math.cos(y * RADIANS), 1e-9);
  }

  private nearestFrom(near: number, [x, y]: Position, isKept: (index: number) => boolean): LinePoint {
    const squeeze = this.squeezeAt(y);
    let best = this.project(near, x, y, squeeze);
    for (const copy of this.isFlat ? [x] : [x, x - 360, x + 360]) {
      // Any nearer segment enters this box.
      const reach = best.distance;
      for (const segment of this.index.search(copy - reach / squeeze, y - reach, copy + reach / squeeze, y + reach)) {
        const found = this.project(segment, copy, y, squeeze);
        if (found.distance < best.distance && isKept(segment)) best = found;
      }
    }
    return best.point;
  }

  private project(index: number, x: number, y: number, squeeze: number): { point: LinePoint; distance: number } {
    const { line, segment, start, end } = this.segments[index];
    const [dx, dy] = [(end[0] - start[0]) * squeeze, end[1] - start[1]];
    const along = ((x - start[0]) * squeeze * dx + (y - start[1]) * dy) / (dx * dx + dy * dy);
    const fraction = along > 0 ? Math.min(along, 1) : 0;
    const [px, py] = [start[0] + fraction * (end[0] - start[0]), start[1] + fraction * dy];
    return {
      point: { line, segment, fraction, position: [this.isFlat ? px : wrapLongitude(px), py] },
      distance: Math.hypot((px - x) * squeeze, py - y),
    };
  }
}
