import {
  type Amount,
  amountToNumber,
  type CostBasis,
  counted,
  curveText,
  formatCount,
  subtractAmounts,
} from '@regraft/domain';
import { type Action, amountOfPart, type Goal, type TotalParts } from './plan.ts';

/** The least total for one budget. */
export interface FrontierRow {
  swaps: number;
  total: Amount;
}

export interface FrontierSummary {
  /** From the fewest swaps to the least total. */
  saving: Amount;
  /** The saving as a share of the first total, where that is above 0. */
  savingShare?: number;
  /** The least budget that captures 90% of the saving. */
  knee: number;
  sentence: string;
}

export const BASIS_LABELS: Record<CostBasis, string> = { worst: 'Worst case', expected: 'Expected', best: 'Best case' };

export const ACTION_LABELS: Record<Action, string> = {
  keep: 'Build now and keep',
  drop_later: 'Build now, drop later',
  add_later: 'Add later',
  existing: 'Existing',
};

export const PART_LABELS: Record<keyof TotalParts, string> = {
  now: 'Cost now',
  later: 'Cost later',
  add: 'Adding links',
  drop: 'Dropping links',
  alone: 'Standing alone',
  penalty: 'Penalty',
};

/** The parts of a total that are not 0, in the order of their labels. */
export function chargedParts(parts: TotalParts): (keyof TotalParts)[] {
  return (Object.keys(PART_LABELS) as (keyof TotalParts)[]).filter((part) => amountOfPart(parts, part).units !== 0n);
}

export function describeGoal(goal: Goal): string {
  if ('penalty' in goal) return `penalty ${curveText(goal.penalty)}${'perSwap' in goal.penalty ? ' per swap' : ''}`;
  return 'swaps' in goal ? `at most ${counted(goal.swaps, 'swap')}` : `exactly ${counted(goal.exactSwaps, 'swap')}`;
}

export function formatShare(share: number): string {
  return share > 0 && share < 0.0005 ? 'under 0.1%' : `${(100 * share).toFixed(1)}%`;
}

export function frontierSummary(rows: readonly FrontierRow[]): FrontierSummary {
  const first = rows[0];
  const last = rows[rows.length - 1];
  const saving = subtractAmounts(first.total, last.total);
  const knee = (rows.find(({ total }) => 10n * subtractAmounts(first.total, total).units >= 9n * saving.units) ?? last)
    .swaps;
  const savingShare = first.total.units > 0n ? amountToNumber(saving) / amountToNumber(first.total) : undefined;
  if (rows.length === 1) {
    const beyond = first.swaps > 0 ? ` beyond the ${formatCount(first.swaps)} that the rules need` : '';
    const sentence = `Swapping${beyond} saves nothing here.`;
    return { saving, savingShare, knee, sentence };
  }
  const size = savingShare === undefined ? '' : `, ${formatShare(savingShare)} of the total`;
  const sentence =
    knee === last.swaps
      ? `A budget of ${counted(knee, 'swap')} captures all that swapping can save${size}.`
      : `A budget of ${counted(knee, 'swap')} captures 90% of what swapping can save. All of it${size && `${size},`} takes ${formatCount(last.swaps)}.`;
  return { saving, savingShare, knee, sentence };
}
