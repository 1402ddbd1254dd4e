/** Which plans are compared. */
import { type FrontierRow, frontierSummary } from '@regraft/planner';

export const FEWEST_PINS = 2;
export const MOST_PINS = 4;

export interface Pin {
  /** Stays the same while the scenario and budget change. */
  key: number;
  scenarioId: string;
  budget: number;
  /** The scenario's ordinary plan, in place of the best for the budget. */
  isOrdinary?: boolean;
}

export function letterOf(place: number): string {
  return String.fromCharCode('A'.charCodeAt(0) + place);
}

function landmarks(rows: readonly FrontierRow[]): { fewest: number; knee: number; most: number } {
  return { fewest: rows[0].swaps, knee: frontierSummary(rows).knee, most: rows[rows.length - 1].swaps };
}

/** Beside the ordinary plan, these split its saving: the fewest swaps, and the budget on show or else the knee. */
export function startingBudgets(rows: readonly FrontierRow[], onShow: number): number[] {
  const { fewest, knee } = landmarks(rows);
  return [...new Set([fewest, onShow > fewest ? onShow : knee])];
}

/** A budget that says something new: a landmark that is not pinned, or else the middle of the widest gap. */
export function nextBudget(rows: readonly FrontierRow[], pinned: readonly number[]): number {
  const { fewest, knee, most } = landmarks(rows);
  const missing = [fewest, most, knee].find((budget) => !pinned.includes(budget));
  if (missing !== undefined) return missing;
  const rising = pinned.toSorted((a, b) => a - b);
  const gaps = rising.slice(1).map((budget, i) => budget - rising[i]);
  const widest = Math.max(0, ...gaps);
  return widest > 1 ? rising[gaps.indexOf(widest)] + Math.floor(widest / 2) : rising[rising.length - 1] + 1;
}
