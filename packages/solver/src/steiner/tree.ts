import { Heap } from '../engine/heap.ts';
import type { Effort } from './effort.ts';
import { type Instance, ROOT } from './instance.ts';

export interface Tree {
  /** 1 for each vertex of the tree. */
  members: Uint8Array;
  /** The members, each after its parent. */
  order: number[];
  /** For each member but the root, the arc from its parent. */
  arcInto: Int32Array;
  /** Infinity if a vertex that must be in the tree is not. */
  total: number;
}

/** The cheapest tree on those of the `allowed` vertices that the root can reach, less the branches that do not pay. */
export function spanAndPrune(instance: Instance, allowed: Uint8Array, effort: Effort): Tree {
  const { size, first, tail, twin, cost, prizes } = instance;
  const members = new Uint8Array(size);
  const arcInto = new Int32Array(size);
  const nearest = new Float64Array(size).fill(Infinity);
  const spanned: number[] = [];
  const heap = new Heap();
  heap.push(ROOT, 0);
  while (heap.size > 0) {
    const vertex = heap.pop();
    if (members[vertex]) continue;
    members[vertex] = 1;
    spanned.push(vertex);
    effort.steps += first[vertex + 1] - first[vertex];
    for (let arc = first[vertex]; arc < first[vertex + 1]; arc++) {
      const next = tail[arc];
      if (!allowed[next] || members[next] || cost[arc] >= nearest[next]) continue;
      nearest[next] = cost[arc];
      arcInto[next] = twin[arc];
      heap.push(next, cost[arc]);
    }
  }

  const worth = prizes.slice();
  for (let place = spanned.length - 1; place > 0; place--) {
    const vertex = spanned[place];
    const gain = worth[vertex] - cost[arcInto[vertex]];
    if (gain > 0) worth[tail[arcInto[vertex]]] += gain;
    else members[vertex] = 0;
  }
  const order = [ROOT];
  let total = 0;
  for (let place = 1; place < spanned.length; place++) {
    const vertex = spanned[place];
    members[vertex] &= members[tail[arcInto[vertex]]];
    if (members[vertex]) order.push(vertex);
  }
  for (let vertex = 1; vertex < size; vertex++) total += members[vertex] ? cost[arcInto[vertex]] : prizes[vertex];
  effort.steps += size;
  return { members, order, arcInto, total };
}

/**
 * The shortest-path heuristic: joins the nearest of the `targets` to the tree, again and again. With `slack` it takes
 * only arcs that have none. A prize on the way counts against the arc that leads to it.
 */
export function growTree(
  instance: Instance,
  targets: Uint8Array,
  slack: Float64Array | undefined,
  effort: Effort,
): Tree {
  const { size, first, tail, twin, cost, prizes } = instance;
  const members = new Uint8Array(size);
  const distance = new Float64Array(size).fill(Infinity);
  const previous = new Int32Array(size);
  const heap = new Heap();
  members[ROOT] = 1;
  distance[ROOT] = 0;
  heap.push(ROOT, 0);
  while (heap.size > 0) {
    const reach = heap.leastKey();
    const vertex = heap.pop();
    if (reach > distance[vertex]) continue;
    if (targets[vertex] && !members[vertex]) {
      for (let step = vertex; !members[step]; step = previous[step]) {
        members[step] = 1;
        distance[step] = 0;
        heap.push(step, 0);
      }
      continue;
    }
    effort.steps += first[vertex + 1] - first[vertex];
    for (let arc = first[vertex]; arc < first[vertex + 1]; arc++) {
      if (slack && slack[twin[arc]] > 0) continue;
      const next = tail[arc];
      const through = reach + (targets[next] ? cost[arc] : Math.max(0, cost[arc] - prizes[next]));
      if (through >= distance[next]) continue;
      distance[next] = through;
      previous[next] = vertex;
      heap.push(next, through);
    }
  }
  return spanAndPrune(instance, members, effort);
}
