/** What CSV files and workbooks share: a header somewhere near the top, and rows that are not data. */
import { Header, type Mapping } from '../columns/match.ts';
import { type Findings, quoted, Tally } from '../findings.ts';
import { type Batch, type Cell, fileLabel, type Layer, type LayerOrigin, SAMPLE_ROWS } from '../layer.ts';
import { textOf } from '../values/text.ts';

const TITLE_ROWS = 30;

function filledCells(row: Cell[]): string[] {
  return row.flatMap((cell) => textOf(cell) ?? []);
}

export interface FoundHeader {
  row: number;
  /** How many of its names are known. */
  known: number;
}

function knownNames(rows: Cell[][], at: number, mapping?: Mapping): number {
  const header = new Header(
    rows[at].map((cell) => textOf(cell) ?? ''),
    mapping,
  );
  const below = rows.slice(at + 1, at + 6);
  return Math.max(header.columnsFor('links', below).size, header.columnsFor('sites', below).size);
}

/** The first row with two known names; failing that, the first that is as wide as the table. */
export function findHeader(rows: Cell[][], mapping?: Mapping): FoundHeader | undefined {
  const widths = rows.slice(0, SAMPLE_ROWS + TITLE_ROWS).map((row) => filledCells(row).length);
  const widest = Math.max(0, ...widths);
  if (widest === 0) return undefined;
  for (let row = 0; row < Math.min(rows.length, TITLE_ROWS); row++) {
    const known = widths[row] > 1 ? knownNames(rows, row, mapping) : 0;
    if (known > 1 && !isTitle(rows, row, widths[row])) return { row, known };
  }
  const row = widths.findIndex((width) => width === widest || (width > 1 && width * 2 > widest));
  return { row, known: knownNames(rows, row, mapping) };
}

/** A remark such as `# columns: id, from, to` has known names too, but a real header follows it. */
function isTitle(rows: Cell[][], row: number, width: number): boolean {
  const next = rows.findIndex((cells, i) => i > row && filledCells(cells).length > 1);
  const isRemark = textOf(rows[row][0])?.startsWith('#') || (next >= 0 && width < filledCells(rows[next]).length);
  return Boolean(isRemark) && next >= 0 && knownNames(rows, next) > 1;
}

const TOTAL = /^(grand )?(totals?|sum|summe|gesamt|totaal|totale):?$/i;
const NOTE =
  /^(#|```|\/\/|\*|©|(sources?|notes?|quelle) ?:|(generated|exported|printed|created) |\(?\d+ (rows?|records?)\b)/i;

function isFooter(rows: Cell[][], at: number): boolean {
  const cells = filledCells(rows[at]);
  const first = rows[at].findIndex((cell) => textOf(cell) !== undefined);
  if (TOTAL.test(cells[0]))
    return textOf(rows[at][first + 1]) === undefined || (cells.length === 2 && !/\p{L}/u.test(cells[1]));
  const standsApart = at > 0 && filledCells(rows[at - 1]).length === 0;
  return cells.length === 1 && (NOTE.test(cells[0]) || (standsApart && cells[0].includes(' ')));
}

/** Where the totals and notes under a table begin. */
function footerStart(rows: Cell[][]): number {
  let start = rows.length;
  while (start > 0 && (filledCells(rows[start - 1]).length === 0 || isFooter(rows, start - 1))) start--;
  return start;
}

class RowFilter {
  readonly skipped = new Tally();
  readonly short = new Tally();
  readonly long: { line: number; cells: number; first: string }[] = [];

  constructor(
    private readonly header: string[],
    private readonly headerLine: number,
  ) {}

  keepData({ rows, places, done }: Batch): Batch {
    const kept: Batch = { rows: [], places: [], done };
    const { header, headerLine } = this;
    const footer = done === 1 ? footerStart(rows) : rows.length;
    for (let i = 0; i < rows.length; i++) {
      const row = rows[i];
      if (places[i] <= headerLine) continue;
      const first = row[0];
      const isOrdinary =
        row.length === header.length && i < footer && typeof first === 'string' && first > '$' && first !== header[0];
      if (!isOrdinary && !this.isData(row, places[i], i >= footer)) continue;
      kept.rows.push(row);
      kept.places.push(places[i]);
    }
    return kept;
  }

  private isData(row: Cell[], line: number, isBelowTable: boolean): boolean {
    const { header } = this;
    if (row.every((cell) => textOf(cell) === undefined)) return false;
    const isRemark = textOf(row[0])?.startsWith('#') && row.length < header.length;
    if (isBelowTable || isRemark || header.every((name, i) => name === (textOf(row[i]) ?? ''))) {
      this.skipped.add(`line ${line}: ${quoted(filledCells(row)[0])}`);
      return false;
    }
    const surplus = filledCells(row.slice(header.length));
    if (surplus.length > 0) this.long.push({ line, cells: row.length, first: surplus[0] });
    if (row.length < header.findLastIndex(Boolean) + 1) this.short.add(`line ${line}`);
    return surplus.length === 0;
  }

  report(origin: LayerOrigin, findings: Findings): void {
    const file = fileLabel(origin);
    for (const { line, cells, first } of this.long) {
      const message = `This row has ${cells} cells and the header ${this.header.length}, so ${quoted(first)} has no column.`;
      findings.fault({
        file,
        line,
        message,
        fix: `Put quotes around any value that holds ${quoted(origin.separator ?? ',')}.`,
      });
    }
    if (this.skipped.count > 0) {
      findings.warn('skipped', file, `Skipped ${this.skipped.describe('row')} of totals, notes or repeated headers.`);
    }
    if (this.short.count > 0) {
      findings.warn(
        'short-rows',
        file,
        `Found ${this.short.describe('row')} with fewer cells than the header. The missing cells count as empty.`,
      );
    }
  }
}

/** `top` is the first of `batches`. */
export function sheetLayer(
  origin: LayerOrigin,
  top: Batch,
  headerRow: number,
  batches: () => Iterable<Batch>,
  findings: Findings,
): Layer {
  const header = top.rows[headerRow].map((cell) => textOf(cell) ?? '');
  const headerLine = top.places[headerRow];
  const end = headerRow + 1 + SAMPLE_ROWS;
  const first = { rows: top.rows.slice(0, end), places: top.places, done: top.rows.length > end ? 0 : top.done };
  const above = top.rows.slice(0, headerRow).filter((row) => filledCells(row).length * 2 > Math.max(header.length, 4));
  if (above.length > 0) {
    findings.warn('skipped', fileLabel(origin), `The header is on line ${headerLine}; the rows above it were skipped.`);
  }
  return {
    ...origin,
    header,
    sample: new RowFilter(header, headerLine).keepData(first).rows,
    *batches(): Iterable<Batch> {
      const filter = new RowFilter(header, headerLine);
      for (const batch of batches()) yield filter.keepData(batch);
      filter.report(origin, findings);
    },
  };
}
