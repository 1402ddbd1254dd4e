import { pricesLinks, ratesOfMoney, rateTerms } from './present-value.ts';
import { RATE_KINDS, type RateKind, type Rates, type Settings } from './scenario.ts';

/** Per km, for a first look only. Whatever rests on them says so. */
export const PLACEHOLDER_RATES: Rates = { now: 10_000, low: 8_000, high: 15_000, add: 0, drop: 0 };

/** A rate that was set beats the one from `money`. A placeholder gives way, so that low stays at or below high. */
export function ratesInForce({ rates, money }: Settings): Rates {
  const { low, high } = PLACEHOLDER_RATES;
  const fallback = pricesLinks(money)
    ? ratesOfMoney(money)
    : { ...PLACEHOLDER_RATES, low: Math.min(low, rates.high ?? low), high: Math.max(high, rates.low ?? high) };
  return {
    now: rates.now ?? fallback.now,
    low: rates.low ?? fallback.low,
    high: rates.high ?? fallback.high,
    add: rates.add ?? fallback.add,
    drop: rates.drop ?? fallback.drop,
  };
}

export const RATE_LABELS: Record<RateKind, string> = {
  now: 'now',
  low: 'later, low',
  high: 'later, high',
  add: 'to add a link',
  drop: 'to drop a link',
};

/** One of the five rates, and the sum that it comes from. */
export interface DerivedRate {
  rate: RateKind;
  perKm: number;
  from: string;
}

/** Nothing unless money over time prices the links. */
export function derivedRates(settings: Settings): DerivedRate[] | undefined {
  if (!pricesLinks(settings.money)) return undefined;
  const [rates, terms] = [ratesInForce(settings), rateTerms(settings.money)];
  return RATE_KINDS.map((rate) => ({
    rate,
    perKm: rates[rate],
    from: settings.rates[rate] === undefined ? terms[rate] : 'set directly',
  }));
}

/** How much of the rate now pays for upkeep. The rest pays for building. */
export function upkeepShareNow({ rates, money }: Settings): number {
  if (rates.now !== undefined || !pricesLinks(money)) return 0;
  const { now } = ratesOfMoney(money);
  return now > 0 ? 1 - (money.build ?? 0) / now : 0;
}

/** Switching costs are 0 by default, which is no placeholder. */
export function isPlaceholderRate({ rates, money }: Settings, kind: RateKind): boolean {
  return rates[kind] === undefined && !pricesLinks(money) && PLACEHOLDER_RATES[kind] !== 0;
}
