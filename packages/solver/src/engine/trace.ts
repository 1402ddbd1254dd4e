import { complement, DualMatroid, negated } from '../dual.ts';
import { InvalidProblemError } from '../errors.ts';
import { checkProblem, hasSwitchingCosts, type Pair, type Problem } from '../problem.ts';
import type { Run } from '../run.ts';
import { Heap } from './heap.ts';
import { Search } from './search.ts';
import { weightsOf } from './weights.ts';

export interface TraceOptions {
  /** Called now and then with the share of the work that is done, from 0 to 1. Throw from it to cancel. */
  onProgress?: (fraction: number) => void;
  /** Stop at the pair with this many swaps. */
  untilSwaps?: number;
  /** Stop at the pair with this overlap. */
  untilOverlap?: number;
}

type Log = Pick<Run, 'stepCosts' | 'stepEnds' | 'flips' | 'complete'>;

const PROGRESS_REPORTS = 200;

/** The optimal pair for every budget: from the unconstrained optimum down to the fewest feasible swaps. */
export function traceFrontier(problem: Problem, options: TraceOptions = {}): Run {
  checkProblem(problem);
  const weights = weightsOf(problem);
  const first = problem.first.matroid.minimumBasis(weights.first);
  const second = problem.second.matroid.minimumBasis(weights.second);
  const stepper = new Stepper(new Search(first, second, weights), weights.reward, options.onProgress);
  while (stepper.step(0, []) !== undefined);
  const start = { first: first.members.slice(), second: second.members.slice() };
  const origin = { start, ...measure(problem, start) };
  const wanted = wantedSwaps(options, origin.secondRank) ?? Number.NEGATIVE_INFINITY;
  return { ...origin, swapsPerStep: -1, ...stepper.record(origin.startSwaps - wanted) };
}

/** The optimal pair for every exact count above the unconstrained optimum's, up to the most feasible swaps. */
export function traceDualSide(problem: Problem, frontier: Run, options: TraceOptions = {}): Run {
  checkProblem(problem);
  refuseSwitchingCosts(problem, 'Forcing more swaps than the cheapest plan makes');
  const { start, startSwaps, startTotal, secondRank } = frontier;
  const dual = dualProblem(problem);
  const first = dual.first.matroid.basisOf(start.first);
  const second = dual.second.matroid.basisOf(complement(start.second));
  const stepper = new Stepper(new Search(first, second, weightsOf(dual)), undefined, options.onProgress);
  const wanted = wantedSwaps(options, secondRank) ?? Number.POSITIVE_INFINITY;
  return { start, startSwaps, startTotal, secondRank, swapsPerStep: 1, ...stepper.record(wanted - startSwaps) };
}

/** X shares less with Y exactly when it shares more with the complement of Y, a basis of the dual matroid. */
export function dualProblem({ first, second }: Problem): Problem {
  return { first, second: { matroid: new DualMatroid(second.matroid), costs: negated(second.costs) } };
}

export function refuseSwitchingCosts(problem: Problem, what: string): void {
  if (!hasSwitchingCosts(problem)) return;
  throw new InvalidProblemError(
    `${what} cannot be solved exactly with switching costs: they reward sharing while the constraint limits it. ` +
      'Use a budget of swaps, or set the add and drop costs to 0.',
  );
}

function wantedSwaps({ untilSwaps, untilOverlap }: TraceOptions, secondRank: number): number | undefined {
  return untilOverlap === undefined ? untilSwaps : secondRank - untilOverlap;
}

function measure(problem: Problem, { first, second }: Pair): Pick<Run, 'startSwaps' | 'startTotal' | 'secondRank'> {
  let startSwaps = 0;
  let secondRank = 0;
  let startTotal = 0n;
  let partial = 0;
  for (let element = 0; element < first.length; element++) {
    if (first[element]) partial += problem.first.costs[element];
    if (second[element]) partial += problem.second.costs[element];
    if (first[element] !== second[element]) partial += (first[element] ? problem.drop : problem.add)?.[element] ?? 0;
    secondRank += second[element];
    startSwaps += second[element] & ~first[element];
    if (Math.abs(partial) < 2 ** 52) continue;
    startTotal += BigInt(partial);
    partial = 0;
  }
  return { startSwaps, secondRank, startTotal: startTotal + BigInt(partial) };
}

/**
 * Gains shared elements one at a time, cheapest first. A source's price, less its reward, is a lower bound on the cost
 * of a step that starts there. So a path is the shortest of all once its source still has the least bound.
 */
class Stepper {
  private readonly search: Search;
  private readonly reward: Float64Array | undefined;
  private readonly onProgress: TraceOptions['onProgress'];
  private readonly sources = new Heap();
  private readonly sourceCount: number;
  private nextReport = 0;

  constructor(search: Search, reward: Float64Array | undefined, onProgress: TraceOptions['onProgress']) {
    this.search = search;
    this.reward = reward;
    this.onProgress = onProgress;
    // Pays for the switching costs: afterwards every source's price equals its reward, and no price exceeds it.
    for (const source of reward ? this.listSources() : []) {
      search.tighten(source, reward);
      search.augment([]);
    }
    for (const source of this.listSources()) this.sources.push(source, 0);
    this.sourceCount = this.sources.size;
  }

  /** Takes the next step if it costs at most `limit`, and returns its cost. */
  step(limit: number, flips: number[]): number | undefined {
    const { search, sources, reward } = this;
    while (sources.size > 0 && sources.leastKey() <= limit) {
      this.report();
      const source = sources.pop();
      if (!search.tighten(source)) continue;
      const cost = search.price[source] - (reward ? reward[source] : 0);
      if (cost <= limit && cost <= sources.leastKey()) {
        search.augment(flips);
        return cost;
      }
      sources.push(source, cost);
    }
    return undefined;
  }

  record(mostSteps: number): Log {
    const stepCosts: number[] = [];
    const stepEnds = [0];
    const flips: number[] = [];
    while (stepCosts.length < mostSteps) {
      const cost = this.step(Number.POSITIVE_INFINITY, flips);
      if (cost === undefined) break;
      stepCosts.push(cost);
      stepEnds.push(flips.length);
    }
    this.onProgress?.(1);
    return {
      stepCosts: new Float64Array(stepCosts),
      stepEnds: new Int32Array(stepEnds),
      flips: new Int32Array(flips),
      complete: this.sources.size === 0,
    };
  }

  private listSources(): number[] {
    const { first, second } = this.search;
    const sources: number[] = [];
    for (let element = 0; element < first.members.length; element++) {
      if (second.members[element] && !first.members[element]) sources.push(element);
    }
    return sources;
  }

  private report(): void {
    const done = this.sourceCount - this.sources.size;
    if (done < this.nextReport) return;
    this.nextReport = done + this.sourceCount / PROGRESS_REPORTS;
    this.onProgress?.(done / this.sourceCount);
  }
}
