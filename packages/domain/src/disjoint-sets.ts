export class DisjointSets {
  /** A root holds minus the size of its set; any other member holds its parent. */
  private readonly parent: Int32Array;

  constructor(size: number) {
    this.parent = new Int32Array(size).fill(-1);
  }

  find(member: number): number {
    const { parent } = this;
    let at = member;
    while (parent[at] >= 0) {
      if (parent[parent[at]] >= 0) parent[at] = parent[parent[at]];
      at = parent[at];
    }
    return at;
  }

  /** False if the two were in one set already. */
  union(a: number, b: number): boolean {
    const { parent } = this;
    const rootA = this.find(a);
    const rootB = this.find(b);
    if (rootA === rootB) return false;
    const larger = parent[rootA] <= parent[rootB] ? rootA : rootB;
    const smaller = rootA + rootB - larger;
    parent[larger] += parent[smaller];
    parent[smaller] = larger;
    return true;
  }
}
