/** How numbers and names read on the screen. */

import {
  type Amount,
  amountFromNumber,
  amountToNumber,
  decimalsFor,
  findById,
  formatAmount,
  formatInCurrency,
  groupDigits,
  type Link,
  type Scenario,
  siteLabel,
} from '@regraft/domain';
import { parseNumber as parseWritten } from '@regraft/formats/values';

export { BASIS_LABELS, formatShare as formatPercent } from '@regraft/planner';

/** From this size on, cents are noise on a screen. Exports keep every digit. */
const WHOLE_FROM = 10_000;

function asAmount(value: Amount | number): Amount {
  return typeof value === 'number' ? amountFromNumber(Number(value.toFixed(6))) : value;
}

/** Writes the amounts of one column with the same decimals: the currency's, or none beside large amounts. */
export function moneyColumn(currency: string, values: (Amount | number)[]): (value: Amount | number) => string {
  const amounts = values.map(asAmount);
  const isLarge = amounts.some((amount) => Math.abs(amountToNumber(amount)) >= WHOLE_FROM);
  const decimals = isLarge ? 0 : decimalsFor(currency, amounts);
  return (value) => formatAmount(asAmount(value), decimals);
}

export function formatMoney(value: Amount | number, currency = ''): string {
  return formatInCurrency(asAmount(value), currency);
}

/** Every digit, with separators: `parseNumber` reads it back to the same value. */
export function formatNumber(value: number): string {
  return String(value).replace(/\d+/, groupDigits);
}

export function formatRounded(value: number, decimals: number): string {
  return formatNumber(Number(value.toFixed(decimals)));
}

const compactFormats = new Map<number, Intl.NumberFormat>();

/** `4.18M` */
export function formatCompact(value: number, digits = 3): string {
  const format =
    compactFormats.get(digits) ??
    new Intl.NumberFormat('en', { notation: 'compact', maximumSignificantDigits: digits });
  compactFormats.set(digits, format);
  return format.format(value);
}

export function formatKm(km: number): string {
  return `${formatRounded(km, km < 1 ? 3 : km < 100 ? 1 : 0)} km`;
}

/** What a field holds. It decides what may stand beside the digits, and how likely thousands are. */
export type NumberKind = 'money' | 'percent' | 'plain';

const OWN_MARK = (1.5).toLocaleString().includes(',') ? ',' : '.';
const POWERS: Record<string, number> = { k: 3, m: 6, bn: 9 };

/** What the text may mean: nothing, one number, or for the likes of `25.000` two, the smaller first. */
export function readingsOf(text: string, kind: NumberKind = 'plain', ownMark = OWN_MARK): number[] {
  const [, digits = text, suffix = '', rest = ''] = /^(.*\d)\s*(k|m|bn)\b(.*)$/i.exec(text) ?? [];
  const written = parseWritten(digits + rest, kind === 'money' ? kind : kind === 'percent' ? /^%$/ : undefined);
  // Outside money, "5 m" is more likely a length.
  if (!written || (kind !== 'money' && /m|bn/i.test(suffix))) return [];
  const scaled = (power: number): number =>
    power ? Number((written.value * 10 ** power).toPrecision(15)) : written.value;
  const power = POWERS[suffix.toLowerCase()] ?? 0;
  if (!written.isDoubtful || kind === 'percent') return [scaled(power)];
  // The app groups with commas, so only someone who writes decimals with them can mean anything else.
  if (written.mark === ',' && ownMark === '.') return [scaled(power + 3)];
  const isDecimal = written.mark === '.' && ownMark === '.' && (power > 0 || (kind === 'plain' && !/0\s*$/.test(text)));
  return isDecimal ? [scaled(power)] : [scaled(power), scaled(power + 3)];
}

/** In the app's own format, for a place that cannot ask which reading is meant. */
export function parseNumber(text: string): number | undefined {
  return readingsOf(text, 'plain', '.')[0];
}

export function linkLabel({ sites }: Scenario, link: Link): string {
  const name = (id: string): string => siteLabel(findById(sites, id) ?? { id });
  return `${name(link.from)} – ${name(link.to)}`;
}

/** The wish, with a number after it if one of the others has that name. */
export function unusedName(wish: string, others: readonly { name: string }[]): string {
  const taken = new Set(others.map(({ name }) => name));
  let name = wish;
  for (let number = 2; taken.has(name); number++) name = `${wish} ${number}`;
  return name;
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
