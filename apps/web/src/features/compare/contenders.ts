/** The plans of a comparison, and how each stands against the first. */
import {
  type Amount,
  amountToNumber,
  counted,
  formatCount,
  listSome,
  type Scenario,
  subtractAmounts,
  type Warning,
} from '@regraft/domain';
import type { FuturesAnswer, Plan, Solution } from '@regraft/planner';
import { countSharedSites } from './union.ts';

export interface Contender {
  letter: string;
  budget: number;
  isOrdinary?: boolean;
  scenario: Scenario;
  solution: Solution;
  plan: Plan;
  /** In a comparison for the futures, the search at this budget. `plan` then stands for all of them. */
  futures?: FuturesAnswer;
  /** The kilometres to order now. Not known if one of those links has none. */
  builtKm?: number;
}

export interface Gap {
  amount: Amount;
  /** Of the first plan's total, where that is above 0. */
  share?: number;
}

export function countBuiltNow({ plan }: Contender): number {
  return plan.now.reduce((count, built) => count + built, 0);
}

export function currencyOf({ scenario }: Contender): string {
  return scenario.settings.currency.trim();
}

/** There is none between amounts in different currencies. */
export function gapTo(first: Contender, other: Contender): Gap | undefined {
  if (currencyOf(first) !== currencyOf(other)) return undefined;
  const amount = subtractAmounts(other.plan.total, first.plan.total);
  const base = amountToNumber(first.plan.total);
  return { amount, share: base > 0 ? amountToNumber(amount) / base : undefined };
}

export function titleOf({ scenario, budget, isOrdinary }: Contender): string {
  return `${scenario.name}, ${isOrdinary ? 'ordinary plan' : counted(budget, 'swap')}`;
}

/** One entry per scenario, named by the letters of its plans. */
function byScenario(contenders: readonly Contender[]): { letters: string; contender: Contender }[] {
  return [...new Set(contenders.map(({ scenario }) => scenario))].map((scenario) => {
    const plans = contenders.filter((contender) => contender.scenario === scenario);
    return { letters: listSome(plans.map(({ letter }) => letter)), contender: plans[0] };
  });
}

function currencyCaveats(contenders: readonly Contender[]): string[] {
  if (new Set(contenders.map(currencyOf)).size <= 1) return [];
  const each = byScenario(contenders).map(
    ({ letters, contender }) => `${letters}: ${currencyOf(contender) || 'none stated'}`,
  );
  return [`The currencies differ (${each.join('; ')}). Nothing is converted, so no difference is given between them.`];
}

function networkCaveat(first: Contender, other: Contender, letters: string): string[] {
  const [own, theirs] = [first.scenario.sites.length, other.scenario.sites.length];
  const shared = countSharedSites(first.scenario, other.scenario);
  if (shared === own && shared === theirs) return [];
  if (shared === 0) {
    return [
      `The network of ${letters} has no site in common with that of ${first.letter}. The totals are for different tasks, and the links are not compared.`,
    ];
  }
  return [
    `The network of ${letters} (${counted(theirs, 'site')}) is not that of ${first.letter} (${counted(own, 'site')}): they have ${formatCount(shared)} in the same place.`,
  ];
}

function placeholderCaveats(contenders: readonly Contender[]): string[] {
  const isPlaceholder = ({ code }: Warning): boolean => code === 'placeholder-rates';
  const letters = contenders.filter((each) => each.solution.network.warnings.some(isPlaceholder)).map((c) => c.letter);
  return letters.length > 0 ? [`The costs of ${listSome(letters)} come from placeholder rates.`] : [];
}

/** What a reader must know before setting these totals against each other. */
export function caveatsOf(contenders: readonly Contender[]): string[] {
  const [first, ...others] = byScenario(contenders);
  return [
    ...currencyCaveats(contenders),
    ...others.flatMap(({ contender, letters }) => networkCaveat(first.contender, contender, letters)),
    ...placeholderCaveats(contenders),
  ];
}
