import { counted } from '@regraft/domain';
import type { PlanExport } from '@regraft/formats/write';
import {
  ACTION_LABELS,
  BASIS_LABELS,
  buildSteps,
  chargedParts,
  describeGoal,
  isProven,
  PART_LABELS,
} from '@regraft/planner';
import { type TextCell, textTable } from './text-table.ts';

export function planText({ scenario, network, plan, laterLabel }: PlanExport): string {
  const parts = chargedParts(plan.parts);
  const steps = buildSteps(scenario, network, plan).map((step): TextCell[] => [
    step.order,
    step.link.id,
    step.fromName || step.link.from,
    step.toName || step.link.to,
    ACTION_LABELS[step.action],
    step.lengthKm,
    step.planCost,
  ]);
  // The summary goes last, where the eye lands after a long list.
  return [
    textTable([['Order', 'Link', 'From', 'To', 'Action', 'km', 'Cost'], ...steps]),
    textTable([
      ...parts.map((part) => [PART_LABELS[part], plan.parts[part]]),
      [`Total ${scenario.settings.currency}`, plan.total],
    ]),
    `${laterLabel ?? BASIS_LABELS[plan.basis]}, ${describeGoal(plan.goal)}: ${counted(plan.swaps, 'swap')} used. ${isProven(network, plan) ? 'Proven optimal.' : 'Not proven optimal.'}\n`,
  ].join('\n');
}
