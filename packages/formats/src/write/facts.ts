/** What the workbook and the report say about a plan, as labelled values. */
import {
  amountFromNumber,
  counted,
  derivedRates,
  describeMoney,
  formatAmount,
  groundLabel,
  isJunction,
  isPlaceholderRate,
  pricesLinks,
  RATE_KINDS,
  RATE_LABELS,
  ratesInForce,
  roundToCents,
} from '@regraft/domain';
import {
  amountOfPart,
  BASIS_LABELS,
  type BuildStep,
  chargedParts,
  describeChoice,
  describeGoal,
  hasSiteOutcomes,
  isProven,
  OUTCOME_LABELS,
  PART_LABELS,
  type PlanExport,
  planWarnings,
  QUANTITY_LABELS,
  type Quantities,
  quantitiesOf,
  type Saving,
  SITE_GROUPS,
  savingShown,
  siteSummary,
} from '@regraft/planner';
import type { Cell } from './table.ts';

export type Fact = [label: string, value: Cell];

export function proofText({ network, plan, futures }: PlanExport): string {
  if (futures) return futures.proof;
  if (!isProven(network, plan)) return 'Not proven optimal';
  return `Proven optimal for these ${network.alone ? 'sites and ' : ''}candidate links`;
}

export function savingFacts({ ordinary, total, building, swapping }: Saving): Fact[] {
  return [
    ['Total of the ordinary plan', ordinary.total],
    ['Saved by building differently now', building],
    ['Saved by swapping later', swapping],
    ['Saving in all', total],
  ];
}

export function warningsOf({ scenario, network, plan, futures }: PlanExport): string[] {
  return (futures?.warnings ?? [...network.warnings, ...planWarnings(scenario, network, plan)]).map(
    ({ message }) => message,
  );
}

function siteFacts(input: PlanExport): Fact[] {
  const { scenario, network, plan, laterLabel } = input;
  if (!hasSiteOutcomes(scenario, network)) return [];
  const summary = siteSummary(scenario, network, plan);
  const { costPerDemand, saving } = summary;
  const facts: Fact[] = [
    ...SITE_GROUPS.flatMap((group): Fact[] => [
      [`${OUTCOME_LABELS[group]}: sites`, summary[group].sites],
      [`${OUTCOME_LABELS[group]}: demand`, summary[group].demand],
    ]),
    ['Cost per unit of demand', costPerDemand?.overall],
    ['Cost per unit of demand, connected', costPerDemand?.connected],
    ['Cost per unit of demand, standing alone', costPerDemand?.alone],
    ['Saving against connecting all', saving?.connectingAll],
    ['Saving against connecting none', saving?.connectingNone],
    ['Choice of sites', laterLabel ? undefined : describeChoice(scenario, network, plan)],
  ];
  return facts.filter(([, value]) => value !== undefined);
}

export function resultFacts(input: PlanExport, steps: BuildStep[]): Fact[] {
  const { scenario, plan, laterLabel } = input;
  const saving = savingShown(input);
  const lengths = Object.entries(quantitiesOf(scenario, plan, input.network)).flatMap(([item, { routeKm }]): Fact[] =>
    routeKm ? [[`${QUANTITY_LABELS[item as keyof Quantities]}, with detours (km)`, Math.round(routeKm * 10) / 10]] : [],
  );
  const builtNow = steps.filter(({ action }) => action === 'keep' || action === 'drop_later');
  const km = builtNow.reduce((sum, step) => sum + (step.lengthKm ?? Number.NaN), 0);
  const parts = chargedParts(plan.parts);
  const { currency } = scenario.settings;
  return [
    ['Planned for', describeGoal(plan.goal)],
    ['Later costs', laterLabel ?? BASIS_LABELS[plan.basis]],
    [input.futures ? 'Most swaps in a future' : 'Swaps', plan.swaps],
    [currency ? `Total (${currency})` : 'Total', plan.total],
    ...parts.map((part): Fact => [PART_LABELS[part], amountOfPart(plan.parts, part)]),
    ['Links to build now', builtNow.length],
    ...(Number.isNaN(km) ? [] : [['Length to build now (km)', Math.round(km * 10) / 10] satisfies Fact]),
    ['Proof', proofText(input)],
    ...(input.futures ? [['Lower bound', input.futures.lowerBound] satisfies Fact] : []),
    ...(input.futures ? lengths.slice(0, 1) : lengths),
    ...(saving ? savingFacts(saving) : []),
    ...siteFacts(input),
  ];
}

function roadFacts({ scenario: { roads, settings } }: PlanExport): Fact[] {
  const { offRoad, roadFactors = {} } = settings;
  const facts = Object.entries(roadFactors).map(([road, factor]): Fact => [`Factor ${groundLabel(road)}`, factor]);
  if (offRoad !== undefined)
    facts.push(['Factor off the roads', offRoad === 'never' ? '1, service lines only' : offRoad]);
  return roads?.credit ? [...facts, ['Roads', roads.credit]] : facts;
}

export function assumptionFacts(input: PlanExport, warnings = warningsOf(input)): Fact[] {
  const { settings, sites, links, zones } = input.scenario;
  const junctions = sites.filter(isJunction).length;
  const places =
    counted(sites.length - junctions, 'site') + (junctions > 0 ? `, ${counted(junctions, 'junction')}` : '');
  const facts: Fact[] = [['Network', `${places}, ${counted(links.length, 'link')}`]];
  const rates = ratesInForce(settings);
  const derivesCosts = links.some(
    (link) => !link.existing && [link.costNow, link.costLow, link.costHigh].includes(undefined),
  );
  if (pricesLinks(settings.money)) facts.push(['Money over time', describeMoney(settings.money)]);
  const derived = derivedRates(settings);
  for (const [i, kind] of RATE_KINDS.entries()) {
    if (kind === 'add' || kind === 'drop' ? rates[kind] === 0 : !derivesCosts) continue;
    const note = derived?.[i].from ?? (isPlaceholderRate(settings, kind) && 'placeholder');
    const label = `Rate per km, ${RATE_LABELS[kind]}`;
    facts.push(
      derived
        ? [label, `${formatAmount(amountFromNumber(roundToCents(rates[kind])), 2)} = ${note}`]
        : [note ? `${label} (${note})` : label, rates[kind]],
    );
  }
  facts.push(derivesCosts ? ['Detour factor', settings.detourFactor] : ['Costs', 'Given link by link']);
  facts.push(...roadFacts(input));
  if (settings.alone !== undefined)
    facts.push([`Standing alone, per unit of ${settings.demand} and year`, settings.alone]);
  for (const { id, name, factors, blocked } of zones) {
    const effects = Object.entries(factors).flatMap(([kind, factor = 1]) =>
      factor === 1 ? [] : `${kind} × ${factor}`,
    );
    if (blocked) effects.push('no new link may enter');
    facts.push([`Zone: ${name || id}`, effects.join(', ') || 'no effect']);
  }
  return [...facts, ...warnings.map((message): Fact => ['Warning', message])];
}

export function swapSteps(steps: BuildStep[]): BuildStep[] {
  return ['drop_later', 'add_later'].flatMap((action) => steps.filter((step) => step.action === action));
}
