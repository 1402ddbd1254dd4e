import type { FastBasis } from '../fast-basis.ts';
import type { Graph } from '../matroid.ts';
import { Cuts } from './cuts.ts';
import { lightestInCuts, pathMaxima } from './extremes.ts';
import { Forest } from './forest.ts';

/** A spanning forest as a basis: a circuit is a path in it, and a cocircuit is a cut. */
export class ForestBasis implements FastBasis {
  readonly members: Uint8Array;
  private readonly forest: Forest;
  /** Made when first needed: the engine asks one of its two bases for circuits only. */
  private cuts: Cuts | undefined = undefined;
  private readonly cycle: Int32Array;

  constructor(graph: Graph, members: Uint8Array) {
    this.members = members;
    this.forest = new Forest(graph, members);
    this.cycle = new Int32Array(graph.vertexCount);
  }

  circuit(element: number, out: Int32Array): number {
    return this.forest.path(element, out);
  }

  cocircuit(member: number, out: Int32Array): number {
    this.cuts ??= new Cuts(this.forest, this.members, new Uint8Array(this.members.length).fill(1));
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
    const { members } = this;
    const before = members.slice();
    for (let link = 0; link < order.length; link++) members[link] = before[order[link]];
    this.forest.renumberLinks(order, members);
    this.cuts = undefined;
  }

  confine(included: Uint8Array): void {
    this.cuts = new Cuts(this.forest, this.members, included);
  }
}
