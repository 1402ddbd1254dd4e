import { InputError, type Issue } from './errors.ts';
import { type Amount, amountFromNumber, amountFromRatio, MAX_DECIMALS, unitsAt } from './money.ts';
import type { PenaltyCurve, PenaltyPoint } from './scenario.ts';

/** `numerator` ÷ `denominator`, in money. Between two points a penalty need not be a finite decimal. */
export interface Ratio {
  numerator: bigint;
  denominator: bigint;
}

const NUMBER = String.raw`[+-]?(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?`;
const CURVE_FORMS = 'Write a price per swap (250) or points swaps:cost (0:0,5:0,20:9000).';

/** Reads `250` or `0:0,5:0,20:9000`. */
export function parseCurve(text: string): PenaltyCurve {
  const isPrice = new RegExp(`^\\s*${NUMBER}\\s*$`, 'i').test(text);
  const curve = isPrice ? { perSwap: Number(text) } : { points: text.split(',').map(parsePoint) };
  const issues: Issue[] = [];
  checkCurve(curve, issues);
  if (issues.length > 0) throw new InputError(issues);
  return curve;
}

function parsePoint(text: string): PenaltyPoint {
  const match = new RegExp(`^\\s*(${NUMBER})\\s*:\\s*(${NUMBER})\\s*$`, 'i').exec(text);
  if (!match)
    throw new InputError({ field: 'curve', message: `"${text}" is not a point of a penalty curve.`, fix: CURVE_FORMS });
  return { swaps: Number(match[1]), cost: Number(match[2]) };
}

export function curveText(curve: PenaltyCurve): string {
  return 'perSwap' in curve
    ? String(curve.perSwap)
    : curve.points.map(({ swaps, cost }) => `${swaps}:${cost}`).join(',');
}

export function checkCurve(curve: PenaltyCurve, issues: Issue[]): void {
  const report = (message: string, fix: string): void => {
    issues.push({ field: 'curve', message, fix });
  };
  const points = 'perSwap' in curve ? [{ swaps: 1, cost: curve.perSwap }] : curve.points;
  if (points.length === 0) report('The penalty curve has no points.', CURVE_FORMS);
  points.forEach(({ swaps, cost }, i) => {
    if (!Number.isFinite(cost)) report(`A penalty of ${cost} is not an amount.`, CURVE_FORMS);
    if (!Number.isSafeInteger(swaps) || swaps < 0) {
      report(`Point ${i + 1} of the penalty curve is at ${swaps} swaps.`, 'Give a whole number, 0 or more.');
    } else if (i > 0 && swaps <= points[i - 1].swaps) {
      const message = `Point ${i + 1} of the penalty curve, at ${swaps} swaps, follows one at ${points[i - 1].swaps}.`;
      report(message, 'List the points in rising order of swaps, each count once.');
    }
  });
}

/** The least and the greatest number of swaps that the curve allows. */
export function allowedSwaps(curve: PenaltyCurve): [least: number, most: number] {
  if ('perSwap' in curve) return [0, Number.POSITIVE_INFINITY];
  return [curve.points[0].swaps, curve.points[curve.points.length - 1].swaps];
}

export function curveFalls(curve: PenaltyCurve): boolean {
  if ('perSwap' in curve) return curve.perSwap < 0;
  return curve.points.some((point, i) => i > 0 && point.cost < curve.points[i - 1].cost);
}

/** The exact penalty of each count, or nothing for a count that is not allowed. */
export function penaltyFunction(curve: PenaltyCurve): (swaps: number) => Ratio | undefined {
  const points =
    'perSwap' in curve
      ? [
          { swaps: 0, cost: 0 },
          { swaps: 1, cost: curve.perSwap },
        ]
      : curve.points;
  const amounts = points.map(({ cost }) => amountFromNumber(cost));
  const decimals = amounts.reduce((most, amount) => Math.max(most, amount.decimals), 0);
  const units = amounts.map((amount) => unitsAt(amount, decimals));
  const scale = 10n ** BigInt(decimals);
  const [least, most] = allowedSwaps(curve);
  return (swaps: number): Ratio | undefined => {
    if (swaps < least || swaps > most) return undefined;
    if (points.length === 1) return { numerator: units[0], denominator: scale };
    // A price per swap is the line through its two points, continued.
    let end = 1;
    while (end < points.length - 1 && points[end].swaps < swaps) end++;
    const width = BigInt(points[end].swaps - points[end - 1].swaps);
    const rise = (units[end] - units[end - 1]) * BigInt(swaps - points[end - 1].swaps);
    return { numerator: units[end - 1] * width + rise, denominator: scale * width };
  };
}

/** Plans are chosen on the exact penalty; only what is reported is rounded. */
export function penaltyAmount({ numerator, denominator }: Ratio): Amount {
  return amountFromRatio(numerator, denominator, MAX_DECIMALS);
}
