/** The layout without its dead ends, and with each run of segments between two forks as one priced edge. */
import { type Position, type Rates, stretchesOf } from '@regraft/domain';
import type { Ground } from './ground.ts';
import type { Layout } from './layout.ts';

/** The edges at each vertex: those of v are `edges[start[v]]` up to `edges[start[v + 1]]`. */
export class Incidence {
  readonly start: Int32Array;
  readonly edges: Int32Array;

  constructor(
    vertexCount: number,
    readonly from: ArrayLike<number>,
    readonly to: ArrayLike<number>,
  ) {
    this.start = new Int32Array(vertexCount + 1);
    this.edges = new Int32Array(2 * from.length);
    for (const ends of [from, to]) for (let edge = 0; edge < ends.length; edge++) this.start[ends[edge]]++;
    for (let vertex = 0; vertex < vertexCount; vertex++) this.start[vertex + 1] += this.start[vertex];
    for (const ends of [from, to])
      for (let edge = ends.length - 1; edge >= 0; edge--) this.edges[--this.start[ends[edge]]] = edge;
  }

  at(vertex: number): Int32Array {
    return this.edges.subarray(this.start[vertex], this.start[vertex + 1]);
  }

  across(edge: number, vertex: number): number {
    return this.from[edge] + this.to[edge] - vertex;
  }

  /** The runs of usable edges from one stop to the next. Every vertex on them that is no stop must have two. */
  *runs(isUsable: (edge: number) => boolean, isStop: (vertex: number) => boolean): Generator<Walk> {
    const { start, edges: all } = this;
    const isWalked = new Uint8Array(this.from.length);
    const nextAt = (vertex: number): number => {
      for (let i = start[vertex]; i < start[vertex + 1]; i++) if (!isWalked[all[i]] && isUsable(all[i])) return all[i];
      return -1;
    };
    for (let first = 0; first < start.length - 1; first++) {
      while (isStop(first) && nextAt(first) >= 0) {
        const edges: number[] = [];
        let last = first;
        do {
          const edge = nextAt(last);
          isWalked[edge] = 1;
          edges.push(edge);
          last = this.across(edge, last);
        } while (!isStop(last));
        if (last !== first) yield { first, last, edges };
      }
    }
  }

  /** From the first to the last. */
  verticesOf({ first, edges }: Walk): number[] {
    const vertices = [first];
    for (const edge of edges) vertices.push(this.across(edge, vertices[vertices.length - 1]));
    return vertices;
  }
}

export interface Walk {
  first: number;
  last: number;
  edges: number[];
}

/** A path, with the class of road under each of its segments. */
export interface Trace {
  path: Position[];
  roads: (string | undefined)[];
}

/** Site i is vertex i. */
export interface WayGraph {
  positions: Position[];
  incidence: Incidence;
  costs: Rates[];
  /** Each from its edge's `from` to its `to`. */
  traces: Trace[];
}

export function wayGraphOf(layout: Layout, siteCount: number, closed: Set<number>, ground: Ground): WayGraph {
  const { points } = layout.table;
  const segments = new Incidence(points.length, layout.from, layout.to);
  const degree = Int32Array.from(points, (_, point) => segments.start[point + 1] - segments.start[point]);
  const isGone = new Uint8Array(layout.from.length);
  const remove = (segment: number): void => {
    isGone[segment] = 1;
    degree[layout.from[segment]]--;
    degree[layout.to[segment]]--;
  };
  for (const [segment, start] of layout.from.entries()) {
    if (closed.has(segment) || ground.blocked.enteredBy([points[start], points[layout.to[segment]]])) remove(segment);
  }
  for (let tip = siteCount; tip < points.length; tip++) {
    for (let point = tip; point >= siteCount && degree[point] === 1; ) {
      const segment = segments.at(point).find((other) => !isGone[other]) ?? -1;
      remove(segment);
      point = segments.across(segment, point);
    }
  }

  const isFork = (point: number): boolean => point < siteCount || degree[point] > 2;
  const positions: Position[] = [];
  const vertexOf = Int32Array.from(points, (position, point) => (isFork(point) ? positions.push(position) - 1 : -1));
  const [from, to]: number[][] = [[], []];
  const costs: Rates[] = [];
  const traces: Trace[] = [];
  for (const run of segments.runs((segment) => !isGone[segment], isFork)) {
    const path = segments.verticesOf(run).map((point) => points[point]);
    const roads = run.edges.map((segment) => layout.road[segment]);
    const cost = ground.costsOf(path, stretchesOf(roads));
    if (!cost) continue;
    from.push(vertexOf[run.first]);
    to.push(vertexOf[run.last]);
    costs.push(cost);
    traces.push({ path, roads });
  }
  return { positions, incidence: new Incidence(positions.length, from, to), costs, traces };
}

export function traceOf({ incidence, positions, traces }: WayGraph, walk: Walk): Trace {
  const whole: Trace = { path: [positions[walk.first]], roads: [] };
  const vertices = incidence.verticesOf(walk);
  for (const [i, edge] of walk.edges.entries()) {
    const { path, roads } = traces[edge];
    const isForward = incidence.from[edge] === vertices[i];
    for (let step = 0; step < roads.length; step++) {
      whole.path.push(path[isForward ? step + 1 : roads.length - 1 - step]);
      whole.roads.push(roads[isForward ? step : roads.length - 1 - step]);
    }
  }
  return whole;
}
