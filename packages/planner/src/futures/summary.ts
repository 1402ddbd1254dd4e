/** A plan for several futures, in words and in a table. */
import { type Amount, amountToNumber, counted, formatCount, formatInCurrency, subtractAmounts } from '@regraft/domain';
import type { Cell, Table } from '../plan-export.ts';
import { formatShare } from '../summary.ts';
import { describeGap } from '../uncertainty/bounded.ts';
import type { Criterion } from './model.ts';
import type { FuturesPlan } from './plan.ts';
import { type Comparison, type FuturesAnswer, RIVALS, type RivalKind } from './search.ts';

export const CRITERION_LABELS: Record<Criterion, string> = { mean: 'Weighted mean', worst: 'Worst future' };

export const RIVAL_LABELS: Record<RivalKind, string> = {
  ordinary: 'Ordinary plan',
  worst: 'Worst-case plan',
  expected: 'Expected plan',
};

/** "Weighted mean of 3 futures" */
export function describeCriterion({ criterion, futures, draw }: FuturesPlan): string {
  return `${criterion === 'mean' ? 'Weighted mean' : 'Worst'} of ${counted(futures.length, draw ? 'drawn future' : 'future')}`;
}

/** How near the best possible the plan is known to be, without a full stop. */
export function describeProof({ total, lowerBound, gap }: FuturesPlan): string {
  return gap === 0
    ? 'Proven optimal for these futures and links'
    : `${describeGap({ lowerBound, upperBound: total })}, by a checked bound`;
}

export function mostSwaps({ futures }: FuturesPlan): number {
  return Math.max(...futures.map(({ swaps }) => swaps));
}

/** What the plan changes later, whichever future comes. */
export function describeChanges({ now, futures }: FuturesPlan): string {
  const changing = futures.filter(({ later }) => later.some((flag, link) => flag !== now[link]));
  if (changing.length === 0) return 'No future calls for a change later.';
  const most = Math.max(...changing.map(({ swaps }) => swaps));
  const several =
    changing.length === futures.length
      ? 'Every future calls'
      : `${formatCount(changing.length)} of the ${counted(futures.length, 'future')} call`;
  const which = changing.length === 1 ? `The future "${changing[0].name}" calls` : several;
  return `${which} for ${most === 0 ? 'links to be retired' : `${changing.length > 1 ? 'up to ' : ''}${counted(most, 'swap')}`} later.`;
}

/** What the plan saves against the ordinary one, which gets the same swaps. */
export function describeRivalry({ total, rivals: { ordinary }, futures }: FuturesAnswer, currency: string): string {
  if (!ordinary.total) {
    const stranded = ordinary.futures.findIndex((own) => !own.total);
    return `The ordinary plan, which builds what is cheapest now, would need ${counted(ordinary.futures[stranded].swaps, 'swap')} to recover from "${futures[stranded].name}".`;
  }
  const saving = subtractAmounts(ordinary.total, total);
  const against = 'the ordinary plan, which builds what is cheapest now and may swap as well';
  if (saving.units === 0n) return `This plan costs the same as ${against}.`;
  const share =
    ordinary.total.units > 0n ? ` (${formatShare(amountToNumber(saving) / amountToNumber(ordinary.total))})` : '';
  return `This plan costs ${formatInCurrency(saving, currency)}${share} less than ${against}.`;
}

/** What it would be worth to know the future before building. */
export function worthOfKnowing({ total, foresight }: FuturesAnswer): Amount {
  return subtractAmounts(total, foresight.total);
}

export function describeForesight(answer: FuturesAnswer, currency: string): string {
  const worth = worthOfKnowing(answer);
  if (worth.units === 0n) return 'Knowing the future beforehand would not lower this total.';
  return `Knowing the future beforehand would be worth ${answer.gap === 0 ? '' : 'at most '}${formatInCurrency(worth, currency)}.`;
}

/** A row for each future, and last the mean or the worst. Without a comparison it has the plan's own columns. */
export function totalsTable(plan: FuturesPlan & Partial<Comparison>): Table {
  const { rivals, foresight } = plan;
  const compared = (total: Amount, future?: number): Cell[] => {
    if (!rivals || !foresight) return [];
    const known = future === undefined ? foresight.total : foresight.futures[future];
    const others = RIVALS.map((kind) => (future === undefined ? rivals[kind] : rivals[kind].futures[future]).total);
    return [...others, subtractAmounts(total, known)];
  };
  const headings = rivals ? [...RIVALS.map((kind) => RIVAL_LABELS[kind]), 'Worth of knowing'] : [];
  return [
    ['Future', 'Weight (%)', 'Swaps', 'This plan', ...headings],
    ...plan.futures.map(({ name, weight, swaps, total }, future) => [
      name,
      Math.round(weight * 1e4) / 100,
      swaps,
      total,
      ...compared(total, future),
    ]),
    [CRITERION_LABELS[plan.criterion], undefined, undefined, plan.total, ...compared(plan.total)],
  ];
}
