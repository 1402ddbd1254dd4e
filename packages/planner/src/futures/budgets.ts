/** What each budget of swaps is worth across the futures. Every budget has a search of its own. */
import { type Amount, formatCount, InputError, type PricedNetwork, type Scenario } from '@regraft/domain';
import { checkSwapCount } from '../goal.ts';
import type { Table } from '../plan-export.ts';
import { partOf } from '../uncertainty/work.ts';
import type { FuturesPlan } from './plan.ts';
import {
  confirmFound,
  crewFor,
  type FuturesRequest,
  type FuturesWork,
  modelFor,
  rivalNetworks,
  rivalOf,
  runSearch,
} from './search.ts';

export const MOST_BUDGETS = 20;
/** How many budgets are chosen when none are given, and the share of a plan's effort that each gets. */
const CHOSEN_BUDGETS = 8;
const EFFORT = 0.25;

/** What `compareBudgets` is asked. */
export interface BudgetsRequest extends Omit<FuturesRequest, 'goal'> {
  /** Without them: some from 0 up to the most swaps that any future would use. */
  swaps?: number[];
}

/** A budget for which no network was found has its `swaps` alone. */
export interface BudgetRow extends Partial<Pick<FuturesPlan, 'total' | 'lowerBound' | 'gap'>> {
  swaps: number;
  /** The total of the ordinary network, if it can recover within this budget. */
  ordinary?: Amount;
}

/** Whole numbers from 0 to `most`, closer together at the start, where each swap is worth most. */
function spreadTo(most: number): number[] {
  if (most < CHOSEN_BUDGETS) return Array.from({ length: most + 1 }, (_, swaps) => swaps);
  const steps = Array.from({ length: CHOSEN_BUDGETS }, (_, i) =>
    Math.max(i, Math.round(most * (i / (CHOSEN_BUDGETS - 1)) ** 2)),
  );
  return [...new Set(steps)];
}

/** The best network for each of several budgets, in rising order. A larger budget never has a higher total. */
export async function compareBudgets(
  scenario: Scenario,
  network: PricedNetwork,
  request: BudgetsRequest,
  work: Omit<FuturesWork, 'onBest'> = {},
): Promise<BudgetRow[]> {
  const { swaps: given, gap, timeLimit } = request;
  if (given && (given.length === 0 || given.length > MOST_BUDGETS)) {
    const fix = `Give from 1 to ${formatCount(MOST_BUDGETS)}.`;
    throw new InputError({ field: 'swaps', message: `Cannot compare ${given.length} budgets.`, fix });
  }
  for (const swaps of given ?? []) checkSwapCount(swaps);
  const free = modelFor(scenario, network, { ...request, goal: { swaps: scenario.links.length } });
  const crew = crewFor(free, work);
  const [ordinary] = rivalNetworks(free);
  const parts = given?.length ?? CHOSEN_BUDGETS + 1;
  const limits = { gap, timeLimit: timeLimit && timeLimit / parts, effort: EFFORT };
  const unlimited = given
    ? undefined
    : await runSearch(free.problem, crew, { ...limits, ...partOf(work, 0, parts), rivals: [] });
  const top = unlimited?.status === 'found' ? unlimited.best : undefined;
  const budgets = given
    ? [...new Set(given)].sort((a, b) => a - b)
    : spreadTo(Math.max(0, ...(top?.replies ?? []).map(({ swaps }) => swaps)));
  const rivals = top ? [ordinary, top.now] : [ordinary];
  const rows: BudgetRow[] = [];
  for (const [i, swaps] of budgets.entries()) {
    const model = { ...free, goal: { swaps }, problem: { ...free.problem, maxSwaps: swaps } };
    const found = await runSearch(model.problem, crew, {
      ...limits,
      ...partOf(work, parts - budgets.length + i, parts),
      rivals,
    });
    if (found.status === 'none') {
      rows.push({ swaps });
      continue;
    }
    const { total, lowerBound, gap, now } = confirmFound(scenario, model, found);
    rows.push({ swaps, total, lowerBound, gap, ordinary: rivalOf(model, found.rivals[0]).total });
    rivals.splice(top ? 2 : 1, 1, now);
  }
  return rows;
}

export function budgetsTable(rows: BudgetRow[]): Table {
  return [
    ['swaps', 'total', 'lower_bound', 'gap', 'ordinary'],
    ...rows.map(({ swaps, total, lowerBound, gap, ordinary }) => [swaps, total, lowerBound, gap, ordinary]),
  ];
}
