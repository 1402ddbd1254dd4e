import { unescapeText } from './entities.ts';

/** Of the tables that GIS programs write, which are far smaller. */
const LONGEST_BALLOON = 100_000;

function plainText(html: string): string {
  return unescapeText(html.replace(/<[^<>]*>/g, ' '))
    .replace(/\s+/g, ' ')
    .trim();
}

/** What a description says before and after its tables. */
export function textAroundTables(html: string): string {
  const lower = html.toLowerCase();
  const [body, first, last] = [lower.indexOf('<body'), lower.indexOf('<table'), lower.lastIndexOf('</table')];
  return plainText(html.slice(Math.max(body, 0), first) + (last < 0 ? '' : html.slice(last)));
}

/** The names and values of a description's HTML table: two cells to a row, or one row of values under a row of headings. */
export function tableInBalloon(html: string): [name: string, value: string | undefined][] {
  if (html.length > LONGEST_BALLOON) return [];
  // A row that holds another table ends where that begins.
  const rows = html
    .split(/<tr\b[^<>]*>/i)
    .slice(1)
    .map((row) => row.split(/<\/tr|<\/?table/i)[0])
    .map((row) => ({
      isHeading: !/<td\b/i.test(row),
      cells: row
        .split(/<t[dh]\b[^<>]*>/i)
        .slice(1)
        .map(plainText),
    }))
    .filter(({ cells }) => cells.length > 1);
  const [first, second] = rows;
  const isAcross = rows.length === 2 && first.isHeading && !/^(values?|field value)$/i.test(first.cells[1]);
  const pairs = isAcross
    ? first.cells.map((name, i) => [name, second.cells[i]])
    : rows.flatMap(({ isHeading, cells }) => (isHeading || cells.length > 2 ? [] : [cells]));
  return pairs.flatMap(([name, value]) =>
    name ? [[name.replace(/\s*:$/, ''), value === '<Null>' ? undefined : value]] : [],
  );
}
