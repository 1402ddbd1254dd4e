import { siteIssue } from './checks.ts';
import { InputError, type Issue, type Warning } from './errors.ts';
import type { Extra, Scenario, Site } from './scenario.ts';
import { listSome } from './words.ts';

const PLAIN = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;
/** Written with a decimal point, and with a decimal comma. Either may have its thousands set apart. */
const WITH_POINT = /^[+-]?(\d+|[1-9]\d{0,2}([,'\s]\d{3})+)(\.\d+)?$/;
const WITH_COMMA = /^[+-]?(\d+|[1-9]\d{0,2}([.'\s]\d{3})+)(,\d+)?$/;

const POINT_OR_THOUSANDS = /^\+?[1-9]\d{0,2}\.\d{3}$/;

function readWithPoint(text: string): number {
  if (PLAIN.test(text)) return Number(text);
  return WITH_POINT.test(text) ? Number(text.replace(/[,'\s]/g, '')) : Number.NaN;
}

function readWithComma(text: string): number {
  return WITH_COMMA.test(text) ? Number(text.replace(/[.'\s]/g, '').replace(',', '.')) : Number.NaN;
}

/** The text in one of the user's own columns, as it was written. */
export function ownValue(extra: Extra | undefined, column: string): string | undefined {
  return extra && Object.hasOwn(extra, column) ? extra[column] : undefined;
}

export function ownText({ extra }: Pick<Site, 'extra'>, column: string): string | undefined {
  return ownValue(extra, column)?.trim() || undefined;
}

/** The names of the user's own columns, in the order in which they first appear. */
export function ownColumnNames(items: readonly Pick<Site, 'extra'>[]): string[] {
  const names = new Set<string>();
  for (const { extra } of items) for (const name in extra) names.add(name);
  return [...names];
}

/**
 * A column of the user's own as numbers, NaN where it is empty or no number. The column's other cells say whether
 * `1,200` has a decimal comma; `isInDoubt` if none does.
 */
export function ownNumbers(
  items: readonly Pick<Site, 'extra'>[],
  column: string,
): { values: Float64Array; isInDoubt: boolean } {
  const read = (reader: (text: string) => number): Float64Array =>
    Float64Array.from(items, (item) => reader(ownText(item, column) ?? ''));
  const values = read(readWithPoint);
  if (!items.some((item) => ownText(item, column)?.includes(','))) return { values, isInDoubt: false };
  const others = read(readWithComma);
  const count = (list: Float64Array): number => list.reduce((sum, value) => sum + Number(!Number.isNaN(value)), 0);
  const lead = count(values) - count(others);
  return { values: lead < 0 ? others : values, isInDoubt: lead === 0 };
}

/** Each site's demand, NaN where it has none; nothing if no column is named as the demand. */
export function demandOf({ sites, settings: { demand: column } }: Scenario): Float64Array | undefined {
  if (column === undefined) return undefined;
  const { values, isInDoubt } = ownNumbers(sites, column);
  const issues: Issue[] = [];
  let isThere = sites.length === 0;
  for (const [i, site] of sites.entries()) {
    const text = ownText(site, column);
    if (text === undefined) continue;
    isThere = true;
    const report = (fault: string, fix: string): number =>
      issues.push({ ...siteIssue(site, 'demand', `its demand "${text}" ${fault}.`, fix), column });
    if (!Number.isFinite(values[i])) report('is not a number', 'Give a number such as 1200.5, or leave it empty.');
    else if (values[i] < 0) report('is negative', 'Give 0 or more.');
    else if (isInDoubt && text.includes(',')) report('can be read in two ways', 'Write it without a comma.');
  }
  if (!isThere) {
    const names = ownColumnNames(sites).map((name) => `"${name}"`);
    const fix = names.length > 0 ? `Their columns are ${listSome(names, names.length, 40)}.` : 'Import such a column.';
    issues.push({ field: 'demand', message: `No site has a value in "${column}", the column of the demand.`, fix });
  }
  if (issues.length > 0) throw new InputError(issues);
  return values;
}

/** For a column in which every point may also set thousands apart, as in `1.200`, and no comma says which. */
export function demandWarnings({ sites, settings: { demand: column } }: Scenario): Warning[] {
  if (column === undefined) return [];
  let example: string | undefined;
  for (const site of sites) {
    const text = ownText(site, column) ?? '';
    if (POINT_OR_THOUSANDS.test(text)) example ??= text;
    else if (/[.,]/.test(text)) return [];
  }
  if (example === undefined) return [];
  const message = `In the demand "${column}", "${example}" is read as ${Number(example)}. If the point sets thousands apart, write the column without it.`;
  return [{ code: 'decimal', message }];
}
