import { numberText } from './number-text.ts';
import { groupDigits } from './words.ts';

/** An exact amount of money: `units` ÷ 10^`decimals`. Plain data, so that it crosses threads. */
export interface Amount {
  readonly units: bigint;
  readonly decimals: number;
}

export const MAX_DECIMALS = 6;
/** The largest cost, and the most digits (14) that any cost keeps: sums of a few stay exact in a double. */
export const MAX_COST = 1e14;
export const ZERO: Amount = { units: 0n, decimals: 0 };

/** Halves round away from zero, so that a cost and its negative round alike. */
export function roundHalfAway(value: number): number {
  return value < 0 ? 0 - Math.round(-value) : Math.round(value);
}

export function roundToCents(value: number): number {
  return roundHalfAway(value * 100) / 100;
}

/** `numerator` ÷ `denominator` (positive), to `decimals` places. */
export function amountFromRatio(numerator: bigint, denominator: bigint, decimals: number): Amount {
  const doubled = 2n * numerator * 10n ** BigInt(decimals);
  return { units: (doubled + (numerator < 0n ? -denominator : denominator)) / (2n * denominator), decimals };
}

/** Reads a number as JSON writes it, with every digit. */
export function parseAmount(text: string): Amount | undefined {
  const match = /^(-?\d+)(?:\.(\d+))?(?:e([+-]?\d{1,3}))?$/i.exec(text);
  if (!match) return undefined;
  const [, whole, fraction = '', exponent = '0'] = match;
  const decimals = fraction.length - Number(exponent);
  return { units: BigInt(whole + fraction) * 10n ** BigInt(Math.max(0, -decimals)), decimals: Math.max(0, decimals) };
}

/** The decimal that the number prints as. */
export function amountFromNumber(value: number): Amount {
  const amount = parseAmount(String(value));
  if (!amount) throw new RangeError(`${value} is not an amount.`);
  return amount;
}

export function unitsAt(amount: Amount, decimals: number): bigint {
  if (decimals >= amount.decimals) return amount.units * 10n ** BigInt(decimals - amount.decimals);
  return amountFromRatio(amount.units, 10n ** BigInt(amount.decimals), decimals).units;
}

export function addAmounts(...amounts: Amount[]): Amount {
  const decimals = Math.max(0, ...amounts.map((amount) => amount.decimals));
  return { units: amounts.reduce((sum, amount) => sum + unitsAt(amount, decimals), 0n), decimals };
}

export function subtractAmounts(from: Amount, less: Amount): Amount {
  return addAmounts(from, { units: -less.units, decimals: less.decimals });
}

export function compareAmounts(a: Amount, b: Amount): number {
  return Math.sign(Number(subtractAmounts(a, b).units));
}

function fixedText(units: bigint, decimals: number): string {
  const digits = (units < 0n ? -units : units).toString().padStart(decimals + 1, '0');
  const point = digits.length - decimals;
  return `${units < 0n ? '-' : ''}${digits.slice(0, point)}${decimals > 0 ? '.' : ''}${digits.slice(point)}`;
}

const POWERS_OF_TEN = [1, 10, 100, 1e3, 1e4, 1e5, 1e6];

/** Every digit and no more, for machines: `1200.5`. */
export function amountText(amount: Amount): string {
  const units = Number(amount.units);
  // A double keeps 15 digits, and down to a millionth it prints them without an exponent.
  if (Math.abs(units) < 1e15 && amount.decimals <= 6) return numberText(units / POWERS_OF_TEN[amount.decimals]);
  const text = fixedText(amount.units, amount.decimals);
  return amount.decimals > 0 ? text.replace(/\.?0*$/, '') : text;
}

/** The nearest double, for charts and percentages. */
export function amountToNumber(amount: Amount): number {
  return Number(fixedText(amount.units, amount.decimals));
}

/** The fewest decimals that show every one of the amounts exactly, with cents written in full. */
export function decimalsToShow(amounts: Iterable<Amount>): number {
  let most = 0;
  for (const amount of amounts) most = Math.max(most, amountText(amount).split('.')[1]?.length ?? 0);
  return most === 1 ? 2 : most;
}

/** For people: `1,200.50`. Exact unless `decimals` asks for fewer. */
export function formatAmount(amount: Amount, decimals: number = decimalsToShow([amount])): string {
  return fixedText(unitsAt(amount, decimals), decimals).replace(/\d+/, groupDigits);
}

/** Symbols, and the codes that have been looked up: the first use of `Intl` is slow. */
const currencyDecimals = new Map(Object.entries({ '€': 2, $: 2, '£': 2, '₹': 2, '¥': 0, '₩': 0, EUR: 2, USD: 2 }));

/** The decimals for a column of amounts: the currency's, or for a label that is no currency, all that they have. */
export function decimalsFor(currency: string, amounts: Iterable<Amount>): number {
  if (
    !currencyDecimals.has(currency) &&
    /^[A-Z]{3}$/.test(currency) &&
    Intl.supportedValuesOf('currency').includes(currency)
  ) {
    const { maximumFractionDigits = 2 } = new Intl.NumberFormat('en', {
      style: 'currency',
      currency,
    }).resolvedOptions();
    currencyDecimals.set(currency, maximumFractionDigits);
  }
  return currencyDecimals.get(currency) ?? decimalsToShow(amounts);
}

/** For a sentence: `1,200.50 EUR`, and from 10,000 on without the cents. */
export function formatInCurrency(amount: Amount, currency: string): string {
  const decimals = Math.abs(amountToNumber(amount)) >= 10_000 ? 0 : decimalsFor(currency, [amount]);
  return `${formatAmount(amount, decimals)} ${currency}`.trimEnd();
}

export function isAmount(value: unknown): value is Amount {
  return typeof value === 'object' && value !== null && 'units' in value && typeof value.units === 'bigint';
}

/** Adds integers of up to 2^52 exactly, at the speed of doubles. */
export class ExactSum {
  private carried = 0n;
  private pending = 0;

  add(units: number): void {
    this.pending += units;
    if (Math.abs(this.pending) < 2 ** 52) return;
    this.carried += BigInt(this.pending);
    this.pending = 0;
  }

  get value(): bigint {
    return this.carried + BigInt(this.pending);
  }
}
