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
  return [isDrawing ? layerOf(nodes, 'nodes', true) : sites, layerOf(edges, 'edges')].filter(
    ({ sample }) => sample.length > 0,
  );
}
