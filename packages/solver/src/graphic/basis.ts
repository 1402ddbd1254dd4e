import type { FastBasis } from '../fast-basis.ts';
import type { Graph } from '../matroid.ts';
import { Cuts } from './cuts.ts';
import { lightestInCuts, pathMaxima } from './extremes.ts';
import { Forest } from './forest.ts';

/** A spanning forest as a basis: a circuit is a path in it, and a cocircuit is a cut. */
export class ForestBasis implements FastBasis {
  readonly members: Uint8Array;
  private readonly graph: Graph;
  /** Both are made when first needed: many callers want only the members, or only circuits. */
  private planted: Forest | undefined = undefined;
  private cuts: Cuts | undefined = undefined;
  private isConfined = false;
  private readonly cycle: Int32Array;

  constructor(graph: Graph, members: Uint8Array) {
    this.members = members;
    this.graph = graph;
    this.cycle = new Int32Array(graph.vertexCount);
  }

  private get forest(): Forest {
    this.planted ??= new Forest(this.graph, this.members);
    return this.planted;
  }

  circuit(element: number, out: Int32Array): number {
    return this.forest.path(element, out);
  }

  cocircuit(member: number, out: Int32Array): number {
    this.cuts ??= new Cuts(this.forest, this.members, this.forest.linksInNodeOrder());
    return this.cuts.cut(member, out);
  }

  exchange(enter: number, leave: number): void {
    const length = this.forest.exchange(enter, leave, this.cycle);
    this.cuts?.exchange(enter, leave, this.cycle, length);
    this.members[enter] = 1;
    this.members[leave] = 0;
  }

  circuitMaxima(weights: Float64Array): Float64Array {
    return pathMaxima(this.forest, this.members, weights);
  }

  lightestInCocircuits(weights: Float64Array, among: Int32Array): Int32Array {
    return lightestInCuts(this.forest, among, weights);
  }

  canExchange(enter: number, leave: number): boolean {
    return this.forest.crosses(enter, leave);
  }

  localOrder(): Int32Array {
    return this.forest.linksInNodeOrder();
  }

  renumber(order: Int32Array): void {
    const { members, forest } = this;
    const before = members.slice();
    for (let link = 0; link < order.length; link++) members[link] = before[order[link]];
    forest.renumberLinks(order, members);
    this.cuts = undefined;
    this.isConfined = false;
  }

  confine(included: Uint8Array | undefined): void {
    if (!included && !this.isConfined) return;
    this.isConfined = included !== undefined;
    this.cuts = included && new Cuts(this.forest, this.members, marked(included));
  }
}

function marked(flags: Uint8Array): Int32Array {
  const links = new Int32Array(flags.length + 1);
  let count = 0;
  for (let link = 0; link < flags.length; link++) {
    links[count] = link;
    count += flags[link];
  }
  return links.subarray(0, count);
}
