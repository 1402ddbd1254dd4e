/** From what a planner pays, and when, to the five rates. */

import type { Issue } from './errors.ts';
import { MAX_COST } from './money.ts';
import type { Interval, Money, RateKind, Rates } from './scenario.ts';
import { groupDigits } from './words.ts';

export type Timing = Pick<Money, 'discount' | 'laterYear' | 'years'>;

export const DEFAULT_TIMING: Timing = { discount: 8, laterYear: 5, years: 30 };
export const MAX_YEARS = 200;

/** What 1 is worth today. */
export interface PresentValues {
  /** Paid at the end of each year up to the later year. */
  yearlyNow: number;
  /** Paid at the end of each year from then to the horizon. */
  yearlyLater: number;
  /** Paid once, in the later year. */
  onceLater: number;
}

export function presentValues({ discount, laterYear, years }: Timing): PresentValues {
  const growth = Math.log1p(discount / 100);
  const annuity = (year: number): number => (discount === 0 ? year : -Math.expm1(-growth * year) / (discount / 100));
  const onceLater = (1 + discount / 100) ** -laterYear;
  return { yearlyNow: annuity(laterYear), yearlyLater: onceLater * annuity(years - laterYear), onceLater };
}

/** Upkeep and lease together, per km and year. */
export function yearlyCost({ build = 0, upkeep, lease }: Money): Interval {
  const at = (end: keyof Interval): number => (build * (upkeep?.[end] ?? 0)) / 100 + (lease?.[end] ?? 0);
  return { low: at('low'), high: at('high') };
}

/** Money that states only its timing, for stand-alone costs, says nothing of links. */
export function pricesLinks(money: Money | undefined): money is Money {
  return money?.build !== undefined || money?.lease !== undefined;
}

export function ratesOfMoney(money: Money): Rates {
  const { build = 0, buildLater = build, retire = 0 } = money;
  const { yearlyNow, yearlyLater, onceLater } = presentValues(money);
  const { low, high } = yearlyCost(money);
  return {
    now: build + low * yearlyNow,
    low: low * yearlyLater,
    high: high * yearlyLater,
    add: buildLater * onceLater,
    drop: retire * onceLater,
  };
}

function figure(value: number, decimals = 2): string {
  return String(Number(value.toFixed(decimals))).replace(/\d+/, groupDigits);
}

/** The sum behind each rate. A factor is what 1, paid at the end of those years, is worth today. */
export function rateTerms(money: Money): Record<RateKind, string> {
  const { build = 0, buildLater = build, retire = 0, laterYear, years } = money;
  const { yearlyNow, yearlyLater, onceLater } = presentValues(money);
  const { low, high } = yearlyCost(money);
  const times = (amount: number, factor: number): string => `${figure(amount)} × ${figure(factor, 4)}`;
  const after = laterYear < years ? `years ${laterYear + 1} to ${years}` : 'no years are left';
  return {
    now: `${figure(build)} + ${times(low, yearlyNow)} (up to year ${laterYear})`,
    low: `${times(low, yearlyLater)} (${after})`,
    high: `${times(high, yearlyLater)} (${after})`,
    add: `${times(buildLater, onceLater)} (in year ${laterYear})`,
    drop: `${times(retire, onceLater)} (in year ${laterYear})`,
  };
}

/** "Per km: 25,000 to build, upkeep of 2 to 4% a year. Discounted at 8% over 30 years, with swaps in year 5." */
export function describeMoney({ build, buildLater, retire, upkeep, lease, discount, laterYear, years }: Money): string {
  const range = ({ low, high }: Interval): string => (low === high ? figure(low) : `${figure(low)} to ${figure(high)}`);
  const prices = [
    build !== undefined && `${figure(build)} to build`,
    buildLater !== undefined && `${figure(buildLater)} to build later`,
    retire !== undefined && `${figure(retire)} to retire`,
    upkeep && `upkeep of ${range(upkeep)}% a year`,
    lease && `a lease of ${range(lease)} a year`,
  ];
  return `Per km: ${prices.filter(Boolean).join(', ')}. Discounted at ${discount}% over ${years} years, with swaps in year ${laterYear}.`;
}

const AMOUNT_NAMES = { build: 'build cost', buildLater: 'cost to build later', retire: 'cost to retire' } as const;

export function checkMoney(money: Money, issues: Issue[]): void {
  const report = (field: keyof Money, message: string, fix: string): void => {
    issues.push({ field, message, fix });
  };
  const isAmount = (value: number): boolean => value >= 0 && value <= MAX_COST;
  for (const field of ['build', 'buildLater', 'retire'] as const) {
    const amount = money[field];
    if (amount !== undefined && !isAmount(amount))
      report(field, `The ${AMOUNT_NAMES[field]} is ${amount}.`, 'Give an amount per km, 0 or more.');
  }
  for (const field of ['upkeep', 'lease'] as const) {
    const { low, high } = money[field] ?? { low: 0, high: 0 };
    if (!isAmount(low) || !isAmount(high)) report(field, `The ${field} is ${low} to ${high}.`, 'Give 0 or more.');
    else if (low > high)
      report(field, `The low ${field} ${low} is above the high ${field} ${high}.`, 'Swap the two, or correct one.');
  }
  const needsBuild = money.upkeep ?? (money.lease ? undefined : (money.buildLater ?? money.retire));
  if (needsBuild !== undefined && money.build === undefined)
    report('build', 'There is no build cost for the other costs to go with.', 'Give the cost to build a km.');
  const { discount, laterYear, years } = money;
  if (!(discount >= 0 && discount <= 100))
    report('discount', `The discount rate is ${discount}%.`, 'Give a percentage from 0 to 100, such as 8.');
  if (!Number.isInteger(years) || years < 1 || years > MAX_YEARS)
    report('years', `The horizon is ${years} years.`, `Give a whole number from 1 to ${MAX_YEARS}.`);
  else if (!Number.isInteger(laterYear) || laterYear < 0)
    report('laterYear', `The later year is ${laterYear}.`, 'Give a whole number of years from now.');
  else if (laterYear > years) {
    const message = `The later year, ${laterYear}, is past the horizon of ${years} years.`;
    report('laterYear', message, 'Give an earlier year, or a longer horizon.');
  }
}
