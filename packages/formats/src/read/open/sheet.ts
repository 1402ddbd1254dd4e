/** What CSV files and workbooks share: a header somewhere near the top, and rows that are not data. */
import { type Findings, quoted, Tally } from '../findings.ts';
import { type Batch, type Cell, fileLabel, type Layer, type LayerOrigin, SAMPLE_ROWS } from '../layer.ts';
import { filledCells, textOf } from '../values/text.ts';
import { footerStart, isRowOfSums } from './footer.ts';
import type { FoundHeader } from './header-rows.ts';

class RowFilter {
  readonly skipped = new Tally();
  readonly short = new Tally();
  readonly long: { line: number; cells: number; first: string }[] = [];

  constructor(
    private readonly header: string[],
    private readonly headerLine: number,
    private readonly isText: boolean,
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

  skip(row: Cell[], line: number): void {
    this.skipped.add(`line ${line}: ${quoted(filledCells(row)[0])}`);
  }

  private isData(row: Cell[], line: number, isBelowTable: boolean): boolean {
    const { header } = this;
    if (row.every((cell) => textOf(cell) === undefined)) return false;
    const isRemark = textOf(row[0])?.startsWith('#') && row.length < header.length && this.isText;
    if (isBelowTable || isRemark || header.every((name, i) => name === (textOf(row[i]) ?? ''))) {
      this.skip(row, line);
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
    // A row of a workbook simply ends with its last value.
    if (this.short.count > 0 && this.isText) {
      findings.warn(
        'short-rows',
        file,
        `Found ${this.short.describe('row')} with fewer cells than the header. The missing cells count as empty.`,
      );
    }
  }
}

/** A PROJ string or an EPSG code in the title rows. A separator may have cut the string's lists of numbers. */
function systemIn(titles: Cell[][]): string | undefined {
  const text = titles
    .map((row) =>
      filledCells(row)
        .join(',')
        .replace(/,(?=\+\w)/g, ' '),
    )
    .join('\n');
  const code = /\bEPSG(?: code)?[:=, ]+(\d{4,5})\b/i.exec(text)?.[1];
  return /\+proj=\w+( +\+\w+(=[-\w.@]+(,-?[\d.]+)*)?)*/.exec(text)?.[0] ?? (code && `EPSG:${code}`);
}

/** `top` is the first of `batches`. */
export function sheetLayer(
  origin: LayerOrigin,
  top: Batch,
  { names: header, row, lastRow, mapping }: FoundHeader,
  batches: () => Iterable<Batch>,
  findings: Findings,
): Layer {
  const [firstLine, lastLine] = [top.places[row], top.places[lastRow]];
  const end = lastRow + 1 + SAMPLE_ROWS;
  const first = { rows: top.rows.slice(0, end), places: top.places, done: top.rows.length > end ? 0 : top.done };
  const isText = origin.format === 'CSV';
  const titles = top.rows.slice(0, row);
  const warn = (message: string): void => findings.warn('skipped', fileLabel(origin), message);
  if (titles.some((cells) => filledCells(cells).length * 2 > Math.max(header.length, 4)))
    warn(`The header is on line ${firstLine}; the rows above it were skipped.`);
  if (lastRow > row) warn(`Lines ${firstLine} to ${lastLine} were read as one header.`);
  function* rowsAbove(line: number): Iterable<Cell[]> {
    for (const { rows, places } of batches()) yield* rows.filter((_, i) => places[i] > lastLine && places[i] < line);
  }
  return {
    ...origin,
    crs: systemIn(titles),
    header,
    sample: new RowFilter(header, lastLine, isText).keepData(first).rows,
    *batches(): Iterable<Batch> {
      const filter = new RowFilter(header, lastLine, isText);
      for (const batch of batches()) {
        const kept = filter.keepData(batch);
        const [last, line] = [kept.rows.at(-1), kept.places.at(-1) ?? 0];
        if (
          kept.done === 1 &&
          last &&
          isRowOfSums(last, kept.rows.slice(-6, -1), () => rowsAbove(line), header, mapping)
        ) {
          filter.skip(last, line);
          kept.rows.pop();
          kept.places.pop();
        }
        yield kept;
      }
      filter.report(origin, findings);
    },
  };
}
