import { InvalidProblemError, NumericRangeError } from './errors.ts';
import type { Matroid } from './matroid.ts';

/** The largest size of a cost. Costs are integers. */
export const MAX_COST = 2 ** 48;

/** The largest price that the search may derive. Below it, every sum that the search forms is an exact double. */
export const MAX_PRICE = 2 ** 51;

/** A matroid, and the cost of each of its elements. */
export interface Stage {
  matroid: Matroid;
  costs: Float64Array;
}

/**
 * Choose a basis X of the first stage and a basis Y of the second. Their total is
 * first.costs(X) + second.costs(Y) + add(Y∖X) + drop(X∖Y). Their overlap is |X∩Y| and their swaps are |Y∖X|.
 */
export interface Problem {
  first: Stage;
  second: Stage;
  /** Switching costs, 0 or more. */
  add?: Float64Array;
  drop?: Float64Array;
}

/** X and Y, with 1 for each member. */
export interface Pair {
  first: Uint8Array;
  second: Uint8Array;
}

/** An exact fraction of the costs' unit. The denominator is positive. */
export interface Ratio {
  numerator: bigint;
  denominator: bigint;
}

/** The penalty for a number of swaps, or nothing where that number is not allowed. */
export type Penalty = (swaps: number) => Ratio | undefined;

/** `atLeast`, `atMost` and `exactly` bound the overlap. */
export type Constraint =
  | { atLeast: number }
  | { atMost: number }
  | { exactly: number }
  | { maxSwaps: number }
  | { exactSwaps: number }
  | { penalty: Penalty };

export function hasSwitchingCosts({ add, drop }: Problem): boolean {
  return !isAllZero(add) || !isAllZero(drop);
}

function isAllZero(costs: Float64Array | undefined): boolean {
  if (costs) for (let i = 0; i < costs.length; i++) if (costs[i] !== 0) return false;
  return true;
}

/** Throws unless the problem is well formed and within the numeric range. */
export function checkProblem({ first, second, add, drop }: Problem): void {
  const { size } = first.matroid;
  if (second.matroid.size !== size) {
    throw new InvalidProblemError(
      `The first matroid has ${size} elements and the second ${second.matroid.size}. Give both the same elements.`,
    );
  }
  checkCosts('first-stage', first.costs, size, -MAX_COST);
  checkCosts('second-stage', second.costs, size, -MAX_COST);
  if (add) checkCosts('add', add, size, 0);
  if (drop) checkCosts('drop', drop, size, 0);
}

function checkCosts(name: string, costs: Float64Array, size: number, least: number): void {
  if (costs.length !== size) {
    throw new InvalidProblemError(`There are ${costs.length} ${name} costs for ${size} elements. Give one for each.`);
  }
  for (let element = 0; element < size; element++) {
    const cost = costs[element];
    if (cost >= least && cost <= MAX_COST && Math.floor(cost) === cost) continue;
    const fact = `The ${name} cost of element ${element} is ${cost}.`;
    if (!Number.isInteger(cost)) throw new InvalidProblemError(`${fact} Scale the costs to whole numbers.`);
    if (Math.abs(cost) > MAX_COST) throw new NumericRangeError(`${fact} The limit is ±2^48: use a larger unit.`);
    throw new InvalidProblemError(`${fact} It must be 0 or more.`);
  }
}
