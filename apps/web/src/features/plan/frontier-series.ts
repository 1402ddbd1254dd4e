import { allowedSwaps, amountToNumber, type PenaltyCurve, penaltyAmount, penaltyFunction } from '@regraft/domain';
import type { FrontierRow, Plan } from '@regraft/planner';

/** What the chart draws, per number of swaps. Null stands where a count is not allowed or its cost is not known. */
export interface FrontierSeries {
  swaps: number[];
  cost: (number | null)[];
  penalty?: (number | null)[];
  sum?: (number | null)[];
}

/** A curve may choose more swaps than the frontier has; `chosen` then adds that one point. */
export function frontierSeries(rows: readonly FrontierRow[], curve?: PenaltyCurve, chosen?: Plan): FrontierSeries {
  const swaps = rows.map((row) => row.swaps);
  const cost = rows.map((row) => amountToNumber(row.total));
  if (!curve) return { swaps, cost };
  if (chosen && chosen.swaps > swaps[swaps.length - 1] && chosen.swaps >= allowedSwaps(curve)[0]) {
    swaps.push(chosen.swaps);
    cost.push(amountToNumber(chosen.total) - amountToNumber(chosen.parts.penalty));
  }
  const penaltyOf = penaltyFunction(curve);
  const penalty = swaps.map((count) => {
    const ratio = penaltyOf(count);
    return ratio ? amountToNumber(penaltyAmount(ratio)) : null;
  });
  return { swaps, cost, penalty, sum: penalty.map((value, i) => (value === null ? null : value + cost[i])) };
}
