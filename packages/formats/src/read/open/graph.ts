import { Header } from '../columns/match.ts';
import type { Layer, LayerOrigin } from '../layer.ts';
import { recordLayer } from './records.ts';

/** A node or an edge. */
export interface GraphItem {
  line?: number;
  properties: [name: string, value: unknown][];
  /** Where a diagram editor put it. */
  drawnAt?: [x: unknown, y: unknown];
}

/** In a multigraph NetworkX gives each edge its key as its id, which tells apart only the edges between the same two nodes. */
function withKeysApart(edges: GraphItem[]): GraphItem[] {
  const named = edges.map(({ properties }) => new Map(properties.toReversed())).filter((edge) => edge.has('id'));
  const areDistinct = (...names: string[]): boolean =>
    new Set(named.map((edge) => JSON.stringify(names.map((name) => edge.get(name))))).size === named.length;
  const areKeys = !areDistinct('id') && areDistinct('id', 'source', 'target');
  if (!areKeys) return edges;
  return edges.map((edge) => {
    const first = edge.properties.findIndex(([name]) => name === 'id');
    return { ...edge, properties: edge.properties.map(([name, value], i) => [i === first ? 'key' : name, value]) };
  });
}

/** The places in a diagram serve as positions only where the nodes have no others. */
export function graphLayers(origin: Omit<LayerOrigin, 'describe'>, nodes: GraphItem[], edges: GraphItem[]): Layer[] {
  const layerOf = (items: GraphItem[], part: 'nodes' | 'edges', isDrawing = false): Layer => {
    const records = items.map(({ properties, drawnAt }): GraphItem['properties'] =>
      isDrawing && drawnAt ? [...properties, ['x', drawnAt[0]], ['y', drawnAt[1]]] : properties,
    );
    const lines = items.map(({ line }) => line);
    return recordLayer(
      { ...origin, isDrawing, describe: (i) => ({ line: lines[i] }) },
      records,
      part,
      part === 'nodes' ? 'sites' : 'links',
    );
  };
  const sites = layerOf(nodes, 'nodes');
  const isDrawing =
    !new Header(sites.header).columnsFor('sites', []).has('lon') && nodes.some(({ drawnAt }) => drawnAt);
  return [isDrawing ? layerOf(nodes, 'nodes', true) : sites, layerOf(withKeysApart(edges), 'edges')].filter(
    ({ sample }) => sample.length > 0,
  );
}
