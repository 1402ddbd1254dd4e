/** OpenStreetMap's binary format: blocks of a few thousand elements, each compressed by itself. The numbers are those of its fields. */
import { unzlibSync } from 'fflate';
import { PbfReader } from 'pbf';
import type { Element, Visitor } from './elements.ts';

/** The format's own limit. */
const MAX_BLOCK_BYTES = 32 * 1024 ** 2;
const KNOWN_FEATURES = ['OsmSchema-V0.6', 'DenseNodes'];
const [NUMBER, BYTES] = [0, 2];
const WAY_MEMBER = 1;
const utf8 = new TextDecoder();

/** The fields of one message, by number. Lists and messages within it stay undecoded. */
class Message {
  private readonly fields: (number | Uint8Array)[][] = [];

  /** `signed` are the fields whose sign is in the lowest bit. */
  constructor(bytes: Uint8Array, signed: number[] = []) {
    const reader = new PbfReader(bytes);
    while (reader.pos < bytes.length) {
      const key = reader.readVarint();
      const [field, type] = [key >>> 3, key & 7];
      if (type !== NUMBER && type !== BYTES) throw new Error('a block is garbled');
      const value =
        type === BYTES ? reader.readBytes() : signed.includes(field) ? reader.readSVarint() : reader.readVarint(true);
      if (!(reader.pos <= bytes.length)) throw new Error('a block ends too early');
      this.fields[field] ??= [];
      this.fields[field].push(value);
    }
  }

  number(field: number, otherwise = 0): number {
    const value = this.fields[field]?.[0];
    return typeof value === 'number' ? value : otherwise;
  }

  all(field: number): Uint8Array[] {
    return this.fields[field]?.filter((value) => typeof value !== 'number') ?? [];
  }

  /** With `areSteps`, each number is signed and counts from the one before. */
  list(field: number, areSteps = false): number[] {
    const numbers: number[] = [];
    let sum = 0;
    for (const bytes of this.all(field)) {
      const reader = new PbfReader(bytes);
      while (reader.pos < bytes.length) {
        sum = areSteps ? sum + reader.readSVarint() : reader.readVarint();
        numbers.push(sum);
      }
    }
    return numbers;
  }
}

function adler32(bytes: Uint8Array): number {
  let [low, high] = [1, 0];
  for (let start = 0; start < bytes.length; start += 2048) {
    for (let i = start, end = Math.min(start + 2048, bytes.length); i < end; i++) {
      low += bytes[i];
      high += low;
    }
    low %= 65_521;
    high %= 65_521;
  }
  return high * 65_536 + low;
}

function unpack(blob: Message): Uint8Array {
  const [[raw], size, [packed]] = [blob.all(1), blob.number(2), blob.all(3)];
  if (raw) return raw;
  if (!packed) throw new Error('it is compressed by another method than zlib');
  if (!(size >= 0 && size <= MAX_BLOCK_BYTES)) throw new Error('a block is too large');
  const block = unzlibSync(packed, { out: new Uint8Array(size) });
  // The library does not check the sum, and an altered byte would move a road without a word.
  const sum = packed.subarray(-4).reduce((value, byte) => value * 256 + byte, 0);
  if (sum !== adler32(block)) throw new Error('a block fails its checksum');
  return block;
}

function scanBlock(block: Message, visitor: Visitor): void {
  const table = block.all(1).flatMap((bytes) => new Message(bytes).all(1));
  const texts: string[] = [];
  const text = (index: number): string => {
    texts[index] ??= utf8.decode(table[index]);
    return texts[index];
  };
  const [step, latOffset, lonOffset] = [block.number(17, 100), block.number(19), block.number(20)];
  const node = (id: number, lon: number, lat: number): void =>
    visitor.node?.(id, (lonOffset + step * lon) / 1e9, (latOffset + step * lat) / 1e9);
  const element = (message: Message, members: () => number[]): Element => {
    const keys = message.list(2).map(text);
    const tag = (key: string): string | undefined =>
      keys.includes(key) ? text(message.list(3)[keys.indexOf(key)]) : undefined;
    return { id: message.number(1), tag, members };
  };
  for (const group of block.all(2).map((bytes) => new Message(bytes))) {
    for (const bytes of visitor.node ? group.all(1) : []) {
      const single = new Message(bytes, [1, 8, 9]);
      node(single.number(1), single.number(9), single.number(8));
    }
    for (const bytes of visitor.node ? group.all(2) : []) {
      const dense = new Message(bytes);
      const [ids, lats, lons] = [1, 8, 9].map((field) => dense.list(field, true));
      for (let i = 0; i < ids.length; i++) node(ids[i], lons[i], lats[i]);
    }
    for (const bytes of visitor.way ? group.all(3) : []) {
      const way = new Message(bytes);
      visitor.way?.(element(way, () => way.list(8, true)));
    }
    for (const bytes of visitor.relation ? group.all(4) : []) {
      const relation = new Message(bytes);
      const outerWays = (): number[] => {
        const [roles, types] = [relation.list(8), relation.list(10)];
        return relation.list(9, true).filter((_, i) => types[i] === WAY_MEMBER && text(roles[i]) !== 'inner');
      };
      visitor.relation?.(element(relation, outerWays));
    }
  }
}

function checkFeatures(header: Message): void {
  const features = header.all(4).map((bytes) => utf8.decode(bytes));
  const unknown = features.find((feature) => !KNOWN_FEATURES.includes(feature));
  if (unknown !== undefined) throw new Error(`it is no plain extract, but has ${unknown}`);
}

export function scanPbf(bytes: Uint8Array, visitor: Visitor): void {
  let at = 0;
  const take = (count: number): Uint8Array => {
    if (!(count >= 0 && at + count <= bytes.length)) throw new Error('it is cut short');
    at += count;
    return bytes.subarray(at - count, at);
  };
  while (at < bytes.length) {
    const header = new Message(take(take(4).reduce((size, byte) => size * 256 + byte, 0)));
    const type = utf8.decode(header.all(1)[0]);
    const block = new Message(unpack(new Message(take(header.number(3)))));
    if (type === 'OSMData') scanBlock(block, visitor);
    else if (type === 'OSMHeader') checkFeatures(block);
    else throw new Error('a block is garbled');
  }
}
