/** What can be decided about the layers only by looking at all of them. */
import { counted } from '@regraft/domain';
import { overruleProjectionFiles } from '../crs/georeference.ts';
import { fileLabel } from '../layer.ts';
import type { Context } from '../open/context.ts';
import { useIndexColumns } from './index-column.ts';
import { dropSpareLayers, hintAtRoads } from './map-layers.ts';
import { checkMappings, warnOfKeptRoles } from './mapping.ts';
import { readAsOwnPlans } from './own-plans.ts';
import {
  checkColumns,
  hasPositions,
  type Plan,
  unknownColumns,
  useVagueColumns,
  warnOfPlacedLinks,
  warnOfUnreadColumns,
} from './plan.ts';

function reportLeftOut(plan: Plan, plans: Plan[], { findings }: Context): void {
  const { layer, corrections } = plan;
  const { use } = corrections;
  if (use === 'ignore' || (layer.within && use === 'sites')) return;
  const isRead = (other: Plan): boolean =>
    other.kind !== undefined && (other.layer.archive ?? other.layer.file) === (layer.archive ?? layer.file);
  if (layer.family && use) {
    const message = `It was given as ${use}, but holds ${layer.part ?? 'a raster'}`;
    if (plans.some(isRead))
      findings.warn(
        'dropped',
        fileLabel(layer),
        `${message} too. Left out ${counted([...layer.batches()].flatMap(({ places }) => places).length, layer.family.slice(0, -1))}.`,
      );
    else
      findings.fault({
        file: fileLabel(layer),
        message: `${message}.`,
        fix: 'Give points as sites, lines as links and polygons as zones.',
      });
  } else if (plans.some(isRead)) {
    findings.warn('dropped', fileLabel(layer), 'Left out, since its columns are not those of sites, links or costs.');
  } else findings.fault(unknownColumns(plan).issues[0]);
}

/** A table of ids alone adds to a network; by itself, its other columns were not understood. */
function dropIfAlone(plan: Plan, hasLinks: boolean, { options }: Context): void {
  const isList =
    plan.kind === 'sites' &&
    !plan.layer.kind &&
    !hasPositions(plan) &&
    !plan.columns.has('lon') &&
    !plan.columns.has('lat');
  const addsNothing = !options.into || plan.columns.size < plan.names.length;
  if (!isList || hasLinks || plan.corrections.use || !addsNothing) return;
  plan.kind = plan.report.kind = undefined;
  plan.columns.clear();
}

/** Reports what is wrong with the columns, and gives the layers that can be read. */
export function settlePlans(plans: Plan[], context: Context): Plan[] {
  const { findings, options } = context;
  readAsOwnPlans(plans);
  checkMappings(plans, context);
  useIndexColumns(plans);
  dropSpareLayers(plans, context);
  if (options.above !== undefined && !plans.some(({ layer }) => layer.raster))
    findings.warnings.push({ code: 'unused-option', message: '--above has no effect, since there is no raster.' });
  const hasLinks = plans.some(({ kind }) => kind === 'links');
  for (const plan of plans) dropIfAlone(plan, hasLinks, context);
  const isMeasurable = options.into?.coordinates !== undefined || plans.some(hasPositions);
  overruleProjectionFiles(plans, context);
  return plans.filter((plan) => {
    const faults = findings.issues.length;
    if (plan.kind === undefined) reportLeftOut(plan, plans, context);
    else if (plan.kind === 'costs' && !hasLinks && !options.into) {
      const message = 'This table has ids and costs, but no file says which sites the links join.';
      findings.fault({
        code: 'columns',
        file: fileLabel(plan.layer),
        message,
        fix: 'Add the columns "from" and "to", or say which they are (--column from=NAME --column to=NAME).',
      });
    } else {
      warnOfKeptRoles(plan, findings);
      if (!isMeasurable) useVagueColumns(plan, findings);
      checkColumns(plan, findings);
      warnOfUnreadColumns(plan, findings);
      warnOfPlacedLinks(plan, findings);
      hintAtRoads(plan, context);
    }
    return plan.kind !== undefined && findings.issues.length === faults;
  });
}
