import type { Basis, Matroid } from '../../matroid.ts';
import { GreedyMatroid } from './greedy.ts';

/** Matroids side by side. The elements of each part follow those of the part before. */
export class DirectSum extends GreedyMatroid {
  readonly size: number;
  private readonly parts: readonly Matroid[];
  private readonly starts: number[] = [0];
  private readonly partOf: Int32Array;

  constructor(parts: readonly Matroid[]) {
    super();
    this.parts = parts;
    for (const [index, part] of parts.entries()) this.starts.push(this.starts[index] + part.size);
    this.size = this.starts[parts.length];
    this.partOf = new Int32Array(this.size);
    for (const index of parts.keys()) this.partOf.fill(index, this.starts[index], this.starts[index + 1]);
  }

  minimumBasis(weights: Float64Array): Basis {
    const { parts, starts } = this;
    const bases = parts.map((part, index) => part.minimumBasis(weights.slice(starts[index], starts[index + 1])));
    return new SumBasis(bases, starts, this.partOf);
  }
}

class SumBasis implements Basis {
  readonly members: Uint8Array;
  private readonly bases: Basis[];
  private readonly starts: number[];
  private readonly partOf: Int32Array;

  constructor(bases: Basis[], starts: number[], partOf: Int32Array) {
    this.bases = bases;
    this.starts = starts;
    this.partOf = partOf;
    this.members = new Uint8Array(partOf.length);
    for (const [part, basis] of bases.entries()) this.members.set(basis.members, starts[part]);
  }

  circuit(element: number, out: Int32Array): number {
    const part = this.partOf[element];
    return this.renumber(part, out, this.bases[part].circuit(element - this.starts[part], out));
  }

  cocircuit(member: number, out: Int32Array): number {
    const part = this.partOf[member];
    return this.renumber(part, out, this.bases[part].cocircuit(member - this.starts[part], out));
  }

  exchange(enter: number, leave: number): void {
    const part = this.partOf[enter];
    this.bases[part].exchange(enter - this.starts[part], leave - this.starts[part]);
    this.members[enter] = 1;
    this.members[leave] = 0;
  }

  private renumber(part: number, out: Int32Array, count: number): number {
    const start = this.starts[part];
    if (start > 0) for (let index = 0; index < count; index++) out[index] += start;
    return count;
  }
}
