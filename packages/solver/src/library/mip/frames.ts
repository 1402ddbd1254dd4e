/** HiGHS computes in floating point, so large amounts reach it through a frame that makes them small. */
import type { Formulation } from './formulation.ts';

/** The largest whole number that HiGHS is trusted to tell from its neighbours. */
const MAX_PRECISE = 2 ** 25;
/** HiGHS is slow on whole numbers with a wider range than this. */
const MAX_WHOLE = 16;
const FRACTION_RANGE = 2 ** 10;
const WINDOW = 2 ** 20;

/** HiGHS sees a column's value, from `least` to `most`, as (value − least) ÷ unit. */
export interface Column {
  readonly least: number;
  readonly most: number;
  readonly unit: number;
  readonly isInteger: boolean;
}

/** Whether HiGHS can tell every two multiples of `grain` apart. */
export function isPrecise({ limits }: Formulation, grain: number): boolean {
  return limits.every((limit) => limit / grain <= MAX_PRECISE);
}

/** Every amount is a multiple of `grain`. */
export function wholeFrame({ limits, flags }: Formulation, grain: number): Column[] {
  return limits.map((most, column) => ({ least: 0, most, unit: flags.has(column) ? 1 : grain, isInteger: true }));
}

/** A relaxation of the whole frame in which large amounts may be fractions. Its optimum is seldom one. */
export function relaxedFrame(formulation: Formulation, grain: number): Column[] {
  return wholeFrame(formulation, grain).map((column) => {
    if (column.most / column.unit <= MAX_WHOLE) return column;
    const unit = grain * 2 ** Math.max(0, Math.ceil(Math.log2(column.most / grain / FRACTION_RANGE)));
    return { ...column, unit, isInteger: false };
  });
}

/** A restriction to the whole numbers near a relaxed optimum, with its flags kept. */
export function frameAround({ limits, flags }: Formulation, solution: Float64Array): Column[] {
  return limits.map((limit, column) => {
    const centre = Math.min(Math.max(Math.round(solution[column]), 0), limit);
    const reach = flags.has(column) ? 0 : WINDOW;
    return { least: Math.max(0, centre - reach), most: Math.min(limit, centre + reach), unit: 1, isInteger: true };
  });
}
