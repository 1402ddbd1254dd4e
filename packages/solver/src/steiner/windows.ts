import { Heap } from '../engine/heap.ts';
import type { Effort } from './effort.ts';
import { Instance, LinkList, ROOT } from './instance.ts';
import { spanAndPrune, type Tree } from './tree.ts';

/** Looks for a tree cheaper than the one on the `members`, until `limit` steps. */
export type WindowSolver = (window: Instance, members: Uint8Array, limit: number) => Tree;

/**
 * Local search: frees the `size` vertices around some vertex, holds the rest of the tree fast, and solves that small
 * problem. One call moves the window over the whole instance. `round` shifts the windows.
 */
export function improveByWindows(
  instance: Instance,
  start: Tree,
  size: number,
  round: number,
  solve: WindowSolver,
  effort: Effort,
  limit: number,
): Tree {
  const covered = new Uint8Array(instance.size);
  let uncovered = instance.size - 1;
  let tree = start;
  const shift = Math.floor(round * 0.618 * instance.size);
  for (let turn = 0; turn < instance.size && effort.within(limit); turn++) {
    const centre = (turn + shift) % instance.size;
    if (centre === ROOT || covered[centre] || (!tree.members[centre] && instance.prizes[centre] === 0)) continue;
    const free = around(instance, centre, size);
    const share = Math.min(1, size / (3 * uncovered));
    for (const vertex of free) {
      uncovered -= 1 - covered[vertex];
      covered[vertex] = 1;
    }
    const { window, members, places } = cutWindow(instance, tree, free);
    effort.steps += instance.size / 4 + 2 * window.tail.length;
    const found = solve(window, members, effort.steps + share * (limit - effort.steps));
    if (found.members.every((member, place) => member === members[place])) continue;
    const allowed = new Uint8Array(instance.size);
    for (let vertex = 0; vertex < instance.size; vertex++) {
      if (places[vertex] !== OUTSIDE) allowed[vertex] = found.members[places[vertex]];
    }
    const next = spanAndPrune(instance, allowed, effort);
    if (next.total <= tree.total) tree = next;
  }
  return tree;
}

const OUTSIDE = -1;

/** The vertices nearest to `centre`, not by way of the root. */
function around({ first, tail, cost }: Instance, centre: number, count: number): number[] {
  const distance = new Map([[centre, 0]]);
  const found: number[] = [];
  const heap = new Heap();
  heap.push(centre, 0);
  while (heap.size > 0 && found.length < count) {
    const reach = heap.leastKey();
    const vertex = heap.pop();
    if (reach !== distance.get(vertex)) continue;
    found.push(vertex);
    for (let arc = first[vertex]; arc < first[vertex + 1]; arc++) {
      const through = reach + cost[arc];
      if (tail[arc] === ROOT || through >= (distance.get(tail[arc]) ?? Infinity)) continue;
      distance.set(tail[arc], through);
      heap.push(tail[arc], through);
    }
  }
  return found;
}

/** Each piece of the tree that is left without the `free` vertices becomes one vertex, with its net worth as prize. */
function cutWindow(
  { size, first, tail, cost, prizes }: Instance,
  { order, arcInto, members }: Tree,
  free: number[],
): { window: Instance; members: Uint8Array; places: Int32Array } {
  const places = new Int32Array(size).fill(OUTSIDE);
  const worth = [0];
  places[ROOT] = ROOT;
  for (const vertex of free) places[vertex] = worth.push(prizes[vertex]) - 1;
  const isFree = (place: number): boolean => place > ROOT && place <= free.length;
  for (const vertex of order) {
    if (places[vertex] !== OUTSIDE) continue;
    const above = places[tail[arcInto[vertex]]];
    if (isFree(above)) {
      places[vertex] = worth.push(prizes[vertex]) - 1;
    } else {
      places[vertex] = above;
      if (above !== ROOT) worth[above] += prizes[vertex] - cost[arcInto[vertex]];
    }
  }

  const links = new LinkList();
  const inside = new Uint8Array(worth.length).fill(1);
  for (const vertex of free) {
    const here = places[vertex];
    inside[here] = members[vertex];
    for (let arc = first[vertex]; arc < first[vertex + 1]; arc++) {
      const there = places[tail[arc]];
      if (there !== OUTSIDE && (there < here || !isFree(there))) links.add(there, here, cost[arc]);
    }
  }
  // A piece that only costs is kept for what hangs on it, since no prize may be negative.
  const windowPrizes = Float64Array.from(worth, (prize) => (prize < 0 ? Infinity : prize));
  const names = Int32Array.from(worth.keys());
  return { window: new Instance(names, windowPrizes, links), members: inside, places };
}
