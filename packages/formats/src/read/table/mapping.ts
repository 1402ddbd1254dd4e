/** Holds the plans to what the user said of the columns: nothing that was said may be without effect. */
import { InputError, listSome } from '@regraft/domain';
import { keyOf, type Mapping } from '../columns/match.ts';
import { COST_ROLES, isRole, LENGTH_ROLES, ROLES_OF, type Role } from '../columns/roles.ts';
import { type Findings, quoted } from '../findings.ts';
import { fileLabel, layerKey } from '../layer.ts';
import type { Context } from '../open/context.ts';
import { columnName, type Plan } from './plan.ts';

/** Of each list, the first that a table has decides, and the others would go unread. */
const RIVALS: Role[][] = [
  LENGTH_ROLES.map(([role]) => role),
  ['lat_lon', 'lon_lat', 'lon'],
  ['lat_lon', 'lon_lat', 'lat'],
];
const POSITION = /(lon|lat)$|^wkt$/;

/** Why the column is not read in that role, if it is not. */
function obstacle(plan: Plan, name: string, given: Role): string | undefined {
  const { kind, layer, header, columns } = plan;
  if (!kind) return 'which is not read';
  const role = given === 'cost' && !columns.has('cost') ? 'cost_now' : given;
  if (!columns.has(role) && !ROLES_OF[kind].includes(role)) return `which holds ${kind}, and they have no "${given}"`;
  const column = header.columnNamed(name);
  if (role === 'wkt' && column < 0) return undefined;
  if (layer.family && POSITION.test(role) && column !== columns.get('wkt')) return 'whose shapes give the positions';
  const rival = RIVALS.find((roles) => roles.includes(role))?.find((other) => columns.has(other)) ?? role;
  if (columns.get(rival) === column && rival === role) return undefined;
  const other = columnName(plan, rival);
  return other === undefined ? 'where other columns give that' : `where ${quoted(other)} gives "${rival}"`;
}

export function checkMapping(mapping: Mapping, plans: Plan[], findings: Findings): void {
  for (const [name, given] of Object.entries(mapping)) {
    const roles = given === 'extra' ? [] : [given].flat();
    const unknown = roles.find((role) => !isRole(role));
    if (unknown) throw new InputError({ code: 'columns', message: `A column cannot be ${quoted(unknown)}.` });
    const holders = plans.filter(
      ({ header, layer }) => header.columnNamed(name) >= 0 || keyOf(layer.wktColumn ?? '?') === keyOf(name),
    );
    if (plans.length === 0) {
      const message = `The column ${quoted(name)} was named, but no table of sites, links or zones is read.`;
      findings.warnings.push({ code: 'unused-option', message });
    } else if (holders.length === 0) {
      const names = [...new Set(plans.flatMap((plan) => plan.names))].map(quoted);
      const fix = `There are ${listSome(names, names.length, 20)}.`;
      findings.fault({ code: 'columns', message: `No file has a column ${quoted(name)}.`, fix });
    }
    for (const role of holders.length > 0 ? roles : []) {
      const obstacles = holders.map((plan) => obstacle(plan, name, role));
      if (obstacles.includes(undefined)) continue;
      findings.fault({
        code: 'columns',
        file: fileLabel(holders[0].layer),
        message: `The column ${quoted(name)} cannot be "${role}" in this table, ${obstacles[0]}.`,
        fix: 'Give it another role, or none.',
      });
    }
  }
}

export function checkMappings(plans: Plan[], { options, findings }: Pick<Context, 'options' | 'findings'>): void {
  checkMapping(options.columns ?? {}, plans, findings);
  for (const [key, { columns = {} }] of Object.entries(options.files ?? {})) {
    const own = plans.filter(
      ({ layer, corrections }) =>
        corrections.use !== 'ignore' && [layer.archive, layer.file, fileLabel(layer), layerKey(layer)].includes(key),
    );
    if (own.length > 0) checkMapping(columns, own, findings);
  }
}

/** A column of costs that was given another role is still what its name says. */
export function warnOfKeptRoles({ header, columns, names, layer }: Plan, findings: Findings): void {
  for (const [role, column] of columns) {
    const given = header.rolesOf(column);
    if (given.length === 0 || given.includes(role) || given.includes('cost') || !COST_ROLES.includes(role)) continue;
    const message = `The column ${quoted(names[column])} also gives "${role}", as its name says. To prevent that, add --column extra=NAME.`;
    findings.warn('kept-role', fileLabel(layer), message);
  }
}
