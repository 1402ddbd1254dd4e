/** Regraft's own plans and lists of links, which name their sites for certain and say by their action what exists. */
import type { Layer } from '../layer.ts';
import type { Plan } from './plan.ts';

export function isOwnPlan({ header }: Layer): boolean {
  const has = (...names: string[]): boolean => names.every((name) => header.includes(name));
  return has('from', 'to') && (has('order', 'action') || has('plan_cost'));
}

/** The sheets of swaps in a plan's workbook only repeat links of the plan. */
export function readAsOwnPlans(plans: Plan[]): void {
  const whole = plans.filter(({ kind, layer }) => kind === 'links' && isOwnPlan(layer));
  for (const { columns, names, header } of whole) {
    const action = names.indexOf('action');
    if (action >= 0 && !columns.has('existing') && !header.isMapped(action)) columns.set('existing', action);
  }
  const books = whole.filter(({ layer }) => /^plan$/i.test(layer.sheet ?? '')).map(({ layer }) => layer.file);
  for (const plan of plans) {
    const { layer, corrections } = plan;
    if (corrections.use || !books.includes(layer.file) || !/^swaps([ _]by[ _]future)?$/i.test(layer.sheet ?? ''))
      continue;
    plan.kind = plan.report.kind = undefined;
    corrections.use = 'ignore';
    plan.report.isSpare = true;
    plan.columns.clear();
  }
}
