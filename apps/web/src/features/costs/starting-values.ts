import { DEFAULT_TIMING, type Money } from '@regraft/domain';

export const USUAL_UPKEEP = { low: 2, high: 4 };

/** Within the ranges that public planning tools use, in dollars or euros. They are no quotes. */
export const STARTING_VALUES: { label: string; money: Money }[] = [
  { label: 'Power line', money: { build: 25_000, upkeep: USUAL_UPKEEP, ...DEFAULT_TIMING } },
  { label: 'Fibre', money: { build: 12_000, upkeep: { low: 2, high: 5 }, discount: 10, laterYear: 5, years: 25 } },
  {
    label: 'Leased fibre',
    money: { build: 150, lease: { low: 600, high: 750 }, discount: 8, laterYear: 5, years: 15 },
  },
  { label: 'Heat pipe', money: { build: 700_000, upkeep: { low: 1, high: 2 }, discount: 4, laterYear: 10, years: 40 } },
];
