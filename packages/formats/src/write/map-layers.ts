/** What the map formats hold: each layer is one of the export tables, with a geometry for every row. */
import { linkPath, type Position, positionOf, roadLines, type Scenario, type Zone } from '@regraft/domain';
import type { BuildStep, LinkList } from '@regraft/planner';
import type { Table } from './table.ts';
import { drawableLink, drawablePath, linkListTable, linksTable, planTable, sitesTable, zonesTable } from './tables.ts';

interface LayerOf<Type, Coordinates> {
  name: string;
  table: Table;
  type: Type;
  /** As in GeoJSON. Rows count from the one under the header. */
  coordinatesAt(row: number): Coordinates | undefined;
}

export type MapLayer =
  LayerOf<'Point', Position> | LayerOf<'LineString', Position[]> | LayerOf<'MultiPolygon', Position[][][]>;

function closedRings({ polygons }: Zone): Position[][][] {
  const isClosed = (ring: Position[]): boolean => String(ring[0]) === String(ring.at(-1));
  return polygons.map((rings) => rings.map((ring) => (isClosed(ring) ? ring : [...ring, ring[0]])));
}

/** One line per row of the build plan. */
export function planLayer({ settings }: Scenario, steps: BuildStep[]): MapLayer {
  const coordinatesAt = (row: number): Position[] | undefined => drawablePath(steps[row].path, settings.coordinates);
  return { name: 'plan', table: planTable(steps), type: 'LineString', coordinatesAt };
}

export function linkListLayer(list: LinkList): MapLayer {
  const coordinatesAt = (row: number): Position[] | undefined => drawableLink(list.scenario, list.links[row]);
  return { name: 'links', table: linkListTable(list, false), type: 'LineString', coordinatesAt };
}

/** `table` has a row for each site, in their order. */
export function sitesLayer({ sites }: Scenario, table: Table = sitesTable(sites, false)): MapLayer {
  return { name: 'sites', table, type: 'Point', coordinatesAt: (row) => positionOf(sites[row]) };
}

export function zonesLayer({ zones }: Scenario): MapLayer {
  const coordinatesAt = (row: number): Position[][][] => closedRings(zones[row]);
  return { name: 'zones', table: zonesTable(zones), type: 'MultiPolygon', coordinatesAt };
}

/** Only for formats that keep layers apart, since their lines would otherwise be taken for links. */
export function roadsLayer({ roads, settings }: Scenario): MapLayer {
  const lines = roads ? roadLines(roads, settings.coordinates) : [];
  const table = [['road_class'], ...lines.map(({ roadClass }) => [roadClass || undefined])];
  return { name: 'roads', table, type: 'LineString', coordinatesAt: (row) => lines[row].points };
}

/** Sites, links and zones with the canonical columns. With the settings, they import as the same network. */
export function networkLayers(scenario: Scenario): MapLayer[] {
  const links: MapLayer = {
    name: 'links',
    table: linksTable(scenario, false),
    type: 'LineString',
    coordinatesAt: (row) => linkPath(scenario, scenario.links[row]),
  };
  return [sitesLayer(scenario), links, zonesLayer(scenario)];
}
