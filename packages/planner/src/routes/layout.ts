/** Every straight segment that a route may use: roads, service lines and ways across country. */
import {
  type CoordinateKind,
  DisjointSets,
  distanceKm,
  LineIndex,
  type LinePoint,
  type Position,
  positionOf,
  type RoadLine,
  type Site,
} from '@regraft/domain';
import type { Ground } from './ground.ts';
import { PointTable, segmentKey } from './point-table.ts';

/** Points nearer than this are one: coordinates that were rounded or reprojected miss each other by as much. */
const TOUCH_KM = 0.00005;

/** Where a site's service line meets a road. */
export interface Foot {
  site: number;
  point: number;
  km: number;
  /** The same for the feet that roads join. */
  piece: number;
}

export class Layout {
  /** Site i is point i. */
  readonly table: PointTable;
  readonly from: number[] = [];
  readonly to: number[] = [];
  /** Each segment's class of road, or nothing off the roads. */
  readonly road: (string | undefined)[] = [];
  private readonly sites: readonly Site[];
  private readonly coordinates: CoordinateKind;
  private readonly offRoad = new Set<number>();

  constructor(sites: readonly Site[], coordinates: CoordinateKind) {
    this.sites = sites;
    this.coordinates = coordinates;
    this.table = new PointTable(coordinates);
    for (const site of sites) {
      const position = positionOf(site);
      const twin = position ? this.table.find(position) : -1;
      if (position && twin < 0) this.table.add(position);
      else this.table.addApart(position ?? [Number.NaN, Number.NaN]);
      if (twin >= 0) this.addSegment(twin, this.table.points.length - 1);
    }
  }

  /** Segments that an earlier way has are shared with it. */
  addWay(path: readonly Position[]): void {
    const points = path.map((position) => this.table.add(position));
    for (let i = 1; i < points.length; i++) {
      const key = segmentKey(points[i - 1], points[i]);
      if (!this.offRoad.has(key)) this.addSegment(points[i - 1], points[i]);
      this.offRoad.add(key);
    }
  }

  /** Adds the roads, cut at the point nearest to each site, and where one ends on another or within `gapKm` of it. */
  addRoads(
    lines: Required<RoadLine>[],
    { blocked }: Ground,
    gapKm: number,
    onProgress: (fraction: number) => void,
  ): Foot[] {
    const { table } = this;
    const paths = lines.map(({ points }) => points);
    const numbers = paths.map((path) => Int32Array.from(path, (position) => table.add(position)));
    onProgress(0.3);
    const index = new LineIndex(paths, this.coordinates);
    onProgress(0.6);
    const cuts = new Map<number, (LinePoint & { point: number })[]>();
    /** Gives the point on the road. If `visitor` touches the road, that is `visitor` itself. */
    const cutAt = (at: LinePoint, visitor: number): number => {
      const ends = [...numbers[at.line].subarray(at.segment, at.segment + 2)];
      const isNear = (point: number): boolean => this.km(table.points[point], at.position) < TOUCH_KM;
      if (ends.includes(visitor)) return visitor;
      const point = [visitor, ...ends].find(isNear) ?? table.add(table.rounded(at.position));
      if (!cuts.has(at.line)) cuts.set(at.line, []);
      if (!ends.includes(point)) cuts.get(at.line)?.push({ ...at, point });
      return point;
    };

    const uses = new Int32Array(table.points.length);
    for (const line of numbers) for (const point of line) uses[point]++;
    const gaps: [number, number][] = [];
    for (const [line, points] of numbers.entries()) {
      for (const end of [points[0], points[points.length - 1]]) {
        const at = uses[end] === 1 && index.touching(table.points[end], Math.max(gapKm, TOUCH_KM), line);
        if (at) gaps.push([end, cutAt(at, end)]);
      }
    }

    const isOpen = (line: number, at: number): boolean => !blocked.enteredBy(paths[line].slice(at, at + 2));
    const feet = this.sites.flatMap((site, i) => {
      const position = positionOf(site);
      if (!position || blocked.holding(position) || table.find(position) !== i) return [];
      const nearest = index.nearestTo(position);
      const at = blocked.holding(nearest.position) ? index.nearestWhere(position, isOpen) : nearest;
      return at ? [{ site: i, point: cutAt(at, i), km: this.km(position, at.position) }] : [];
    });

    const pieces = new DisjointSets(table.points.length);
    for (const [end, point] of gaps) {
      this.addSegment(end, point);
      pieces.union(end, point);
    }
    for (const [line, points] of numbers.entries()) {
      const stops = cuts.get(line)?.sort((a, b) => b.segment - a.segment || b.fraction - a.fraction) ?? [];
      let last = points[0];
      for (let i = 1; i < points.length; ) {
        const next = stops.at(-1)?.segment === i - 1 ? (stops.pop()?.point ?? last) : points[i++];
        this.addSegment(last, next, lines[line].roadClass);
        pieces.union(last, next);
        last = next;
      }
    }
    return feet.map((foot) => ({ ...foot, piece: pieces.find(foot.point) }));
  }

  private addSegment(a: number, b: number, road?: string): void {
    if (a === b) return;
    this.from.push(a);
    this.to.push(b);
    this.road.push(road);
  }

  private km(a: Position, b: Position): number {
    return distanceKm(a, b, this.coordinates);
  }
}
