const ABSENT = -1;

/** Dijkstra's labels. Nodes leave the queue by distance, and at equal distance by the number of arcs on their path. */
export class LabelQueue {
  /** Infinite for a node that has no label. */
  readonly distance: Float64Array;
  readonly hops: Int32Array;
  /** Every node that has a label. */
  readonly labelled: number[] = [];
  private readonly heap: number[] = [];
  private readonly slotOf: Int32Array;

  constructor(nodeCount: number) {
    this.distance = new Float64Array(nodeCount).fill(Number.POSITIVE_INFINITY);
    this.hops = new Int32Array(nodeCount);
    this.slotOf = new Int32Array(nodeCount).fill(ABSENT);
  }

  clear(): void {
    for (const node of this.labelled) {
      this.distance[node] = Number.POSITIVE_INFINITY;
      this.slotOf[node] = ABSENT;
    }
    this.labelled.length = 0;
    this.heap.length = 0;
  }

  /** Takes the label if it is strictly better than the node's own, and says whether it was. */
  offer(node: number, distance: number, hops: number): boolean {
    const known = this.distance[node];
    if (distance > known || (distance === known && hops >= this.hops[node])) return false;
    if (known === Number.POSITIVE_INFINITY) this.labelled.push(node);
    this.distance[node] = distance;
    this.hops[node] = hops;
    this.rise(node, this.slotOf[node] === ABSENT ? this.heap.push(node) - 1 : this.slotOf[node]);
    return true;
  }

  pop(): number | undefined {
    const { heap } = this;
    const first = heap[0];
    const last = heap.pop();
    if (last === undefined || last === first) return last;
    // The gap sinks to the bottom, and the last node rises from there: it seldom has far to go.
    let gap = 0;
    for (let child = 1; child < heap.length; child = 2 * gap + 1) {
      if (child + 1 < heap.length && this.precedes(heap[child + 1], heap[child])) child++;
      this.place(heap[child], gap);
      gap = child;
    }
    this.rise(last, gap);
    return first;
  }

  private precedes(one: number, other: number): boolean {
    const lead = this.distance[one] - this.distance[other];
    return lead < 0 || (lead === 0 && this.hops[one] < this.hops[other]);
  }

  private rise(node: number, start: number): void {
    let slot = start;
    while (slot > 0 && this.precedes(node, this.heap[(slot - 1) >> 1])) {
      this.place(this.heap[(slot - 1) >> 1], slot);
      slot = (slot - 1) >> 1;
    }
    this.place(node, slot);
  }

  private place(node: number, slot: number): void {
    this.heap[slot] = node;
    this.slotOf[node] = slot;
  }
}
