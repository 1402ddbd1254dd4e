import {
  type CoordinateKind,
  counted,
  DisjointSets,
  type Link,
  type Position,
  positionOf,
  type Site,
  type Warning,
} from '@regraft/domain';
import type { Table } from '../table/table.ts';
import type { Collection } from './collection.ts';
import { PointGrid, ROUNDING_METRES } from './point-grid.ts';

/** Gaps up to this are likelier slips of the mouse than meant. */
const NEAR_MISS_METRES = 10;

/** Joins the ends of lines to the nearest site within the snap distance, and makes a site where there is none. */
export class Junctions {
  /** How many ends were moved by more than rounding. */
  private snapped = 0;
  private grid?: PointGrid;
  private indexed = 0;
  private readonly joined = new Set<number>();

  constructor(
    private readonly sites: Collection<Site>,
    private readonly snapMetres: number,
    private readonly coordinates: CoordinateKind,
    private readonly isReserved: (id: string) => boolean,
  ) {}

  /** `name` is what the line calls this end; it becomes the id of a new site if it is free. */
  siteAt(position: Position, name: string | undefined, table: Table, row: number): number {
    const { sites } = this;
    const near = this.updatedGrid().near(position);
    const nearest = near.find(({ item }) => sites.items[item].id === name) ?? near[0];
    if (nearest?.metres > ROUNDING_METRES) this.snapped++;
    const id = nearest ? '' : name === undefined || sites.index.has(name) ? sites.freshId('N', this.isReserved) : name;
    const at = nearest?.item ?? sites.addImplied({ id, lon: position[0], lat: position[1] }, table, row, true);
    this.joined.add(at);
    return at;
  }

  warnings(links: Link[]): Warning[] {
    const warnings: Warning[] = [];
    if (this.snapped > 0)
      warnings.push({
        code: 'snapped',
        message: `Joined ${counted(this.snapped, 'line end')} to a site within ${this.snapMetres} m.`,
      });
    const gaps = this.joined.size > 0 ? this.nearMisses(links) : [];
    if (gaps.length === 0) return warnings;
    const widest = gaps.reduce((a, b) => Math.max(a, b));
    const enough = Math.ceil(widest);
    const message = `Found ${counted(gaps.length, 'line end')} within ${Number(widest.toPrecision(2))} m of a part of the network that it does not touch. To join such ends, set a snap distance of ${enough} m (--snap ${enough}).`;
    return [...warnings, { code: 'near-miss', message }];
  }

  private updatedGrid(): PointGrid {
    this.grid ??= new PointGrid(Math.max(this.snapMetres, ROUNDING_METRES), this.coordinates);
    for (; this.indexed < this.sites.items.length; this.indexed++) {
      const position = positionOf(this.sites.items[this.indexed]);
      if (position) this.grid.add(this.indexed, position);
    }
    return this.grid;
  }

  /** For each line end that is near a site of another part, the gap to it. */
  private nearMisses(links: Link[]): number[] {
    const { items, index } = this.sites;
    const parts = new DisjointSets(items.length);
    let count = items.length;
    for (const { from, to } of links) if (parts.union(index.get(from) ?? 0, index.get(to) ?? 0)) count--;
    if (count === 1) return [];
    const grid = new PointGrid(Math.max(NEAR_MISS_METRES, 2 * this.snapMetres), this.coordinates);
    const positions = items.map(positionOf);
    for (const [at, position] of positions.entries()) if (position) grid.add(at, position);
    return [...this.joined].flatMap((at) => {
      const other = grid.near(positions[at] ?? [0, 0]).find(({ item }) => parts.find(item) !== parts.find(at));
      return other && other.metres > this.snapMetres ? [other.metres] : [];
    });
  }
}
