import {
  amountFromNumber,
  counted,
  derivedRates,
  describeMoney,
  pricesLinks,
  RATE_LABELS,
  roundToCents,
  type Settings,
} from '@regraft/domain';
import { billOfQuantities, type PlanExport } from '@regraft/formats/write';
import {
  ACTION_LABELS,
  BASIS_LABELS,
  buildSteps,
  describeGoal,
  describeSaving,
  describeSites,
  hasSiteOutcomes,
  isProven,
  savingShown,
  siteSummary,
  siteSummaryTable,
} from '@regraft/planner';
import { printable } from './terminal.ts';
import { type TextCell, textTable } from './text-table.ts';

/** How money over time comes to the five rates, if it is used. */
export function derivationText(settings: Settings): string[] {
  if (!pricesLinks(settings.money)) return [];
  const rows = (derivedRates(settings) ?? []).map(({ rate, perKm, from }) => [
    `Rate per km, ${RATE_LABELS[rate]}`,
    amountFromNumber(roundToCents(perKm)),
    from,
  ]);
  return [`${describeMoney(settings.money)}\n${textTable(rows, settings.currency)}`];
}

function sitesText(shown: PlanExport): string[] {
  const { scenario, network, plan } = shown;
  if (!hasSiteOutcomes(scenario, network)) return [];
  const summary = siteSummary(scenario, network, plan);
  const sentences = describeSites(shown, summary).map((sentence) => `${sentence}\n`);
  return [textTable(siteSummaryTable(scenario, summary)) + printable(sentences.join(''))];
}

export function planText(shown: PlanExport): string {
  const { scenario, network, plan, laterLabel } = shown;
  const { currency } = scenario.settings;
  const saving = savingShown(shown);
  const steps = buildSteps(scenario, network, plan).map((step): TextCell[] => [
    step.order,
    step.link.id,
    step.fromName || step.link.from,
    step.toName || step.link.to,
    ACTION_LABELS[step.action],
    step.routeKm,
    step.planCost,
    ...(step.load === undefined ? [] : [step.load]),
  ]);
  // The summary goes last, where the eye lands after a long list.
  return [
    textTable(
      [
        [
          'Order',
          'Link',
          'From',
          'To',
          'Action',
          'km',
          'Cost',
          ...(scenario.settings.demand === undefined ? [] : ['Load']),
        ],
        ...steps,
      ],
      currency,
    ),
    ...derivationText(scenario.settings),
    textTable(billOfQuantities(scenario, plan), currency),
    ...sitesText(shown),
    ...(saving ? [printable(`${describeSaving(saving, currency)}\n`)] : []),
    `${laterLabel ?? BASIS_LABELS[plan.basis]}, ${describeGoal(plan.goal)}: ${counted(plan.swaps, 'swap')} used. ${isProven(network, plan) ? `Proven optimal${network.alone ? ' for these sites' : ''}.` : 'Not proven optimal.'}\n`,
  ].join('\n');
}

/** Only the links to build now, for a plan whose later network depends on what happens. */
export function buildNowText({ scenario, network, plan }: PlanExport): string {
  const rows = buildSteps(scenario, network, plan)
    .filter(({ action }) => action === 'keep' || action === 'drop_later')
    .map(({ link, fromName, toName, costNow }, i) => [
      i + 1,
      link.id,
      fromName || link.from,
      toName || link.to,
      costNow,
    ]);
  return textTable([['Order', 'Build now', 'From', 'To', 'Cost now'], ...rows], scenario.settings.currency);
}
