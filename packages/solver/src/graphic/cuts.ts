import { NONE } from '../fast-basis.ts';
import { CutMemory } from './cut-memory.ts';
import type { Forest } from './forest.ts';

/** A subtree's cut is remembered once a walk has gathered this many links, plus a multiple of the largest reused cut. */
const CHECKPOINT_LINKS = 16;
const CHECKPOINT_FACTOR = 2;
/** A cut that was asked for is remembered if its walk gathered this many. */
const ANSWER_LINKS = 12;

/**
 * The cuts of a forest's links. A walk goes round the smaller side and gathers every link end that it passes; the
 * links gathered just once are the cut. A region's cut is the XOR of the cuts of its parts, so a remembered cut stands
 * in for a whole subtree, and the walk leaves such checkpoints behind for the next.
 *
 * The included links are numbered here as slots. Slot s has the ends 2s and 2s + 1.
 */
export class Cuts {
  private readonly forest: Forest;
  private readonly linkOf: Int32Array;
  private readonly slotOf: Int32Array;
  /**
   * The Euler tour: the end that comes after each end. It is the next one at the same node, or for a forest link the
   * next one at the far node. So swapping the entries of a link's two ends puts it into the forest, or takes it out.
   */
  private readonly after: Int32Array;
  private readonly inForest: Uint8Array;
  private readonly memory: CutMemory;
  private readonly gathered: Int32Array;
  /** For a forest link that the walk has gone down and not yet up, where its subtree starts in `gathered`. Else NONE. */
  private readonly openedAt: Int32Array;
  /** Start and length in `gathered` of each reused cut that is larger than all after it. */
  private readonly peaks: Int32Array;
  private peakEnd = 0;
  /** All 0 between calls. */
  private readonly parity: Uint8Array;

  /** Takes over the list of the links to include, and leaves out loops. A walk is quickest if neighbours stand together. */
  constructor(forest: Forest, members: Uint8Array, included: Int32Array) {
    const linkOf = withoutLoops(forest, included);
    this.forest = forest;
    this.linkOf = linkOf;
    this.slotOf = new Int32Array(members.length);
    this.after = ringsAroundNodes(forest, linkOf);
    this.inForest = new Uint8Array(linkOf.length);
    this.memory = new CutMemory(linkOf.length);
    this.gathered = new Int32Array(2 * linkOf.length);
    this.openedAt = new Int32Array(linkOf.length).fill(NONE);
    this.peaks = new Int32Array(2 * forest.parent.length);
    this.parity = new Uint8Array(linkOf.length);
    for (let slot = 0; slot < linkOf.length; slot++) {
      this.slotOf[linkOf[slot]] = slot;
      if (members[linkOf[slot]]) this.toggle(slot);
    }
  }

  /** Writes the other links that cross the cut of a forest link, and counts them. */
  cut(link: number, out: Int32Array): number {
    const { linkOf, gathered, memory } = this;
    const slot = this.slotOf[link];
    const place = memory.address[slot];
    if (place !== 0) {
      const { store } = memory;
      const length = store[place - 1];
      for (let i = 0; i < length; i++) out[i] = linkOf[store[place + i]];
      return length;
    }
    const passed = this.walk(2 * slot + this.forest.smallerEnd(link));
    const length = this.cancelPairs(0, passed);
    if (passed >= ANSWER_LINKS) memory.remember(slot, gathered, 0, length);
    for (let i = 0; i < length; i++) out[i] = linkOf[gathered[i]];
    return length;
  }

  /** An exchange changes the cuts of the links on its cycle, and no others. */
  exchange(enter: number, leave: number, cycle: Int32Array, length: number): void {
    const { slotOf } = this;
    const { address } = this.memory;
    for (let i = 0; i < length; i++) address[slotOf[cycle[i]]] = 0;
    this.toggle(slotOf[leave]);
    this.toggle(slotOf[enter]);
  }

  private toggle(slot: number): void {
    const { after } = this;
    const next = after[2 * slot];
    after[2 * slot] = after[2 * slot + 1];
    after[2 * slot + 1] = next;
    this.inForest[slot] ^= 1;
  }

  /** Tours the side of a forest link on which its end `last` lies, and returns how many links it gathered. */
  private walk(last: number): number {
    const { after, inForest, gathered, openedAt } = this;
    const { address } = this.memory;
    let count = 0;
    this.peakEnd = 0;
    for (let end = after[last ^ 1]; end !== last; end = after[end]) {
      const slot = end >> 1;
      if (address[slot] !== 0) {
        count = this.reuse(address[slot], count);
        end ^= 1;
        continue;
      }
      const start = openedAt[slot];
      // No branch can foresee whether a link leads down, up or nowhere, so masks decide: all bits set on the way up.
      const goingUp = ~(start >> 31);
      if (((count - start) & goingUp) >= CHECKPOINT_LINKS) count = this.checkpoint(slot, start, count);
      gathered[count++] = slot;
      openedAt[slot] = count | goingUp | (inForest[slot] - 1);
    }
    return count;
  }

  private reuse(place: number, start: number): number {
    const { gathered } = this;
    const { store } = this.memory;
    const length = store[place - 1];
    for (let i = 0; i < length; i++) gathered[start + i] = store[place + i];
    this.addPeak(start, length);
    return start + length;
  }

  /** Remembers the cut of the subtree just left, if that would save most of its walk. Returns the new count. */
  private checkpoint(slot: number, start: number, count: number): number {
    const { peaks } = this;
    let firstPeak = this.peakEnd;
    while (firstPeak > 0 && peaks[firstPeak - 2] >= start) firstPeak -= 2;
    if (firstPeak < this.peakEnd && count - start < CHECKPOINT_LINKS + CHECKPOINT_FACTOR * peaks[firstPeak + 1])
      return count;
    const end = this.cancelPairs(start, count);
    this.memory.remember(slot, this.gathered, start, end);
    this.peakEnd = firstPeak;
    this.addPeak(start, end - start);
    return end;
  }

  private addPeak(start: number, length: number): void {
    const { peaks } = this;
    let end = this.peakEnd;
    while (end > 0 && peaks[end - 1] <= length) end -= 2;
    peaks[end] = start;
    peaks[end + 1] = length;
    this.peakEnd = end + 2;
  }

  /** Drops the links gathered twice between `start` and `end`, and returns the new end. */
  private cancelPairs(start: number, end: number): number {
    const { gathered, parity } = this;
    for (let i = start; i < end; i++) parity[gathered[i]] ^= 1;
    let kept = start;
    for (let i = start; i < end; i++) {
      const slot = gathered[i];
      gathered[kept] = slot;
      kept += parity[slot];
      parity[slot] = 0;
    }
    return kept;
  }
}

function withoutLoops({ ends }: Forest, links: Int32Array): Int32Array {
  let count = 0;
  for (let i = 0; i < links.length; i++) {
    const link = links[i];
    links[count] = link;
    count += Number(ends[2 * link] !== ends[2 * link + 1]);
  }
  return links.subarray(0, count);
}

/** The tour of a forest without links: the ends at each node form a ring. */
function ringsAroundNodes({ ends, parent }: Forest, linkOf: Int32Array): Int32Array {
  const after = new Int32Array(2 * linkOf.length);
  const firstEnd = new Int32Array(parent.length).fill(NONE);
  for (let end = 0; end < after.length; end++) {
    const node = ends[2 * linkOf[end >> 1] + (end & 1)];
    if (firstEnd[node] === NONE) firstEnd[node] = end;
    after[end] = after[firstEnd[node]];
    after[firstEnd[node]] = end;
  }
  return after;
}
