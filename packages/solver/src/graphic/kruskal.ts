import type { Graph } from '../matroid.ts';
import { ascendingOrder } from '../sort.ts';
import { Partition } from './partition.ts';

/** About so many links per vertex are sorted first. */
const LIGHT_PER_VERTEX = 1.6;
const SAMPLE = 64;

/**
 * The members of the lightest spanning forest; among equal links the first wins. Kruskal's method, on the lighter links
 * first. Most of the rest lie inside one part by then, and are dropped unsorted.
 */
export function lightestForest(graph: Graph, weights: Float64Array): Uint8Array {
  const count = weights.length;
  const sample = new Float64Array(SAMPLE).map((_, i) => weights[Math.floor((i * count) / SAMPLE)]).sort();
  const pivot = sample[Math.floor((SAMPLE * LIGHT_PER_VERTEX * graph.vertexCount) / count)] ?? Number.POSITIVE_INFINITY;
  const members = new Uint8Array(count);
  const parts = new Partition(graph.vertexCount);
  const room = new Int32Array(count);
  const light = linksUpTo(pivot, weights, room);
  joinInOrder(graph, byWeight(light, weights), parts, members);
  if (light.length === count) return members;
  joinInOrder(graph, byWeight(linksBetweenParts(graph, partsOf(graph, parts), room), weights), parts, members);
  return members;
}

function linksUpTo(pivot: number, weights: Float64Array, room: Int32Array): Int32Array {
  let count = 0;
  for (let link = 0; link < weights.length; link++) {
    room[count] = link;
    count += Number(weights[link] <= pivot);
  }
  return room.subarray(0, count);
}

function partsOf({ vertexCount }: Graph, parts: Partition): Int32Array {
  const partOf = new Int32Array(vertexCount);
  for (let vertex = 0; vertex < vertexCount; vertex++) partOf[vertex] = parts.find(vertex);
  return partOf;
}

function linksBetweenParts({ from, to }: Graph, partOf: Int32Array, room: Int32Array): Int32Array {
  let count = 0;
  for (let link = 0; link < from.length; link++) if (partOf[from[link]] !== partOf[to[link]]) room[count++] = link;
  return room.subarray(0, count);
}

function byWeight(links: Int32Array, weights: Float64Array): Int32Array {
  const own = new Float64Array(links.length);
  for (let i = 0; i < links.length; i++) own[i] = weights[links[i]];
  return pick(links, ascendingOrder(own));
}

/** In a loop of its own, where the reads from far apart overlap. */
function pick(values: Int32Array, places: Int32Array): Int32Array {
  const picked = new Int32Array(places.length);
  for (let i = 0; i < places.length; i++) picked[i] = values[places[i]];
  return picked;
}

function joinInOrder(graph: Graph, links: Int32Array, parts: Partition, members: Uint8Array): void {
  const from = pick(graph.from, links);
  const to = pick(graph.to, links);
  for (let i = 0; i < links.length; i++) if (parts.join(from[i], to[i])) members[links[i]] = 1;
}
