/** Finds the totals and notes under a table. */
import { type Columns, Header, type Mapping } from '../columns/match.ts';
import { END_POSITION_ROLES, type Role } from '../columns/roles.ts';
import type { Cell } from '../layer.ts';
import { parseNumber } from '../values/numbers.ts';
import { filledCells, textOf } from '../values/text.ts';

const TOTAL = /^(grand |sub-?)?(totals?|sum|average|summe|gesamt|totaal|totale):?$/i;
/** Some of these are also the names of towns, so they count only beside sums. */
const SUM_WORDS = new RegExp(
  `^(grand |sub-?)?(${[
    'totals?|sum|summe|gesamt(summe|ergebnis)?|insgesamt|totaal|totale|totalt?|totaux|somme|soma|suma|summa',
    'i alt|yhteensä|razem|celkem|spolu|összesen|ukupno|toplam|jumlah|jumla|tổng( cộng)?|σύνολο|итого|всего|разом|всього',
    '合计|总计|合計|總計|합계|รวม|कुल|المجموع|الإجمالي|مجموع|סה"כ',
  ].join('|')})( général| general| geral)? ?[:：]?$`,
  'i',
);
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

/** Where the rows begin that say by their words that they are totals or notes. */
export function footerStart(rows: Cell[][]): number {
  let start = rows.length;
  while (start > 0 && (filledCells(rows[start - 1]).length === 0 || isFooter(rows, start - 1))) start--;
  return start;
}

/** With `1,200` as about one, and as about a thousand. Nothing for a cell without a number. */
function readingsOf(cell: Cell): [number, number] | undefined {
  if (typeof cell === 'number') return [cell, cell];
  const written = parseNumber(textOf(cell) ?? '', 'money');
  return written && [written.value, written.isDoubtful ? written.value * 1000 : written.value];
}

/** Whether the last row's number in the column is the sum of two or more above it, and by what factor it passes them. */
function sumFactor(rows: Iterable<Cell[]>, last: Cell[], column: number): number {
  const totals = readingsOf(last[column]);
  if (!totals) return 0;
  const sums = [0, 0];
  let [count, largest] = [0, 0];
  for (const row of rows) {
    const readings = readingsOf(row[column]);
    if (!readings) continue;
    for (const way of [0, 1]) sums[way] += readings[way];
    [count, largest] = [count + 1, Math.max(largest, Math.abs(readings[0]))];
  }
  const way = sums.findIndex((sum, i) => Math.abs(sum - totals[i]) <= 1e-3 * Math.abs(sum));
  return count > 1 && way >= 0 && largest > 0 ? Math.abs(sums[0]) / largest : 0;
}

/** Whole coordinates add up by chance on a drawing, and two of them add up to about twice the larger on the globe. */
const LEAST_FACTOR = 1.8;

/**
 * Whether a table's last row holds its sums, whatever it is called. Costs of 1, 2 and 3 add up too, so the row must also be
 * no site or link: it lacks an end or a position, or its position is the sum of all. `near` is a few of the rows `above` it.
 */
export function isRowOfSums(
  last: Cell[],
  near: Cell[][],
  above: () => Iterable<Cell[]>,
  header: string[],
  mapping?: Mapping,
): boolean {
  const names = new Header(header, mapping);
  const [sites, links] = [names.columnsFor('sites', near), names.columnsFor('links', near)];
  const among = (columns: Columns, ...roles: Role[]): number[] => roles.flatMap((role) => columns.get(role) ?? []);
  const axes = among(sites, 'lon', 'lat');
  // Each of these would make it a site or a link.
  const ways = [
    axes,
    among(links, 'from', 'to'),
    among(links, ...END_POSITION_ROLES),
    among(sites, 'wkt'),
    among(sites, 'lat_lon', 'lon_lat'),
  ];
  const isWhole = (row: Cell[]): boolean =>
    ways.some((way) => way.length > 0 && way.every((column) => textOf(row[column])));
  const labels = [...among(sites, 'id', 'name'), ...among(links, 'id', 'from', 'to')];
  const factorOf = (column: number): number => sumFactor(above(), last, column);
  if ((!isWhole(last) && near.every(isWhole)) || SUM_WORDS.test(filledCells(last)[0]))
    return last.some((_, column) => !labels.includes(column) && factorOf(column) > 0);
  const size = (row: Cell[], column: number): number => Math.abs(readingsOf(row[column])?.[0] ?? 0);
  const isPlain = axes.every((column) => Number.isInteger(size(last, column)) && size(last, column) < 1e5);
  // The rows near it spare most tables a second reading.
  const standsOut = axes.every((column) => near.every((row) => size(last, column) >= LEAST_FACTOR * size(row, column)));
  return axes.length === 2 && !isPlain && standsOut && axes.every((column) => factorOf(column) >= LEAST_FACTOR);
}
