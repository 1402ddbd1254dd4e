/** Where the cells of a pasted block go, and how their numbers are read. */
import { knownIndex } from '@regraft/domain';
import { type DecimalMark, Header, parseNumber } from '@regraft/formats/values';
import { each, type Steps } from '../../../ui/slices.ts';
import type { Block } from './clipboard.ts';
import type { RowKey } from './drafts.ts';
import type { CellEntry } from './enter.ts';
import { withoutBlankRow } from './ranges.ts';
import { type Range, type Sheet, span } from './sheet.ts';
import { type Column, ownColumn, type Table } from './table.ts';

export interface Paste {
  entries: CellEntry[];
  /** What the block covers, unless its headings spread it about. */
  range?: Range;
  /** Values that fell beyond the last column that can be edited. */
  leftOut: number;
  /** The currency signs and codes that stood beside amounts. */
  currencies: string[];
}

/** The column of each heading, if the first line of the block is headings. Unknown ones are the user's own. */
function columnsByHeading({ kind, columns, items }: Table, block: Block): (Column | undefined)[] | undefined {
  const [names] = block;
  if (block.length < 2 || names.some((name) => parseNumber(name, 'money'))) return undefined;
  const exact = names.map((name) => columns.find(({ label, role }) => name === label || name === role));
  const roles = columns.flatMap((column) => (exact.includes(column) ? [] : (column.role ?? [])));
  const found = new Map([...new Header(names).columnsFor(kind, [], roles)].map(([role, place]) => [place, role]));
  const known = exact.map((column, place) => column ?? columns.find(({ role }) => role && role === found.get(place)));
  // "now" and "later" are also values.
  const isPlain = exact.some((column) => column && !column.choices);
  if (!isPlain && known.filter(Boolean).length < 2) return undefined;
  return known.map((column, place) => {
    const isRepeat = names.indexOf(names[place]) < place || (column && known.indexOf(column) < place);
    return names[place] === '' || isRepeat ? undefined : (column ?? ownColumn(items, names[place]));
  });
}

/** A line goes to the row that has its id. Others are new, and so is one whose id came before: it is then marked. */
function rowsById(sheet: Sheet, ids: readonly (string | undefined)[]): RowKey[] {
  const known = knownIndex(sheet.table.items);
  const used = new Set<string>();
  return ids.map((id, line) => {
    if (!id || !known.has(id) || used.has(id)) return sheet.keyAt(sheet.blankRow + line);
    used.add(id);
    return id;
  });
}

/** A block is repeated over a range that it fits a whole number of times. */
function rangeFor(sheet: Sheet, selected: Range, height: number, width: number): Range {
  const { top, bottom, left, right } = withoutBlankRow(sheet, selected);
  const extent = (room: number, size: number): number => (room % size === 0 ? room : size);
  return {
    top,
    left,
    bottom: top + extent(bottom - top + 1, height) - 1,
    right: left + extent(right - left + 1, width) - 1,
  };
}

/** The decimal mark that the numbers prove, and the currencies beside them. Numbers that disagree prove none. */
function* studyNumbers(
  entries: readonly CellEntry[],
  usual?: DecimalMark,
): Steps<{ mark?: DecimalMark; currencies: string[] }> {
  const marks = new Set<DecimalMark>();
  const currencies = new Set<string>();
  yield* each(entries, entries.length, [0.1, 0.2], ({ column, text }) => {
    const written = column.isNumeric && !/^\d*$/.test(text) ? parseNumber(text, 'money') : undefined;
    if (written?.mark && !written.isDoubtful) marks.add(written.mark);
    if (written?.currency) currencies.add(written.currency);
  });
  return { mark: marks.size > 1 ? undefined : ([...marks][0] ?? usual), currencies: [...currencies] };
}

/** A derived value that comes back unchanged from a spreadsheet stays derived. */
function keepDerived({ items }: Table, entry: CellEntry): void {
  const { row, column } = entry;
  const at = typeof row === 'string' && entry.text !== '' ? knownIndex(items).get(row) : undefined;
  if (at === undefined || !column.isDerived?.(at)) return;
  const reading = column.read?.(entry);
  if (reading && 'value' in reading && reading.value === column.value(at)) entry.text = '';
}

/** `usualMark` is the decimal mark for a block that does not show its own. */
export function* pasteOf(sheet: Sheet, selected: Range, block: Block, usualMark?: DecimalMark): Steps<Paste> {
  const headed = columnsByHeading(sheet.table, block);
  const lines = headed ? block.slice(1) : block;
  const width = lines.reduce((widest, line) => Math.max(widest, line.length), 1);
  const range = headed ? undefined : rangeFor(sheet, selected, lines.length, width);
  const columns = headed ?? span(selected.left, range?.right ?? 0).map((column) => sheet.columns.at(column));
  const idPlace = headed?.findIndex((column) => column?.key === 'id') ?? -1;
  const rows =
    idPlace >= 0
      ? rowsById(
          sheet,
          lines.map((line) => line[idPlace]),
        )
      : span(selected.top, range?.bottom ?? selected.top + lines.length - 1).map((row) => sheet.keyAt(row));

  const entries: CellEntry[] = [];
  let leftOut = 0;
  yield* each(rows, rows.length, [0, 0.1], (row, i) => {
    const line = lines[i % lines.length];
    for (let place = 0; place < Math.max(columns.length, line.length); place++) {
      const [column, text] = [columns[place], line[headed ? place : place % width]];
      if (column?.read && text !== undefined) entries.push({ row, column, text });
      else if (text && !(headed && column)) leftOut++;
    }
  });
  const { mark, currencies } = yield* studyNumbers(entries, usualMark);
  yield* each(entries, entries.length, [0.2, 0.25], (entry) => {
    entry.mark = mark;
    keepDerived(sheet.table, entry);
  });
  return { entries, range, leftOut, currencies };
}
