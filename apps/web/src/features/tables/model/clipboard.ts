/** Cells as the tab-separated text that spreadsheets exchange. */
import { csvTextOf, type DecimalMark } from '@regraft/formats/values';
import Papa from 'papaparse';
import { each, type Steps } from '../../../ui/slices.ts';
import { type Range, type Sheet, span } from './sheet.ts';
import type { Value } from './table.ts';

export type Block = string[][];

/** Text that a spreadsheet would run gets an apostrophe, which a paste here takes off again. */
const FORMULA = /^(?!-\d+(?:[.,]\d+)?$)'*[=+\-@\t\r]/;

export function copyText(sheet: Sheet, range: Range, mark: DecimalMark, withHeadings = false): string {
  const textOf = (value: Value = ''): string => (typeof value === 'number' ? String(value).replace('.', mark) : value);
  const columns = span(range.left, range.right);
  const rows = span(range.top, range.bottom).map((row) =>
    columns.map((column) => textOf(sheet.valueAt({ row, column }))),
  );
  if (withHeadings) rows.unshift(columns.map((column) => sheet.columns[column].role ?? sheet.columns[column].label));
  return `${Papa.unparse(rows, { delimiter: '\t', escapeFormulae: FORMULA })}\r\n`;
}

export function* blockOf(clipboard: string): Steps<Block> {
  const text = clipboard.replace(/\r\n?/g, '\n').replace(/\n$/, '');
  const { data, errors } = Papa.parse<string[]>(text, { delimiter: '\t', newline: '\n' });
  // Excel quotes only cells that hold a line break or a tab, so a quote that does not pair up is part of the text.
  const rows = errors.length > 0 || text === '' ? text.split('\n').map((line) => line.split('\t')) : data;
  const block: Block = [];
  yield* each(rows, rows.length, [0, 0], (row) => block.push(row.map((cell) => csvTextOf(cell) ?? '')));
  return block;
}
