/** Finds where sites and the ends of lines lie on the middle of a line, as a side street does on a main road. */
import { type CoordinateKind, longitudeNear, type Position, RADIANS } from '@regraft/domain';
import Flatbush from 'flatbush';
import { gapMetres } from './point-grid.ts';

const METRES_PER_DEGREE = 111_195;
/** A point that a GIS snapped onto a segment lies off it by this much once both are reprojected and rounded. */
const ON_LINE_METRES = 0.2;

interface Touch {
  /** The position of the point in the list. */
  point: number;
  /** The number of the segment, plus the fraction of it. */
  along: number;
  metres: number;
}

export class Touches {
  private readonly index: Flatbush;
  private readonly reachMetres: number;

  /** Needs one point or more. */
  constructor(
    private readonly points: Position[],
    snapMetres: number,
    private readonly coordinates: CoordinateKind,
  ) {
    this.reachMetres = Math.max(snapMetres, ON_LINE_METRES);
    this.index = new Flatbush(points.length);
    for (const [x, y] of points) this.index.add(x, y);
    this.index.finish();
  }

  /** In order along the path, one for each place, and none at its ends. */
  on(path: Position[]): Touch[] {
    const nearest = new Map<number, Touch>();
    for (let segment = 0; segment < path.length - 1; segment++) {
      for (const touch of this.onSegment(path, segment)) {
        if (!((nearest.get(touch.point)?.metres ?? Number.NaN) <= touch.metres)) nearest.set(touch.point, touch);
      }
    }
    const isApart = (a: Position, b: Position): boolean => gapMetres(a, b, this.coordinates) > this.reachMetres;
    let last = path[0];
    return [...nearest.values()]
      .sort((a, b) => a.along - b.along || a.point - b.point)
      .filter(({ point }) => {
        const isNew = isApart(this.points[point], last) && isApart(this.points[point], path[path.length - 1]);
        if (isNew) last = this.points[point];
        return isNew;
      });
  }

  /** The path in pieces that end at the points which touch it. */
  cut(path: Position[]): Position[][] {
    const pieces: Position[][] = [];
    let [start, next] = [path[0], 1];
    for (const { point, along } of this.on(path)) {
      pieces.push([start, ...path.slice(next, Math.ceil(along)), this.points[point]]);
      [start, next] = [this.points[point], Math.floor(along) + 1];
    }
    return pieces.length === 0 ? [path] : [...pieces, [start, ...path.slice(Math.min(next, path.length - 1))]];
  }

  /** In a plane whose scale is true at the segment. */
  private onSegment(path: Position[], segment: number): Touch[] {
    const isFlat = this.coordinates === 'flat';
    const [[x, y], [endX, endY]] = [path[segment], path[segment + 1]];
    const scaleY = isFlat ? 1 : METRES_PER_DEGREE;
    const scaleX = isFlat ? 1 : scaleY * Math.max(Math.cos(y * RADIANS), 1e-6);
    const [dx, dy] = [(isFlat ? endX : longitudeNear(endX, x)) - x, endY - y];
    const [padX, padY] = [this.reachMetres / scaleX, this.reachMetres / scaleY];
    const starts = isFlat || Math.abs(x + dx) <= 180 ? [x] : [x, x - Math.sign(x) * 360];
    return starts.flatMap((from) =>
      this.index
        .search(
          from + Math.min(dx, 0) - padX,
          y + Math.min(dy, 0) - padY,
          from + Math.max(dx, 0) + padX,
          y + Math.max(dy, 0) + padY,
        )
        .flatMap((point) => {
          const [px, py] = [(this.points[point][0] - from) * scaleX, (this.points[point][1] - y) * scaleY];
          const [sx, sy] = [dx * scaleX, dy * scaleY];
          const fraction = Math.min(Math.max((px * sx + py * sy) / (sx * sx + sy * sy) || 0, 0), 1);
          const metres = Math.hypot(px - fraction * sx, py - fraction * sy);
          return metres <= this.reachMetres ? [{ point, along: segment + fraction, metres }] : [];
        }),
    );
  }
}
