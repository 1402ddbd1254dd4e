/** How numbers and names read on the screen. */
import {
  type Amount,
  amountFromNumber,
  amountToNumber,
  findById,
  formatAmount,
  groupDigits,
  type Link,
  type Scenario,
  siteLabel,
} from '@regraft/domain';

export { BASIS_LABELS, formatShare as formatPercent } from '@regraft/planner';

/** From this size on, cents are noise on a screen. Exports keep every digit. */
const WHOLE_FROM = 10_000;

export function formatMoney(value: Amount | number, currency = ''): string {
  const amount = typeof value === 'number' ? amountFromNumber(Number(value.toFixed(6))) : value;
  const digits = formatAmount(amount, Math.abs(amountToNumber(amount)) >= WHOLE_FROM ? 0 : undefined);
  return currency ? `${digits} ${currency}` : digits;
}

/** Every digit, with separators: `parseNumber` reads it back to the same value. */
export function formatNumber(value: number): string {
  return String(value).replace(/\d+/, groupDigits);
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
  return `${formatNumber(Number(km.toFixed(km < 1 ? 3 : km < 100 ? 1 : 0)))} km`;
}

const NUMBER = /^[+-]?(([1-9]\d{0,2}(,\d{3})+|[1-9]\d{0,2}(\s\d{3})+|\d+)(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i;

/** Commas and spaces may only group thousands: `1,5` is refused, not guessed at. */
export function parseNumber(text: string): number | undefined {
  const entry = text.trim().replace('−', '-');
  const value = NUMBER.test(entry) ? Number(entry.replace(/[,\s]/g, '')) : Number.NaN;
  return Number.isFinite(value) ? value : undefined;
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
