/** A stress test in three steps, of which the middle one can be shared among threads: prepare, draw, report. */

import {
  type Amount,
  amountOfUnits,
  type CostBasis,
  formatCount,
  InputError,
  type PricedNetwork,
  type Scenario,
  standAlonePaid,
  unitsPerMoney,
  type Warning,
} from '@regraft/domain';
import { Recourse } from '@regraft/solver/futures';
import { checkSwapCount, infeasibleGoal } from '../goal.ts';
import { ordinaryPlan } from '../ordinary.ts';
import { problemOf } from '../problem.ts';
import { PlanReplay, type Solution, type WorkOptions } from '../solution.ts';
import { readBuilt } from './arrivals.ts';
import { DISTRIBUTIONS, type Distribution, drawPrices, type PriceModel, zoneGroups } from './draws.ts';
import { withFineUnits } from './reprice.ts';
import { type Statistics, statisticsOf } from './statistics.ts';

/** The app is sent every draw's total, for its chart. */
export const STRESS_LIMITS = { draws: 1_000_000, drawsInApp: 100_000, budgets: 20 } as const;

export interface StressSettings {
  draws: number;
  seed: number;
  distribution: Distribution;
  /** Whether the prices within a zone move together. */
  byZone: boolean;
}

export const STRESS_DEFAULTS: StressSettings = { draws: 1000, seed: 1, distribution: 'uniform', byZone: false };

/** The budgets to test, and how to draw prices. */
export interface StressRequest extends Partial<StressSettings> {
  /** The budgets to test. */
  swaps: number[];
  /** The list `now` of a plan, to test at each budget in place of the budget's own network. */
  built?: readonly string[];
}

/** All that the draws need. Plain data, so that it crosses threads. */
export interface StressSetup {
  network: PricedNetwork;
  basis: CostBasis;
  settings: StressSettings;
  model: PriceModel;
  /** One per budget, and last the ordinary plan. */
  plans: { swaps: number; now: Uint8Array }[];
  /** Of the statistics. */
  decimals: number;
  warnings: Warning[];
}

/** What a run of draws did to one plan. */
export interface Tally {
  totals: bigint[];
  changes: Uint32Array;
}

/** What one plan costs over the draws. */
export interface StressRow extends Statistics {
  /** The budget. The ordinary plan has only the swaps that the rules force. */
  swaps: number;
  /** Guaranteed: the total when every price is at its high. */
  worst: Amount;
  meanSwaps: number;
  /** The share of the draws in which this plan costs less than the ordinary one. */
  beatsOrdinary: number;
  /** Per link, 1 if it is built now. */
  now: Uint8Array;
  /** Per link, the draws in which it is dropped (if it is built now) or added (if not). */
  changes: Uint32Array;
  /** Per draw, in money. */
  totals: Float64Array;
}

/** What each budget, and the ordinary plan, cost over the draws. */
export interface StressResult extends StressSettings {
  basis: CostBasis;
  /** One per budget, in the order asked. */
  rows: StressRow[];
  /** The network that is cheapest now, never swapped. */
  ordinary: StressRow;
  warnings: Warning[];
}

function checkRequest(budgets: number[], { draws, seed, distribution }: StressSettings): void {
  const refuse = (field: string, message: string, fix: string): never => {
    throw new InputError({ field, message, fix });
  };
  if (budgets.length === 0 || budgets.length > STRESS_LIMITS.budgets) {
    refuse('swaps', `Cannot test ${budgets.length} budgets.`, `Give from 1 to ${STRESS_LIMITS.budgets}.`);
  }
  if (!Number.isInteger(draws) || draws < 1 || draws > STRESS_LIMITS.draws) {
    refuse(
      'draws',
      `Cannot make ${draws} draws.`,
      `Give a whole number from 1 to ${formatCount(STRESS_LIMITS.draws)}.`,
    );
  }
  if (!Number.isSafeInteger(seed)) refuse('seed', `${seed} is not a seed.`, 'Give a whole number.');
  if (!DISTRIBUTIONS.includes(distribution)) {
    refuse('distribution', `There is no distribution "${distribution}".`, `Use one of ${DISTRIBUTIONS.join(', ')}.`);
  }
}

function builtToTest(scenario: Scenario, network: PricedNetwork, ids: readonly string[], budget: number): Uint8Array {
  checkSwapCount(budget);
  const built = readBuilt(scenario, network, ids);
  if (typeof built === 'string') {
    throw new InputError({ field: 'built', message: built, fix: 'Give a plan that was made for this network.' });
  }
  const { fewestSwaps } = new Recourse(problemOf(network, 'worst'), built, 0);
  if (budget < fewestSwaps) throw infeasibleGoal({ swaps: budget }, fewestSwaps);
  return built;
}

/** Each budget is tested with the network that `solution` builds for it. */
export function prepareStress(scenario: Scenario, solution: Solution, request: StressRequest): StressSetup {
  const { network, basis } = solution;
  const {
    draws = STRESS_DEFAULTS.draws,
    seed = STRESS_DEFAULTS.seed,
    distribution = STRESS_DEFAULTS.distribution,
    byZone = STRESS_DEFAULTS.byZone,
  } = request;
  const settings = { draws, seed, distribution, byZone };
  checkRequest(request.swaps, settings);
  const replay = new PlanReplay(solution);
  const ordinary = ordinaryPlan(network, basis);
  const built = request.built && builtToTest(scenario, network, request.built, Math.min(...request.swaps));
  const groups = byZone ? zoneGroups(scenario) : undefined;
  const message = 'No link lies in a zone, so every price moves by itself.';
  return {
    network: withFineUnits(network),
    basis,
    settings,
    model: { seed, distribution, groups },
    plans: [
      ...request.swaps.map((swaps) => ({ swaps, now: built ?? replay.at(swaps).now })),
      { swaps: ordinary.swaps, now: ordinary.now },
    ],
    decimals: Math.max(2, network.decimals),
    warnings: groups?.every((group) => group >= 0) ? [{ code: 'no-zones', message }] : [],
  };
}

function recoursesOf({ network, plans }: StressSetup): Recourse[] {
  const problem = problemOf(network, 'worst');
  return plans.map(({ now, swaps }) => new Recourse(problem, now, swaps));
}

/** Makes one of `count` equal shares of the draws, and recovers every plan optimally in each. */
export function drawStress(
  setup: StressSetup,
  { index, count }: { index: number; count: number },
  { onProgress }: WorkOptions = {},
): Tally[] {
  const [first, end] = [index, index + 1].map((share) => Math.floor((setup.settings.draws * share) / count));
  const recourses = recoursesOf(setup);
  const prices = new Float64Array(setup.network.from.length);
  const tallies = recourses.map((): Tally => ({ totals: [], changes: new Uint32Array(prices.length) }));
  const drawsPerReport = Math.ceil((end - first) / 100);
  for (let draw = first; draw < end; draw++) {
    if ((draw - first) % drawsPerReport === 0) onProgress?.((draw - first) / (end - first));
    drawPrices(setup.network.costs, setup.model, draw, prices);
    for (const [plan, { totals, changes }] of tallies.entries()) {
      const { now, later, total } = recourses[plan].respond(prices);
      totals.push(total);
      for (let link = 0; link < changes.length; link++) changes[link] += now[link] ^ later[link];
    }
  }
  return tallies;
}

/** `shares` holds what `drawStress` gave for every index, in order. */
export function reportStress(setup: StressSetup, shares: Tally[][]): StressResult {
  const { network, basis, settings, plans, decimals, warnings } = setup;
  const alone = standAlonePaid(network.alone);
  const totalsOf = (plan: number): bigint[] =>
    shares.flatMap((tallies) => tallies[plan].totals.map((total) => total + alone));
  const ordinary = totalsOf(plans.length - 1);
  const rows = recoursesOf(setup).map((recourse, plan): StressRow => {
    const { swaps, now } = plans[plan];
    const totals = totalsOf(plan);
    const changes = Uint32Array.from(now, (_, link) =>
      shares.reduce((sum, share) => sum + share[plan].changes[link], 0),
    );
    return {
      swaps,
      ...statisticsOf(network, totals, decimals),
      worst: amountOfUnits(network, recourse.respond(network.costs.high).total + alone),
      meanSwaps: changes.reduce((sum, times, link) => (now[link] ? sum : sum + times), 0) / settings.draws,
      beatsOrdinary: totals.filter((total, draw) => total < ordinary[draw]).length / settings.draws,
      now,
      changes,
      totals: Float64Array.from(totals, (total) => Number(total) / unitsPerMoney(network)),
    };
  });
  return { ...settings, basis, rows: rows.slice(0, -1), ordinary: rows[plans.length - 1], warnings };
}

/** The whole test on this thread. */
export function stressTest(
  scenario: Scenario,
  solution: Solution,
  request: StressRequest,
  options: WorkOptions = {},
): StressResult {
  const setup = prepareStress(scenario, solution, request);
  return reportStress(setup, [drawStress(setup, { index: 0, count: 1 }, options)]);
}
