/** The checker. It imports only types from the rest of the solver, so that a fault in the search cannot hide here. */
import type { Line } from '../certificate/certificate.ts';
import type { Matroid } from '../matroid.ts';
import type { Constraint, Pair, Problem, Ratio } from '../problem.ts';
import { basisFavouring, leastBasis } from './greedy.ts';
import { readCertificate } from './read.ts';
import { Rejection } from './rejection.ts';

/** What is to be checked. None of it is trusted. */
export interface Claim extends Pair {
  constraint: Constraint;
  /** Parsed JSON, or a `Certificate`. */
  certificate: unknown;
  /** The total without any penalty, if the plan states one. */
  total?: bigint;
}

/** The checker's own sums for a plan that is proven, or the reason why it is not. */
export type Verdict =
  /** The total is without any penalty. */
  { proven: true; total: bigint; swaps: number; overlap: number } | { proven: false; reason: string };

/** How the checker words its reasons. */
export interface CheckOptions {
  /** Names an element in a reason. The default is "element 7". */
  nameOf?: (element: number) => string;
}

const LARGEST_COST = 2 ** 48;
const NO_PENALTY: Ratio = { numerator: 0n, denominator: 1n };

/** Accepts a plan only if it is a pair of bases, meets its constraint, and is proven optimal by its certificate. */
export function checkPlan(problem: Problem, claim: Claim, options: CheckOptions = {}): Verdict {
  const { nameOf = (element: number): string => `element ${element}` } = options;
  try {
    checkCosts(problem);
    checkBasis(problem.first.matroid, claim.first, 'first', nameOf);
    checkBasis(problem.second.matroid, claim.second, 'second', nameOf);
    const measures = measure(problem, claim);
    if (claim.total !== undefined && claim.total !== measures.total) {
      throw new Rejection('The total that the plan states is not the sum of its costs.');
    }
    checkOptimal(problem, claim, measures);
    return { proven: true, ...measures };
  } catch (error) {
    if (error instanceof Rejection) return { proven: false, reason: error.message };
    throw error;
  }
}

interface Measures {
  total: bigint;
  swaps: number;
  overlap: number;
}

export function checkCosts({ first, second, add, drop }: Problem): void {
  const { size } = first.matroid;
  const isSound = (costs?: Float64Array): boolean => !costs || (costs.length === size && areExact(costs));
  if (second.matroid.size !== size || ![first.costs, second.costs, add, drop].every(isSound)) {
    throw new Rejection('The problem does not give every element a whole cost within ±2^48 in both stages.');
  }
}

function areExact(costs: Float64Array): boolean {
  for (let i = 0; i < costs.length; i++) {
    if (!(Math.abs(costs[i]) <= LARGEST_COST) || Math.floor(costs[i]) !== costs[i]) return false;
  }
  return true;
}

/** A set is a basis exactly when it is the basis that favours its members. */
export function checkBasis(
  matroid: Matroid,
  members: Uint8Array,
  stage: string,
  nameOf: (element: number) => string,
): void {
  if (members.length !== matroid.size || !areFlags(members)) {
    throw new Rejection(`The plan's ${stage} stage does not say 0 or 1 for each of the ${matroid.size} elements.`);
  }
  const basis = basisFavouring(matroid, members);
  const extra = firstOnlyIn(members, basis);
  if (extra >= 0) throw new Rejection(`The plan's ${stage} stage is not feasible: ${nameOf(extra)} closes a cycle.`);
  const missing = firstOnlyIn(basis, members);
  if (missing >= 0) {
    throw new Rejection(`The plan's ${stage} stage is not complete: it lacks ${nameOf(missing)} or one in its place.`);
  }
}

function areFlags(members: Uint8Array): boolean {
  for (let i = 0; i < members.length; i++) if (members[i] !== 0 && members[i] !== 1) return false;
  return true;
}

function firstOnlyIn(one: Uint8Array, other: Uint8Array): number {
  for (let element = 0; element < one.length; element++) if (one[element] > other[element]) return element;
  return -1;
}

export function measure({ first, second, add, drop }: Problem, pair: Pair): Measures {
  const total = new ExactSum();
  let swaps = 0;
  let overlap = 0;
  for (let element = 0; element < pair.first.length; element++) {
    const inFirst = pair.first[element];
    const inSecond = pair.second[element];
    if (inFirst) total.add(first.costs[element] + (drop && !inSecond ? drop[element] : 0));
    if (inSecond) total.add(second.costs[element] + (add && !inFirst ? add[element] : 0));
    if (inSecond && inFirst) overlap++;
    else if (inSecond) swaps++;
  }
  return { total: total.value(), swaps, overlap };
}

/** Every count that the constraint allows must be ruled out by a limit, or lie on or above a line that is no lower. */
function checkOptimal(problem: Problem, claim: Claim, { total, swaps, overlap }: Measures): void {
  const rank = swaps + overlap;
  const own = penaltyAt(claim.constraint, swaps, overlap);
  if (!own) {
    throw new Rejection(`The plan makes ${swaps} swaps and shares ${overlap}, which its constraint does not allow.`);
  }
  const certificate = readCertificate(claim.certificate, problem.first.matroid.size);
  const lines = certificate.lines.map((line) => boundOf(problem, line));
  const limits = certificate.limits.map((line) => boundOf(withoutCosts(problem), line));
  const value = total * own.denominator + own.numerator;
  for (let count = 0; count <= rank; count++) {
    const penalty = penaltyAt(claim.constraint, count, rank - count);
    if (!penalty) continue;
    const shared = BigInt(rank - count);
    const reaches = (bound: bigint): boolean =>
      (bound * penalty.denominator + penalty.numerator) * own.denominator >= value * penalty.denominator;
    if (lines.some((line) => reaches(line(shared))) || limits.some((limit) => limit(shared) > 0n)) continue;
    throw new Rejection(
      `The plan is feasible, but not proven optimal: its certificate does not rule out a cheaper plan with ${count} ${count === 1 ? 'swap' : 'swaps'}.`,
    );
  }
}

function penaltyAt(constraint: Constraint, swaps: number, overlap: number): Ratio | undefined {
  if (!('penalty' in constraint)) return allows(constraint, swaps, overlap) ? NO_PENALTY : undefined;
  const penalty = constraint.penalty(swaps);
  if (penalty && penalty.denominator <= 0n) throw new Rejection('A penalty has a denominator that is not positive.');
  return penalty;
}

function allows(constraint: Constraint, swaps: number, overlap: number): boolean {
  if ('maxSwaps' in constraint) return swaps <= constraint.maxSwaps;
  if ('exactSwaps' in constraint) return swaps === constraint.exactSwaps;
  if ('atLeast' in constraint) return overlap >= constraint.atLeast;
  if ('atMost' in constraint) return overlap <= constraint.atMost;
  return 'exactly' in constraint && overlap === constraint.exactly;
}

/** The bound that is stated at `Line`, as a function of the overlap. */
function boundOf({ first, second, add, drop }: Problem, line: Line): (overlap: bigint) => bigint {
  const { slope, elements, prices } = line;
  const { size } = first.matroid;
  const price = new Float64Array(size);
  for (let i = 0; i < elements.length; i++) price[elements[i]] = prices[i];
  const firstWeights = new Float64Array(size);
  const secondWeights = new Float64Array(size);
  const sum = new ExactSum();
  for (let element = 0; element < size; element++) {
    const toAdd = add ? add[element] : 0;
    const toDrop = drop ? drop[element] : 0;
    const p = price[element];
    const q = slope >= 0 ? slope + toAdd + toDrop - p : p;
    const inBoth = slope >= 0 ? 0 : 2 * p - slope - toAdd - toDrop;
    firstWeights[element] = first.costs[element] + toDrop - p;
    secondWeights[element] = second.costs[element] + toAdd - q;
    sum.add(Math.min(0, p, q, inBoth));
  }
  addLeastBasis(sum, first.matroid, firstWeights);
  addLeastBasis(sum, second.matroid, secondWeights);
  const intercept = sum.value();
  const rise = BigInt(slope);
  return (overlap: bigint): bigint => intercept + rise * overlap;
}

function addLeastBasis(sum: ExactSum, matroid: Matroid, weights: Float64Array): void {
  const basis = leastBasis(matroid, weights);
  for (let element = 0; element < basis.length; element++) if (basis[element]) sum.add(weights[element]);
}

function withoutCosts({ first, second }: Problem): Problem {
  const costs = new Float64Array(first.matroid.size);
  return { first: { matroid: first.matroid, costs }, second: { matroid: second.matroid, costs } };
}

/** Adds safe integers without rounding. It turns to a bigint only when a double would no longer do. */
export class ExactSum {
  private large = 0n;
  private small = 0;

  add(term: number): void {
    if (Math.abs(this.small + term) > Number.MAX_SAFE_INTEGER) {
      this.large += BigInt(this.small);
      this.small = 0;
    }
    this.small += term;
  }

  value(): bigint {
    return this.large + BigInt(this.small);
  }
}
