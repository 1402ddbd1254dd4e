import { exactJson, linkPath, type Position, positionOf, type Scenario, type Zone } from '@regraft/domain';
import { buildSteps } from '@regraft/planner';
import type { LinkList, PlanExport } from './plan-export.ts';
import { recordsOf, type Table } from './table.ts';
import { drawableLink, drawablePath, linkListTable, linksTable, planTable, sitesTable, zonesTable } from './tables.ts';

function features(table: Table, type: string, coordinatesAt: (row: number) => unknown): string[] {
  return recordsOf(table).map((properties, row) => {
    const coordinates = coordinatesAt(row);
    return exactJson({ type: 'Feature', properties, geometry: coordinates ? { type, coordinates } : null });
  });
}

function collection(members: object, all: string[]): string {
  return `{"type":"FeatureCollection",${exactJson(members).slice(1, -1)},"features":[\n${all.join(',\n')}\n]}\n`;
}

function closedRings({ polygons }: Zone): Position[][][] {
  const isClosed = (ring: Position[]): boolean => String(ring[0]) === String(ring.at(-1));
  return polygons.map((rings) => rings.map((ring) => (isClosed(ring) ? ring : [...ring, ring[0]])));
}

/** One line per row of the build plan. */
export function planGeoJson({ scenario, network, plan }: PlanExport): string {
  const steps = buildSteps(scenario, network, plan);
  const lines = features(planTable(steps), 'LineString', (row) =>
    drawablePath(steps[row].path, scenario.settings.coordinates),
  );
  return collection({ name: scenario.name }, lines);
}

export function linkListGeoJson(list: LinkList): string {
  const lines = features(linkListTable(list, false), 'LineString', (row) =>
    drawableLink(list.scenario, list.links[row]),
  );
  return collection({ name: list.scenario.name }, lines);
}

/** Sites, links and zones with the canonical columns, and the settings. It imports as the same network. */
export function networkGeoJson(scenario: Scenario): string {
  const { name, settings, sites, links, zones } = scenario;
  return collection({ name, regraft: { settings } }, [
    ...features(sitesTable(sites, false), 'Point', (row) => positionOf(sites[row])),
    ...features(linksTable(scenario, false), 'LineString', (row) => linkPath(scenario, links[row])),
    ...features(zonesTable(zones), 'MultiPolygon', (row) => closedRings(zones[row])),
  ]);
}
