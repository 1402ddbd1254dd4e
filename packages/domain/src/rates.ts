import type { RateKind, Rates, Settings } from './scenario.ts';

/** Per km, for a first look only. Whatever rests on them says so. */
export const PLACEHOLDER_RATES: Rates = { now: 10_000, low: 8_000, high: 15_000, add: 0, drop: 0 };

/** The rates in force. A placeholder gives way to a rate that was set, so that low stays at or below high. */
export function ratesInForce({ rates }: Settings): Rates {
  return {
    now: rates.now ?? PLACEHOLDER_RATES.now,
    low: rates.low ?? Math.min(PLACEHOLDER_RATES.low, rates.high ?? PLACEHOLDER_RATES.low),
    high: rates.high ?? Math.max(PLACEHOLDER_RATES.high, rates.low ?? PLACEHOLDER_RATES.high),
    add: rates.add ?? PLACEHOLDER_RATES.add,
    drop: rates.drop ?? PLACEHOLDER_RATES.drop,
  };
}

/** Switching costs are 0 by default, which is no placeholder. */
export function isPlaceholderRate({ rates }: Settings, kind: RateKind): boolean {
  return rates[kind] === undefined && PLACEHOLDER_RATES[kind] !== 0;
}
