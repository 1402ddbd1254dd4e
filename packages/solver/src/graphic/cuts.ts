import type { Forest } from './forest.ts';

/** A walk remembers a subtree's cut once it has gathered this many links beyond twice the largest cut that it reused. */
const CHECKPOINT_LINKS = 48;
/** Room for remembered cuts, per link of the graph. When it is full, all are forgotten. */
const MEMORY_PER_LINK = 8;
const FRAME = 4;

/**
 * Finds the links that leave a subtree. A region's cut is the XOR of the cuts of its parts, so a walk gathers the
 * non-forest links at each node, takes a remembered cut in place of a whole subtree, and keeps what it saw once.
 */
export class Cuts {
  private readonly forest: Forest;
  private readonly members: Uint8Array;
  /** Node v's links, loops left out, are `incident[firstIncident[v]]` up to `firstIncident[v + 1]`. */
  private readonly firstIncident: Int32Array;
  private readonly incident: Int32Array;
  /** Where a forest link's cut is in `memory`, or 0. There stand its length and then its links. */
  private readonly address: Int32Array;
  private readonly memory: Int32Array;
  private memoryUsed = 1;
  /** The links that a walk has gathered. Each is there at most twice, once for each end. */
  private readonly gathered: Int32Array;
  /** All 0 between calls. */
  private readonly parity: Uint8Array;
  /** Per ancestor of the node being walked: node, next incident link, start in `gathered`, largest cut reused. */
  private readonly frames: Int32Array;

  constructor(forest: Forest, members: Uint8Array) {
    const { ends } = forest;
    const nodeCount = forest.parent.length;
    this.forest = forest;
    this.members = members;
    this.address = new Int32Array(members.length);
    this.memory = new Int32Array(MEMORY_PER_LINK * members.length + 2);
    this.gathered = new Int32Array(ends.length);
    this.parity = new Uint8Array(members.length);
    this.frames = new Int32Array(FRAME * nodeCount);
    const first = new Int32Array(nodeCount + 1);
    for (let end = 0; end < ends.length; end++) if (ends[end] !== ends[end ^ 1]) first[ends[end]]++;
    for (let node = 0; node < nodeCount; node++) first[node + 1] += first[node];
    this.incident = new Int32Array(first[nodeCount]);
    for (let end = 0; end < ends.length; end++)
      if (ends[end] !== ends[end ^ 1]) this.incident[--first[ends[end]]] = end >> 1;
    this.firstIncident = first;
  }

  /** Writes the other links that cross the cut of a forest link, and counts them. */
  cut(link: number, out: Int32Array): number {
    if (this.address[link] !== 0) return this.recall(link, out, 0);
    const count = this.walk(this.forest.smallerSide(link));
    for (let i = 0; i < count; i++) out[i] = this.gathered[i];
    return count;
  }

  forget(link: number): void {
    this.address[link] = 0;
  }

  /** Leaves the cut of the subtree of `top` at the start of `gathered`, and returns its length. */
  private walk(top: number): number {
    const { firstIncident, incident, members, address, gathered, frames } = this;
    const { ends, parentLink } = this.forest;
    let node = top;
    let next = firstIncident[node];
    let start = 0;
    let reused = 0;
    let count = 0;
    let depth = 0;
    for (;;) {
      if (next < firstIncident[node + 1]) {
        const link = incident[next++];
        if (!members[link]) gathered[count++] = link;
        else if (link === parentLink[node]) continue;
        else if (address[link] !== 0) {
          const length = this.recall(link, gathered, count);
          count += length;
          reused = Math.max(reused, length);
        } else {
          frames[depth++] = node;
          frames[depth++] = next;
          frames[depth++] = start;
          frames[depth++] = reused;
          node ^= ends[2 * link] ^ ends[2 * link + 1];
          next = firstIncident[node];
          start = count;
          reused = 0;
        }
        continue;
      }
      const worthKeeping = count - start >= 2 * reused + CHECKPOINT_LINKS;
      if (worthKeeping || depth === 0) count = this.cancelPairs(start, count);
      if (worthKeeping) {
        this.remember(parentLink[node], start, count);
        reused = count - start;
      }
      if (depth === 0) return count;
      reused = Math.max(reused, frames[--depth]);
      start = frames[--depth];
      next = frames[--depth];
      node = frames[--depth];
    }
  }

  /** Drops the links gathered twice since `start`, and returns the new end. */
  private cancelPairs(start: number, end: number): number {
    const { gathered, parity } = this;
    for (let i = start; i < end; i++) parity[gathered[i]] ^= 1;
    let kept = start;
    for (let i = start; i < end; i++) {
      const link = gathered[i];
      gathered[kept] = link;
      kept += parity[link];
      parity[link] = 0;
    }
    return kept;
  }

  private remember(link: number, start: number, end: number): void {
    const { memory, gathered } = this;
    if (this.memoryUsed + end - start >= memory.length) {
      this.address.fill(0);
      this.memoryUsed = 1;
    }
    let place = this.memoryUsed;
    this.address[link] = place;
    memory[place++] = end - start;
    for (let i = start; i < end; i++) memory[place++] = gathered[i];
    this.memoryUsed = place;
  }

  private recall(link: number, out: Int32Array, offset: number): number {
    const { memory } = this;
    const place = this.address[link] + 1;
    const length = memory[place - 1];
    for (let i = 0; i < length; i++) out[offset + i] = memory[place + i];
    return length;
  }
}
