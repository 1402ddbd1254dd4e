import FlatQueue from 'flatqueue';
import { segmentKey } from './point-table.ts';
import type { Incidence, Walk } from './way-graph.ts';

/**
 * The cheapest walk between each two stops whose surroundings meet, by one search from all the stops at once. However
 * the stops are parted in two, the cheapest walk from one side to the other is among these (Mehlhorn, 1988), so they
 * hold the best replacement for any link.
 */
export function neighbourWalks(incidence: Incidence, weights: Float64Array, isStop: Uint8Array): Walk[] {
  const { start, edges, from, to } = incidence;
  const distance = new Float64Array(isStop.length).fill(Number.POSITIVE_INFINITY);
  const nearest = new Int32Array(isStop.length).fill(-1);
  const edgeHome = new Int32Array(isStop.length);
  const isDone = new Uint8Array(isStop.length);
  const queue = new FlatQueue<number>();
  for (let stop = 0; stop < isStop.length; stop++) {
    if (!isStop[stop]) continue;
    distance[stop] = 0;
    nearest[stop] = stop;
    queue.push(stop, 0);
  }
  for (let vertex = queue.pop(); vertex !== undefined; vertex = queue.pop()) {
    if (isDone[vertex]) continue;
    isDone[vertex] = 1;
    for (let i = start[vertex]; i < start[vertex + 1]; i++) {
      const next = incidence.across(edges[i], vertex);
      const further = distance[vertex] + weights[edges[i]];
      if (further >= distance[next]) continue;
      distance[next] = further;
      nearest[next] = nearest[vertex];
      edgeHome[next] = edges[i];
      queue.push(next, further);
    }
  }

  const costOver = (edge: number): number => distance[from[edge]] + weights[edge] + distance[to[edge]];
  const borders = new Map<number, number>();
  for (let edge = 0; edge < from.length; edge++) {
    if (nearest[from[edge]] === nearest[to[edge]]) continue;
    const pair = segmentKey(nearest[from[edge]], nearest[to[edge]]);
    const best = borders.get(pair);
    if (best === undefined || costOver(edge) < costOver(best)) borders.set(pair, edge);
  }
  const wayHome = (vertex: number): number[] => {
    const way: number[] = [];
    for (let at = vertex; !isStop[at]; at = incidence.across(edgeHome[at], at)) way.push(edgeHome[at]);
    return way;
  };
  return Array.from(borders.values(), (edge) => ({
    first: nearest[from[edge]],
    last: nearest[to[edge]],
    edges: [...wayHome(from[edge]).reverse(), edge, ...wayHome(to[edge])],
  }));
}
