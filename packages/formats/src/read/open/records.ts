/** Turns the features, nodes or edges of any format into layers. */
import { Header, isWkt } from '../columns/match.ts';
import { Tally } from '../findings.ts';
import {
  type Batch,
  type Cell,
  fileLabel,
  issueAt,
  type Layer,
  type LayerOrigin,
  ownOptions,
  placeName,
  SAMPLE_ROWS,
} from '../layer.ts';
import type { LayerKind } from '../types.ts';
import { parseWkt, type Shape, ShapeError, type ShapeFamily, shapeFault, shapesOf } from '../values/shapes.ts';
import { textOf } from '../values/text.ts';
import type { Context } from './context.ts';

export type Properties = Iterable<[name: string, value: unknown]>;

export interface Feature {
  properties: Properties;
  /** As in GeoJSON. */
  geometry: unknown;
}

const BATCH_ROWS = 2000;

interface Rows {
  header: string[];
  rows: Cell[][];
  places: number[];
}

function toCell(value: unknown): Cell {
  if (value === null || value === undefined || Number.isNaN(value)) return undefined;
  return typeof value === 'object' ? JSON.stringify(value) : (value as Cell);
}

/** The header is every name that any record has. */
function tabulate(records: Properties[]): Rows {
  const columns = new Map<string, number>();
  const rows = records.map((properties) => {
    const row: Cell[] = [];
    for (const [name, value] of properties) {
      const column = columns.get(name) ?? columns.size;
      columns.set(name, column);
      row[column] ??= toCell(value);
    }
    return row;
  });
  return { header: [...columns.keys()], rows, places: rows.map((_, i) => i) };
}

/** A place is the position of a record in the list. */
export function recordLayer(origin: LayerOrigin, records: Properties[], part?: string, kind?: LayerKind): Layer {
  const { header, rows, places } = tabulate(records);
  return {
    ...origin,
    part,
    kind,
    header,
    sample: rows.slice(0, SAMPLE_ROWS),
    batches: () => [{ rows, places, done: 1 }],
  };
}

interface Group extends Omit<Rows, 'header'> {
  shapes: (Shape | undefined)[];
}

const GROUPS: { part: string; kind: LayerKind; family: ShapeFamily }[] = [
  { part: 'points', kind: 'sites', family: 'points' },
  { part: 'lines', kind: 'links', family: 'lines' },
  { part: 'polygons', kind: 'zones', family: 'polygons' },
];

/** Leaves out the columns that only the file's other shapes fill, and adds the shapes as the last. */
function groupLayer(origin: LayerOrigin, header: string[], { rows, places, shapes }: Group, dropped: number): Layer {
  const isFilled = (column: number): boolean => rows.some((row) => row[column] !== undefined && row[column] !== '');
  const kept = header.flatMap((_, column) => (column !== dropped && isFilled(column) ? [column] : []));
  const slice = (start: number, end: number): Cell[][] =>
    rows.slice(start, end).map((row, i) => [...kept.map((column) => row[column]), shapes[start + i]]);
  return {
    ...origin,
    wktColumn: header[dropped],
    header: [...kept.map((column) => header[column]), 'geometry'],
    sample: slice(0, SAMPLE_ROWS),
    // In batches, since each of many features may fill only a few of thousands of columns.
    *batches(): Iterable<Batch> {
      for (let start = 0; start < rows.length; start += BATCH_ROWS) {
        const end = Math.min(start + BATCH_ROWS, rows.length);
        yield { rows: slice(start, end), places: places.slice(start, end), done: end / rows.length };
      }
    },
    leastRows: () => rows.length,
  };
}

/** One layer each for points, lines and polygons. A row that names two ends is a link, even if it is drawn as a point. */
function splitByShape(
  origin: LayerOrigin,
  table: Rows,
  shapesAt: (row: number) => Shape[],
  context: Context,
  dropped = -1,
): Layer[] {
  const { options, findings } = context;
  const header = new Header(
    table.header,
    { ...options.columns, ...ownOptions(origin, options).columns },
    !!origin.settings,
  );
  const ends = header.ends(false);
  const siteColumns = [...header.columnsFor('sites', []).values()];
  const groups = GROUPS.map((): Group => ({ rows: [], places: [], shapes: [] }));
  const [empty, pointlike] = [new Tally(), new Tally()];
  for (const [i, row] of table.rows.entries()) {
    const add = (family: ShapeFamily, shape?: Shape): void => {
      const group = groups[GROUPS.findIndex((known) => known.family === family)];
      group.rows.push(row);
      group.places.push(table.places[i]);
      group.shapes.push(shape);
    };
    const isLink = ends?.every((column) => textOf(row[column]) !== undefined);
    try {
      const shapes = shapesAt(i);
      const drawn = isLink ? shapes.filter(({ family }) => family !== 'points') : shapes;
      for (const shape of drawn) add(shape.family, shape);
      if (drawn.length > 0) continue;
      if (shapes.length > 0) pointlike.add(placeName(origin, table.places[i]));
    } catch (error) {
      if (!(error instanceof ShapeError)) throw error;
      findings.fault(issueAt(origin, table.places[i], { ...shapeFault(error), column: table.header[dropped] }));
      continue;
    }
    if (isLink) add('lines');
    else if (siteColumns.some((column) => column !== dropped && textOf(row[column]))) add('points');
    else empty.add(placeName(origin, table.places[i]));
  }
  // Among lines or polygons alone, a row without a shape is a broken one of those, and no site.
  const [points, ...others] = groups;
  if (!origin.settings && !points.shapes.some(Boolean) && others.some(({ shapes }) => shapes.some(Boolean))) {
    for (const place of points.places.splice(0)) empty.add(placeName(origin, place));
  }
  if (pointlike.count > 0)
    findings.warn(
      'placed-links',
      fileLabel(origin),
      `Read ${pointlike.describe('point')} with two named ends as links.`,
    );
  if (empty.count > 0)
    findings.warn('dropped', fileLabel(origin), `Left out ${empty.describe('feature')} without geometry.`);
  return GROUPS.flatMap((known, i) =>
    groups[i].places.length > 0 ? [{ ...groupLayer(origin, table.header, groups[i], dropped), ...known }] : [],
  );
}

export function featureLayers(origin: LayerOrigin, features: Feature[], context: Context): Layer[] {
  const table = tabulate(features.map(({ properties }) => properties));
  return splitByShape(origin, table, (row) => shapesOf(features[row].geometry), context);
}

/** A table whose WKT column says what its rows are is treated like features. Any other is returned as it is. */
export function splitByWkt(layer: Layer, context: Context): Layer[] {
  const { options } = context;
  const { sample } = layer;
  if (layer.kind) return [layer];
  const header = new Header(layer.header, { ...options.columns, ...ownOptions(layer, options).columns });
  const sites = header.columnsFor('sites', sample);
  const byContent = layer.header.findIndex(
    (_, column) => !header.isMapped(column) && sample.some((row) => isWkt(row[column])),
  );
  const column = sites.get('wkt') ?? byContent;
  const holds = (pattern: RegExp): boolean => sample.some((row) => isWkt(row[column]) && pattern.test(row[column]));
  if (!holds(/./)) return [layer];
  const isLinkTable = header.ends(false) !== undefined && !holds(/POINT|POLYGON/i);
  const hasFactors = [...header.columnsFor('zones', sample).keys()].some((role) => role.startsWith('factor'));
  const isSiteTable = sites.has('lon') && sites.has('lat') && !holds(/LINESTRING/i) && !hasFactors;
  if (isLinkTable || (isSiteTable && !header.isMapped(column))) return [layer];
  const batches = [...layer.batches()];
  const rows = batches.flatMap((batch) => batch.rows);
  const table = { header: layer.header, rows, places: batches.flatMap(({ places }) => places) };
  const shapesAt = (row: number): Shape[] => {
    const text = textOf(rows[row][column]);
    return text === undefined ? [] : parseWkt(text);
  };
  return splitByShape(layer, table, shapesAt, context, column);
}
