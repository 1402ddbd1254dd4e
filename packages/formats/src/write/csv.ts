import { amountFromNumber, amountText } from '@regraft/domain';
import Papa from 'papaparse';
import { type Cell, type OnWarning, type Table, warnOfLongCells } from './table.ts';

/** `semicolon` is what Excel expects where decimals take a comma. */
export type CsvDialect = 'comma' | 'semicolon';

/** Leading apostrophes count too, so that a reader can take exactly one off again. */
const FORMULA_START = /^'*[=+\-@\t\r]/;
/** A number in one of the user's own columns, which runs nothing. */
const NEGATIVE_NUMBER = /^-\d+(?:[.,]\d+)?$/;

export function cellText(cell: Cell): string {
  if (cell === undefined || typeof cell === 'string') return cell ?? '';
  if (typeof cell !== 'number') return amountText(cell);
  const text = String(cell);
  return text.includes('e') ? amountText(amountFromNumber(cell)) : text;
}

function csvCell(cell: Cell, dialect: CsvDialect): string {
  if (typeof cell === 'string') return FORMULA_START.test(cell) && !NEGATIVE_NUMBER.test(cell) ? `'${cell}` : cell;
  return dialect === 'semicolon' ? cellText(cell).replace('.', ',') : cellText(cell);
}

/** With a byte-order mark, so that Excel reads it as UTF-8. No text in it can run as a formula. */
export function toCsv(table: Table, dialect: CsvDialect = 'comma', onWarning?: OnWarning): string {
  warnOfLongCells(
    table,
    'The file is whole, but Excel will break such rows. Open it in a GIS, or export a workbook.',
    onWarning,
  );
  const cells = table.map((row) => row.map((cell) => csvCell(cell, dialect)));
  // A spreadsheet may split at another separator than ours, and must not find a formula behind it.
  const quotes = (text: string): boolean => /[,;\t][=+\-@]/.test(text);
  return `\uFEFF${Papa.unparse(cells, { delimiter: dialect === 'semicolon' ? ';' : ',', quotes })}\r\n`;
}
