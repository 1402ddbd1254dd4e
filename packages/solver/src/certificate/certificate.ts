/**
 * A lower bound on the total that is linear in the overlap. Write p for the prices, r for add + drop, and
 * q = slope + r − p (for a negative slope, q = p). Whatever they are, every pair of bases has
 *
 *   total ≥ least basis of (c1 + drop − p) + least basis of (c2 + add − q)
 *           + Σ min(0, p, q, p + q − r − slope) + slope × overlap
 *
 * because the four terms of the minimum are what is left over of an element in neither basis, in X, in Y and in both.
 */
export interface Line {
  slope: number;
  /** The elements whose price is not 0, in rising order, and their prices. */
  elements: number[];
  prices: number[];
}

/** Proof that no pair allowed by a constraint beats a plan. It is JSON as it stands. */
export interface Certificate {
  version: 1;
  /** At every allowed and feasible count, one of these reaches the plan's total. */
  lines: Line[];
  /** Lines for costs that are all 0. No pair has a count at which one of them is above 0. */
  limits: Line[];
}
