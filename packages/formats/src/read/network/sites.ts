import { listFields, type Position, SITE_FIELDS, type Site } from '@regraft/domain';
import { type Findings, quoted, Tally } from '../findings.ts';
import { fileLabel } from '../layer.ts';
import { fieldCopier, rowName, type Table } from '../table/table.ts';
import type { Shape } from '../values/shapes.ts';
import { Collection } from './collection.ts';

/** A position comes from the row's shape, which has been placed on the globe. */
const PLAIN_FIELDS = listFields(SITE_FIELDS).filter(({ key }) => key !== 'lon' && key !== 'lat');

/** One site in two files, each of which may say what the other does not. */
function absorbSite(first: Site, second: Site, isSameTable: boolean): boolean {
  if (isSameTable) return JSON.stringify(first) === JSON.stringify(second);
  const agrees = (a?: number, b?: number): boolean => a === undefined || b === undefined || Math.abs(a - b) < 1e-6;
  if (!agrees(first.lon, second.lon) || !agrees(first.lat, second.lat)) return false;
  const extra = first.extra && second.extra && { extra: { ...second.extra, ...first.extra } };
  Object.assign(first, { ...second, ...first, ...extra });
  return true;
}

/** The centre of area of the first outline. */
function centreOf(ring: Position[]): Position {
  const [originX, originY] = ring[0];
  let [area, x, y] = [0, 0, 0];
  for (let i = 2; i < ring.length; i++) {
    const [ax, ay, bx, by] = [
      ring[i - 1][0] - originX,
      ring[i - 1][1] - originY,
      ring[i][0] - originX,
      ring[i][1] - originY,
    ];
    const cross = ax * by - ay * bx;
    [area, x, y] = [area + cross, x + (ax + bx) * cross, y + (ay + by) * cross];
  }
  return area === 0 ? ring[0] : [originX + x / (3 * area), originY + y / (3 * area)];
}

function pointsOf(shape: Shape | undefined): (Position | undefined)[] {
  if (shape?.family === 'polygons') return [shape.parts[0][0].length > 0 ? centreOf(shape.parts[0][0]) : undefined];
  return shape?.family === 'points' ? shape.parts : [undefined];
}

function addSites(sites: Collection<Site>, table: Table, findings: Findings): void {
  const { ids, names, extras, shapes } = table;
  const copyFields = fieldCopier<Site>(table, PLAIN_FIELDS);
  const suppliesAll = table.plan.corrections.use === 'grid' && !table.words.has('supplied');
  const unplaced = new Tally();
  const several = new Tally();
  for (let row = 0; row < table.places.length; row++) {
    const id = ids.length > 0 ? ids[row] : names[row];
    const points = pointsOf(shapes[row]);
    if (points.length > 1) several.add(rowName(table, row));
    for (let part = 0; part < points.length; part++) {
      const site: Site = { id: part === 0 ? (id ?? '') : '' };
      const position = points[part];
      if (names[row] !== undefined) site.name = names[row];
      if (position) {
        site.lon = position[0];
        site.lat = position[1];
      } else unplaced.add(id === undefined ? rowName(table, row) : quoted(id));
      copyFields(site, row);
      if (suppliesAll) site.supplied = true;
      if (extras[row]) site.extra = extras[row];
      sites.add(site, table, row, id ?? names[row]);
    }
  }
  const file = fileLabel(table.plan.layer);
  if (several.count > 0)
    findings.warn('multi-part', file, `Each point of ${several.describe('feature')} with several became a site.`);
  if (unplaced.count > 0 && unplaced.count < table.places.length) {
    findings.warn('no-position', file, `Found ${unplaced.describe('site')} without a position.`);
  }
}

export function collectSites(tables: Table[], findings: Findings): Collection<Site> {
  const sites = new Collection<Site>('site', findings, absorbSite);
  for (const table of tables) addSites(sites, table, findings);
  sites.nameTheRest('S');
  return sites;
}
