import { exactJson, type Scenario } from '@regraft/domain';
import type { LinkList, PlanExport } from '@regraft/planner';
import { buildSteps } from '@regraft/planner';
import { linkListLayer, type MapLayer, networkLayers, planLayer } from './map-layers.ts';
import { recordsOf } from './table.ts';

function features({ table, type, coordinatesAt }: MapLayer): string[] {
  return recordsOf(table).map((properties, row) => {
    const coordinates = coordinatesAt(row);
    return exactJson({ type: 'Feature', properties, geometry: coordinates ? { type, coordinates } : null });
  });
}

function collection(members: object, layers: MapLayer[]): string {
  const all = layers.flatMap(features).join(',\n');
  return `{"type":"FeatureCollection",${exactJson(members).slice(1, -1)},"features":[\n${all}\n]}\n`;
}

export function planGeoJson({ scenario, network, plan }: PlanExport): string {
  return collection({ name: scenario.name }, [planLayer(scenario, buildSteps(scenario, network, plan))]);
}

export function linkListGeoJson(list: LinkList): string {
  return collection({ name: list.scenario.name }, [linkListLayer(list)]);
}

export function networkGeoJson(scenario: Scenario): string {
  return collection({ name: scenario.name, regraft: { settings: scenario.settings } }, networkLayers(scenario));
}
