import type { Basis, Graph } from '../matroid.ts';
import { Cuts } from './cuts.ts';
import { Forest } from './forest.ts';

/** A spanning forest as a basis: a circuit is a path in it, and a cocircuit is a cut. */
export class ForestBasis implements Basis {
  readonly members: Uint8Array;
  private readonly forest: Forest;
  /** Made at the first cocircuit: the engine asks one of its two bases for circuits only. */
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
    this.cuts ??= new Cuts(this.forest, this.members);
    return this.cuts.cut(member, out);
  }

  exchange(enter: number, leave: number): void {
    if (this.cuts) {
      // An exchange changes the cuts of the links on its cycle, and no others.
      const length = this.forest.path(enter, this.cycle);
      for (let i = 0; i < length; i++) this.cuts.forget(this.cycle[i]);
    }
    this.forest.exchange(enter, leave);
    this.members[enter] = 1;
    this.members[leave] = 0;
  }
}
