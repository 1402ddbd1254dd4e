import {
  type CoordinateKind,
  counted,
  firstRepeated,
  hintEnds,
  type Link,
  type Position,
  pathLengthKm,
  positionOf,
  type Site,
} from '@regraft/domain';
import { quoted, Tally } from '../findings.ts';
import { fileLabel, isSpreadsheet } from '../layer.ts';
import type { Context } from '../open/context.ts';
import { isOwnPlan } from '../table/own-plans.ts';
import { cellIssue, rowName, type Table } from '../table/table.ts';
import { Collection } from './collection.ts';
import { sharedCorners } from './crossings.ts';
import { orientLines } from './directions.ts';
import { type Joiner, Junctions } from './junctions.ts';
import { keepShare, type LinkMaker, linkMaker } from './link-attributes.ts';
import { looseEndWarnings } from './loose-ends.ts';
import { NamedEnds, type Resolver } from './named-ends.ts';
import { gapMetres } from './point-grid.ts';
import { Touches } from './touches.ts';

/** A line that ends this near to its site starts at the site; one that ends further off keeps its end as a bend. */
const AT_SITE_METRES = 1;
/** A line that ends further than this from the site it names, and than a quarter of its span, may mean another. */
const ASTRAY_METRES = 100;

/** What the tables of one import share. */
interface Network {
  sites: Collection<Site>;
  links: Collection<Link>;
  /** The sites of each link that was made, two by two. */
  ends: number[];
  named: NamedEnds;
  junctions: Junctions;
  coordinates: CoordinateKind;
  snapMetres: number;
}

function endsOf(path: Position[]): [Position, Position] {
  return [path[0], path[path.length - 1]];
}

/** Makes the links of one table. */
class LinkTable {
  private readonly makeLink: LinkMaker;
  private readonly notes = { astray: new Tally(), several: new Tally(), pointlike: new Tally(), split: new Tally() };
  /** Where the first line that gave each name ended. */
  private readonly sitesOfNames = new Map<number, number>();
  private readonly isPlan: boolean;
  readonly isGrid: boolean;
  readonly byName: boolean;

  constructor(
    private readonly table: Table,
    private readonly network: Network,
  ) {
    this.makeLink = linkMaker(table);
    this.isPlan = isOwnPlan(table.plan.layer);
    this.isGrid = table.plan.corrections.use === 'grid';
    this.byName = this.trustsNames();
    orientLines(table, network.coordinates, (name) => {
      const site = this.byName ? network.named.lookUp(name) : undefined;
      return site === undefined ? undefined : positionOf(network.sites.items[site]);
    });
  }

  addLinks({ findings }: Context): void {
    const { table, byName } = this;
    const resolver = this.network.named.resolverFor(table);
    let join: Joiner | undefined;
    for (let row = 0; row < table.places.length; row++) {
      const paths = this.pathsAt(row);
      if (this.isNamed(row) && (byName || !paths)) this.addNamed(row, paths?.flat(), resolver);
      else if (paths) {
        join ??= this.network.junctions.joinerFor(table, this.drawnPaths().flatMap(endsOf));
        this.addDrawn(row, paths, join);
      } else {
        const issue = { message: 'This link lacks an end.', fix: 'Name the sites at both ends, or delete the row.' };
        findings.fault(cellIssue(table, row, table.from[row] >= 0 ? 'to' : 'from', issue));
      }
    }
    resolver.finish();
    const { astray, several, pointlike, split } = this.notes;
    const warn = (tally: Tally, code: string, message: string): void => {
      if (tally.count > 0) findings.warn(code, fileLabel(table.plan.layer), message);
    };
    warn(
      astray,
      'astray',
      `Found ${astray.describe('line')} ending far from the sites named. The names decide what is joined. To join lines where they meet, keep the column of names from being read (--column extra=NAME).`,
    );
    warn(
      several,
      'multi-part',
      `Each part of ${several.describe('feature')} with several became a link, with its share of the costs and the length.`,
    );
    warn(pointlike, 'dropped', `Left out ${pointlike.describe('line')} of a single point.`);
    warn(
      split,
      'ends-by-position',
      `Lines are joined where they meet, but ${split.describe('end')} lie apart from another of the same name. They can be joined by name instead (--column from=NAME --column to=NAME).`,
    );
  }

  private pathsAt(row: number): Position[][] | undefined {
    const shape = this.table.shapes.length > 0 ? this.table.shapes[row] : undefined;
    return shape?.family === 'lines' ? shape.parts : undefined;
  }

  private isNamed(row: number): boolean {
    return this.table.from[row] >= 0 && this.table.to[row] >= 0;
  }

  /** Each piece then counts as one part of a line of several. */
  splitAt(touches: Touches): void {
    for (const [row, shape] of this.table.shapes.entries()) {
      if (shape?.family === 'lines' && !(this.byName && this.isNamed(row)))
        shape.parts = shape.parts.flatMap((path) => touches.cut(path));
    }
  }

  /** Those that are joined by where they lie. */
  drawnPaths(): Position[][] {
    return this.table.shapes.flatMap((_, row) => (this.byName && this.isNamed(row) ? [] : (this.pathsAt(row) ?? [])));
  }

  private namedSites(row: number): (number | undefined)[] {
    const { from, to, endNames } = this.table;
    return [from[row], to[row]].map((at) => (at < 0 ? undefined : this.network.named.lookUp(endNames[at])));
  }

  /**
   * A table means the names that it gives. In a GIS layer, "from" and "to" are often mere remarks, or the numbers of
   * another survey: they count only if the user says so, or if most of its lines do end at the sites that they name.
   */
  private trustsNames(): boolean {
    const { from, places, plan } = this.table;
    if (from.length === 0) return false;
    const isChosen = plan.header.isMapped(plan.columns.get('from') ?? -1);
    if (plan.layer.settings || (!this.isGrid && (isChosen || isSpreadsheet(plan.layer) || this.isPlan))) return true;
    let lead = 0;
    for (let row = 0; row < places.length; row++) {
      const path = this.pathsAt(row)?.flat();
      const found = path ? this.namedSites(row).filter((site) => site !== undefined) : [];
      if (path) lead += found.length > 0 && !found.some((site) => this.isAstray(site, path)) ? 1 : -1;
    }
    return lead >= 0;
  }

  private gapTo(site: number | undefined, position: Position): number {
    const own = site === undefined ? undefined : positionOf(this.network.sites.items[site]);
    return own ? gapMetres(own, position, this.network.coordinates) : 0;
  }

  private isAstray(site: number, path: Position[]): boolean {
    const { snapMetres, coordinates } = this.network;
    const [start, end] = endsOf(path);
    const gap = Math.min(this.gapTo(site, start), this.gapTo(site, end));
    return gap > Math.max(ASTRAY_METRES, snapMetres) && gap > gapMetres(start, end, coordinates) / 4;
  }

  /** Sites that earlier lines have placed may settle a direction that was left open. */
  private orient(row: number, path: Position[]): void {
    const [from, to] = this.namedSites(row);
    const [start, end] = endsOf(path);
    const asDrawn = this.gapTo(from, start) + this.gapTo(to, end);
    if (asDrawn > 0 && this.gapTo(from, end) + this.gapTo(to, start) < asDrawn) path.reverse();
  }

  private linkOf(id: string | undefined, row: number, from: number, to: number, path?: Position[]): Link {
    const { sites, snapMetres } = this.network;
    this.network.ends.push(from, to);
    const link = this.makeLink(row, id ?? '', sites.items[from].id, sites.items[to].id);
    if (!path) return link;
    const [start, end] = endsOf(path);
    const reach = Math.max(AT_SITE_METRES, snapMetres);
    const bends = path.slice(this.gapTo(from, start) > reach ? 0 : 1, this.gapTo(to, end) > reach ? undefined : -1);
    if (bends.length > 0) link.bends = bends;
    return link;
  }

  private addNamed(row: number, path: Position[] | undefined, { resolve }: Resolver): void {
    const { table } = this;
    if (path) this.orient(row, path);
    const from = resolve(row, table.from[row], 'from', path?.[0]);
    const to = resolve(row, table.to[row], 'to', path?.at(-1));
    if (from < 0 || to < 0) return;
    if (this.isPlan) this.nameEnds(row, from, to);
    if (path && (this.isAstray(from, path) || this.isAstray(to, path))) this.notes.astray.add(rowName(table, row));
    this.network.links.add(this.linkOf(table.ids[row], row, from, to, path), table, row);
  }

  /** A plan gives the names of its sites beside their ids, and the id again for a site without one. */
  private nameEnds(row: number, ...ends: number[]): void {
    for (const [i, column] of ['from_name', 'to_name'].entries()) {
      const [site, name] = [this.network.sites.items[ends[i]], this.table.extras[row]?.[column]];
      if (name !== undefined && name !== site.id) site.name ??= name;
    }
  }

  private joinEnd(position: Position, nameAt: number, row: number, join: Joiner): number {
    const name = this.table.endNames[nameAt];
    const site = join(position, name, row);
    if (name === undefined) return site;
    if (!this.sitesOfNames.has(nameAt)) this.sitesOfNames.set(nameAt, site);
    else if (this.sitesOfNames.get(nameAt) !== site) this.notes.split.add(quoted(name));
    return site;
  }

  /** Each path becomes a link between the sites at which it ends. */
  private addDrawn(row: number, given: Position[][], join: Joiner): void {
    const { table, notes, network } = this;
    const paths = given.filter((path) => path.length > 1);
    if (paths.length < given.length) notes.pointlike.add(rowName(table, row));
    if (paths.length > 1 && table.numbers.size > 0) notes.several.add(rowName(table, row));
    const lengths = paths.length > 1 ? paths.map((path) => pathLengthKm(path, network.coordinates)) : [];
    const total = lengths.reduce((sum, length) => sum + length, 0);
    let before = 0;
    for (const [part, path] of paths.entries()) {
      const isLast = part === paths.length - 1;
      const from = this.joinEnd(path[0], part === 0 ? table.from[row] : -1, row, join);
      const to = this.joinEnd(path[path.length - 1], isLast ? table.to[row] : -1, row, join);
      const link = this.linkOf(part === 0 ? table.ids[row] : '', row, from, to, path);
      const after = isLast ? 1 : before + (total > 0 ? lengths[part] / total : 0);
      if (paths.length > 1) keepShare(link, before, after);
      before = after;
      network.links.add(link, table, row, table.ids[row]);
    }
  }
}

function isSameLink(first: Link, second: Link): boolean {
  return JSON.stringify({ ...first, extra: undefined }) === JSON.stringify({ ...second, extra: undefined });
}

/** Tells it for the usual large import, which is one table. */
function hasDistinctIds(tables: Table[]): boolean {
  const ids = tables.length === 1 ? tables[0].ids : [];
  return ids.length > 0 && firstRepeated(ids.length, (row) => ids[row] ?? '') === undefined;
}

function splitLines(tables: LinkTable[], { sites, snapMetres, coordinates }: Network): void {
  const paths = tables.flatMap((table) => table.drawnPaths());
  const points = sites.items
    .map(positionOf)
    .filter((position) => position !== undefined)
    .concat(paths.flatMap(endsOf), sharedCorners(paths));
  if (points.length === 0) return;
  const touches = new Touches(points, snapMetres, coordinates);
  for (const table of tables) table.splitAt(touches);
}

export function collectLinks(
  tables: Table[],
  sites: Collection<Site>,
  coordinates: CoordinateKind,
  context: Context,
): Collection<Link> {
  const { findings, options } = context;
  const { snapMetres = 0 } = options;
  let reserved: Set<string> | undefined;
  const isReserved = (id: string): boolean => {
    reserved ??= new Set(tables.flatMap(({ endNames }) => endNames));
    return reserved.has(id);
  };
  const links = new Collection<Link>('link', findings, isSameLink, hasDistinctIds(tables));
  const named = new NamedEnds(sites, new Set(options.into?.siteIds), findings);
  const junctions = new Junctions(sites, snapMetres, coordinates, isReserved);
  const network = { sites, links, ends: [], named, junctions, coordinates, snapMetres };
  // Lines place the sites that a table may then name. A grid comes last, since its names are its own.
  const turn = ({ byName, isGrid }: LinkTable): number => (byName ? 1 : isGrid ? 2 : 0);
  const inTurn = tables.map((table) => new LinkTable(table, network)).sort((a, b) => turn(a) - turn(b));
  if (options.splitLines) splitLines(inTurn, network);
  for (const table of inTurn) table.addLinks(context);
  links.nameTheRest('L');
  hintEnds(links.items, network.ends);
  if (junctions.snapped > 0)
    findings.warnings.push({
      code: 'snapped',
      message: `Joined ${counted(junctions.snapped, 'line end')} to a site within ${snapMetres} m.`,
    });
  const hasGrid = inTurn.some(({ isGrid }) => isGrid);
  findings.warnings.push(...looseEndWarnings({ ...network, links: links.items, junctions: junctions.joined, hasGrid }));
  return links;
}
