import type { Basis, Matroid } from '../../matroid.ts';
import { GreedyMatroid } from '../matroids/greedy.ts';

/** `single` with a parallel copy of each element e, numbered `single.size` + e. A basis holds at most one of the two. */
export class DoubledMatroid extends GreedyMatroid {
  readonly size: number;
  private readonly single: Matroid;

  constructor(single: Matroid) {
    super();
    this.size = 2 * single.size;
    this.single = single;
  }

  minimumBasis(weights: Float64Array): Basis {
    const half = this.single.size;
    const lighter = Array.from({ length: half }, (_, e) => (weights[half + e] < weights[e] ? half + e : e));
    const basis = this.single.minimumBasis(Float64Array.from(lighter, (copy) => weights[copy]));
    return new DoubledBasis(
      basis,
      Uint8Array.from(weights.keys(), (copy) => (lighter[copy % half] === copy ? basis.members[copy % half] : 0)),
    );
  }
}

class DoubledBasis implements Basis {
  readonly members: Uint8Array;
  private readonly single: Basis;
  private readonly half: number;

  constructor(single: Basis, members: Uint8Array) {
    this.single = single;
    this.members = members;
    this.half = single.members.length;
  }

  circuit(copy: number, out: Int32Array): number {
    if (this.members[this.twin(copy)]) {
      out[0] = this.twin(copy);
      return 1;
    }
    const count = this.single.circuit(copy % this.half, out);
    for (let index = 0; index < count; index++) if (!this.members[out[index]]) out[index] += this.half;
    return count;
  }

  cocircuit(copy: number, out: Int32Array): number {
    const count = this.single.cocircuit(copy % this.half, out);
    for (let index = 0; index < count; index++) out[count + index] = out[index] + this.half;
    out[2 * count] = this.twin(copy);
    return 2 * count + 1;
  }

  exchange(enter: number, leave: number): void {
    if (enter !== this.twin(leave)) this.single.exchange(enter % this.half, leave % this.half);
    this.members[enter] = 1;
    this.members[leave] = 0;
  }

  private twin(copy: number): number {
    return copy < this.half ? copy + this.half : copy - this.half;
  }
}
