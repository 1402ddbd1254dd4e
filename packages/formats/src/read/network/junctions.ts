import { type CoordinateKind, type Position, positionOf, type Site } from '@regraft/domain';
import type { Table } from '../table/table.ts';
import { clusterLeaders } from './clusters.ts';
import type { Collection } from './collection.ts';
import { gapMetres, PointGrid, ROUNDING_METRES } from './point-grid.ts';

/** Gives the site at which an end lies. `name` is what its line calls it: the id of a new site, if it is free. */
export type Joiner = (position: Position, name: string | undefined, row: number) => number;

/** Joins the ends of lines to the nearest site within the snap distance, and makes a site where there is none. */
export class Junctions {
  /** How many ends were moved by more than rounding. */
  snapped = 0;
  private grid?: PointGrid;
  private indexed = 0;
  readonly joined = new Set<number>();

  constructor(
    private readonly sites: Collection<Site>,
    private readonly snapMetres: number,
    private readonly coordinates: CoordinateKind,
    private readonly isReserved: (id: string) => boolean,
  ) {}

  /** Takes all the ends of one table, since which of them meet must not depend on their order. */
  joinerFor(table: Table, ends: Position[]): Joiner {
    const { sites, coordinates } = this;
    const distinct = new Map(ends.map((position) => [String(position), position]));
    const positions = [...distinct.values()];
    const numbers = new Map([...distinct.keys()].map((key, i) => [key, i]));
    const grid = this.updatedGrid();
    const near = positions.map((position) => grid.near(position));
    const leaders = clusterLeaders(positions, this.reachMetres, coordinates);
    // An end with no site within reach goes where the ends that it meets go.
    const siteOfCluster = new Map(
      leaders.flatMap((leader, i) => (near[i].length > 0 ? [[leader, near[i][0].item]] : [])),
    );
    const create = (leader: number, name: string | undefined, row: number): number => {
      const id = name === undefined || sites.index.has(name) ? sites.freshId('N', this.isReserved) : name;
      const at = sites.addImplied({ id, lon: positions[leader][0], lat: positions[leader][1] }, table, row, true);
      siteOfCluster.set(leader, at);
      return at;
    };
    return (position, name, row) => {
      const i = numbers.get(String(position)) ?? 0;
      const nearest = near[i].find(({ item }) => sites.items[item].id === name) ?? near[i][0];
      const at = nearest?.item ?? siteOfCluster.get(leaders[i]) ?? create(leaders[i], name, row);
      if (gapMetres(position, positionOf(sites.items[at]) ?? position, coordinates) > ROUNDING_METRES) this.snapped++;
      this.joined.add(at);
      return at;
    };
  }

  private get reachMetres(): number {
    return Math.max(this.snapMetres, ROUNDING_METRES);
  }

  private updatedGrid(): PointGrid {
    this.grid ??= new PointGrid(this.reachMetres, this.coordinates);
    for (; this.indexed < this.sites.items.length; this.indexed++) {
      const position = positionOf(this.sites.items[this.indexed]);
      if (position) this.grid.add(this.indexed, position);
    }
    return this.grid;
  }
}
