/** The checker of plans for several futures. It finds least bases, adds in whole numbers, and never searches. */
import type { FuturesProblem } from '../certificate/futures.ts';
import type { Matroid } from '../matroid.ts';
import type { Ratio } from '../problem.ts';
import { type CheckOptions, checkBasis, checkCosts, ExactSum, measure } from './check.ts';
import { leastBasis } from './greedy.ts';
import { fieldsOf, isPrice, listOf, readLine } from './read.ts';
import { Rejection } from './rejection.ts';

/** What is to be checked. None of it is trusted. */
export interface FuturesClaim {
  first: Uint8Array;
  /** Each future's Y. */
  seconds: Uint8Array[];
  /** Parsed JSON, or a `FuturesCertificate`. */
  certificate: unknown;
}

/** The checker's own totals and bound, or the reason why it refuses the claim. */
export type FuturesVerdict =
  /** Each future's total is the least for the claim's X, and no X has a value below `lowerBound`. */
  | { confirmed: true; totals: bigint[]; swaps: number[]; value: Ratio; lowerBound: Ratio }
  | { confirmed: false; reason: string };

/** How the checker of futures words its reasons. */
export interface FuturesCheckOptions extends CheckOptions {
  /** Names a future in a reason. The default is "future 2". */
  nameOfFuture?: (future: number) => string;
}

const LARGEST_COST = 2 ** 48;
const DEEPEST_SPLIT = 1000;

/** Confirms that each future's recovery is feasible and the best for X, and works out the bound that is certified. */
export function checkFutures(
  problem: FuturesProblem,
  claim: FuturesClaim,
  options: FuturesCheckOptions = {},
): FuturesVerdict {
  const { nameOf = (element: number): string => `element ${element}` } = options;
  const { nameOfFuture = (future: number): string => `future ${future + 1}` } = options;
  const { first, futures, add, drop } = problem;
  let place = '';
  try {
    checkShape(problem, claim);
    checkBasis(first.matroid, claim.first, 'first', nameOf);
    const { version, charges, scale, bound } = fieldsOf(claim.certificate, 'The certificate');
    if (version !== 1)
      throw new Rejection('The certificate is not of version 1, the only one that this checker reads.');
    const recoveries = futures.map(({ second, fixed }, future) => {
      place = `In ${nameOfFuture(future)}: `;
      checkCosts({ first, second, add, drop });
      checkBasis(second.matroid, claim.seconds[future], 'second', nameOf);
      const pair = { first: claim.first, second: claim.seconds[future] };
      const { total, swaps } = measure({ first, second, add, drop }, pair);
      checkRecovery(problem, future, claim, swaps, listOf(charges, 'The certificate\'s "charges"')[future]);
      return { total: total + fixed, swaps };
    });
    place = '';
    const totals = recoveries.map(({ total }) => total);
    const value = criterionOf(problem, totals);
    const floor = new Floors(problem, scale, value).under(bound, 0);
    const lowerBound = { numerator: floor, denominator: value.denominator };
    return { confirmed: true, totals, swaps: recoveries.map(({ swaps }) => swaps), value, lowerBound };
  } catch (error) {
    if (error instanceof Rejection) return { confirmed: false, reason: place + error.message };
    throw error;
  }
}

function checkShape({ futures, add, drop }: FuturesProblem, { seconds }: FuturesClaim): void {
  if (futures.some(({ weight }) => weight < 0n) || !futures.some(({ weight }) => weight > 0n)) {
    throw new Rejection('The weights of the futures must be 0 or more, and not all 0.');
  }
  if ([add, drop].some((costs) => costs.some((cost) => cost < 0))) throw new Rejection('A switching cost is negative.');
  if (seconds.length !== futures.length) {
    throw new Rejection(`The plan has ${seconds.length} recoveries for ${futures.length} futures.`);
  }
}

/** If Y is the cheapest at a charge per swap, and is charged nothing or spends the budget, nothing within it is cheaper. */
function checkRecovery(
  { futures, add, drop, maxSwaps }: FuturesProblem,
  future: number,
  { first, seconds }: FuturesClaim,
  swaps: number,
  charge: unknown,
): void {
  if (swaps > maxSwaps) throw new Rejection(`The plan makes ${swaps} swaps, and its budget is ${maxSwaps}.`);
  if (!isPrice(charge) || charge < 0) throw new Rejection('The certificate has no charge per swap of 0 or more.');
  const { matroid, costs } = futures[future].second;
  const weights = costs.map((cost, element) => cost + (first[element] ? -drop[element] : add[element] + charge));
  const isCheapest = sumOver(seconds[future], weights) === sumOver(leastBasis(matroid, weights), weights);
  if (!isCheapest || (charge > 0 && swaps < maxSwaps)) {
    throw new Rejection('The swaps are feasible, but the certificate does not rule out better ones.');
  }
}

function criterionOf({ futures, criterion }: FuturesProblem, totals: bigint[]): Ratio {
  if (criterion === 'worst') return { numerator: totals.reduce((a, b) => (b > a ? b : a)), denominator: 1n };
  return {
    numerator: futures.reduce((sum, { weight }, future) => sum + weight * totals[future], 0n),
    denominator: futures.reduce((sum, { weight }) => sum + weight, 0n),
  };
}

/** Works out what a `Bound` proves, over the denominator of the claim's value. */
class Floors {
  private readonly problem: FuturesProblem;
  private readonly scale: number;
  private readonly value: Ratio;
  /** Every total is a multiple of this, so a bound may be rounded up to one. */
  private readonly step: bigint;
  /** The case at hand: −1 for an element that is within X, 1 for one that is not, and else 0. */
  private readonly side: Int8Array;

  constructor(problem: FuturesProblem, scale: unknown, value: Ratio) {
    const { first, futures, add, drop } = problem;
    let largest = 1;
    let divisor = 0;
    for (const costs of [first.costs, add, drop, ...futures.map(({ second }) => second.costs)]) {
      for (let element = 0; element < costs.length; element++) {
        let rest = Math.abs(costs[element]);
        largest = Math.max(largest, rest);
        while (divisor !== 1 && rest > 0) [divisor, rest] = [rest, divisor % rest];
      }
    }
    if (!isPrice(scale) || scale < 1 || scale * largest > LARGEST_COST) {
      throw new Rejection("The certificate's scale is not a whole number in the exact range.");
    }
    let step = BigInt(divisor);
    for (const { fixed } of futures) {
      for (let rest = fixed < 0n ? -fixed : fixed; rest > 0n; ) [step, rest] = [rest, step % rest];
    }
    this.problem = problem;
    this.scale = scale;
    this.value = value;
    this.step = step || 1n;
    this.side = new Int8Array(first.costs.length);
  }

  /** At most the claim's own value, which is all that a case without any X needs to reach. */
  under(bound: unknown, depth: number): bigint {
    const { side } = this;
    const fields = fieldsOf(bound, "The certificate's bound");
    if (!('element' in fields)) return this.underBlend(fields);
    const { element } = fields;
    if (typeof element !== 'number' || side[element] !== 0 || depth >= DEEPEST_SPLIT) {
      throw new Rejection('The certificate splits on an element that is unknown or already decided, or too often.');
    }
    side[element] = -1;
    const within = this.under(fields.within, depth + 1);
    side[element] = 1;
    const without = this.under(fields.without, depth + 1);
    side[element] = 0;
    return within < without ? within : without;
  }

  private underBlend(fields: Record<string, unknown>): bigint {
    const { first, futures, add, drop, maxSwaps, criterion } = this.problem;
    const { value, step } = this;
    const isLimit = fields.isLimit === true;
    const scale = isLimit ? 0 : this.scale;
    const size = first.costs.length;
    const lines = listOf(fields.lines, 'The certificate\'s "lines"');
    const weights =
      criterion === 'mean' && !isLimit ? futures.map(({ weight }) => weight) : this.readWeights(fields.weights);
    const allWeight = weights.reduce((a, b) => a + b);
    const firstWeights = Array.from(first.costs, (cost, element) => allWeight * BigInt(scale * (cost + drop[element])));
    let sum = 0n;
    for (const [future, { second, fixed }] of futures.entries()) {
      const weight = weights[future];
      if (weight === 0n) continue;
      const { slope, elements, prices } = readLine(lines[future], `certificate's line ${future + 1}`, size);
      if (slope < 0) throw new Rejection(`The slope of the certificate's line ${future + 1} is negative.`);
      const price = new Float64Array(size);
      for (let i = 0; i < elements.length; i++) price[elements[i]] = prices[i];
      const secondWeights = new Float64Array(size);
      const leftOver = new ExactSum();
      for (let element = 0; element < size; element++) {
        const p = price[element];
        const q = slope + scale * (add[element] + drop[element]) - p;
        if (p !== 0) firstWeights[element] -= weight * BigInt(p);
        secondWeights[element] = scale * (second.costs[element] + add[element]) - q;
        leftOver.add(Math.min(0, p, q));
      }
      const basis = leastBasis(second.matroid, secondWeights);
      const leastOverlap = Math.max(0, basis.reduce((count, flag) => count + flag, 0) - maxSwaps);
      const rest = leftOver.value() + BigInt(slope) * BigInt(leastOverlap) + BigInt(scale) * fixed;
      sum += weight * (sumOver(basis, secondWeights) + rest);
    }
    const least = this.leastInCase(first.matroid, firstWeights);
    if (least === undefined || (isLimit && sum + least > 0n)) return value.numerator;
    if (isLimit) throw new Rejection('A limit in the certificate does not rule out its case.');
    const floor = step * ceilingOf((sum + least) * value.denominator, allWeight * BigInt(scale) * step);
    return floor < value.numerator ? floor : value.numerator;
  }

  private readWeights(stated: unknown): bigint[] {
    const { futures } = this.problem;
    const weights = listOf(stated, 'The certificate\'s "weights"');
    if (weights.length === futures.length && weights.every(isPrice)) {
      if (weights.every((weight) => weight >= 0) && weights.some((weight) => weight > 0)) return weights.map(BigInt);
    }
    throw new Rejection("The certificate's weights are not one whole number for each future, 0 or more and not all 0.");
  }

  /** The least weight of a basis in the case at hand, if it has one. A greedy pass needs only the order of the weights. */
  private leastInCase(matroid: Matroid, weights: bigint[]): bigint | undefined {
    const { side } = this;
    const order = weights
      .map((_, element) => element)
      .sort((a, b) => side[a] - side[b] || (weights[a] < weights[b] ? -1 : Number(weights[a] > weights[b])));
    const places = new Float64Array(order.length);
    for (let place = 0; place < order.length; place++) places[order[place]] = place;
    const basis = leastBasis(matroid, places);
    if (side.some((wanted, element) => wanted === (basis[element] ? 1 : -1))) return undefined;
    return weights.reduce((sum, weight, element) => (basis[element] ? sum + weight : sum), 0n);
  }
}

function sumOver(members: Uint8Array, weights: Float64Array): bigint {
  const sum = new ExactSum();
  for (let element = 0; element < members.length; element++) if (members[element]) sum.add(weights[element]);
  return sum.value();
}

function ceilingOf(numerator: bigint, denominator: bigint): bigint {
  return numerator / denominator + (numerator % denominator > 0n ? 1n : 0n);
}
