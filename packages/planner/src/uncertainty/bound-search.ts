/**
 * Bounds on   min over X   max over allowed rises   min over Y within the budget   of the total.
 *
 * LOWER: the best plan for rises that are known in advance costs no more than that, for any allowed rises.
 * UPPER: a network X can answer any rises with the best of a list of recoveries, which is no dearer than their mean.
 * So X with the rises that are dearest for that mean is a guarantee. A list of one is a plan that never reacts.
 */
import type { PricedNetwork } from '@regraft/domain';
import { lastSwaps, MAX_COST, type Problem, Replay, traceFrontier } from '@regraft/solver';
import { Recourse, type Response, sumOver } from '@regraft/solver/futures';
import { infeasibleGoal } from '../goal.ts';
import { problemOf } from '../problem.ts';
import { type Allowance, FewLinks } from './allowance.ts';
import { ascend, boundEveryCase, pickOff } from './attacks.ts';
import { casesOfBlend, planForCases } from './bad-cases.ts';
import { flagged } from './links.ts';

/** Each stage of the search makes about this many solves × links, within the limits below. Never a time: runs repeat. */
const WORK_PER_STAGE = 400_000;
const ROUNDS = { fewest: 4, most: 120 };
const MOST_LINKS_TO_BRANCH = 12;
const STAGES = 10;
/** Lists of bad cases × links, and the lists. On a larger network, a plan dodges any list that is short enough to search. */
const LISTS = { work: 800, fewest: 2, most: 12 };
const CASES_OF_BLEND = 16;

/** A network to build now, with its guarantee in the network's units. */
interface Candidate {
  now: Uint8Array;
  upper: bigint;
}

export interface Bounds extends Candidate {
  lower: bigint;
  /** The dearest allowed prices that were found for `now`, and its best recovery at them. */
  worstFound: { prices: Float64Array; response: Response };
}

type Examined = Omit<Bounds, 'lower'>;

/** Recoveries of one network, to be guaranteed by their mean. */
class Mix {
  readonly uses: Uint32Array;
  private count = 0n;
  private totalAtLow = 0n;

  constructor(linkCount: number) {
    this.uses = new Uint32Array(linkCount);
  }

  add({ later, total }: Response, rises: Float64Array): this {
    this.count++;
    this.totalAtLow += total - sumOver(later, rises);
    for (let link = 0; link < later.length; link++) this.uses[link] += later[link];
    return this;
  }

  guarantee(allowance: Allowance): bigint {
    const rises = allowance.dearest(this.uses);
    const sum = flagged(rises).reduce(
      (all, link) => all + BigInt(this.uses[link]) * BigInt(rises[link]),
      this.totalAtLow,
    );
    return sum / this.count + (sum % this.count > 0n ? 1n : 0n);
  }
}

export class BoundSearch {
  private readonly problem: Problem;
  private readonly low: Float64Array;
  private readonly allowance: Allowance;
  private readonly budget: number;
  private readonly rounds: number;
  private readonly onProgress?: (fraction: number) => void;
  /** The rises at which the ascent settled. */
  private blend: Float64Array | undefined;
  private solves = 0;
  private lower: bigint;
  private best: Candidate;
  /** The most links that a recovery can drop. */
  private readonly mostDropped: number;

  constructor(network: PricedNetwork, allowance: Allowance, budget: number, onProgress?: (fraction: number) => void) {
    this.problem = problemOf(network, 'best');
    this.low = network.costs.low;
    this.allowance = allowance;
    this.budget = budget;
    this.rounds = Math.max(ROUNDS.fewest, Math.min(ROUNDS.most, Math.floor(WORK_PER_STAGE / this.low.length)));
    this.onProgress = onProgress;
    const calm = new Float64Array(this.low.length);
    const response = this.solve(this.low, this.problem.first.costs);
    this.lower = response.total;
    this.best = this.unreacting(response, calm);
    this.mostDropped = budget + flagged(response.now).length - flagged(response.later).length;
  }

  run(): Bounds {
    const { allowance } = this;
    const wary = this.planFor(allowance.widths);
    const unreacting = allowance.leastGuarantee((rises) => this.planFor(rises).total, this.rounds);
    // With no swap and nothing to drop, no plan can react.
    if (this.budget === 0 && this.mostDropped === 0) this.raiseLower(unreacting);
    const finalists = new Set([this.best.now, wary.now]);
    if (this.isOpen()) finalists.add(this.searchPrices());
    if (allowance instanceof FewLinks && this.isOpen()) {
      const later = { matroid: this.problem.second.matroid, low: this.low, costsNow: this.problem.first.costs };
      pickOff(allowance, this.rounds, later, (rises) => this.planFor(rises));
    }
    if (this.isOpen()) this.chargeWhatIsBuilt();
    const examined = [...finalists.add(this.best.now)].map((now) => this.examine(now));
    const { now, upper, worstFound } = this.planForBadCases(examined);
    if (upper > this.lower) this.planFor(worstFound.prices.map((price, link) => price - this.low[link]));
    return { now, upper, lower: this.lower, worstFound };
  }

  /** Plans for the bad cases so far as futures, examines that network, and adds its worst case. Returns the best network. */
  private planForBadCases(examined: Examined[]): Examined {
    const { allowance, blend, problem, budget, low } = this;
    let best = examined.reduce((a, b) => (b.upper < a.upper ? b : a));
    const lists = Math.min(LISTS.most, Math.floor(LISTS.work / low.length));
    // A blend of overruns is itself allowed, and bounds as well as the list of them would.
    if (!(allowance instanceof FewLinks) || !blend || lists < LISTS.fewest) return best;
    // Where each network's very worst case is found, those alone make the better list.
    const spread = allowance.count > MOST_LINKS_TO_BRANCH ? casesOfBlend(allowance, blend, CASES_OF_BLEND) : [];
    const cases = [
      ...examined.map(({ worstFound }) => worstFound.prices),
      ...spread.map((rises) => this.pricesAt(rises)),
    ];
    for (let list = 0; list < lists && this.lower < best.upper; list++) {
      const planned = planForCases(problem, budget, cases, best.now, () => this.report());
      if (!planned) break;
      this.raiseLower(planned.lower);
      const next = this.examine(planned.now);
      if (next.upper < best.upper) best = next;
      const { prices } = next.worstFound;
      if (cases.some((known) => known.every((price, link) => price === prices[link]))) break;
      cases.push(prices);
    }
    return best;
  }

  private isOpen(): boolean {
    return this.lower < this.best.upper;
  }

  private raiseLower(bound: bigint): void {
    if (bound > this.lower) this.lower = bound;
  }

  private pricesAt(rises: Float64Array): Float64Array {
    return this.low.map((low, link) => low + rises[link]);
  }

  private countSolve(): void {
    this.solves++;
    this.report();
  }

  private report(): void {
    this.onProgress?.(Math.min(1, this.solves / (STAGES * this.rounds)));
  }

  private solve(prices: Float64Array, costsNow: Float64Array): Response {
    const { problem, budget } = this;
    this.countSolve();
    const priced = {
      ...problem,
      first: { ...problem.first, costs: costsNow },
      second: { ...problem.second, costs: prices },
    };
    const run = traceFrontier(priced, { untilSwaps: budget });
    if (lastSwaps(run) > budget) throw infeasibleGoal({ swaps: budget }, lastSwaps(run));
    const { first, second, total, swaps, slope } = new Replay(run).seek(lastSwaps(run));
    return { now: first, later: second, total, swaps, swapValue: slope };
  }

  private unreacting(response: Response, rises: Float64Array): Candidate {
    return { now: response.now, upper: new Mix(rises.length).add(response, rises).guarantee(this.allowance) };
  }

  /** The best plan for rises that are known in advance. It may improve either bound. */
  private planFor(rises: Float64Array): Response {
    const response = this.solve(this.pricesAt(rises), this.problem.first.costs);
    if (this.allowance.holds(rises)) this.raiseLower(response.total);
    const candidate = this.unreacting(response, rises);
    if (candidate.upper < this.best.upper) this.best = candidate;
    return response;
  }

  /** Returns the network that is best for the prices at which the ascent settles. */
  private searchPrices(): Uint8Array {
    let { now } = this.best;
    ascend(this.allowance, this.rounds, (rises) => {
      const response = this.planFor(rises);
      now = response.now;
      this.blend = rises;
      return response.later;
    });
    return now;
  }

  /**
   * A lower bound that does not tell the planner the rises in advance. Let them fall on the links that are built, each
   * up to a cap: a recovery escapes at most one cap for each link that it drops.
   */
  private chargeWhatIsBuilt(): void {
    const { allowance, mostDropped, problem } = this;
    const widths = allowance.widths
      .filter((_, link) => this.best.now[link] === 1)
      .sort()
      .reverse();
    const bestTotal = (rises: Float64Array): bigint => {
      const costsNow = problem.first.costs.map((cost, link) => Math.min(MAX_COST, cost + rises[link]));
      return this.solve(this.low, costsNow).total;
    };
    // A cap pays only while more links reach it than can be dropped.
    const cap = widths[mostDropped] ?? 0;
    if (flagged(allowance.capped(cap).dearest(this.best.now)).length <= mostDropped) return;
    this.raiseLower(allowance.capped(cap).leastGuarantee(bestTotal, this.rounds) - BigInt(mostDropped) * BigInt(cap));
  }

  /** The guarantee of one network when it does react, and the worst that was found for it. */
  private examine(now: Uint8Array): Examined {
    const { allowance, rounds, low } = this;
    const recourse = new Recourse(this.problem, now, this.budget);
    let worstFound = { prices: low, response: recourse.respond(low) };
    let upper = this.unreacting(worstFound.response, new Float64Array(low.length)).upper;
    const guarantee = (bound: bigint): void => {
      if (bound < upper) upper = bound;
    };
    if (now === this.best.now) guarantee(this.best.upper);
    const answer = (rises: Float64Array): Response => {
      this.countSolve();
      const prices = this.pricesAt(rises);
      const response = recourse.respond(prices);
      if (response.total > worstFound.response.total && allowance.holds(rises)) worstFound = { prices, response };
      return response;
    };
    answer(allowance.dearest(worstFound.response.later));
    if (upper === worstFound.response.total) return { now, upper, worstFound };
    const mix = new Mix(low.length);
    ascend(allowance, rounds, (rises, round) => {
      const response = answer(rises);
      // The first answers are to prices that are far from settled.
      if (round >= rounds / 4) guarantee(mix.add(response, rises).guarantee(allowance));
      return response.later;
    });
    answer(allowance.dearest(mix.uses));
    answer(allowance.dearest(now));
    if (allowance instanceof FewLinks && upper > worstFound.response.total) {
      pickOff(allowance, rounds, { matroid: this.problem.second.matroid, low }, answer);
      // The branches multiply with each link that may rise.
      if (allowance.count <= MOST_LINKS_TO_BRANCH) guarantee(boundEveryCase(allowance, 4 * rounds, answer));
    }
    return { now, upper, worstFound };
  }
}
