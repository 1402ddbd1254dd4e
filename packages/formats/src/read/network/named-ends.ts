import { type Position, type Site, unknownSiteIssue } from '@regraft/domain';
import { type Findings, quoted, Tally } from '../findings.ts';
import { fileLabel } from '../layer.ts';
import { cellIssue, rowName, type Table } from '../table/table.ts';
import type { Collection } from './collection.ts';
import { plainId } from './end-names.ts';

const UNRESOLVED = -1;
const AMBIGUOUS = -2;

export interface Resolver {
  /** The site of the table's end name number `at`, or -1 after a fault. */
  resolve(row: number, at: number, end: 'from' | 'to', position?: Position): number;
  /** Reports what had to be assumed. */
  finish(): void;
}

/** Finds the sites that the ends of links name. */
export class NamedEnds {
  /** With a table of sites, a name that is not in it is a mistake. Without, the links imply their sites. */
  private readonly hasSiteTable: boolean;
  private byName?: Map<string, number>;
  private byPlainId?: Map<string, number>;
  private byLooseId?: Map<string, string>;

  constructor(
    private readonly sites: Collection<Site>,
    private readonly outsideIds: ReadonlySet<string>,
    private readonly findings: Findings,
  ) {
    this.hasSiteTable = sites.items.length > 0;
  }

  /** The site of this id, or else the only one of this name. */
  lookUp(name: string): number | undefined {
    const { index } = this.sites;
    const found =
      index.get(name) ?? (this.hasSiteTable ? (this.siteNames().get(name) ?? this.twinOf(name)) : undefined);
    return found === AMBIGUOUS ? undefined : found;
  }

  /** The site whose id differs only as `2` does from `2.0`, or in a way that does not show. */
  private twinOf(name: string): number | undefined {
    this.byPlainId ??= new Map(this.sites.items.map(({ id }, at) => [plainId(id), at]));
    return this.byPlainId.get(plainId(name));
  }

  resolverFor(table: Table): Resolver {
    const { sites, findings } = this;
    const resolved = new Int32Array(table.endNames.length).fill(UNRESOLVED);
    const [implied, byName, twins] = [new Tally(), new Tally(), new Tally()];
    const find = (name: string, row: number, end: 'from' | 'to', position?: Position): number => {
      const isOutside = this.outsideIds.has(name);
      const known = isOutside ? sites.index.get(name) : this.lookUp(name);
      if (known !== undefined && !sites.contested.has(name)) {
        const site = sites.items[known];
        if (site.id !== name && site.name === name) byName.add(quoted(name));
        else if (site.id !== name) twins.add(`${quoted(name)} as ${quoted(site.id)}`);
        return known;
      }
      if (known !== undefined || (this.hasSiteTable && !isOutside && !position))
        return this.refuse(table, row, end, name);
      if (this.hasSiteTable && !isOutside) implied.add(quoted(name));
      return sites.addImplied(
        position && !isOutside ? { id: name, lon: position[0], lat: position[1] } : { id: name },
        table,
        row,
        false,
      );
    };
    return {
      resolve: (row, at, end, position) => {
        if (resolved[at] === UNRESOLVED) resolved[at] = find(table.endNames[at], row, end, position);
        else if (position && !this.hasSiteTable) this.place(resolved[at], position);
        return resolved[at];
      },
      finish: () => {
        const file = fileLabel(table.plan.layer);
        if (implied.count > 0)
          findings.warn('implied-sites', file, `Added ${implied.describe('site')} that only the ends of lines name.`);
        if (twins.count > 0)
          findings.warn('twin-ids', file, `Matched ${twins.describe('id')} that differ only in their spelling.`);
        if (byName.count > 0)
          findings.warn(
            'ends-by-name',
            file,
            `Found ${byName.describe('site')} by name, since no site has such an id.`,
          );
      },
    };
  }

  private place(at: number, [lon, lat]: Position): void {
    const site = this.sites.items[at];
    if (site.lon === undefined && !this.outsideIds.has(site.id)) Object.assign(site, { lon, lat });
  }

  private siteNames(): Map<string, number> {
    if (this.byName) return this.byName;
    this.byName = new Map();
    for (const [at, { name }] of this.sites.items.entries()) {
      if (name !== undefined) this.byName.set(name, this.byName.has(name) ? AMBIGUOUS : at);
    }
    return this.byName;
  }

  /** An id that differs only in case, spaces, leading zeros or a closing `.0`. */
  private lookalikeOf(name: string): string | undefined {
    const loosen = (id: string): string => id.toLowerCase().replace(/^0+|\.0$|[\s_-]/g, '');
    this.byLooseId ??= new Map(this.sites.items.map(({ id }) => [loosen(id), id]));
    return this.byLooseId.get(loosen(name));
  }

  private refuse(table: Table, row: number, end: 'from' | 'to', name: string): number {
    const second = this.sites.contested.get(name);
    const link = { id: table.ids[row] ?? '', from: name, to: name };
    let { message, fix } = unknownSiteIssue(link, end);
    if (link.id === '') message = `There is no site ${quoted(name)}.`;
    if (second || this.siteNames().get(name) === AMBIGUOUS) {
      const where = second
        ? `, among them ${rowName(second.source, second.row)} of ${fileLabel(second.source.plan.layer)}`
        : '';
      [message, fix] = [
        `Several sites are called ${quoted(name)}${where}.`,
        'Give each site an id of its own, and use it here.',
      ];
    } else if (this.lookalikeOf(name)) fix = `Did you mean ${quoted(this.lookalikeOf(name) ?? '')}? ${fix}`;
    this.findings.fault(cellIssue(table, row, end, { message, fix }));
    return UNRESOLVED;
  }
}
