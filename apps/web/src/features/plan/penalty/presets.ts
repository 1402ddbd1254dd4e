import { amountToNumber, type PenaltyCurve, type PenaltyPoint } from '@regraft/domain';
import type { FrontierRow } from '@regraft/planner';

/** What makes a preset fit a network: how far its frontier reaches, and what a swap saves on average. */
export interface CurveScale {
  most: number;
  price: number;
}

export interface Preset {
  name: string;
  make: (scale: CurveScale) => PenaltyCurve;
}

/** Leaves room for the points of every preset. */
const LEAST_REACH = 8;
const DEFAULT_PRICE = 1000;

export function roundToDigits(value: number, digits: number): number {
  return Number(value.toPrecision(digits));
}

export function curveScale(rows: readonly FrontierRow[]): CurveScale {
  const [first, last] = [rows[0], rows[rows.length - 1]];
  const saving = amountToNumber(first.total) - amountToNumber(last.total);
  return {
    most: Math.max(LEAST_REACH, last.swaps),
    price: saving > 0 ? roundToDigits(saving / (last.swaps - first.swaps), 1) : DEFAULT_PRICE,
  };
}

function point(swaps: number, cost: number): PenaltyPoint {
  return { swaps, cost: roundToDigits(cost, 6) };
}

function allowance({ most, price }: CurveScale): PenaltyCurve {
  const free = Math.round(most / 4);
  return { points: [point(0, 0), point(free, 0), point(most, price * (most - free))] };
}

function steps({ most, price }: CurveScale): PenaltyCurve {
  const width = Math.floor(most / 3);
  const rise = price * width;
  const risers = [1, 2].flatMap((step) => [
    point(step * width, (step - 1) * rise),
    point(step * width + 1, step * rise),
  ]);
  return { points: [point(0, 0), ...risers, point(most, 2 * rise)] };
}

function quadratic({ most, price }: CurveScale): PenaltyCurve {
  const counts = [0, 1, 2, 3, 4].map((quarter) => Math.round((quarter * most) / 4));
  const perSquare = roundToDigits(price / most, 1);
  return { points: counts.map((swaps) => point(swaps, perSquare * swaps ** 2)) };
}

export const PRESETS: Preset[] = [
  { name: 'Per swap', make: ({ price }) => ({ perSwap: price }) },
  { name: 'Free allowance, then per swap', make: allowance },
  { name: 'Steps', make: steps },
  { name: 'Quadratic', make: quadratic },
];

/** Splits the widest gap, which leaves the shape as it is. With no gap left, it goes one swap further. */
export function withAnotherPoint(points: readonly PenaltyPoint[]): PenaltyPoint[] {
  const gaps = points.slice(1).map(({ swaps }, i) => swaps - points[i].swaps);
  const widest = Math.max(1, ...gaps);
  const last = points[points.length - 1];
  if (widest === 1) return [...points, { swaps: last.swaps + 1, cost: last.cost }];
  const at = gaps.indexOf(widest);
  const [from, to] = [points[at], points[at + 1]];
  const half = Math.floor(widest / 2);
  return points.toSpliced(at + 1, 0, point(from.swaps + half, from.cost + ((to.cost - from.cost) * half) / widest));
}
