/** The dBASE table that holds a shapefile's attributes. Libraries pass over its stated header length and its language. */
import type { Opening } from './context.ts';
import { decoderFor } from './decoders.ts';
import { findEncoding } from './encoding.ts';
import type { Properties } from './records.ts';

export interface Attributes {
  /** Nothing for a record that is marked as deleted. */
  records: (Properties | undefined)[];
  encoding: string;
}

interface Field {
  name: Uint8Array;
  type: string;
  /** Within a record. */
  start: number;
  end: number;
}

const DESCRIPTOR_BYTES = 32;
const [END_OF_HEADER, DELETED, SPACE] = [0x0d, 0x2a, 0x20];

/** The values of the language byte that mean each code page. 87 means that of the writer's computer, and so says nothing. */
const LANGUAGES: Record<number, number[]> = {
  437: [1, 9, 11, 13, 15, 17, 21, 24, 25, 27],
  620: [105],
  737: [106, 134],
  850: [2, 10, 14, 16, 18, 20, 22, 26, 29, 37, 55],
  852: [31, 34, 35, 64, 100, 135],
  857: [107, 136],
  860: [36],
  861: [103],
  863: [28, 108],
  865: [8, 23, 102],
  866: [38, 101],
  874: [80, 124],
  895: [104],
  932: [19, 123],
  936: [77, 122],
  949: [78, 121],
  950: [79, 120],
  1250: [200],
  1251: [201],
  1252: [3, 88, 89],
  1253: [203],
  1254: [202],
  1255: [125],
  1256: [126],
  1257: [204],
  10000: [4],
  10007: [150],
};

function upToZero(bytes: Uint8Array): Uint8Array {
  const zero = bytes.indexOf(0);
  return zero < 0 ? bytes : bytes.subarray(0, zero);
}

function fieldsOf(header: Uint8Array, recordBytes: number): Field[] {
  const fields: Field[] = [];
  for (let at = DESCRIPTOR_BYTES; at + DESCRIPTOR_BYTES <= header.length; at += DESCRIPTOR_BYTES) {
    if (header[at] === END_OF_HEADER) break;
    const start = fields.at(-1)?.end ?? 1;
    const end = start + header[at + 16];
    if (end > recordBytes || end === start) throw new Error('the fields of its .dbf do not fit its records');
    fields.push({
      name: upToZero(header.subarray(at, at + 11)),
      type: String.fromCharCode(header[at + 11]),
      start,
      end,
    });
  }
  return fields;
}

/** Stars fill a number that is missing. Ids too long for a double, and decimal commas, stay text. */
function toValue(type: string, text: string): unknown {
  if (type === 'L') return /^[yt]/i.test(text) || (/^[nf]/i.test(text) ? false : undefined);
  if (type === 'D') return /^[12]\d{7}$/.test(text) ? text.replace(/(....)(..)/, '$1-$2-') : undefined;
  if (type !== 'N' && type !== 'F') return text;
  if (/^\**$/.test(text)) return undefined;
  return /^\d{16,}$|[^-+.\de]/i.test(text) ? text : Number(text);
}

/** A field is cut to its width in bytes, which may split its last letter. */
function withoutSplitLetter(cell: Uint8Array): Uint8Array {
  const lead = cell.findLastIndex((byte) => byte >> 6 !== 2);
  return lead >= 0 && Math.clz32(~cell[lead] << 24) > cell.length - lead ? cell.subarray(0, lead) : cell;
}

/** Throws a plain error that says what is damaged. `declared` is the text of the `.cpg`. */
export async function readAttributes(opening: Opening, dbf: Uint8Array, declared?: string): Promise<Attributes> {
  const view = new DataView(dbf.buffer, dbf.byteOffset, dbf.byteLength);
  const [count, first, size] = [view.getUint32(4, true), view.getUint16(8, true), view.getUint16(10, true)];
  if (size === 0 || first + count * size > dbf.length) throw new Error('its .dbf is cut short');
  const fields = fieldsOf(dbf.subarray(0, first), size);
  const page = declared || Object.entries(LANGUAGES).find(([, bytes]) => bytes.includes(dbf[29]))?.[0];
  const isUtf8 = /utf|65001/i.test(page ?? '');
  const cellAt = (record: number, { start, end }: Field): Uint8Array => {
    const cell = upToZero(dbf.subarray(first + record * size + start, first + record * size + end));
    return isUtf8 ? withoutSplitLetter(cell) : cell;
  };
  const names = fields.map(({ name }) => (isUtf8 ? withoutSplitLetter(name) : name));

  // All of the text, with a space after each piece.
  const text = new Uint8Array(first + 2 * count * size).fill(SPACE);
  let length = 1;
  const append = (piece: Uint8Array): void => {
    text.set(piece, length);
    length += piece.length + 1;
  };
  names.forEach(append);
  for (const field of fields.filter(({ type }) => type === 'C'))
    for (let record = 0; record < count; record++) append(cellAt(record, field));
  const encoding = await findEncoding({ ...opening, bytes: text.subarray(0, length) }, page);

  const decoder = decoderFor(encoding);
  const decode = (bytes: Uint8Array): string => (decoder.decode(bytes, { stream: true }) + decoder.decode()).trim();
  const header = names.map(decode);
  const valueAt = (record: number, field: Field): unknown => {
    const [at, width] = [first + record * size + field.start, field.end - field.start];
    if (field.type === 'I' && width === 4) return view.getInt32(at, true);
    if (field.type === 'B' && width === 8) return view.getFloat64(at, true);
    return toValue(field.type, decode(cellAt(record, field)));
  };
  const records = Array.from({ length: count }, (_, record) =>
    dbf[first + record * size] === DELETED
      ? undefined
      : fields.map((field, i): [string, unknown] => [header[i], valueAt(record, field)]),
  );
  return { records, encoding };
}
