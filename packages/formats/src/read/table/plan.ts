/** Decides what a layer is and what its columns mean, from its header and first rows. */
import { InputError, listSome } from '@regraft/domain';
import { type Columns, Header, wordsOf } from '../columns/match.ts';
import { UNITLESS_LENGTHS } from '../columns/names.ts';
import { COST_ROLES, END_POSITION_ROLES, LENGTH_ROLES, ROLES_OF, type Role } from '../columns/roles.ts';
import { type Findings, quoted } from '../findings.ts';
import { fileLabel, isSpreadsheet, type Layer, layerKey, ownOptions } from '../layer.ts';
import type { ColumnReport, FileOptions, LayerKind, LayerReport, ReadOptions } from '../types.ts';
import { textOf, UNCALCULATED } from '../values/text.ts';

export interface Plan {
  layer: Layer;
  /** The general options, overruled by those for this layer. */
  corrections: FileOptions;
  header: Header;
  /** A distinct name for every column. */
  names: string[];
  /** None if the layer is left out, or not understood. */
  kind?: LayerKind;
  columns: Columns;
  report: LayerReport;
}

function distinctNames(header: string[]): string[] {
  const taken = new Set(['__proto__']);
  return header.map((written, column) => {
    const stem = written || `column ${column + 1}`;
    let name = stem;
    for (let copy = 2; taken.has(name); copy++) name = `${stem} (${copy})`;
    taken.add(name);
    return name;
  });
}

function hasPosition(columns: Columns): boolean {
  return (columns.has('lon') && columns.has('lat')) || columns.has('lat_lon') || columns.has('lon_lat');
}

function guessKind(header: Header, { sample, format, header: names }: Layer): LayerKind | undefined {
  const links = header.columnsFor('links', sample);
  if (header.ends(false) || links.has('from_lon')) return 'links';
  const sites = header.columnsFor('sites', sample);
  if (hasPosition(sites)) return 'sites';
  if (links.has('from')) return 'links';
  if (header.find(['from', 'to']) !== undefined) return 'links';
  if (sites.has('lon') || sites.has('lat')) return 'sites';
  if (links.has('id') && COST_ROLES.some((role) => links.has(role))) return 'costs';
  const hasIndex = names[0] === '' && sample.some((row) => textOf(row[0]));
  return sites.has('id') || (sites.has('name') && (format === 'CSV' || hasIndex)) ? 'sites' : undefined;
}

function kindOf(layer: Layer, header: Header, { use }: FileOptions): LayerKind | undefined {
  if (use === 'ignore') return undefined;
  if (use === undefined || use === 'grid' || use === layer.kind) return layer.kind ?? guessKind(header, layer);
  // Shapes cannot be just anything: only a polygon can also be a site, and a line a road or a row of costs.
  const others = { points: [], lines: ['roads', 'links'], polygons: layer.raster ? [] : ['sites'] };
  const fits = !layer.family || use === 'costs' || (others[layer.family] as string[]).includes(use);
  return fits ? use : undefined;
}

export function planLayer(layer: Layer, options: ReadOptions): Plan {
  const own = ownOptions(layer, options);
  const { decimal, swapAxes, xyUnit } = options;
  const corrections = { decimal, swapAxes, xyUnit, ...own, columns: { ...options.columns, ...own.columns } };
  const names = distinctNames(layer.header);
  const header = new Header(names, corrections.columns, layer.settings !== undefined);
  const kind = kindOf(layer, header, own);
  const columns: Columns = kind ? header.columnsFor(kind, layer.sample) : new Map();
  if (layer.family && kind !== 'costs') columns.set('wkt', names.length - 1);
  else if (kind === 'sites' && hasPosition(columns) && !header.isMapped(columns.get('wkt') ?? -1))
    columns.delete('wkt');
  const { file, sheet, part, format, encoding, separator, raster } = layer;
  const report: LayerReport = {
    key: layerKey(layer),
    file,
    part: sheet ?? part,
    format,
    kind,
    columns: [],
    encoding,
    separator,
    ...(raster && { raster }),
  };
  return { layer, corrections, header, names, kind, columns, report };
}

export function reportColumns({ layer, names, columns }: Plan): ColumnReport[] {
  return names.slice(0, layer.family ? -1 : undefined).map((name, column) => ({
    name,
    roles: [...columns].flatMap(([role, at]) => (at === column ? [role] : [])),
    examples: layer.sample
      .flatMap((row) => textOf(row[column])?.replace(UNCALCULATED, '').slice(0, 60) ?? [])
      .slice(0, 3),
  }));
}

export function columnName({ names, columns }: Plan, role: Role): string | undefined {
  return names[columns.get(role) ?? -1];
}

export function hasPositions({ columns }: Plan): boolean {
  return hasPosition(columns) || columns.has('wkt') || columns.has('from_lon');
}

export function unknownColumns({ layer, names }: Plan): InputError {
  const isData = layer.header.some((name) => /(^| )-?\d+([.,]\d+)?$/.test(name));
  return new InputError({
    code: 'columns',
    file: fileLabel(layer),
    message: `No column says what the rows are. The columns are ${listSome(names.map(quoted), names.length, 12)}.`,
    fix: `Links need "from" and "to", and sites "lon" and "lat". ${
      isData ? 'Add a header row with such names.' : 'Rename the columns, or say which they are (--column from=NAME).'
    }`,
  });
}

function missingRole({ kind, columns, header }: Plan): Role | undefined {
  const lacks = (...roles: Role[]): Role | undefined => roles.find((role) => !columns.has(role));
  if (kind === 'zones' || kind === 'roads') return lacks('wkt');
  if (kind === 'costs') return lacks('id') ?? (columns.size > 1 ? undefined : 'cost_now');
  if (END_POSITION_ROLES.some((role) => columns.has(role))) return lacks(...END_POSITION_ROLES);
  if (columns.has('wkt')) return undefined;
  if (kind === 'links') return header.find(['from', 'source']) === undefined ? lacks('from', 'to') : lacks('to');
  return columns.has('lon') || columns.has('lat') ? lacks('lon', 'lat') : undefined;
}

export function checkColumns(plan: Plan, findings: Findings): void {
  const { layer, header, names, columns } = plan;
  const file = fileLabel(layer);
  const missing = missingRole(plan);
  if (missing) {
    const message = `No column gives "${missing}". The columns are ${listSome(names.map(quoted), names.length, 12)}.`;
    findings.fault({ code: 'columns', file, message, fix: `Add it, or say which it is (--column ${missing}=NAME).` });
  }
  const written = new Header(layer.header, plan.corrections.columns);
  for (const [role, column] of columns) {
    const isDecisive = role !== 'name' && names[column] !== 'id' && isSpreadsheet(layer) && !header.isMapped(column);
    const twin = isDecisive ? written.twinsOf(column).find((other) => other > column) : undefined;
    if (twin === undefined) continue;
    const message = `Two columns could give "${role}": ${quoted(names[column])} and ${quoted(names[twin])}.`;
    findings.fault({ code: 'columns', file, message, fix: `Rename one, or say which to use (--column ${role}=NAME).` });
  }
}

/** Where nothing has a position, links cannot be measured, so vaguer columns are better than none. */
export function useVagueColumns(plan: Plan, findings: Findings): void {
  const { header, columns, names, layer } = plan;
  if (plan.kind !== 'links' || layer.settings || LENGTH_ROLES.some(([role]) => columns.has(role))) return;
  const unaided = header.unaided();
  const found = unaided.columnsFor('links', layer.sample);
  const later = (['cost_low', 'cost_high'] as const).filter((role) => !columns.has(role));
  if (found.has('cost_low') || found.has('cost_high') || (later.length === 0 && columns.has('cost_now'))) return;
  const warn = (column: number, reading: string): void =>
    findings.warn(
      'vague-column',
      fileLabel(layer),
      `No site has a position, so the column ${quoted(names[column])} is read as ${reading}.`,
    );
  const length = header.find(UNITLESS_LENGTHS);
  const cost = columns.get('cost_now') ?? header.find(['weight']);
  if (length !== undefined) {
    columns.set('length_km', length);
    warn(length, 'kilometres. If it has metres, say so (--column length_m=NAME)');
  } else if (cost !== undefined && names[cost] !== 'cost_now') {
    const isVague =
      cost === (found.get('cost_now') ?? unaided.find(['weight'])) || header.rolesOf(cost).includes('cost');
    if (!isVague) return;
    for (const role of ['cost_now', ...later] as const) columns.set(role, cost);
    warn(cost, later.length === 2 ? 'the cost both now and later' : 'every cost that no other column gives');
  }
}

/** A table with both may also be sites, each with a `source` and a `destination` of its own. */
export function warnOfPlacedLinks(plan: Plan, findings: Findings): void {
  const { kind, layer, header, corrections } = plan;
  const from = columnName(plan, 'from');
  if (kind !== 'links' || layer.kind || corrections.use || from === undefined || hasPositions(plan)) return;
  if (!hasPosition(header.columnsFor('sites', layer.sample))) return;
  const message = `Its rows have a position, but also name two ends, so they are read as links. If they are sites, keep ${quoted(from)} and its partner from being read (--column extra=NAME).`;
  findings.warn('placed-links', fileLabel(layer), message);
}

/** A misspelt cost column would otherwise be replaced by derived costs without a word. */
export function warnOfUnreadColumns({ kind, names, columns, header, layer }: Plan, findings: Findings): void {
  if ((kind !== 'links' && kind !== 'costs') || layer.settings) return;
  const used = new Set(columns.values());
  const lacksCosts = !columns.has('cost_now') || !columns.has('cost_low') || !columns.has('cost_high');
  const unread = names.filter((name, column) => {
    if (used.has(column) || header.isMapped(column)) return false;
    const isCost = wordsOf(name).some((word) => /^(costs?|prices?|capex|opex)$/.test(word));
    return isCost && (lacksCosts || /^cost_/.test(name));
  });
  if (unread.length === 0) return;
  const role = ROLES_OF.costs.find((cost) => cost !== 'id' && !columns.has(cost)) ?? 'cost_now';
  const message = `Not read as costs: ${listSome(unread.map(quoted))}. To use such a column, say what it is (--column ${role}=NAME).`;
  findings.warn('unread-column', fileLabel(layer), message);
}
