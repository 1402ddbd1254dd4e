import { NONE } from '../fast-basis.ts';
import type { Graph } from '../matroid.ts';

/**
 * A rooted spanning forest with subtree sizes. Its nodes are the graph's vertices, renumbered in depth-first order of
 * the first forest, so that a climb or a walk stays within nearby memory.
 */
export class Forest {
  /** Link i joins the nodes `ends[2i]` and `ends[2i + 1]`. */
  ends: Int32Array;
  /** NONE at a root. */
  readonly parent: Int32Array;
  /** The link from a node to its parent. */
  readonly parentLink: Int32Array;
  /** The nodes in a node's subtree, itself included. */
  readonly size: Int32Array;
  /** The nodes in a node's whole tree. No exchange alters it. */
  private readonly treeSize: Int32Array;

  constructor(graph: Graph, members: Uint8Array) {
    const { vertexCount, from, to } = graph;
    this.parent = new Int32Array(vertexCount);
    this.parentLink = new Int32Array(vertexCount);
    this.size = new Int32Array(vertexCount);
    this.treeSize = new Int32Array(vertexCount);
    const nodeOf = this.plant(graph, members);
    this.ends = new Int32Array(2 * from.length);
    for (let link = 0; link < from.length; link++) {
      this.ends[2 * link] = nodeOf[from[link]];
      this.ends[2 * link + 1] = nodeOf[to[link]];
    }
  }

  /** Writes the forest's links between the two ends of `link`, and counts them. */
  path(link: number, out: Int32Array): number {
    const { parent, parentLink, size } = this;
    let a = this.ends[2 * link];
    let b = this.ends[2 * link + 1];
    let count = 0;
    // The end with the smaller subtree cannot be an ancestor of the other, so it is safe to climb from.
    while (a !== b) {
      if (size[a] < size[b]) {
        out[count++] = parentLink[a];
        a = parent[a];
      } else {
        out[count++] = parentLink[b];
        b = parent[b];
      }
    }
    return count;
  }

  /** Which end of a forest link, 0 or 1, is on the smaller side of its cut. */
  smallerEnd(link: number): number {
    const child = this.lowerEnd(link);
    const childEnd = this.ends[2 * link] === child ? 0 : 1;
    return 2 * this.size[child] <= this.treeSize[child] ? childEnd : 1 - childEnd;
  }

  /** Whether `link` crosses the cut of the forest link `member`. */
  crosses(link: number, member: number): boolean {
    const top = this.lowerEnd(member);
    return this.contains(top, this.ends[2 * link]) !== this.contains(top, this.ends[2 * link + 1]);
  }

  /** Replaces the forest link `leave` by `enter`. Writes the old path between the ends of `enter`, and counts it. */
  exchange(enter: number, leave: number, path: Int32Array): number {
    const { parent, parentLink, size } = this;
    const top = this.lowerEnd(leave);
    const moved = size[top];
    const insideEnd = this.contains(top, this.ends[2 * enter]) ? 0 : 1;
    const inside = this.ends[2 * enter + insideEnd];
    const outside = this.ends[2 * enter + 1 - insideEnd];
    let count = 0;
    // The subtree under `leave` moves from one branch of the cycle to the other.
    const oldParent = parent[top];
    let shrinking = oldParent;
    let growing = outside;
    while (shrinking !== growing) {
      if (size[shrinking] < size[growing]) {
        path[count++] = parentLink[shrinking];
        size[shrinking] -= moved;
        shrinking = parent[shrinking];
      } else {
        path[count++] = parentLink[growing];
        size[growing] += moved;
        growing = parent[growing];
      }
    }
    // It now hangs by its node `inside`, so the way from there up to its old top is reversed.
    let above = outside;
    let linkAbove = enter;
    let sizeAbove = 0;
    for (let node = inside; node !== oldParent; count++) {
      const next = parent[node];
      const oldSize = size[node];
      path[count] = parentLink[node];
      parent[node] = above;
      parentLink[node] = linkAbove;
      size[node] = moved - sizeAbove;
      above = node;
      linkAbove = path[count];
      sizeAbove = oldSize;
      node = next;
    }
    return count;
  }

  /** Every link, sorted by the later of its two nodes. */
  linksInNodeOrder(): Int32Array {
    const { ends } = this;
    const order = new Int32Array(ends.length / 2);
    const starts = new Int32Array(this.parent.length + 1);
    const nodeOf = (link: number): number => Math.max(ends[2 * link], ends[2 * link + 1]);
    for (let link = 0; link < order.length; link++) starts[nodeOf(link) + 1]++;
    for (let node = 1; node < starts.length; node++) starts[node] += starts[node - 1];
    for (let link = 0; link < order.length; link++) order[starts[nodeOf(link)]++] = link;
    return order;
  }

  /** Link i becomes the one that was `order[i]`. `members` is in the new numbering. */
  renumberLinks(order: Int32Array, members: Uint8Array): void {
    const { parent, parentLink } = this;
    const ends = new Int32Array(this.ends.length);
    for (let link = 0; link < order.length; link++) {
      const a = this.ends[2 * order[link]];
      const b = this.ends[2 * order[link] + 1];
      ends[2 * link] = a;
      ends[2 * link + 1] = b;
      if (members[link]) parentLink[parent[a] === b ? a : b] = link;
    }
    this.ends = ends;
  }

  private lowerEnd(link: number): number {
    const end = this.ends[2 * link];
    return this.parentLink[end] === link ? end : this.ends[2 * link + 1];
  }

  private contains(top: number, descendant: number): boolean {
    let node = descendant;
    while (this.size[node] < this.size[top]) node = this.parent[node];
    return node === top;
  }

  /** Roots the forest, and returns each vertex's node. */
  private plant(graph: Graph, members: Uint8Array): Int32Array {
    const { order, upLink, upVertex, size } = peelLeaves(graph, members);
    const nodeOf = new Int32Array(graph.vertexCount);
    const nextFree = new Int32Array(graph.vertexCount);
    let nextRoot = 0;
    for (let i = order.length - 1; i >= 0; i--) {
      const vertex = order[i];
      const isRoot = upLink[vertex] === NONE;
      const parent = isRoot ? NONE : nodeOf[upVertex[vertex]];
      const node = isRoot ? nextRoot : nextFree[parent];
      if (isRoot) nextRoot += size[vertex];
      else nextFree[parent] += size[vertex];
      nodeOf[vertex] = node;
      nextFree[node] = node + 1;
      this.parent[node] = parent;
      this.parentLink[node] = upLink[vertex];
      this.size[node] = size[vertex];
      this.treeSize[node] = isRoot ? size[vertex] : this.treeSize[parent];
    }
    return nodeOf;
  }
}

interface Peeling {
  /** Every vertex before its parent. */
  order: Int32Array;
  upLink: Int32Array;
  upVertex: Int32Array;
  size: Int32Array;
}

/** Removes leaves until none is left. The XOR of a vertex's remaining links is, at a leaf, the link to its parent. */
function peelLeaves({ vertexCount, from, to }: Graph, members: Uint8Array): Peeling {
  const degree = new Int32Array(vertexCount);
  const upLink = new Int32Array(vertexCount);
  const upVertex = new Int32Array(vertexCount);
  const toggle = (vertex: number, link: number, neighbour: number, change: number): void => {
    degree[vertex] += change;
    upLink[vertex] ^= link;
    upVertex[vertex] ^= neighbour;
  };
  for (let link = 0; link < members.length; link++) {
    if (!members[link]) continue;
    toggle(from[link], link, to[link], 1);
    toggle(to[link], link, from[link], 1);
  }
  const order = new Int32Array(vertexCount);
  const size = new Int32Array(vertexCount).fill(1);
  let count = 0;
  for (let vertex = 0; vertex < vertexCount; vertex++) if (degree[vertex] <= 1) order[count++] = vertex;
  for (let i = 0; i < count; i++) {
    const leaf = order[i];
    if (degree[leaf] === 0) {
      upLink[leaf] = NONE;
      continue;
    }
    const parent = upVertex[leaf];
    size[parent] += size[leaf];
    toggle(parent, upLink[leaf], leaf, -1);
    if (degree[parent] === 1) order[count++] = parent;
  }
  return { order, upLink, upVertex, size };
}
