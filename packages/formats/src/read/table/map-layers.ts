/** Which map layers stand in for sites, and the hints for those that were probably meant otherwise. */
import { fileLabel } from '../layer.ts';
import type { Context } from '../open/context.ts';
import type { Plan } from './plan.ts';

const ROADS = /road|street|highway|stra(ss|ß)e/i;

/** The buildings of an extract are the sites only if nothing else is, or if the user says so. */
export function dropSpareLayers(plans: Plan[], { options, findings }: Context): void {
  const givesSites = ({ kind, layer, corrections }: Plan): boolean =>
    (kind === 'sites' || kind === 'links') && !layer.isSpare && corrections.use !== 'grid';
  const hasSites = plans.some(givesSites) || Boolean(options.into?.siteIds.length);
  for (const plan of plans) {
    if (!plan.layer.isSpare || plan.corrections.use === 'sites' || (plan.kind === 'sites' && !hasSites)) continue;
    const message =
      'Its buildings are left out, since there are sites already. They can be read as sites too (--sites FILE).';
    if (!plan.corrections.use) findings.warn('spare-buildings', fileLabel(plan.layer), message);
    plan.kind = plan.report.kind = undefined;
    plan.corrections.use = 'ignore';
    plan.report.isSpare = true;
    plan.columns.clear();
  }
}

export function hintAtRoads({ kind, layer, columns, corrections }: Plan, { findings }: Context): void {
  if (kind !== 'links' || layer.family !== 'lines' || layer.settings || corrections.use || columns.has('from')) return;
  const name = layer.sheet ?? layer.file.replace(/^.*[/\\]/, '');
  if (!ROADS.test(name) && !layer.header.includes('highway')) return;
  const message =
    'Each of its lines is read as a link. If they are roads for links to follow, read them as roads (--roads FILE).';
  findings.warn('roads-as-links', fileLabel(layer), message);
}
