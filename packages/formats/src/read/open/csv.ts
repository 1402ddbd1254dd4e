import { InputError } from '@regraft/domain';
import { quoted } from '../findings.ts';
import type { Batch, Layer, LayerOrigin } from '../layer.ts';
import type { Opening } from './context.ts';
import { csvBatches, type Dialect, parseRows } from './csv-rows.ts';
import { findHeader } from './header-rows.ts';
import { sheetLayer } from './sheet.ts';

const SEPARATORS = [',', ';', '\t', '|', ' '];
const SNIFFED_LINES = 60;

interface Trial {
  dialect: Dialect;
  known: number;
  width: number;
  /** The share of the rows under the header that are as wide as it. */
  evenness: number;
}

function tryDialect(head: string, dialect: Dialect, { corrections }: Opening): Trial {
  const { rows, brokenRow, rest } = parseRows(head, dialect, false);
  const { row, known } = findHeader(rows, corrections.columns) ?? { row: 0, known: 0 };
  const width = rows[row]?.length ?? 0;
  const body = rows.slice(row + 1).filter((cells) => cells.join('').trim() !== '');
  const even = body.filter((cells) => cells.length === width).length;
  // A quote that never closes swallows the rest.
  const count = body.length + (rest === '' ? 0 : 1);
  return { dialect, known, width, evenness: brokenRow === undefined ? (even + 1) / (count + 1) : 0 };
}

/** Spaces also stand inside names, so they separate only where they alone give a header and even rows. */
function findSeparator(head: string, opening: Opening): Trial {
  const declared = opening.corrections.separator ?? /^"?sep=(.)"?[,;\t]*\r?$/im.exec(head.slice(0, 20))?.[1];
  if (declared !== undefined && !/^[^\r\n"]$/.test(declared)) {
    const fix = 'Give one character, such as ; or a tab.';
    throw new InputError({ file: opening.origin.file, message: `${quoted(declared)} cannot separate cells.`, fix });
  }
  const present = declared ? [declared] : SEPARATORS.filter((separator, i) => i === 0 || head.includes(separator));
  const trials: Trial[] = [];
  for (const separator of present) {
    if (separator === ' ' && trials.some(({ width }) => width > 1)) continue;
    const trial = tryDialect(head, { separator, quote: '"', escape: '"' }, opening);
    if (separator !== ' ' || declared || trial.known > 1) trials.push(trial);
  }
  const merit = ({ known, width, evenness }: Trial): number => (width > 1 ? 1 + known + evenness + width / 1e4 : 0);
  return trials.reduce((best, trial) => (merit(trial) > merit(best) ? trial : best));
}

function findDialect(text: string, opening: Opening): Dialect {
  const head = `${text.split(/(?<=\n|\r(?!\n))/, SNIFFED_LINES).join('')}\n`;
  const plain = findSeparator(head, opening);
  const { separator } = plain.dialect;
  const others: Dialect[] = [];
  if (head.includes('\\"')) others.push({ separator, quote: '"', escape: '\\' });
  if (head.includes("'")) others.push({ separator, quote: "'", escape: "'" });
  const better = others.find((dialect) => {
    const { evenness } = tryDialect(head, dialect, opening);
    return evenness > plain.evenness || (evenness === plain.evenness && isInSingleQuotes(head, plain.dialect));
  });
  return better ?? plain.dialect;
}

/** Whether some column is in single quotes from top to bottom. */
function isInSingleQuotes(head: string, plain: Dialect): boolean {
  const body = parseRows(head, plain, false)
    .rows.filter((row) => row.length > 1)
    .slice(1);
  const isQuoted = (cell = ''): boolean => /^'(?!'*[=+@]).*'$/.test(cell.trim());
  return body.length > 0 && body[0].some((_, column) => body.every((row) => isQuoted(row[column])));
}

/** `head` is the start of the text. */
export function openCsv(opening: Opening, encoding: string, head: string): Layer[] {
  const { bytes, findings, corrections } = opening;
  const { file } = opening.origin;
  const dialect = findDialect(head, opening);
  const batches = (): Iterable<Batch> => csvBatches(file, bytes, encoding, dialect);
  const top = firstFilled(batches());
  const header = top && findHeader(top.rows, corrections.columns);
  if (!header) throw emptyFile(file);
  const { separator } = dialect;
  const origin: LayerOrigin = { ...opening.origin, format: 'CSV', encoding, separator, describe: (line) => ({ line }) };
  const leastRows = (limit: number): number => {
    const isCountable =
      bytes.length > 16 * limit && encoding === 'utf-8' && !bytes.includes(dialect.quote.charCodeAt(0));
    return isCountable ? plainLines(bytes, top.places[header.lastRow], limit) : 0;
  };
  return [{ ...sheetLayer(origin, top, header, batches, findings), leastRows }];
}

/** Counts the lines under the header that start with a letter or a digit, up to one more than `limit`. */
function plainLines(bytes: Uint8Array, headerLine: number, limit: number): number {
  const isPlain = (byte: number): boolean => (byte >= 48 && byte <= 57) || ((byte | 32) >= 97 && (byte | 32) <= 122);
  let count = 0;
  for (let at = 0, line = 1; at < bytes.length && count <= limit; at++) {
    if (bytes[at] === 10 && line++ >= headerLine && isPlain(bytes[at + 1])) count++;
  }
  return count;
}

function firstFilled(batches: Iterable<Batch>): Batch | undefined {
  for (const batch of batches) if (batch.rows.length > 0) return batch;
  return undefined;
}

export function emptyFile(file: string): InputError {
  return new InputError({
    file,
    message: 'The file is empty.',
    fix: 'Save or export it again, with its sites or links.',
  });
}
