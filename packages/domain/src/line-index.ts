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

  nearestTo([x, y]: Position): LinePoint {
    const squeeze = this.isFlat ? 1 : Math.max(Math.cos(y * RADIANS), 1e-9);
    let best = this.project(this.index.neighbors(x, y, 1)[0], x, y, squeeze);
    for (const copy of this.isFlat ? [x] : [x, x - 360, x + 360]) {
      // Any nearer segment enters this box.
      const reach = best.distance;
      for (const segment of this.index.search(copy - reach / squeeze, y - reach, copy + reach / squeeze, y + reach)) {
        const found = this.project(segment, copy, y, squeeze);
        if (found.distance < best.distance) best = found;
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
