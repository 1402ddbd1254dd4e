import type { Action } from '@regraft/planner';

export interface LineStyle {
  colour: string;
  width: number;
  /** So that a plan reads without colour. */
  dashes?: string;
}

/** In drawing order. The app takes its colours of a plan from here too. */
export const LINE_STYLES: Record<Action, LineStyle> = {
  existing: { colour: '#6b7482', width: 4 },
  keep: { colour: '#1f5fd1', width: 2 },
  drop_later: { colour: '#d9640a', width: 2, dashes: '7 5' },
  add_later: { colour: '#12904a', width: 3.5, dashes: '0.1 6' },
};

/** Warm, so that a road is not taken for an unused link. */
export const ROAD_COLOUR = '#e3cfa8';

export const ACTIONS = ['existing', 'keep', 'drop_later', 'add_later'] as const satisfies Action[];
