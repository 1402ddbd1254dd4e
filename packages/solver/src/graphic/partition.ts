/** Union-find over vertices. */
export class Partition {
  /** A vertex's parent, or minus the size of its set at a root. */
  private readonly up: Int32Array;

  constructor(vertexCount: number) {
    this.up = new Int32Array(vertexCount).fill(-1);
  }

  /** Merges the sets of two vertices. False if they were one already. */
  join(a: number, b: number): boolean {
    const { up } = this;
    const rootA = this.find(a);
    const rootB = this.find(b);
    if (rootA === rootB) return false;
    const larger = up[rootA] <= up[rootB] ? rootA : rootB;
    const smaller = rootA ^ rootB ^ larger;
    up[larger] += up[smaller];
    up[smaller] = larger;
    return true;
  }

  find(start: number): number {
    const { up } = this;
    let vertex = start;
    for (let parent = up[vertex]; parent >= 0; parent = up[vertex]) {
      if (up[parent] < 0) return parent;
      up[vertex] = up[parent];
      vertex = up[parent];
    }
    return vertex;
  }
}
