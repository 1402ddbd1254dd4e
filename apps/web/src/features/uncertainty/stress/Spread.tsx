import { amountToNumber } from '@regraft/domain';
import type { StressRow } from '@regraft/planner';
import { type ReactElement, useMemo } from 'react';

const BINS = 96;
const HEIGHT = 20;

/** From the cheapest draw of any plan to the dearest worst case. */
export type Axis = [least: number, most: number];

export function axisOf(rows: StressRow[]): Axis {
  const least = Math.min(...rows.map(({ totals }) => totals.reduce((a, b) => Math.min(a, b))));
  return [least, Math.max(...rows.map(({ worst }) => amountToNumber(worst)))];
}

function placeOn([least, most]: Axis, total: number): number {
  return most > least ? ((total - least) / (most - least)) * BINS : BINS / 2;
}

function histogramPath(totals: Float64Array, axis: Axis): string {
  const counts = new Array<number>(BINS).fill(0);
  for (const total of totals) counts[Math.min(BINS - 1, Math.floor(placeOn(axis, total)))]++;
  const tallest = Math.max(...counts);
  // Even one draw shows.
  const steps = counts.map((count) => `V${count === 0 ? HEIGHT : (HEIGHT - 1) * (1 - count / tallest)}h1`);
  return `M0 ${HEIGHT}${steps.join('')}V${HEIGHT}z`;
}

/** Where one plan's draws fall on the axis that all plans share, and its guaranteed worst case. */
export function Spread({ row, axis }: { row: StressRow; axis: Axis }): ReactElement {
  const path = useMemo(() => histogramPath(row.totals, axis), [row, axis]);
  return (
    <svg className="stress-spread" viewBox={`0 0 ${BINS} ${HEIGHT}`} preserveAspectRatio="none" aria-hidden="true">
      <path className="stress-draws" d={path} />
      <path className="stress-worst" d={`M${placeOn(axis, amountToNumber(row.worst))} 2V${HEIGHT}`} />
    </svg>
  );
}
