export const ROOT = 0;

/** Links as they are collected, before an `Instance` is made of them. */
export class LinkList {
  /** Link i joins `ends[2i]` and `ends[2i + 1]`. */
  readonly ends: number[] = [];
  readonly costs: number[] = [];

  add(a: number, b: number, cost: number): number {
    this.ends.push(a, b);
    return this.costs.push(cost) - 1;
  }
}

/**
 * A problem as the search holds it: the root is vertex 0, no amount is negative, and no link is a loop.
 * Each link is two arcs. The arcs into vertex v are `first[v]` to `first[v + 1] − 1`.
 */
export class Instance {
  readonly size: number;
  readonly first: Int32Array;
  readonly tail: Int32Array;
  readonly cost: Float64Array;
  /** The same link, the other way. So `tail[twin[arc]]` is the head of `arc`. */
  readonly twin: Int32Array;

  /** `names` are the vertices' numbers in the problem that was posed. */
  constructor(
    readonly names: Int32Array,
    readonly prizes: Float64Array,
    { ends, costs }: LinkList,
  ) {
    this.size = names.length;
    const first = new Int32Array(this.size + 1);
    for (let end = 0; end < ends.length; end++) first[ends[end] + 1]++;
    for (let vertex = 0; vertex < this.size; vertex++) first[vertex + 1] += first[vertex];
    const next = first.slice();
    this.first = first;
    this.tail = new Int32Array(ends.length);
    this.twin = new Int32Array(ends.length);
    this.cost = new Float64Array(ends.length);
    for (let link = 0; link < costs.length; link++) {
      const intoA = next[ends[2 * link]]++;
      const intoB = next[ends[2 * link + 1]]++;
      this.tail[intoA] = ends[2 * link + 1];
      this.tail[intoB] = ends[2 * link];
      this.twin[intoA] = intoB;
      this.twin[intoB] = intoA;
      this.cost[intoA] = this.cost[intoB] = costs[link];
    }
  }

  /** The same vertices, with these prizes and only the links that `keeps`. It is asked about one arc of each. */
  filtered(prizes: Float64Array, keeps: (arc: number, head: number) => boolean): Instance {
    const { first, tail, cost } = this;
    const links = new LinkList();
    for (let head = 0; head < this.size; head++) {
      for (let arc = first[head]; arc < first[head + 1]; arc++) {
        if (tail[arc] < head && keeps(arc, head)) links.add(tail[arc], head, cost[arc]);
      }
    }
    return new Instance(this.names, prizes, links);
  }
}
