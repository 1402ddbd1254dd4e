import { InputError } from '@regraft/domain';
import Papa from 'papaparse';
import type { Batch } from '../layer.ts';
import { decoderFor } from './decoders.ts';

export interface Dialect {
  separator: string;
  quote: string;
  escape: string;
}

export interface ParsedRows {
  rows: string[][];
  /** The first row whose quotes do not pair up. */
  brokenRow?: number;
  /** The unfinished last row. */
  rest: string;
}

/** Small enough that a piece's rows die young. */
const PIECE_BYTES = 1 << 16;
const LONGEST_ROW = 1 << 26;

/** Outside quotes: makes a lone CR a line end, and drops the spaces before an opening quote. */
function tidy(text: string, { separator, quote }: Dialect): string {
  if (separator === ' ') {
    return text.replace(/("[^"]*")|[ \t]+/g, (_, cell) => cell ?? ' ').replace(/^ | (?=\r?$)/gm, '');
  }
  if (!/\r[^\n]/.test(text) && !text.includes(` ${quote}`)) return text;
  const start = String.raw`(?<=^|[\r\n\u${separator.charCodeAt(0).toString(16).padStart(4, '0')}])`;
  const pattern = new RegExp(`${start} *((?:${quote}[^${quote}]*(?:${quote}|$))+)|\\r(?=[^\\n])`, 'g');
  return text.replace(pattern, (_, cell) => cell ?? '\n');
}

/** A CR before the line end stays in the last cell, where trimming removes it. */
export function parseRows(raw: string, dialect: Dialect, isLast: boolean): ParsedRows {
  const text = tidy(isLast ? `${raw}\n` : raw, dialect);
  const { separator: delimiter, quote: quoteChar, escape: escapeChar } = dialect;
  const parser = new Papa.Parser({ delimiter, quoteChar, escapeChar, newline: '\n' });
  const { data, errors, meta }: Papa.ParseResult<string[]> = parser.parse(text, 0, !isLast);
  return { rows: data, brokenRow: errors.find(({ row = 0 }) => row < data.length)?.row, rest: text.slice(meta.cursor) };
}

function lineEndsIn(row: string[]): number {
  let count = 0;
  for (const cell of row) for (let at = cell.indexOf('\n'); at >= 0; at = cell.indexOf('\n', at + 1)) count++;
  return count;
}

function brokenQuote(file: string, line: number, { quote }: Dialect): InputError {
  return new InputError({
    file,
    line,
    message: `A cell opens with a quote (${quote}) that does not close at its end.`,
    fix: `Close the quote, and write any quote inside the cell twice (${quote}${quote}).`,
  });
}

/** Decodes and parses piece by piece, so that a file may be larger than any string. The places are line numbers. */
export function* csvBatches(file: string, bytes: Uint8Array, encoding: string, dialect: Dialect): Iterable<Batch> {
  const decoder = decoderFor(encoding, { ignoreBOM: true });
  let line = 1;
  let rest = '';
  for (let at = 0; at < bytes.length; ) {
    const size = Math.max(PIECE_BYTES, rest.length);
    // The last piece is never a short one, so that it holds any rows of totals whole.
    const end = at + 2 * size < bytes.length ? at + size : bytes.length;
    const piece = decoder.decode(bytes.subarray(at, end), { stream: true });
    const isLast = end === bytes.length;
    const text = withoutMarks(rest + piece, isLast);
    const parsed = parseRows(text, dialect, isLast);
    const hasQuotes = text.includes(dialect.quote);
    const places = parsed.rows.map((row) => {
      const first = line;
      line += hasQuotes ? 1 + lineEndsIn(row) : 1;
      return first;
    });
    if (parsed.brokenRow !== undefined) throw brokenQuote(file, places[parsed.brokenRow], dialect);
    if (parsed.rest.length > LONGEST_ROW) throw brokenQuote(file, line, dialect);
    [at, rest] = [end, parsed.rest];
    yield { rows: parsed.rows, places, done: end / bytes.length };
  }
}

/** Byte-order marks, also those of files that were joined, the zero bytes that pad fixed widths, and the end-of-file mark of DOS. */
function withoutMarks(text: string, isLast: boolean): string {
  const bare = text.replaceAll('\ufeff', '').replaceAll('\0', '');
  return isLast && bare.endsWith('\x1a') ? bare.slice(0, -1) : bare;
}
