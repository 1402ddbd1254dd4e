import { type CoordinateKind, exactJson, type Position, type Scenario } from '@regraft/domain';
import { buildSteps, type LinkList, type PlanExport } from '@regraft/planner';
import { linkListLayer, type MapLayer, networkLayers, planLayer } from './map-layers.ts';
import { conformingPolygons, cutLine } from './rfc7946.ts';
import { recordsOf } from './table.ts';

function geometryOf(layer: MapLayer, row: number, kind: CoordinateKind): object | null | Promise<object> {
  if (layer.type === 'MultiPolygon') {
    return conformingPolygons(layer.coordinatesAt(row) ?? [], kind).then((coordinates) => ({
      type: layer.type,
      coordinates,
    }));
  }
  const { type } = layer;
  const coordinates = layer.coordinatesAt(row);
  if (!coordinates || kind === 'flat' || type === 'Point') return coordinates ? { type, coordinates } : null;
  const parts = cutLine(coordinates as Position[]);
  return parts.length === 1 ? { type, coordinates: parts[0] } : { type: 'MultiLineString', coordinates: parts };
}

async function collection({ name, settings }: Scenario, layers: MapLayer[], members: object = {}): Promise<string> {
  const features: string[] = [];
  for (const layer of layers) {
    for (const [row, properties] of recordsOf(layer.table).entries()) {
      features.push(
        exactJson({ type: 'Feature', properties, geometry: await geometryOf(layer, row, settings.coordinates) }),
      );
    }
  }
  return `{"type":"FeatureCollection",${exactJson({ name, ...members }).slice(1, -1)},"features":[\n${features.join(',\n')}\n]}\n`;
}

export function planGeoJson({ scenario, network, plan }: PlanExport): Promise<string> {
  return collection(scenario, [planLayer(scenario, buildSteps(scenario, network, plan))]);
}

export function linkListGeoJson(list: LinkList): Promise<string> {
  return collection(list.scenario, [linkListLayer(list)]);
}

export function networkGeoJson(scenario: Scenario): Promise<string> {
  return collection(scenario, networkLayers(scenario), { regraft: { settings: scenario.settings } });
}
