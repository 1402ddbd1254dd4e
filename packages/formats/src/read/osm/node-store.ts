import type { Position } from '@regraft/domain';

const CHUNK_BITS = 16;
const CHUNK = 1 << CHUNK_BITS;
/** OpenStreetMap's own precision. */
const STEPS_PER_DEGREE = 1e7;

/** The positions of nodes by id, at 16 bytes each. It grows in chunks, so nothing is ever copied. */
export class NodeStore {
  count = 0;
  private readonly ids: Float64Array[] = [];
  /** Longitude and latitude in turn, in steps. */
  private readonly places: Int32Array[] = [];
  private isSorted = true;
  /** The nodes in the order of their ids, if they did not come in it. */
  private order?: Uint32Array;

  add(id: number, lon: number, lat: number): void {
    const [chunk, at] = [this.count >> CHUNK_BITS, this.count % CHUNK];
    if (at === 0) {
      this.ids.push(new Float64Array(CHUNK));
      this.places.push(new Int32Array(2 * CHUNK));
    }
    this.isSorted &&= this.count === 0 || id >= this.idAt(this.count - 1);
    this.ids[chunk][at] = id;
    this.places[chunk][2 * at] = Math.round(lon * STEPS_PER_DEGREE);
    this.places[chunk][2 * at + 1] = Math.round(lat * STEPS_PER_DEGREE);
    this.count++;
  }

  /** The first call sorts, so add all nodes before it. */
  positionOf(id: number): Position | undefined {
    if (!this.isSorted)
      this.order ??= new Uint32Array(this.count).map((_, i) => i).sort((a, b) => this.idAt(a) - this.idAt(b));
    let [low, high] = [0, this.count - 1];
    while (low <= high) {
      const middle = (low + high) >>> 1;
      const node = this.order ? this.order[middle] : middle;
      const found = this.idAt(node);
      if (found < id) low = middle + 1;
      else if (found !== id) high = middle - 1;
      else {
        const [places, at] = [this.places[node >> CHUNK_BITS], 2 * (node % CHUNK)];
        return [places[at] / STEPS_PER_DEGREE, places[at + 1] / STEPS_PER_DEGREE];
      }
    }
    return undefined;
  }

  private idAt(node: number): number {
    return this.ids[node >> CHUNK_BITS][node % CHUNK];
  }
}
