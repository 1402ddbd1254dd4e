import { Heap } from '../engine/heap.ts';
import type { Ascent } from './ascent.ts';
import type { Effort } from './effort.ts';
import { type Instance, ROOT } from './instance.ts';

/**
 * The instance without the links that are in no tree cheaper than `cutoff`. A tree costs at least the bound plus the
 * slack of its arcs. With an arc it holds a path from the root to it, and, if it is of any use, one on to a prize.
 */
export function trim(instance: Instance, { bound, slack }: Ascent, cutoff: number, effort: Effort): Instance {
  const { tail, twin, prizes } = instance;
  const room = cutoff - bound;
  const fromRoot = distances(instance, (vertex) => vertex === ROOT, slack, true, room);
  const toPrize = distances(instance, (vertex) => vertex !== ROOT && prizes[vertex] > 0, slack, false, room);
  const useful = (arc: number, head: number): boolean =>
    head !== ROOT && fromRoot[tail[arc]] + slack[arc] + toPrize[head] < room;
  effort.steps += 4 * tail.length;
  return instance.filtered(prizes, (arc, head) => useful(arc, head) || useful(twin[arc], tail[arc]));
}

/** Distances from the sources, or to them. Those of `room` or more are left at Infinity. */
function distances(
  { size, first, tail, twin }: Instance,
  isSource: (vertex: number) => boolean,
  slack: Float64Array,
  outwards: boolean,
  room: number,
): Float64Array {
  const distance = new Float64Array(size).fill(Infinity);
  const heap = new Heap();
  for (let vertex = 0; vertex < size; vertex++) {
    if (!isSource(vertex)) continue;
    distance[vertex] = 0;
    heap.push(vertex, 0);
  }
  while (heap.size > 0) {
    const reach = heap.leastKey();
    const vertex = heap.pop();
    if (reach > distance[vertex]) continue;
    for (let arc = first[vertex]; arc < first[vertex + 1]; arc++) {
      const through = reach + slack[outwards ? twin[arc] : arc];
      if (through >= distance[tail[arc]] || through >= room) continue;
      distance[tail[arc]] = through;
      heap.push(tail[arc], through);
    }
  }
  return distance;
}
