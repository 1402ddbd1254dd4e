/** Workbooks of Excel, old and new, and of LibreOffice. */
import { type CellObject, CFB, read, set_cptable, type WorkBook, type WorkSheet } from '@e965/xlsx';
import { counted, InputError, listSome } from '@regraft/domain';
import { strFromU8, strToU8, type Unzipped, zipSync } from 'fflate';
import { damagedFile, quoted, Tally } from '../findings.ts';
import { type Batch, type Cell, fileLabel, type Layer, type LayerOrigin, ownOptions } from '../layer.ts';
import { textOf, UNCALCULATED } from '../values/text.ts';
import type { Opening } from './context.ts';
import { emptyFile } from './csv.ts';
import { findHeader } from './header-rows.ts';
import { hiddenInOds } from './ods-hidden.ts';
import { sheetLayer } from './sheet.ts';

const ERRORS: Record<number, string> = {
  0: '#NULL!',
  7: '#DIV/0!',
  15: '#VALUE!',
  23: '#REF!',
  29: '#NAME?',
  42: '#N/A',
};
/** Excel's own limit. */
const MAX_ROWS = 1_048_576;
/** The first byte of the records of an `.xls`. */
const START_OF_BOOK = 0x09;

function toCell({ t: type, v: value }: CellObject): Cell {
  if (type === 'e') return ERRORS[Number(value)] ?? '#NUM!';
  if (type === 'z') return undefined;
  if (value instanceof Date)
    return Number.isNaN(value.getTime()) ? '#NUM!' : value.toISOString().replace('T00:00:00.000Z', '');
  // Excel shows 15 digits, and stores the noise of its arithmetic beyond them.
  return typeof value === 'number' && !Number.isInteger(value) ? Number(value.toPrecision(15)) : value;
}

/**
 * Programs that write formulas without working them out store no result, or else 0 or an empty text and a request to
 * calculate on opening. In a workbook that `isStale` in that way, a column's results count only if one is something else.
 */
function cellsOf(sheet: WorkSheet, isStale: boolean): Cell[][] {
  const data: (CellObject[] | undefined)[] = sheet['!data'] ?? [];
  const isFormula = ({ f, F }: CellObject): boolean => f !== undefined || F !== undefined;
  const calculated = new Set<number>();
  for (const row of isStale ? data : [])
    row?.forEach((cell, column) => {
      if (cell?.v && isFormula(cell)) calculated.add(column);
    });
  return Array.from(data, (row = []) =>
    Array.from(row, (cell: CellObject | undefined, column) => {
      const value = cell && toCell(cell);
      if (!cell || !isFormula(cell)) return Number.isNaN(value) ? undefined : value;
      const isMissing = value === undefined || Number.isNaN(value) || (isStale && !calculated.has(column));
      return isMissing ? `${UNCALCULATED}=${cell.f ?? '…'}` : value;
    }),
  );
}

/** A merged cell under the header holds for all that it covers. One that is alone in its row is a heading or a note. */
function fillMerged(sheet: WorkSheet, rows: Cell[][], firstRow: number): void {
  for (const { s: start, e: end } of sheet['!merges'] ?? []) {
    const top = start.r >= firstRow ? rows[start.r] : undefined;
    if (!top || top.filter(textOf).length < 2) continue;
    const width = Math.min(end.c + 1, Math.max(top.length, rows[firstRow - 1].length));
    for (const row of rows.slice(start.r, end.r + 1)) {
      const isSpacer = !row.some(textOf);
      for (let column = start.c; column < width && !isSpacer; column++) row[column] = top[start.c];
    }
  }
}

/** Their numbers, from 1. */
function hiddenAmong(rowsOrColumns: ({ hidden?: boolean } | undefined)[] = []): number[] {
  return rowsOrColumns.flatMap((it, at) => (it?.hidden ? [at + 1] : []));
}

/** What is hidden is read all the same, since a filter that was left on hides rows too. */
function warnOfHidden(layer: Layer, hidden: Set<number>, columns: string[], { findings }: Opening): Layer {
  if (columns.length > 0) {
    const message = `Read ${counted(columns.length, 'hidden column')} (${listSome(columns.map(quoted))}) like any other. Delete those that should not count.`;
    findings.warn('hidden', fileLabel(layer), message);
  }
  if (hidden.size === 0) return layer;
  return {
    ...layer,
    *batches(): Iterable<Batch> {
      const tally = new Tally();
      for (const batch of layer.batches()) {
        for (const line of batch.places) if (hidden.has(line)) tally.add(`line ${line}`);
        yield batch;
      }
      const message = `Read ${tally.describe('hidden row')} like any other. Delete those that should not count.`;
      if (tally.count > 0) findings.warn('hidden', fileLabel(layer), message);
    },
  };
}

function refuseUncalculated(origin: LayerOrigin, header: string[], line: number): void {
  if (!header.some((name) => name.startsWith(UNCALCULATED))) return;
  const message = 'The header holds a formula that was never calculated.';
  throw new InputError({ file: fileLabel(origin), line, message, fix: 'Open the workbook, recalculate and save it.' });
}

/**
 * The library takes three kinds of cell for empty ones: a formula without a result if the cell says "text", any such
 * formula in an OpenDocument, and a value there that has no text beside it, as GDAL writes numbers.
 */
function withCellsKept(entries: Unzipped): Unzipped {
  const mend = (xml: string): string =>
    xml
      .replace(/ t="str"(?=[^<>]*>\s*<(\w+:)?f\b[^<>]*(\/>|>[^<>]*<\/(\w+:)?f>)\s*<\/(\w+:)?c>)/g, '')
      .replace(
        /<table:table-cell (?=[^<>]*table:formula=)(?![^<>]*value-type=)([^<>]*?)(\/>|>\s*(<text:p\/>\s*)?<\/table:table-cell>)/g,
        '<table:table-cell office:value-type="float" $1></table:table-cell>',
      )
      .replace(/(<table:table-cell (?=[^<>]*value-type="(?!string|void))[^<>]*)\/>/g, '$1></table:table-cell>');
  const isSheet = (path: string): boolean => /worksheets\/[^/]+\.xml$|^content\.xml$/.test(path);
  return Object.fromEntries(
    // An odd theme would stop it, and no value depends on one.
    Object.entries(entries)
      .filter(([path]) => !path.startsWith('xl/theme/'))
      .map(([path, bytes]) => [path, isSheet(path) ? strToU8(mend(strFromU8(bytes))) : bytes]),
  );
}

/** Some programs store 0 for every formula, and do not say so. */
function warnOfZeroResults({ Sheets }: WorkBook, { origin, findings }: Opening): void {
  const formulas = Object.values(Sheets).flatMap((sheet) =>
    (sheet['!data'] ?? []).flatMap((row) => row?.filter((cell) => cell?.f && cell.f !== 'FALSE()') ?? []),
  );
  const message =
    'Each of its formulas gives 0 or nothing. If they were never calculated, open the workbook, recalculate it and save it.';
  if (formulas.length > 0 && !formulas.some(({ v }) => v)) findings.warn('uncalculated', origin.file, message);
}

/** The sheets of an `.xls`, without the document's properties, on which the library can run out of memory if they are damaged. */
function sheetsStream(bytes: Uint8Array): Uint8Array {
  const container = CFB.read(bytes, { type: 'array' });
  if (CFB.find(container, '/EncryptedPackage')) throw new Error('it is encrypted');
  const stream = Uint8Array.from((CFB.find(container, '/Workbook') ?? CFB.find(container, '/Book'))?.content ?? []);
  // The library would take anything else for text.
  if (stream[0] !== START_OF_BOOK || stream[1] > 8) throw new Error('it holds no sheets');
  return stream;
}

async function parse({ origin: { file }, bytes }: Opening, entries?: Unzipped): Promise<WorkBook> {
  // Workbooks from before 1997 have their text in a code page.
  if (!entries) set_cptable(await import('@e965/xlsx/dist/cpexcel'));
  const wanted = { sheetStubs: true, cellStyles: true, cellDates: true, UTC: true, cellText: false, cellHTML: false };
  try {
    // Packed again without compression, so that the library inflates nothing whose size was not checked.
    const data = entries ? zipSync(withCellsKept(entries), { level: 0 }) : sheetsStream(bytes);
    const book = read(data, { ...wanted, dense: true, sheetRows: MAX_ROWS });
    const lost = book.SheetNames.find((name) => !Object.hasOwn(book.Sheets, name));
    if (lost !== undefined) throw new Error(`the sheet ${quoted(lost)} cannot be read`);
    return book;
  } catch (error) {
    if (!/password|encrypt/i.test(String(error))) throw damagedFile(file, 'workbook', error);
    throw new InputError({ file, message: 'This workbook has a password.', fix: 'Save it without one.' });
  }
}

/** Without `entries`, the file is an `.xls`. */
export async function openWorkbook(opening: Opening, entries?: Unzipped): Promise<Layer[]> {
  const { options, findings } = opening;
  const book = await parse(opening, entries);
  const part = (path: string): string => (entries?.[path] ? strFromU8(entries[path]) : '');
  const format = !entries ? 'XLS' : entries['content.xml'] ? 'ODS' : 'XLSX';
  const isStale = /\bfullCalcOnLoad="(1|true)"/.test(part('xl/workbook.xml'));
  warnOfZeroResults(book, opening);
  const ods = hiddenInOds(part('content.xml'));
  const layers = book.SheetNames.flatMap((name, i) => {
    const sheet = book.Sheets[name];
    const origin: LayerOrigin = { ...opening.origin, sheet: name, format, describe: (line) => ({ line }) };
    const rows = cellsOf(sheet, isStale);
    const header = findHeader(rows, { ...options.columns, ...ownOptions(origin, options).columns });
    if (!header) return [];
    if (book.Workbook?.Sheets?.[i]?.Hidden || ods[i]?.isHidden) {
      findings.warn('hidden', fileLabel(origin), 'Left out, since it is hidden. To read it, unhide it.');
      return [];
    }
    refuseUncalculated(origin, header.names, header.row + 1);
    fillMerged(sheet, rows, header.lastRow + 1);
    const width = rows.reduce((widest, row) => Math.max(widest, row.findLastIndex(textOf) + 1), 0);
    while (header.names.length < width) header.names.push('');
    const batch: Batch = { rows, places: rows.map((_, row) => row + 1), done: 1 };
    const hidden = ods[i] ?? { lines: hiddenAmong(sheet['!rows']), columns: hiddenAmong(sheet['!cols']) };
    const unseen = hidden.columns.flatMap((column) => header.names[column - 1] || []);
    return [
      warnOfHidden(
        sheetLayer(origin, batch, header, () => [batch], findings),
        new Set(hidden.lines),
        unseen,
        opening,
      ),
    ];
  });
  if (layers.length === 0 && !findings.warnings.some(({ code }) => code === 'hidden'))
    throw emptyFile(opening.origin.file);
  return layers;
}
