/** Finds the header of a sheet: under any titles, in one row or two, and perhaps above a row of units. */
import { Header, isKnownName, type Mapping, wordsOf } from '../columns/match.ts';
import { type Cell, SAMPLE_ROWS } from '../layer.ts';
import { isCurrency } from '../values/currency.ts';
import { parseAngle } from '../values/degrees.ts';
import { parseNumber } from '../values/numbers.ts';
import { filledCells, textOf } from '../values/text.ts';

const TITLE_ROWS = 30;

export interface FoundHeader {
  names: string[];
  row: number;
  lastRow: number;
  /** How many of its names are known. */
  known: number;
  mapping?: Mapping;
}

function textsOf(row: Cell[] = []): string[] {
  return Array.from(row, (cell) => textOf(cell) ?? '');
}

function knownNames(rows: Cell[][], at: number, mapping?: Mapping, names: string[] = textsOf(rows[at])): number {
  const header = new Header(names, mapping);
  const below = rows.slice(at + 1, at + 6);
  return Math.max(header.columnsFor('links', below).size, header.columnsFor('sites', below).size);
}

/** A remark such as `# columns: id, from, to` has known names too, but a real header follows it. */
function isTitle(rows: Cell[][], row: number, width: number): boolean {
  const next = rows.findIndex((cells, i) => i > row && filledCells(cells).length > 1);
  const isRemark = textOf(rows[row][0])?.startsWith('#') || (next >= 0 && width < filledCells(rows[next]).length);
  return Boolean(isRemark) && next >= 0 && knownNames(rows, next) > 1;
}

/** The first row with two known names; failing that, the first that is as wide as the table. */
function mainRow(rows: Cell[][], mapping?: Mapping): number | undefined {
  const widths = rows.slice(0, SAMPLE_ROWS + TITLE_ROWS).map((row) => filledCells(row).length);
  const widest = Math.max(0, ...widths);
  if (widest === 0) return undefined;
  for (let row = 0; row < Math.min(rows.length, TITLE_ROWS); row++) {
    const known = widths[row] > 1 ? knownNames(rows, row, mapping) : 0;
    if (known < 2 || isTitle(rows, row, widths[row])) continue;
    // Two values may be names by chance, as in `dry, 9, line, low` under a full row of words.
    const isWords = (at: number): boolean => !textsOf(rows[at]).some(isNumber);
    const above = known === 2 && !isWords(row) ? widths.findIndex((width, at) => width === widest && isWords(at)) : -1;
    return above >= 0 && above < row ? above : row;
  }
  // The first column of a table with an index has no name.
  const isIndexed = (row: number): boolean => !textOf(rows[row][0]) && isKnownName(textOf(rows[row][1]) ?? '?');
  return widths.findIndex(
    (width, row) => width === widest || (width > 1 && width * 2 > widest) || (width + 1 === widest && isIndexed(row)),
  );
}

function isNumber(text: string): boolean {
  return parseNumber(text, 'money') !== undefined || parseAngle(text) !== undefined;
}

/** An upper name holds up to the next, as `Cost` does above `Now`, `Low` and `High`. Nothing if the rows are no such pair. */
function joinRows(upper: string[], lower: string[]): string[] | undefined {
  if (lower.some(isNumber) || upper.some(isNumber)) return undefined;
  let [group, isSpanned, isFilledIn] = ['', false, false];
  const names = Array.from({ length: Math.max(upper.length, lower.length) }, (_, column) => {
    const [own = '', part = ''] = [upper[column], lower[column]];
    const isContinued = own === '' || own === group;
    group = own || group;
    if (part === '' || group === '' || part === group) return own || part;
    // In `Cost (EUR)`, the note stays last.
    const [, stem, note = ''] = /^(.*?)(\s[([].*)?$/s.exec(group) ?? [];
    const joined = `${stem} ${part}${note}`;
    isSpanned ||= isContinued && isKnownName(joined);
    isFilledIn ||= isContinued && isKnownName(part);
    // The parts of a position, an id and the ends mean the same under any heading; `Low` under `Voltage` is no cost.
    const standsAlone = !isKnownName(joined) && isKnownName(part) && !/^(low|high|now|later|expected)$/i.test(part);
    return standsAlone ? part : joined;
  });
  const isSplit = isFilledIn && upper.some((own, column) => isKnownName(own) && !lower[column]);
  return isSpanned || isSplit ? names : undefined;
}

const MEASURES = /^(k?m|mi(les)?|ft|feet|(kilo)?met(re|er)s|°[NE]?|deg(rees)?|%|[kMG]?(V|VA|W|Wh)|A)$/;

function isUnit(text: string): boolean {
  const [measure] = text.split(/\s*(?:\/|per )/);
  return (
    MEASURES.test(measure) ||
    isCurrency(measure) ||
    isCurrency(measure.replace(/^([kMT]|Mio\.?|1[,.]?000) ?| ?'?000s?$/g, ''))
  );
}

/** A row of words above numbers, of which one at least is a unit, or a row of dashes. Each unit joins its name, as in `Length (m)`. */
function withUnits(names: string[], row: string[], below: Cell[][]): string[] | undefined {
  const units = row.map((text) => text.replace(/^[([](.*)[)\]]$/, '$1').replace(/^in /, ''));
  const hasNumbers = (column: number): boolean => below.some((cells) => isNumber(textOf(cells[column]) ?? ''));
  const isLabel = (text: string, column: number): boolean =>
    /^([-–]*|[([].*|text|string|units?:?|yes.no)$/i.test(text) ||
    ((isUnit(text) || !isNumber(text)) && hasNumbers(column));
  const isMeasured = units.some((unit, column) => isUnit(unit) && hasNumbers(column));
  const isDashes = row.some(Boolean) && row.every((text) => /^\[?[-–]*\]?$/.test(text));
  if (!(isMeasured || isDashes) || !row.every(isLabel)) return undefined;
  if (new Header(names).ends(true)?.some((column) => isUnit(units[column] ?? ''))) return undefined;
  return names.map((name, column) => {
    const unit = units[column] ?? '';
    return isUnit(unit) && wordsOf(name).at(-1) !== unit.toLowerCase() ? `${name} (${unit})` : name;
  });
}

export function findHeader(rows: Cell[][], mapping?: Mapping): FoundHeader | undefined {
  const main = mainRow(rows, mapping);
  if (main === undefined) return undefined;
  const [above, own, below] = [-1, 0, 1].map((step) => textsOf(rows[main + step]));
  const withBelow = joinRows(own, below);
  const withAbove = withBelow || above[0]?.startsWith('#') ? undefined : joinRows(above, own);
  const joined = withBelow ?? withAbove ?? own;
  const next = main + (withBelow ? 2 : 1);
  const measured = withUnits(joined, textsOf(rows[next]), rows.slice(next + 1, next + 6));
  const [names, lastRow] = [measured ?? joined, measured ? next : next - 1];
  return {
    names,
    row: withAbove ? main - 1 : main,
    lastRow,
    mapping,
    known: knownNames(rows, lastRow, mapping, names),
  };
}
