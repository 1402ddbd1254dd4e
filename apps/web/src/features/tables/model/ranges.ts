/** What is done to a range of cells, as entries. */
import type { CellEntry } from './enter.ts';
import { type Cell, type Range, type Sheet, span } from './sheet.ts';
import type { Entry } from './table.ts';

/** Cells that cannot be edited are passed over, as are those for which `entryFor` has nothing. */
export function entriesIn(sheet: Sheet, range: Range, entryFor: (cell: Cell) => Entry | undefined): CellEntry[] {
  const editable = span(range.left, range.right).filter((column) => sheet.columns[column]?.read);
  return span(range.top, range.bottom).flatMap((row) =>
    editable.flatMap((column) => {
      const entry = entryFor({ row, column });
      return entry
        ? [{ row: sheet.keyAt(row), column: sheet.columns[column], text: entry.text, mark: entry.mark }]
        : [];
    }),
  );
}

/** A range that only reaches the blank row does not mean to add one. */
export function withoutBlankRow(sheet: Sheet, range: Range): Range {
  return range.top < range.bottom ? { ...range, bottom: Math.min(range.bottom, sheet.blankRow - 1) } : range;
}

/** Copies the top row down, or the left column across. With only one row or column, it copies from the one before. */
export function fillEntries(sheet: Sheet, selected: Range, direction: 'down' | 'right'): CellEntry[] {
  const range = withoutBlankRow(sheet, selected);
  const [first, last] = direction === 'down' ? [selected.top, selected.bottom] : [selected.left, selected.right];
  const source = first === last ? first - 1 : first;
  if (source < 0) return [];
  if (direction === 'right') {
    return entriesIn(sheet, { ...range, left: source + 1 }, ({ row }) => sheet.entryAt({ row, column: source }));
  }
  return repeatEntries(sheet, { ...range, top: source, bottom: source }, range.bottom);
}

/** Repeats the rows of `pattern` below it, down to `lastRow`. Ids are left alone, as two rows cannot have one. */
export function repeatEntries(sheet: Sheet, pattern: Range, lastRow: number): CellEntry[] {
  const { top, bottom } = pattern;
  return entriesIn(sheet, { ...pattern, top: bottom + 1, bottom: lastRow }, ({ row, column }) =>
    sheet.columns[column].key === 'id'
      ? undefined
      : sheet.entryAt({ row: top + ((row - top) % (bottom - top + 1)), column }),
  );
}

/** Empties the cells. One that a site or link cannot be without only loses its draft. */
export function clearEntries(sheet: Sheet, range: Range): CellEntry[] {
  return entriesIn(sheet, range, (cell) => {
    const mustStay = sheet.columns[cell.column].isRequired && sheet.positionAt(cell.row) !== undefined;
    if (!mustStay) return { text: '' };
    const draft = sheet.draftAt(cell);
    return draft && { text: draft.over };
  });
}

/** The sum of the numbers in a range, and how many there are. */
export function sumOf(sheet: Sheet, { top, bottom, left, right }: Range): { sum: number; count: number } {
  const values = span(left, right)
    .filter((column) => sheet.columns[column].isNumeric)
    .flatMap((column) => span(top, bottom).map((row) => sheet.valueAt({ row, column })))
    .filter((value) => typeof value === 'number');
  return { sum: values.reduce((sum, value) => sum + value, 0), count: values.length };
}
