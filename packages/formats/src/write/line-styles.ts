import type { Action } from '@regraft/planner';

export interface LineStyle {
  colour: string;
  width: number;
  /** So that a plan reads without colour. */
  dashes?: string;
}

/** In drawing order. */
export const LINE_STYLES: Record<Action, LineStyle> = {
  existing: { colour: '#7b8490', width: 4 },
  keep: { colour: '#2563eb', width: 2 },
  drop_later: { colour: '#ea580c', width: 2, dashes: '7 5' },
  add_later: { colour: '#15803d', width: 3.5, dashes: '0.1 6' },
};

export const ACTIONS = ['existing', 'keep', 'drop_later', 'add_later'] as const satisfies Action[];
