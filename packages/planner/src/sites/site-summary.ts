/** Who is connected, and at what cost, in a planner's terms. */
import {
  type Amount,
  amountFromNumber,
  amountOfUnits,
  amountToNumber,
  type ChosenFor,
  counted,
  demandOf,
  formatAmount,
  formatInCurrency,
  JOINS,
  type PricedNetwork,
  type Scenario,
  subtractAmounts,
} from '@regraft/domain';
import type { Plan } from '../plan.ts';
import type { PlanExport, Table } from '../plan-export.ts';
import { BASIS_LABELS, formatShare } from '../summary.ts';
import { isChoiceStale } from './fingerprint.ts';
import { withoutNoise } from './loads.ts';
import { OUTCOME_LABELS, siteOutcomes } from './outcomes.ts';

export const SITE_GROUPS = ['supplied', 'now', 'later', 'alone'] as const;

export interface SiteGroup {
  sites: number;
  /** Left out if the scenario names no demand. */
  demand?: number;
}

/** Sites and demand by outcome, with their cost. Junctions are in none of the groups. */
export interface SiteSummary extends Record<(typeof SITE_GROUPS)[number], SiteGroup> {
  /** The total per unit of demand: of the sites that are connected now or later, of those left alone, and of both. */
  costPerDemand?: Partial<Record<'connected' | 'alone' | 'overall', number>>;
  /** What the plan saves against connecting every optional site, and none. Only for the budget they were chosen for. */
  saving?: Partial<Record<'connectingAll' | 'connectingNone', Amount>>;
}

/** Whether the scenario says more of its sites than where they are. */
export function hasSiteOutcomes({ settings }: Scenario, { alone, supplied, leftOut }: PricedNetwork): boolean {
  return (alone ?? supplied ?? leftOut ?? settings.demand) !== undefined;
}

/** What each site pays for the stages in which it stands alone. Nothing for a site that is not optional. */
export function aloneCostOf(network: PricedNetwork, site: number): Amount | undefined {
  const { alone } = network;
  if (!alone || Number.isNaN(alone.now[site])) return undefined;
  const joins = JOINS[alone.joins[site]];
  return amountOfUnits(network, (joins === 'now' ? 0 : alone.now[site]) + (joins === 'never' ? alone.later[site] : 0));
}

/** What the sites were chosen for, if this plan has that total within no larger a budget, and nothing has changed. */
function choiceBehind(scenario: Scenario, network: PricedNetwork, { goal, basis, total }: Plan): ChosenFor | undefined {
  const { chosenFor } = scenario.settings;
  const isSame =
    chosenFor?.basis === basis &&
    'swaps' in goal &&
    goal.swaps <= chosenFor.swaps &&
    amountToNumber(total) === chosenFor.total;
  return isSame && !isChoiceStale(scenario, network) ? chosenFor : undefined;
}

/** Sites and demand that a plan connects now, connects later and leaves alone, and what that costs and saves. */
export function siteSummary(scenario: Scenario, network: PricedNetwork, plan: Plan): SiteSummary {
  const demand = demandOf(scenario);
  const outcomes = siteOutcomes(scenario, network);
  const [supplied, now, later, alone] = SITE_GROUPS.map((name): SiteGroup => {
    const sites = [...outcomes.keys()].filter((site) => outcomes[site] === name);
    return {
      sites: sites.length,
      ...(demand && { demand: withoutNoise(sites.reduce((sum, site) => sum + (demand[site] || 0), 0)) }),
    };
  });
  const summary: SiteSummary = { supplied, now, later, alone };
  if (demand) {
    const total = amountToNumber(subtractAmounts(plan.total, plan.parts.penalty));
    const paidAlone = outcomes.reduce(
      (sum, outcome, site) => sum + (outcome === 'alone' ? amountToNumber(aloneCostOf(network, site) as Amount) : 0),
      0,
    );
    const per = (cost: number, ...groups: SiteGroup[]): number | undefined => {
      const served = groups.reduce((sum, group) => sum + (group.demand ?? 0), 0);
      return served > 0 ? Number((cost / served).toPrecision(6)) : undefined;
    };
    summary.costPerDemand = {
      connected: per(total - paidAlone, now, later),
      alone: per(paidAlone, alone),
      overall: per(total, now, later, alone),
    };
  }
  const chosen = choiceBehind(scenario, network, plan);
  if (chosen) {
    const against = (other: number | undefined): Amount | undefined =>
      other === undefined ? undefined : subtractAmounts(amountFromNumber(other), plan.total);
    summary.saving = { connectingAll: against(chosen.connectingAll), connectingNone: against(chosen.connectingNone) };
  }
  return summary;
}

/** The groups that have sites, with their demand and its cost where there is one. */
export function siteSummaryTable({ settings }: Scenario, summary: SiteSummary): Table {
  const rows = SITE_GROUPS.filter((name) => summary[name].sites > 0).map((name) => {
    const { sites, demand } = summary[name];
    return [
      OUTCOME_LABELS[name],
      sites,
      ...(demand === undefined ? [] : [demand >= 100 ? Math.round(demand) : demand]),
    ];
  });
  return [
    [
      'Sites',
      'Number',
      ...(settings.demand === undefined
        ? []
        : [/^demand$/i.test(settings.demand) ? 'Demand' : `Demand (${settings.demand})`]),
    ],
    ...rows,
  ];
}

export function describeCostPerDemand({ costPerDemand }: SiteSummary, currency: string): string | undefined {
  const { connected, alone, overall } = costPerDemand ?? {};
  if (overall === undefined) return undefined;
  const money = (cost: number): string => {
    const digits =
      Math.abs(cost) < 1 ? Number(cost.toPrecision(2)) : Number(cost.toFixed(Math.abs(cost) < 100 ? 2 : 0));
    return `${formatAmount(amountFromNumber(digits))} ${currency}`.trimEnd();
  };
  const split =
    connected !== undefined && alone !== undefined
      ? `: ${money(connected)} where connected, ${money(alone)} standing alone`
      : '';
  return `Over both stages, a unit of demand costs ${money(overall)}${split}.`;
}

export function describeSiteSaving({ saving }: SiteSummary, { total }: Plan, currency: string): string | undefined {
  const against = (amount: Amount | undefined, what: string): string[] => {
    if (!amount) return [];
    const other = amountToNumber(total) + amountToNumber(amount);
    const share = other > 0 && amount.units > 0n ? ` (${formatShare(amountToNumber(amount) / other)})` : '';
    return [
      `${amount.units === 0n ? 'nothing' : formatInCurrency(amount, currency)}${share} against connecting ${what}`,
    ];
  };
  const savings = [...against(saving?.connectingAll, 'all'), ...against(saving?.connectingNone, 'none')];
  return savings.length > 0 ? `The choice saves ${savings.join(', and ')}.` : undefined;
}

/** "proven optimal", or "within 0.2% of the best possible". The share is rounded up. */
export function describeChoiceGap(gap: number): string {
  if (gap >= 1) return 'not known to be near the best possible';
  return gap === 0 ? 'proven optimal' : `within ${Math.ceil(gap * 10_000) / 100}% of the best possible`;
}

/** How good the choice of sites is known to be for this plan. Nothing if no site is optional. */
export function describeChoice(scenario: Scenario, network: PricedNetwork, plan: Plan): string | undefined {
  const { chosenFor } = scenario.settings;
  if (!chosenFor || !network.alone) return undefined;
  if (choiceBehind(scenario, network, plan)) return `The choice of sites is ${describeChoiceGap(chosenFor.gap)}.`;
  if (isChoiceStale(scenario, network)) return 'The network has changed since its sites were chosen.';
  return `The sites were chosen for a budget of ${counted(chosenFor.swaps, 'swap')}, ${BASIS_LABELS[chosenFor.basis].toLowerCase()}.`;
}

/** The sentences that go with `siteSummaryTable`. A plan at other later costs says nothing of the choice. */
export function describeSites({ scenario, network, plan, laterLabel }: PlanExport, summary: SiteSummary): string[] {
  const { currency } = scenario.settings;
  const ofChoice = laterLabel
    ? []
    : [describeSiteSaving(summary, plan, currency), describeChoice(scenario, network, plan)];
  return [describeCostPerDemand(summary, currency), ...ofChoice].filter((sentence) => sentence !== undefined);
}
