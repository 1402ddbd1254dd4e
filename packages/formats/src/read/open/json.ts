import { InputError, SCENARIO_FORMAT, type Scenario, type Settings } from '@regraft/domain';
import type { Layer, LayerOrigin } from '../layer.ts';
import type { FileFormat } from '../types.ts';
import { isObject } from '../values/shapes.ts';
import type { Opening } from './context.ts';
import { refuseForeign } from './foreign.ts';
import { objectLines, parseJson } from './json-text.ts';
import { type Feature, featureLayers, type Properties, recordLayer } from './records.ts';

type Json = Record<string, unknown>;
type OriginOf = (format: FileFormat, noun: string, key?: string) => LayerOrigin;

function toFeature(value: unknown): Feature {
  if (!isObject(value)) return { properties: [], geometry: value };
  if (value.coordinates || value.geometries) return { properties: [], geometry: value };
  const properties = Object.entries(isObject(value.properties) ? value.properties : {});
  const hasOwnId = properties.some(([name]) => name.toLowerCase() === 'id');
  if (value.id !== undefined && !hasOwnId) properties.unshift(['id', value.id]);
  return { properties, geometry: value.geometry };
}

/** The `crs` member of GeoJSON before RFC 7946. */
function crsOf({ crs }: Json): string | undefined {
  if (!isObject(crs) || !isObject(crs.properties)) return typeof crs === 'string' ? crs : undefined;
  const { name, code, href } = crs.properties;
  return code === undefined ? String(name ?? href) : `EPSG:${code}`;
}

async function settingsOf({ regraft }: Json, file: string): Promise<Settings | undefined> {
  if (!isObject(regraft) || regraft.settings === undefined) return undefined;
  const { parseWith, settingsSchema } = await import('@regraft/domain/schemas');
  return parseWith(settingsSchema, regraft.settings, file);
}

/** Brings the attributes that graphology, Cytoscape, D3 and NetworkX nest to the top. */
function flatten(value: unknown): Properties {
  if (Array.isArray(value))
    return [
      ['source', value[0]],
      ['target', value[1]],
      ...(isObject(value[2]) ? flatten(value[2]) : [['weight', value[2]] as [string, unknown]]),
    ];
  if (!isObject(value)) return [['id', value]];
  return Object.entries(value).flatMap(([name, member]): [string, unknown][] => {
    if (/^(data|attributes|properties|position|metadata)$/.test(name) && isObject(member))
      return Object.entries(member);
    if (/^(source|target)$/.test(name) && isObject(member)) return [[name, member.id ?? member.name]];
    if (/^(pos|position|coords|coordinates)$/.test(name) && Array.isArray(member))
      return [
        ['x', member[0]],
        ['y', member[1]],
      ];
    return [[name, member]];
  });
}

/** Where nodes have no id, links name them by key, or as in D3 by their position in the list. */
function nodeRecords(nodes: unknown[], links: Properties[]): Properties[] {
  const records = nodes.map((node) => [
    ...(Array.isArray(node) ? flatten({ id: node[0], data: node[1] }) : flatten(node)),
  ]);
  if (records.some((record) => record.some(([name]) => name.toLowerCase() === 'id'))) return records;
  if (records.some((record) => record.some(([name]) => name === 'key'))) {
    return records.map((record) => record.map(([name, value]) => [name === 'key' ? 'id' : name, value]));
  }
  const isByPosition = links.length > 0 && typeof new Map(links[0]).get('source') === 'number';
  return isByPosition ? records.map((record, i) => [['id', i], ...record]) : records;
}

function graphLayers(json: Json, originOf: OriginOf): Layer[] | undefined {
  const graph = [json, json.graph, json.elements]
    .filter(isObject)
    .find((part) => Array.isArray(part.nodes ?? part.sites ?? part.links ?? part.edges));
  if (!graph) return undefined;
  const [nodeKey, linkKey] = [
    ['nodes', 'sites'],
    ['links', 'edges'],
  ].map((keys) => keys.find((key) => Array.isArray(graph[key])) ?? '');
  const [nodes, edges] = [nodeKey, linkKey].map((key) => (key ? (graph[key] as unknown[]) : []));
  const adjacent = Array.isArray(graph.adjacency) && edges.length === 0;
  if (adjacent) return undefined;
  const links = edges.map(flatten);
  return [
    recordLayer(originOf('node-link JSON', 'Node', nodeKey), nodeRecords(nodes, links), 'nodes', 'sites'),
    recordLayer(originOf('node-link JSON', 'Edge', linkKey), links, 'edges', 'links'),
  ].filter(({ sample }) => sample.length > 0);
}

function unknownJson(json: unknown, file: string): InputError {
  const members = Object.entries(isObject(json) ? json : {});
  refuseForeign(
    file,
    'member',
    members.map(([name, value]) => `${name}=${typeof value === 'string' ? value : ''}`),
  );
  return new InputError({
    file,
    message: 'This JSON holds no network.',
    fix: 'Give GeoJSON, a graph with "nodes" and "links", a list of records or a Regraft scenario.',
  });
}

export async function openJson(opening: Opening, text: string, encoding: string): Promise<Layer[] | Scenario> {
  const { file } = opening.origin;
  const json = parseJson(file, text, opening.options.parseJson);
  const originOf: OriginOf = (format, noun, key) => {
    const lineOf = objectLines(text, key);
    return { ...opening.origin, format, encoding, describe: (i) => ({ line: lineOf(i), label: `${noun} ${i + 1}` }) };
  };
  if (Array.isArray(json) && json.length > 0 && json.every(isObject)) {
    if ((isObject(json[0].geometry) && 'properties' in json[0]) || json[0].type === 'Feature')
      return featureLayers(originOf('GeoJSON', 'Feature'), json.map(toFeature), opening);
    return [recordLayer(originOf('JSON', 'Record'), json.map(flatten))];
  }
  if (!isObject(json) || json.type === 'Topology' || json.geometryType) throw unknownJson(json, file);
  if (json.format === SCENARIO_FORMAT) return (await import('@regraft/domain/schemas')).parseScenarioFile(json, file);
  const features = Array.isArray(json.features)
    ? json.features
    : (json.geometry ?? json.coordinates ?? json.geometries)
      ? [json]
      : undefined;
  if (features) {
    const origin = {
      ...originOf('GeoJSON', 'Feature', 'features'),
      crs: crsOf(json),
      settings: await settingsOf(json, file),
    };
    return featureLayers(origin, features.map(toFeature), opening);
  }
  const layers = graphLayers(json, originOf);
  if (!layers) throw unknownJson(json, file);
  return layers;
}
