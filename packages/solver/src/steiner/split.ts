import type { Effort } from './effort.ts';
import { Instance, LinkList, ROOT } from './instance.ts';
import type { Tree } from './tree.ts';

export interface Part {
  instance: Instance;
  /** For each vertex of the part, its number in the whole. */
  vertices: number[];
}

/** An instance without the vertices that need no search, in parts that meet at the root alone. */
export interface Split {
  /** Smallest first. */
  parts: Part[];
  /** The least total of the whole is this plus those of the parts. */
  settled: number;
  /** The names of the folded vertices, in the order of their folding. */
  folded: number[];
  /** The members of the tree in the whole that these trees, one for each part, stand for. */
  unfold(trees: Tree[]): Uint8Array;
}

const GONE = -1;

/**
 * Of parallel links the cheapest stays. A vertex with one neighbour hands it what its prize leaves over its link. One
 * with two, whose prize pays for neither link, is only ever passed through, and becomes a link between them.
 */
export function split(whole: Instance, effort: Effort): Split {
  const { size, first, names } = whole;
  // Arcs are rewired in place, so that each vertex keeps its range of them.
  const tail = whole.tail.slice();
  const twin = whole.twin.slice();
  const cost = whole.cost.slice();
  const prizes = whole.prizes.slice();
  const degree = new Int32Array(size);
  const gone = new Uint8Array(size);
  const pending: number[] = [];
  /** Three numbers each: a folded vertex, and the ends of the link that it became, or twice the vertex that it hangs on. */
  const companions: number[] = [];
  const folded: number[] = [];
  let settled = 0;

  const cut = (arc: number): void => {
    const [a, b] = [tail[arc], tail[twin[arc]]];
    tail[arc] = tail[twin[arc]] = GONE;
    if (--degree[a] <= 2) pending.push(a);
    if (--degree[b] <= 2) pending.push(b);
  };
  const liveArc = (from: number): number => {
    let arc = from;
    while (tail[arc] === GONE) arc++;
    return arc;
  };
  const arcBetween = (a: number, b: number): number => {
    const head = first[a + 1] - first[a] < first[b + 1] - first[b] ? a : b;
    for (let arc = first[head]; arc < first[head + 1]; arc++) if (tail[arc] === a + b - head) return arc;
    return GONE;
  };

  for (let vertex = 0; vertex < size; vertex++) degree[vertex] = first[vertex + 1] - first[vertex];
  const arcFrom = new Int32Array(size).fill(GONE);
  for (let vertex = 0; vertex < size; vertex++) {
    for (let arc = first[vertex]; arc < first[vertex + 1]; arc++) {
      const other = tail[arc];
      if (other === GONE) continue;
      const rival = arcFrom[other] >= first[vertex] ? arcFrom[other] : GONE;
      if (rival === GONE || cost[arc] < cost[rival]) arcFrom[other] = arc;
      if (rival !== GONE) cut(arcFrom[other] === arc ? rival : arc);
    }
    if (degree[vertex] <= 2) pending.push(vertex);
  }

  for (let vertex = pending.pop(); vertex !== undefined; vertex = pending.pop()) {
    if (vertex === ROOT || gone[vertex] || degree[vertex] === 0) continue;
    const prize = prizes[vertex];
    const one = liveArc(first[vertex]);
    const a = tail[one];
    if (degree[vertex] === 1) {
      settled += Math.min(prize, cost[one]);
      if (prize > cost[one]) {
        if (a !== ROOT) prizes[a] += prize - cost[one];
        companions.push(vertex, a, a);
      }
      cut(one);
    } else {
      const two = liveArc(one + 1);
      const b = tail[two];
      if (prize > Math.min(cost[one], cost[two])) continue;
      settled += prize;
      const through = cost[one] + cost[two] - prize;
      const rival = arcBetween(a, b);
      if (rival !== GONE && cost[rival] <= through) {
        cut(one);
        cut(two);
      } else {
        const [intoA, intoB] = [twin[one], twin[two]];
        tail[intoA] = b;
        tail[intoB] = a;
        twin[intoA] = intoB;
        twin[intoB] = intoA;
        cost[intoA] = cost[intoB] = through;
        if (rival !== GONE) cut(rival);
        companions.push(vertex, a, b);
      }
    }
    gone[vertex] = 1;
    folded.push(names[vertex]);
  }

  const parts: Part[] = [];
  const place = new Int32Array(size);
  for (let start = first[ROOT]; start < first[ROOT + 1]; start++) {
    if (tail[start] === GONE || place[tail[start]] > 0) continue;
    const vertices = [ROOT, tail[start]];
    const links = new LinkList();
    place[tail[start]] = 1;
    for (let here = 1; here < vertices.length; here++) {
      for (let arc = first[vertices[here]]; arc < first[vertices[here] + 1]; arc++) {
        const next = tail[arc];
        if (next === GONE) continue;
        if (next !== ROOT && place[next] === 0) place[next] = vertices.push(next) - 1;
        if (place[next] < here) links.add(place[next], here, cost[arc]);
      }
    }
    const partNames = new Int32Array(vertices.length);
    const partPrizes = new Float64Array(vertices.length);
    for (let here = 0; here < vertices.length; here++) {
      partNames[here] = names[vertices[here]];
      partPrizes[here] = prizes[vertices[here]];
    }
    parts.push({ vertices, instance: new Instance(partNames, partPrizes, links) });
  }
  for (let vertex = 1; vertex < size; vertex++) if (!gone[vertex] && place[vertex] === 0) settled += prizes[vertex];
  effort.steps += 3 * tail.length + 200;

  parts.sort((a, b) => a.vertices.length - b.vertices.length);
  return { parts, settled, folded, unfold: (trees) => unfold(size, parts, trees, companions) };
}

function unfold(size: number, parts: Part[], trees: Tree[], companions: number[]): Uint8Array {
  const parent = new Int32Array(size).fill(GONE);
  parent[ROOT] = ROOT;
  parts.forEach(({ instance, vertices }, part) => {
    const { order, arcInto } = trees[part];
    for (const vertex of order)
      if (vertex !== ROOT) parent[vertices[vertex]] = vertices[instance.tail[arcInto[vertex]]];
  });
  for (let at = companions.length - 3; at >= 0; at -= 3) {
    const [vertex, a, b] = [companions[at], companions[at + 1], companions[at + 2]];
    if (a === b) {
      if (parent[a] !== GONE) parent[vertex] = a;
    } else if (parent[a] === b || parent[b] === a) {
      const child = parent[a] === b ? a : b;
      parent[vertex] = parent[child];
      parent[child] = vertex;
    }
  }
  const members = new Uint8Array(size);
  for (let vertex = 0; vertex < size; vertex++) members[vertex] = parent[vertex] === GONE ? 0 : 1;
  return members;
}
