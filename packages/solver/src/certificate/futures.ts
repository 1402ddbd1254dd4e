import type { Stage } from '../problem.ts';
import type { Line } from './certificate.ts';

/**
 * Choose one basis X of the first stage, and for each future a basis Y of its second stage with at most `maxSwaps`
 * elements outside X. A future's total is that of a `Problem`, plus its `fixed` amount. Minimise the weighted mean of
 * the totals, or the greatest.
 */
export interface FuturesProblem {
  first: Stage;
  /** Weights are 0 or more, and not all 0. */
  futures: { second: Stage; weight: bigint; fixed: bigint }[];
  /** Switching costs, 0 or more. */
  add: Float64Array;
  drop: Float64Array;
  /** May be infinite. */
  maxSwaps: number;
  criterion: 'mean' | 'worst';
}

/**
 * A lower bound from one `Line` for each future, with slopes of 0 or more. Add up the lines' inequalities by weight.
 * All futures share X, so their terms in X become one least basis, of c1 + drop − the weighted mean of the prices.
 */
export interface Blend {
  lines: Line[];
  /** For the worst future, any whole weights, as no mean exceeds it. The mean has the problem's own. */
  weights?: number[];
  /** The lines are for costs that are all 0, with any weights. A bound above 0 then shows that no X meets the budget. */
  isLimit?: true;
}

/** Two cases that leave nothing out: X holds the element, or it does not. */
export interface Split {
  element: number;
  within: Bound;
  without: Bound;
}

/** A proof of a lower bound over futures: one blend of them, or a split into two cases. */
export type Bound = Blend | Split;

/** Proof of each future's recovery, and of a lower bound on every choice of X. It is JSON as it stands. */
export interface FuturesCertificate {
  version: 1;
  /** For each future, a charge per swap at which its Y is the cheapest of all, whatever the budget. */
  charges: number[];
  /** The slopes and prices of `bound` are in units this many times finer than the costs. */
  scale: number;
  bound: Bound;
}
