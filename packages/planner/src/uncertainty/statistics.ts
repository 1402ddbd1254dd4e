import { type Amount, amountFromRatio, type PricedNetwork, unitsPerMoney } from '@regraft/domain';

export interface Statistics {
  mean: Amount;
  /** How far the mean may be from that of endless draws. 0 for a single draw. */
  standardError: Amount;
  p5: Amount;
  p50: Amount;
  p95: Amount;
}

/** Of one or more totals in the network's units, rounded to `decimals`. Percentiles interpolate, as Excel's do. */
export function statisticsOf(network: PricedNetwork, totals: bigint[], decimals: number): Statistics {
  const money = (units: bigint, divisor: number): Amount =>
    amountFromRatio(units, BigInt(divisor) * BigInt(unitsPerMoney(network)), decimals);
  const sorted = totals.toSorted((a, b) => Number(a - b));
  const count = sorted.length;
  const percentile = (percent: number): Amount => {
    const below = Math.floor(((count - 1) * percent) / 100);
    const step = (sorted[below + 1] ?? sorted[below]) - sorted[below];
    return money(100n * sorted[below] + BigInt(((count - 1) * percent) % 100) * step, 100);
  };
  const sum = sorted.reduce((all, total) => all + total, 0n);
  // Deviations are taken exactly, since totals can be too large for doubles to tell apart.
  const squares = sorted.reduce((all, total) => all + (Number(total * BigInt(count) - sum) / count) ** 2, 0);
  const error = count > 1 ? Math.sqrt(squares / (count - 1) / count) : 0;
  return {
    mean: money(sum, count),
    standardError: money(BigInt(Math.round(error * 1000)), 1000),
    p5: percentile(5),
    p50: percentile(50),
    p95: percentile(95),
  };
}
