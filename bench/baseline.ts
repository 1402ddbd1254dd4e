import { lightestForest } from '../packages/solver/src/graphic/kruskal.ts';
import type { Instance } from './families.ts';

/** One Kruskal run on the costs now, as most would write it: it sorts link indices with `Array.prototype.sort`. */
export function plainKruskal({ vertexCount, from, to, now }: Instance): number {
  const order: number[] = [];
  for (let link = 0; link < now.length; link++) order.push(link);
  order.sort((a, b) => now[a] - now[b]);
  const leader = new Int32Array(vertexCount);
  for (let site = 0; site < vertexCount; site++) leader[site] = site;
  let total = 0;
  for (const link of order) {
    const a = find(leader, from[link]);
    const b = find(leader, to[link]);
    if (a === b) continue;
    leader[a] = b;
    total += now[link];
  }
  return total;
}

/** The fastest Kruskal that we can write, which is the engine's own: a filter, a radix sort and typed arrays. */
export function tunedKruskal(instance: Instance): number {
  const members = lightestForest(instance, instance.now);
  let total = 0;
  for (let link = 0; link < members.length; link++) total += members[link] * instance.now[link];
  return total;
}

function find(leader: Int32Array, start: number): number {
  let site = start;
  while (leader[site] !== site) {
    leader[site] = leader[leader[site]];
    site = leader[site];
  }
  return site;
}
