import { amountFromNumber, amountText, numberText } from '@regraft/domain';
import { inPieces, joinBytes } from './bytes.ts';
import { type Cell, type OnWarning, type Rows, watchLongCells } from './table.ts';

/** `semicolon` is what Excel expects where decimals take a comma. */
export type CsvDialect = 'comma' | 'semicolon';

/** Leading apostrophes count too, so that a reader can take exactly one off again. */
const FORMULA_START = /^'*[=+\-@\t\r]/;
/** A number in one of the user's own columns, which runs nothing. */
const NEGATIVE_NUMBER = /^-\d+(?:[.,]\d+)?$/;
/** A spreadsheet may split at another separator than ours, and must not find a formula behind it. */
const NEEDS_QUOTES: Record<CsvDialect, RegExp> = {
  comma: /[,"\r\n\uFEFF]|^ | $|[;\t][=+\-@]/,
  semicolon: /[;"\r\n\uFEFF]|^ | $|[,\t][=+\-@]/,
};
const PLAIN_TEXT = /^\w*$/;

export function cellText(cell: Cell): string {
  if (cell === undefined || typeof cell === 'string') return cell ?? '';
  if (typeof cell !== 'number') return amountText(cell);
  const hasExponent = Number.isFinite(cell) && cell !== 0 && (Math.abs(cell) < 1e-6 || Math.abs(cell) >= 1e21);
  return hasExponent ? amountText(amountFromNumber(cell)) : numberText(cell);
}

function csvCell(cell: Cell, dialect: CsvDialect): string {
  if (typeof cell !== 'string') return dialect === 'semicolon' ? cellText(cell).replace('.', ',') : cellText(cell);
  if (PLAIN_TEXT.test(cell)) return cell;
  const text = FORMULA_START.test(cell) && !NEGATIVE_NUMBER.test(cell) ? `'${cell}` : cell;
  return NEEDS_QUOTES[dialect].test(text) ? `"${text.includes('"') ? text.replaceAll('"', '""') : text}"` : text;
}

function* csvLines(rows: Rows, dialect: CsvDialect, onWarning?: OnWarning): Generator<string> {
  const separator = dialect === 'semicolon' ? ';' : ',';
  const fate = 'The file is whole, but Excel will break such rows. Open it in a GIS, or export a workbook.';
  for (const row of watchLongCells(rows, fate, onWarning)) {
    let line = csvCell(row[0], dialect);
    for (let column = 1; column < row.length; column++) line += separator + csvCell(row[column], dialect);
    yield `${line}\r\n`;
  }
}

/** With a byte-order mark, so that Excel reads it as UTF-8. No text in it can run as a formula. */
export function csvBytes(rows: Rows, dialect: CsvDialect = 'comma', onWarning?: OnWarning): Uint8Array<ArrayBuffer> {
  return joinBytes([Uint8Array.of(0xef, 0xbb, 0xbf), ...inPieces(csvLines(rows, dialect, onWarning))]);
}

/** The same as text. */
export function toCsv(rows: Rows, dialect: CsvDialect = 'comma', onWarning?: OnWarning): string {
  return new TextDecoder('utf-8', { ignoreBOM: true }).decode(csvBytes(rows, dialect, onWarning));
}
