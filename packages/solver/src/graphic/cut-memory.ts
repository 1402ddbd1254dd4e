/** Room for remembered cuts, per link. */
const ROOM_PER_LINK = 8;
const HEADER = 2;

/** Remembered cuts, in one array that is compacted when it fills up. */
export class CutMemory {
  /** Where the links of a link's cut start in `store`, or 0. Just before them stand that link and their number. */
  readonly address: Int32Array;
  readonly store: Int32Array;
  private used = 0;

  constructor(linkCount: number) {
    this.address = new Int32Array(linkCount);
    this.store = new Int32Array(ROOM_PER_LINK * (linkCount + HEADER));
  }

  remember(link: number, links: Int32Array, start: number, end: number): void {
    const { store } = this;
    if (this.used + HEADER + end - start > store.length) this.makeRoom();
    let place = this.used;
    store[place++] = link;
    store[place++] = end - start;
    this.address[link] = place;
    for (let i = start; i < end; i++) store[place++] = links[i];
    this.used = place;
  }

  /** Drops the forgotten cuts. If that frees less than half of the room, it forgets the rest too. */
  private makeRoom(): void {
    const { store, address } = this;
    let kept = 0;
    for (let entry = 0; entry < this.used; ) {
      const link = store[entry];
      const end = entry + HEADER + store[entry + 1];
      if (address[link] === entry + HEADER) {
        address[link] = kept + HEADER;
        while (entry < end) store[kept++] = store[entry++];
      }
      entry = end;
    }
    this.used = 2 * kept > store.length ? 0 : kept;
    if (this.used === 0) address.fill(0);
  }
}
