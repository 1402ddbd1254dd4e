const EMPTY = 0;

/** A `Map` from strings to positions. For millions of new keys it is several times faster, as it visits less memory. */
export class StringIndex {
  /** Open addressing. A slot is two numbers: the key's hash, and one more than its position in `keys`. */
  private slots = new Int32Array(64);
  private readonly keys: string[] = [];
  private readonly values: number[] = [];
  /** Unknown to the file, which so cannot be made to collide. */
  private readonly seed = randomSeed();

  get(key: string): number | undefined {
    const entry = this.slots[this.slotOf(key, hashOf(key, this.seed)) + 1];
    return entry === EMPTY ? undefined : this.values[entry - 1];
  }

  has(key: string): boolean {
    return this.get(key) !== undefined;
  }

  /** Gives the value that the key has already, or else stores this one and gives it. */
  claim(key: string, value: number): number {
    const hash = hashOf(key, this.seed);
    const slot = this.slotOf(key, hash);
    if (this.slots[slot + 1] !== EMPTY) return this.values[this.slots[slot + 1] - 1];
    this.slots[slot] = hash;
    this.slots[slot + 1] = this.keys.push(key);
    this.values.push(value);
    if (this.keys.length * 4 > this.slots.length) this.grow();
    return value;
  }

  /** The key's slot, or the empty one where it belongs. */
  private slotOf(key: string, hash: number): number {
    const { slots, keys } = this;
    const mask = slots.length - 2;
    let slot = hash & mask;
    while (slots[slot + 1] !== EMPTY && (slots[slot] !== hash || keys[slots[slot + 1] - 1] !== key))
      slot = (slot + 2) & mask;
    return slot;
  }

  private grow(): void {
    const old = this.slots;
    const slots = new Int32Array(old.length * 4);
    const mask = slots.length - 2;
    for (let from = 0; from < old.length; from += 2) {
      if (old[from + 1] === EMPTY) continue;
      let slot = old[from] & mask;
      while (slots[slot + 1] !== EMPTY) slot = (slot + 2) & mask;
      slots[slot] = old[from];
      slots[slot + 1] = old[from + 1];
    }
    this.slots = slots;
  }
}

function randomSeed(): number {
  return (Math.random() * 2 ** 32) | 0;
}

function hashOf(key: string, seed: number): number {
  let hash = seed;
  for (let i = 0; i < key.length; i++) {
    hash = Math.imul(hash ^ key.charCodeAt(i), 0x5bd1e995);
    hash ^= hash >>> 15;
  }
  return hash;
}

/** The first text that an earlier one equals. A table of bits clears most, and only the rest go into an index. */
export function firstRepeated(count: number, textAt: (place: number) => string): string | undefined {
  const words = 2 ** Math.ceil(Math.log2(count / 2 + 1));
  const [seen, shared] = [new Int32Array(words), new Int32Array(words)];
  const seed = randomSeed();
  const bits = new Int32Array(count);
  for (let i = 0; i < count; i++) bits[i] = hashOf(textAt(i), seed) & (32 * words - 1);
  for (let i = 0; i < count; i++) {
    shared[bits[i] >> 5] |= seen[bits[i] >> 5] & (1 << bits[i]);
    seen[bits[i] >> 5] |= 1 << bits[i];
  }
  const suspects = new StringIndex();
  for (let i = 0; i < count; i++) {
    if (shared[bits[i] >> 5] & (1 << bits[i]) && suspects.claim(textAt(i), i) !== i) return textAt(i);
  }
  return undefined;
}
