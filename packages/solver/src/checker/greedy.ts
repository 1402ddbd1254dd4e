import type { Graph, Matroid } from '../matroid.ts';

/** The members of a basis of least weight. For a graph the checker finds it alone; any other matroid is asked. */
export function leastBasis(matroid: Matroid, weights: Float64Array): Uint8Array {
  return matroid.graph ? leastForest(matroid.graph, weights) : matroid.minimumBasis(weights).members;
}

/** The basis that takes the elements marked 1 first, and otherwise goes by their order. */
export function basisFavouring(matroid: Matroid, marked: Uint8Array): Uint8Array {
  if (!matroid.graph) return matroid.minimumBasis(Float64Array.from(marked, (flag) => 1 - flag)).members;
  const { vertexCount, from, to } = matroid.graph;
  const members = new Uint8Array(from.length);
  const leader = countingTo(vertexCount);
  for (let flag = 1, parts = vertexCount; flag >= 0; flag--) {
    for (let link = 0; link < from.length && parts > 1; link++) {
      if (marked[link] !== flag || !join(leader, from[link], to[link])) continue;
      members[link] = 1;
      parts--;
    }
  }
  return members;
}

/** The links that still join two parts, in their first order, with the parts numbered from 0. */
interface Open {
  partCount: number;
  count: number;
  link: Int32Array;
  from: Int32Array;
  to: Int32Array;
  weight: Float64Array;
}

/** Borůvka's method: every part takes its lightest link, the first among equals, until no link joins two parts. */
function leastForest({ vertexCount, from, to }: Graph, weights: Float64Array): Uint8Array {
  const count = from.length;
  const members = new Uint8Array(count);
  const open: Open = {
    partCount: vertexCount,
    count,
    link: countingTo(count),
    from: from.slice(),
    to: to.slice(),
    weight: weights.slice(),
  };
  while (open.count > 0) contract(open, takeLinks(open, lightestOfParts(open), members));
  return members;
}

/** For each part the place of its lightest link in `open`, or −1. */
function lightestOfParts({ partCount, count, from, to, weight }: Open): Int32Array {
  const lightest = new Int32Array(partCount).fill(-1);
  const least = new Float64Array(partCount).fill(Number.POSITIVE_INFINITY);
  for (let i = 0; i < count; i++) {
    const a = from[i];
    const b = to[i];
    if (a === b) continue;
    if (weight[i] < least[a]) {
      least[a] = weight[i];
      lightest[a] = i;
    }
    if (weight[i] < least[b]) {
      least[b] = weight[i];
      lightest[b] = i;
    }
  }
  return lightest;
}

/** Returns the new number of each part. */
function takeLinks(open: Open, lightest: Int32Array, members: Uint8Array): Int32Array {
  const leader = countingTo(open.partCount);
  for (let part = 0; part < lightest.length; part++) {
    const i = lightest[part];
    if (i >= 0 && join(leader, open.from[i], open.to[i])) members[open.link[i]] = 1;
  }
  // A leader is never later than those it leads, so it has its new number first.
  open.partCount = 0;
  for (let part = 0; part < leader.length; part++) {
    leader[part] = leader[part] === part ? open.partCount++ : leader[leader[part]];
  }
  return leader;
}

function contract(open: Open, newPart: Int32Array): void {
  const { count, link, from, to, weight } = open;
  let kept = 0;
  for (let i = 0; i < count; i++) {
    const a = newPart[from[i]];
    const b = newPart[to[i]];
    link[kept] = link[i];
    weight[kept] = weight[i];
    from[kept] = a;
    to[kept] = b;
    kept += Number(a !== b);
  }
  open.count = kept;
}

function countingTo(count: number): Int32Array {
  const numbers = new Int32Array(count);
  for (let i = 0; i < count; i++) numbers[i] = i;
  return numbers;
}

/** False if the two were in one part already. */
function join(leader: Int32Array, one: number, other: number): boolean {
  const a = find(leader, one);
  const b = find(leader, other);
  leader[Math.max(a, b)] = Math.min(a, b);
  return a !== b;
}

function find(leader: Int32Array, start: number): number {
  let vertex = start;
  while (leader[vertex] !== vertex) {
    leader[vertex] = leader[leader[vertex]];
    vertex = leader[vertex];
  }
  return vertex;
}
