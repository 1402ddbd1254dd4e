import {
  COST_FIELDS,
  type CoordinateKind,
  type Link,
  type Position,
  pathLengthKm,
  positionOf,
  roundToCents,
  type Site,
} from '@regraft/domain';
import { COST_ROLES, LENGTH_ROLES } from '../columns/roles.ts';
import { Tally } from '../findings.ts';
import { fileLabel, isSpreadsheet } from '../layer.ts';
import type { Context } from '../open/context.ts';
import { cellIssue, rowName, type Table } from '../table/table.ts';
import { Collection } from './collection.ts';
import { Junctions } from './junctions.ts';
import { NamedEnds } from './named-ends.ts';
import { gapMetres } from './point-grid.ts';

/** A line that ends this near to its site starts at the site; one that ends further off keeps its end as a bend. */
const AT_SITE_METRES = 1;
/** A line that ends further than this from the site it names, and than a quarter of its span, may mean another. */
const ASTRAY_METRES = 100;

function pathsOf({ shapes }: Table, row: number): Position[][] | undefined {
  const shape = shapes[row];
  return shape?.family === 'lines' ? shape.parts : undefined;
}

function endsOf(path: Position[]): [Position, Position] {
  return [path[0], path[path.length - 1]];
}

/** Gives a function that copies a row's costs, rules and length to its link. */
function attributeSetter(table: Table): (link: Link, row: number) => void {
  const [now, low, high, expected, add, drop] = COST_FIELDS.map((field) => table.numbers.get(COST_ROLES[field]));
  const [lengthRole, unitsPerKm] = LENGTH_ROLES.find(([role]) => table.numbers.has(role)) ?? LENGTH_ROLES[0];
  const lengths = table.numbers.get(lengthRole);
  const isGrid = table.plan.corrections.use === 'grid';
  const hasRules = table.now.length + table.later.length + table.existing.length > 0;
  return (link, row) => {
    if (now && !Number.isNaN(now[row])) link.costNow = now[row];
    if (low && !Number.isNaN(low[row])) link.costLow = low[row];
    if (high && !Number.isNaN(high[row])) link.costHigh = high[row];
    if (expected && !Number.isNaN(expected[row])) link.costExpected = expected[row];
    if (add && !Number.isNaN(add[row])) link.costAdd = add[row];
    if (drop && !Number.isNaN(drop[row])) link.costDrop = drop[row];
    if (hasRules) {
      if ((table.now[row] ?? 'optional') !== 'optional') link.now = table.now[row];
      if ((table.later[row] ?? 'optional') !== 'optional') link.later = table.later[row];
    }
    if ((hasRules ? table.existing[row] : undefined) ?? isGrid) link.existing = true;
    if (lengths && !Number.isNaN(lengths[row])) link.lengthKm = lengths[row] / unitsPerKm;
    if (table.extras.length > 0 && table.extras[row]) link.extra = table.extras[row];
  };
}

function isSameLink(first: Link, second: Link): boolean {
  return JSON.stringify({ ...first, extra: undefined }) === JSON.stringify({ ...second, extra: undefined });
}

class LinkBuilder {
  readonly links: Collection<Link>;
  readonly junctions: Junctions;
  private readonly named: NamedEnds;
  private readonly snapMetres: number;

  constructor(
    tables: Table[],
    private readonly sites: Collection<Site>,
    private readonly coordinates: CoordinateKind,
    private readonly context: Context,
  ) {
    const { findings, options } = context;
    let reserved: Set<string> | undefined;
    const isReserved = (id: string): boolean => {
      reserved ??= new Set(tables.flatMap(({ endNames }) => endNames));
      return reserved.has(id);
    };
    this.snapMetres = options.snapMetres ?? 0;
    this.links = new Collection<Link>('link', findings, isSameLink);
    this.named = new NamedEnds(sites, new Set(options.into?.siteIds), findings);
    this.junctions = new Junctions(sites, this.snapMetres, coordinates, isReserved);
  }

  /**
   * A table means the names that it gives. In a GIS layer, "from" and "to" are often mere remarks, or the numbers of
   * another survey: they count only if most of its lines do end at the sites that they name.
   */
  trustsNames(table: Table): boolean {
    if (table.from.length === 0) return false;
    const { layer, corrections } = table.plan;
    if (layer.settings || (isSpreadsheet(layer) && corrections.use !== 'grid')) return true;
    let lead = 0;
    for (let row = 0; row < table.places.length; row++) {
      const path = pathsOf(table, row)?.flat();
      if (!path) continue;
      const found = [table.from[row], table.to[row]].flatMap((at) =>
        at < 0 ? [] : (this.named.lookUp(table.endNames[at]) ?? []),
      );
      lead += found.length > 0 && !found.some((site) => this.isAstray(site, path)) ? 1 : -1;
    }
    return lead >= 0;
  }

  addTable(table: Table, byName: boolean): void {
    const { findings } = this.context;
    const { resolve, finish } = this.named.resolverFor(table);
    const setAttributes = attributeSetter(table);
    const [astray, several, pointlike] = [new Tally(), new Tally(), new Tally()];
    const { items: sites } = this.sites;
    for (let row = 0; row < table.places.length; row++) {
      const paths = table.shapes.length > 0 ? pathsOf(table, row) : undefined;
      const isNamed = table.from[row] >= 0 && table.to[row] >= 0;
      if (isNamed && (byName || !paths)) {
        const path = paths && this.oriented(table, row, paths.flat());
        const from = resolve(row, 'from', path?.[0]);
        const to = resolve(row, 'to', path?.at(-1));
        if (from < 0 || to < 0) continue;
        const link: Link = { id: table.ids[row] ?? '', from: sites[from].id, to: sites[to].id };
        setAttributes(link, row);
        if (path) this.setBends(link, path, from, to);
        if (path && (this.isAstray(from, path) || this.isAstray(to, path))) astray.add(rowName(table, row));
        this.links.add(link, table, row);
      } else if (paths) {
        const drawn = paths.filter((path) => path.length > 1);
        if (drawn.length < paths.length) pointlike.add(rowName(table, row));
        if (drawn.length > 1 && table.numbers.size > 0) several.add(rowName(table, row));
        this.addDrawn(table, row, drawn, setAttributes);
      } else {
        const issue = { message: 'This link lacks an end.', fix: 'Name the sites at both ends, or delete the row.' };
        findings.fault(cellIssue(table, row, table.from[row] >= 0 ? 'to' : 'from', issue));
      }
    }
    finish();
    const file = fileLabel(table.plan.layer);
    if (astray.count > 0)
      findings.warn(
        'astray',
        file,
        `Found ${astray.describe('line')} ending far from the sites named. The names decide what is joined.`,
      );
    if (several.count > 0)
      findings.warn(
        'multi-part',
        file,
        `Each part of ${several.describe('feature')} with several became a link, with its share of the costs and the length.`,
      );
    if (pointlike.count > 0)
      findings.warn('dropped', file, `Left out ${pointlike.describe('line')} of a single point.`);
  }

  private gapTo(site: number | undefined, position: Position): number {
    const own = site === undefined ? undefined : positionOf(this.sites.items[site]);
    return own ? gapMetres(own, position, this.coordinates) : 0;
  }

  private isAstray(site: number, path: Position[]): boolean {
    const [start, end] = endsOf(path);
    const gap = Math.min(this.gapTo(site, start), this.gapTo(site, end));
    return gap > Math.max(ASTRAY_METRES, this.snapMetres) && gap > gapMetres(start, end, this.coordinates) / 4;
  }

  /** A line may be drawn from either of the ends that it names. */
  private oriented(table: Table, row: number, path: Position[]): Position[] {
    const [from, to] = [table.from[row], table.to[row]].map((at) => this.named.lookUp(table.endNames[at]));
    const [start, end] = endsOf(path);
    const asDrawn = this.gapTo(from, start) + this.gapTo(to, end);
    return asDrawn > 0 && this.gapTo(from, end) + this.gapTo(to, start) < asDrawn ? path.reverse() : path;
  }

  private setBends(link: Link, path: Position[], from: number, to: number): void {
    const [start, end] = endsOf(path);
    const reach = Math.max(AT_SITE_METRES, this.snapMetres);
    const bends = path.slice(this.gapTo(from, start) > reach ? 0 : 1, this.gapTo(to, end) > reach ? undefined : -1);
    if (bends.length > 0) link.bends = bends;
  }

  /** Each path becomes a link between the sites at which it ends. */
  private addDrawn(
    table: Table,
    row: number,
    paths: Position[][],
    setAttributes: (link: Link, row: number) => void,
  ): void {
    const lengths = paths.length > 1 ? paths.map((path) => pathLengthKm(path, this.coordinates)) : [];
    const total = lengths.reduce((sum, length) => sum + length, 0);
    let before = 0;
    for (const [part, path] of paths.entries()) {
      const [start, end] = endsOf(path);
      const from = this.junctions.siteAt(start, part === 0 ? table.endNames[table.from[row]] : undefined, table, row);
      const to = this.junctions.siteAt(
        end,
        part === paths.length - 1 ? table.endNames[table.to[row]] : undefined,
        table,
        row,
      );
      const link: Link = {
        id: part === 0 ? (table.ids[row] ?? '') : '',
        from: this.sites.items[from].id,
        to: this.sites.items[to].id,
      };
      setAttributes(link, row);
      if (paths.length > 1) {
        const after = part === paths.length - 1 ? 1 : before + (total > 0 ? lengths[part] / total : 0);
        keepShare(link, before, after);
        before = after;
      }
      this.setBends(link, path, from, to);
      this.links.add(link, table, row, table.ids[row]);
    }
  }
}

/** The parts' costs are whole cents, and add up to the cost of the whole. */
function keepShare(link: Link, before: number, after: number): void {
  for (const field of COST_FIELDS) {
    const whole = link[field];
    if (whole === undefined) continue;
    const upTo = (share: number): number => (share === 1 ? whole : roundToCents(whole * share));
    link[field] = Number((upTo(after) - upTo(before)).toFixed(6));
  }
  if (link.lengthKm !== undefined) link.lengthKm *= after - before;
}

export function collectLinks(
  tables: Table[],
  sites: Collection<Site>,
  coordinates: CoordinateKind,
  context: Context,
): Collection<Link> {
  const builder = new LinkBuilder(tables, sites, coordinates, context);
  const named = tables.filter((table) => builder.trustsNames(table));
  const drawn = tables.filter((table) => !named.includes(table));
  const isGrid = ({ plan }: Table): boolean => plan.corrections.use === 'grid';
  // Lines place the sites that a table may then name. A grid comes last, since its names are its own.
  for (const table of drawn) if (!isGrid(table)) builder.addTable(table, false);
  for (const table of named) builder.addTable(table, true);
  for (const table of drawn) if (isGrid(table)) builder.addTable(table, false);
  builder.links.nameTheRest('L');
  context.findings.warnings.push(...builder.junctions.warnings(builder.links.items));
  return builder.links;
}
