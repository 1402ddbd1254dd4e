/** What the workbook and the report say about a plan, as labelled values. */
import { counted, isPlaceholderRate, RATE_KINDS, type RateKind, ratesInForce } from '@regraft/domain';
import type { PlanExport } from '@regraft/planner';
import { BASIS_LABELS, type BuildStep, chargedParts, describeGoal, isProven, PART_LABELS } from '@regraft/planner';
import type { Cell } from './table.ts';

export type Fact = [label: string, value: Cell];

const RATE_LABELS: Record<RateKind, string> = {
  now: 'now',
  low: 'later, low',
  high: 'later, high',
  add: 'to add a link',
  drop: 'to drop a link',
};

export function resultFacts({ scenario, network, plan, laterLabel }: PlanExport, steps: BuildStep[]): Fact[] {
  const builtNow = steps.filter(({ action }) => action === 'keep' || action === 'drop_later');
  const km = builtNow.reduce((sum, step) => sum + (step.lengthKm ?? Number.NaN), 0);
  const parts = chargedParts(plan.parts);
  const { currency } = scenario.settings;
  return [
    ['Planned for', describeGoal(plan.goal)],
    ['Later costs', laterLabel ?? BASIS_LABELS[plan.basis]],
    ['Swaps', plan.swaps],
    [currency ? `Total (${currency})` : 'Total', plan.total],
    ...parts.map((part): Fact => [PART_LABELS[part], plan.parts[part]]),
    ['Links to build now', builtNow.length],
    ...(Number.isNaN(km) ? [] : [['Length to build now (km)', Math.round(km * 10) / 10] satisfies Fact]),
    ['Proof', isProven(network, plan) ? 'Proven optimal for these candidate links' : 'Not proven optimal'],
  ];
}

export function assumptionFacts({ scenario, network }: PlanExport): Fact[] {
  const { settings, sites, links, zones } = scenario;
  const facts: Fact[] = [['Network', `${counted(sites.length, 'site')}, ${counted(links.length, 'link')}`]];
  const rates = ratesInForce(settings);
  const derivesCosts = links.some(
    (link) => !link.existing && [link.costNow, link.costLow, link.costHigh].includes(undefined),
  );
  for (const kind of RATE_KINDS) {
    if (kind === 'add' || kind === 'drop' ? rates[kind] === 0 : !derivesCosts) continue;
    facts.push([
      `Rate per km, ${RATE_LABELS[kind]}${isPlaceholderRate(settings, kind) ? ' (placeholder)' : ''}`,
      rates[kind],
    ]);
  }
  facts.push(derivesCosts ? ['Detour factor', settings.detourFactor] : ['Costs', 'Given link by link']);
  for (const { id, name, factors } of zones) {
    const effects = RATE_KINDS.filter((kind) => (factors[kind] ?? 1) !== 1).map((kind) => `${kind} × ${factors[kind]}`);
    facts.push([`Zone: ${name || id}`, effects.join(', ') || 'no effect']);
  }
  return [...facts, ...network.warnings.map(({ message }): Fact => ['Warning', message])];
}

export function swapSteps(steps: BuildStep[]): BuildStep[] {
  return ['drop_later', 'add_later'].flatMap((action) => steps.filter((step) => step.action === action));
}
