import type { Field } from './field.ts';
import type { Total } from './types.ts';

/** Costs are exact up to this many digits, counted from the first of the largest to the last of the finest. */
const EXACT_DIGITS = 14;
/** Costs that must be rounded keep fewer, which leaves the search's prices more room to grow. */
const ROUNDED_DIGITS = 12;
const LARGEST = 10 ** EXACT_DIGITS;

export function readCost(field: Field): number {
  const { value } = field;
  if (typeof value === 'number' && Math.abs(value) <= LARGEST) return value;
  return field.expected(
    Number.isFinite(value) ? 'a number within ±10^14, in a larger unit if need be' : 'a finite number',
  );
}

/** A number as it prints: `digits` × 10^`exponent`. */
function decimalOf(value: number): { digits: string; exponent: number } {
  const [mantissa, exponent] = value.toExponential().split('e');
  const [whole, fraction = ''] = mantissa.split('.');
  return { digits: whole + fraction, exponent: Number(exponent) - fraction.length };
}

/** Turns the costs of one instance into whole numbers of their smallest decimal place, and totals back. */
export class CostScale {
  readonly warnings: string[] = [];
  private readonly decimals: number;

  constructor(costs: readonly number[]) {
    const largest = costs.reduce((most, cost) => Math.max(most, Math.abs(cost)), 0);
    const needed = costs.reduce(
      (most, cost) => (Number.isInteger(cost) ? most : Math.max(most, -decimalOf(cost).exponent)),
      0,
    );
    const wholeDigits = Math.ceil(Math.log10(largest));
    this.decimals = wholeDigits + needed <= EXACT_DIGITS ? needed : Math.max(0, ROUNDED_DIGITS - wholeDigits);
    if (this.decimals < needed) {
      this.warnings.push(
        `The costs span more than ${EXACT_DIGITS} digits, so they were rounded to ${this.decimals} decimal places. ` +
          'The answer holds for the rounded costs.',
      );
    }
  }

  /** Halves round away from zero. */
  unitsOf(cost: number): number {
    if (this.decimals === 0 && Number.isInteger(cost)) return cost + 0;
    const { digits, exponent } = decimalOf(Math.abs(cost));
    return Math.sign(cost) * Math.round(Number(`${digits}e${exponent + this.decimals}`)) + 0;
  }

  textOf(units: bigint): string {
    const digits = String(units < 0n ? -units : units).padStart(this.decimals + 1, '0');
    const point = digits.length - this.decimals;
    const fraction = digits.slice(point).replace(/0+$/, '');
    return `${units < 0n ? '-' : ''}${digits.slice(0, point)}${fraction && `.${fraction}`}`;
  }

  numberOf(units: bigint): number {
    return Number(this.textOf(units));
  }

  totalOf(units: bigint): Total {
    return { total: this.numberOf(units), exactTotal: this.textOf(units) };
  }
}
