import {
  type CoordinateKind,
  checkLink,
  checkSite,
  checkZone,
  createScenario,
  enforceLimit,
  type Identified,
  type Issue,
  LINK_FIELDS,
  type Link,
  listFields,
  SITE_FIELDS,
} from '@regraft/domain';
import type { Role } from '../columns/roles.ts';
import { quoted } from '../findings.ts';
import type { Context } from '../open/context.ts';
import { cellIssue, type Table } from '../table/table.ts';
import type { CostUpdate, LayerKind, ReadResult } from '../types.ts';
import type { Collection, Origin } from './collection.ts';
import { costUpdateAt, rowsById } from './cost-rows.ts';
import { qualifyIds, unwrapEnds, warnOfTwinIds } from './end-names.ts';
import { collectLinks } from './links.ts';
import { warnOfOutliers } from './out-of-scale.ts';
import { collectRoads } from './roads.ts';
import { restoreRouting } from './routed.ts';
import { collectSites } from './sites.ts';
import { collectZones } from './zones.ts';

/** The columns in which a field of the domain may have stood. */
function rolesOfField(field = ''): string[] {
  if (field === 'lengthKm') return ['length_km', 'length_m', 'length_mi', 'length_ft'];
  if (field === 'lon' || field === 'lat') return [field, 'lat_lon', 'lon_lat', `from_${field}`, 'wkt'];
  if (field === 'bends' || field === 'polygons') return ['wkt'];
  const described = [...listFields(SITE_FIELDS), ...listFields(LINK_FIELDS)].find(({ key }) => key === field);
  return [described?.column ?? field, `factor_${field}`];
}

function placed(issue: Issue, { source, row }: Origin): Issue {
  const role = (rolesOfField(issue.field) as Role[]).find((known) => source.plan.columns.has(known));
  return cellIssue(source, row, role, issue);
}

function originOf<T extends Identified>(collection: Collection<T>, id?: string): Origin | undefined {
  const at = id === undefined ? undefined : collection.index.get(id);
  return at === undefined ? undefined : collection.originOf(at);
}

/** The order of the files must not matter, so the larger table goes first, and keeps any ids that two share. */
function inFixedOrder(tables: Table[], kind: LayerKind): Table[] {
  const isGrid = ({ plan }: Table): number => Number(plan.corrections.use === 'grid');
  return tables
    .filter(({ plan }) => plan.kind === kind)
    .sort(
      (a, b) =>
        isGrid(a) - isGrid(b) || b.places.length - a.places.length || (a.plan.report.key < b.plan.report.key ? -1 : 1),
    );
}

/** Gives the rows whose links are in the scenario that the import goes into. */
function applyCosts(
  tables: Table[],
  links: Collection<Link>,
  origins: Map<string, Origin>,
  { options, findings }: Context,
): CostUpdate[] {
  const updates: CostUpdate[] = [];
  for (const table of tables) {
    for (const [id, row] of rowsById(table, findings)) {
      const at = links.index.get(id);
      const update = costUpdateAt(table, row, id);
      origins.set(id, { source: table, row });
      if (at !== undefined) Object.assign(links.items[at], update);
      else if (options.into) updates.push(update);
      else
        findings.fault(
          cellIssue(table, row, 'id', {
            message: `There is no link ${quoted(id)}.`,
            fix: 'Correct the id, or delete the row.',
          }),
        );
    }
  }
  return updates;
}

export function assemble(tables: Table[], coordinates: CoordinateKind, context: Context): Omit<ReadResult, 'files'> {
  const { findings, limits } = context;
  const [siteTables, linkTables] = [inFixedOrder(tables, 'sites'), inFixedOrder(tables, 'links')];
  for (const table of linkTables) unwrapEnds(table, findings);
  qualifyIds(siteTables, linkTables, findings);
  const sites = collectSites(siteTables, findings);
  const links = collectLinks(linkTables, sites, coordinates, context);
  if (tables.some(({ plan }) => plan.names.includes('along') || plan.names.includes('made_by')))
    restoreRouting(sites.items, links.items, findings);
  const zones = collectZones(inFixedOrder(tables, 'zones'), context);
  const roads = collectRoads(inFixedOrder(tables, 'roads'), coordinates, context);
  const costOrigins = new Map<string, Origin>();
  const costUpdates = applyCosts(inFixedOrder(tables, 'costs'), links, costOrigins, context);
  enforceLimit('sites', sites.items.length, limits);
  enforceLimit('links', links.items.length, limits);

  const locate = (issue: Issue): Issue => {
    const costRow = issue.field?.startsWith('cost') ? costOrigins.get(issue.linkId ?? '') : undefined;
    const origin =
      costRow ?? originOf(links, issue.linkId) ?? originOf(sites, issue.siteId) ?? originOf(zones, issue.zoneId);
    return origin && issue.file === undefined ? placed(issue, origin) : issue;
  };
  const issues: Issue[] = [];
  for (const site of sites.items) checkSite(site, coordinates, issues);
  for (const link of links.items) checkLink(link, coordinates, issues);
  for (const update of costUpdates) checkLink({ from: '', to: '', ...update }, coordinates, issues);
  for (const zone of zones.items) checkZone(zone, coordinates, issues);
  for (const issue of issues) findings.fault(locate(issue));
  warnOfTwinIds(sites.items, siteTables.length > 0, findings);
  if (!tables.some(({ plan }) => plan.layer.settings)) warnOfOutliers(sites, links, coordinates, findings);

  const stated = tables.find(({ plan }) => plan.layer.settings && plan.kind !== 'roads')?.plan.layer.settings;
  const currency = tables.find((table) => table.currency)?.currency ?? '';
  const [main] = [...siteTables, ...linkTables, ...tables];
  const name = (main?.plan.layer.archive ?? main?.plan.layer.file)?.replace(/^.*[/\\]|(\.osm)?\.\w+$/g, '');
  return {
    scenario: createScenario({
      name,
      description: main?.plan.layer.credit && `Sites ${main.plan.layer.credit}`,
      settings: { currency, ...stated, coordinates },
      sites: sites.items,
      links: links.items,
      zones: zones.items,
      roads,
    }),
    warnings: findings.warnings,
    hasGrid: tables.some(({ plan }) => plan.corrections.use === 'grid'),
    hasSettings: stated !== undefined,
    madeUp: { sites: sites.madeUp, links: links.madeUp, zones: zones.madeUp },
    costUpdates,
    locate,
  };
}
