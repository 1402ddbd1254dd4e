/** The ways in which other programs spell the ends of links. */
import { type Site, StringIndex } from '@regraft/domain';
import { type Findings, quoted, Tally } from '../findings.ts';
import { fileLabel, stemOf } from '../layer.ts';
import { cellIssue, type Table } from '../table/table.ts';
import { isObject } from '../values/shapes.ts';
import { jsonIn, plainSpelling } from '../values/text.ts';

/** An end may be given as its whole site, such as `{"id": "7", "name": "Port"}`. */
export function unwrapEnds(table: Table, findings: Findings): void {
  const { endNames, from, to, plan } = table;
  for (let at = 0; at < endNames.length && !plan.layer.settings; at++) {
    const site = endNames[at][0] === '{' ? jsonIn(endNames[at]) : undefined;
    if (!isObject(site)) continue;
    const members = new Map(Object.entries(site).map(([key, value]) => [key.toLowerCase(), value]));
    const id = ['id', '@id', '_id', 'key', 'code', 'name']
      .map((key) => members.get(key))
      .find((value) => value != null);
    if (typeof id === 'string' || typeof id === 'number') endNames[at] = String(id).trim();
    else {
      const issue = {
        message: `${quoted(endNames[at])} names no site.`,
        fix: 'Give it an "id", or write the id alone.',
      };
      findings.fault(
        cellIssue(
          table,
          from.includes(at) ? from.indexOf(at) : to.indexOf(at),
          from.includes(at) ? 'from' : 'to',
          issue,
        ),
      );
    }
  }
}

/** Where links say `producers-0` for the site 0 of `producers.csv`, that becomes the site's id. */
export function qualifyIds(sites: Table[], links: Table[], findings: Findings): void {
  for (const table of sites) {
    const stem = stemOf(table.plan.layer);
    const ends = links.flatMap(({ endNames }) => endNames.filter((name) => name.startsWith(stem)));
    const prefix = ends.find((name) => /[-_:./]/.test(name.charAt(stem.length)))?.slice(0, stem.length + 1);
    if (prefix === undefined) continue;
    const own =
      table.ids.length > 0 ? table.ids : table.names.length > 0 ? table.names : table.places.map((_, row) => `${row}`);
    const [known, taken] = [new Set(own), new Set(sites.flatMap(({ ids, names }) => [...ids, ...names]))];
    const qualified = ends.filter((name) => name.startsWith(prefix));
    if (qualified.some((name) => taken.has(name)) || !qualified.some((name) => known.has(name.slice(prefix.length))))
      continue;
    const how = own === table.ids || own === table.names ? 'id' : 'row, counted from 0';
    table.ids = own.map((id) => id && prefix + id);
    findings.warn(
      'ids',
      fileLabel(table.plan.layer),
      `Links name its sites by file and ${how}, so their ids are such as ${quoted(qualified[0])}.`,
    );
  }
}

/** `2` for `2.0`, which is how pandas writes the ids of a column that has a gap; and any id as it looks. */
export function plainId(id: string): string {
  return id.includes('.0') ? plainSpelling(id).replace(/^(-?\d+)\.0+$/, '$1') : plainSpelling(id);
}

/** A name as it is easily mistyped: in another case or width, or with a full stop. */
function typedId(id: string): string {
  return plainId(id.normalize('NFKC')).toLowerCase().replace(/\.$/, '');
}

/** Where no table lists the sites, a slip in a link's end makes a new site, so more counts as alike. */
export function warnOfTwinIds(sites: Site[], areListed: boolean, { warnings }: Findings): void {
  const keys = sites.map(({ id }) => (areListed ? plainId(id) : typedId(id)));
  if (keys.every((key, at) => key === sites[at].id)) return;
  const twins = new Tally();
  const firsts = new StringIndex();
  for (const [at, key] of keys.entries()) {
    const first = firsts.claim(key, at);
    if (first === at) continue;
    const pair = sites[at].id === key ? [at, first] : [first, at];
    twins.add(pair.map((site) => quoted(sites[site].id)).join(' and '));
  }
  const message = `Found ${twins.describe('pair')} of ids that may be one site, but are read as two. If they are one, write them alike.`;
  if (twins.count > 0) warnings.push({ code: 'twin-ids', message });
}
