import {
  type Amount,
  counted,
  InfeasibleError,
  InputError,
  type PricedNetwork,
  type Scenario,
  subtractAmounts,
  VerificationError,
} from '@regraft/domain';
import { type PlanDocument, planDocument } from '../document.ts';
import { checkSwapCount } from '../goal.ts';
import type { Choice } from '../plan.ts';
import { type Fields, isEvents, isFields, isIdList, PLAN_FILE_FIX, parsePlanFile } from '../plan-file.ts';
import { type ProvenPlan, solvePlan } from '../proof.ts';
import { frontierRows, solveFrontier, type WorkOptions } from '../solution.ts';
import type { FrontierRow } from '../summary.ts';
import { type Arrivals, networkOnTheDay, readBuilt } from './arrivals.ts';
import { flagged } from './links.ts';

/** What was built, what happened, and how many swaps are allowed. */
export interface RecoveryRequest extends Arrivals {
  /** The ids of the links that were built: a plan's list `now`. */
  built: readonly string[];
  swaps: number;
}

/** The best swaps for a built network at the prices that arrived. */
export interface Recovery {
  /** At the prices that arrived. Export the plan with this network. */
  network: PricedNetwork;
  plan: ProvenPlan;
  /** The least total for every budget, from the fewest swaps to the last that saves anything. */
  rows: FrontierRow[];
}

export interface FurtherSwap extends FrontierRow {
  /** Against one swap fewer. */
  saves: Amount;
}

export interface RecoveryDocument extends PlanDocument {
  drop: string[];
  add: string[];
  further: FurtherSwap[];
  /** With these, `verifyPlan` checks the document as a recovery. */
  arrived: Arrivals;
}

export const ARRIVED_LABEL = 'Prices that arrived';

/** The best swaps within a budget for a network that is built, proven optimal. */
export function recover(
  scenario: Scenario,
  planned: PricedNetwork,
  request: RecoveryRequest,
  options: WorkOptions = {},
): Recovery {
  const { swaps, lost, links = [] } = request;
  checkSwapCount(swaps);
  const built = readBuilt(scenario, planned, request.built);
  if (typeof built === 'string') {
    throw new InputError({ field: 'built', message: built, fix: 'Give a plan that was made for this network.' });
  }
  const network = networkOnTheDay(scenario, planned, built, request);
  const solution = solveFrontier(network, 'expected', options);
  const rows = frontierRows(solution);
  if (swaps < rows[0].swaps) {
    const hasLost = lost.length > 0 || links.some(({ outcome }) => outcome === 'lost');
    const cause = hasLost ? 'The lost links and the rules' : 'The rules on links and sites';
    throw new InfeasibleError(
      `No recovery fits a budget of ${counted(swaps, 'swap')}. ${cause} need at least ${counted(rows[0].swaps, 'swap')}.`,
    );
  }
  return { network, plan: solvePlan(solution, { swaps }), rows };
}

/** What each swap beyond the recovery's own would save. The savings never grow. */
export function furtherSwaps({ plan, rows }: Recovery): FurtherSwap[] {
  const from = plan.swaps - rows[0].swaps;
  return rows.slice(from + 1).map((row, i) => ({ ...row, saves: subtractAmounts(rows[from + i].total, row.total) }));
}

/** The links that a plan drops and adds, by position. */
export function swapsOf({ now, later }: Choice): Record<'drop' | 'add', number[]> {
  return { drop: flagged(now).filter((link) => !later[link]), add: flagged(later).filter((link) => !now[link]) };
}

export function recoveryDocument(scenario: Scenario, recovery: Recovery, arrivals: Arrivals): RecoveryDocument {
  const { prices, lost, links, zones, absentSites } = arrivals;
  const { drop, add } = swapsOf(recovery.plan);
  const idOf = (link: number): string => scenario.links[link].id;
  return {
    ...planDocument(scenario, recovery.network, recovery.plan),
    drop: drop.map(idOf),
    add: add.map(idOf),
    further: furtherSwaps(recovery),
    arrived: { prices, lost, links, zones, absentSites },
  };
}

/** The ids that the JSON of a plan builds now. */
export function builtIdsOf(text: string, file?: string): string[] {
  const { now } = parsePlanFile(text, file);
  if (isIdList(now)) return now;
  throw new InputError({ file, message: 'The plan\'s list "now" holds more than link ids.', fix: PLAN_FILE_FIX });
}

/** The network to check a plan file against: for a recovery, the one on the day that the file describes. */
export function networkToVerify(scenario: Scenario, network: PricedNetwork, fields: Fields): PricedNetwork {
  const { arrived } = fields;
  if (arrived === undefined) return network;
  if (!isArrivals(arrived)) throw new VerificationError('The recovery does not list the prices that arrived.');
  const built = readBuilt(scenario, network, fields.now);
  if (typeof built === 'string') throw new VerificationError(built);
  return networkOnTheDay(scenario, network, built, arrived);
}

function isArrivals(value: unknown): value is Arrivals {
  const isPrice = (price: unknown): boolean =>
    isFields(price) && typeof price.id === 'string' && typeof price.cost === 'number';
  return isEvents(value) && isIdList(value.lost) && Array.isArray(value.prices) && value.prices.every(isPrice);
}
