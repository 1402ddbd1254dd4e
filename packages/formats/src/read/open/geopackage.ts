import { enforceLimit, enforceRoadLimit, InputError, listSome, type Settings } from '@regraft/domain';
import type { Database, SqlValue, Statement } from 'sql.js';
import { readGeometry } from '../../geopackage/read-geometry.ts';
import { SETTINGS_URI, sqlName, withDatabase } from '../../geopackage/sqlite.ts';
import { Header } from '../columns/match.ts';
import { damagedFile, quoted } from '../findings.ts';
import { fileLabel, type Layer, type LayerOrigin, ownOptions } from '../layer.ts';
import type { ShapeFamily } from '../values/shapes.ts';
import type { Opening } from './context.ts';
import { type Feature, featureLayers, recordLayer } from './records.ts';

/** What the file says of one of its tables. */
interface Content {
  name: string;
  dataType: string;
  description: string;
  geometryColumn?: string;
  /** None for mixed shapes, or none at all. */
  family?: ShapeFamily;
  pointBytes: number;
  crs?: string;
}

/** The header, bounds and counts that come before the points of a simple line. */
const LINE_OVERHEAD_BYTES = 74;
/** The two bytes of the header that say how SQLite logs its changes, and their values. */
const [JOURNAL_AT, ROLLBACK, WRITE_AHEAD] = [18, 1, 2];
const KINDS = { points: 'sites', lines: 'links', polygons: 'zones' } as const;

function rowsOf(database: Database, sql: string): SqlValue[][] {
  return database.exec(sql)[0]?.values ?? [];
}

/** With integers past 2^53 as they are stored. The library's types lack this option. */
function exactRow(query: Statement): unknown[] {
  return Reflect.apply(query.get, query, [null, { useBigInt: true }]);
}

function hasTable(database: Database, name: string): boolean {
  return rowsOf(database, `SELECT 1 FROM sqlite_master WHERE lower(name) = '${name}'`).length > 0;
}

function familyOf(type: string): ShapeFamily | undefined {
  if (/POINT/i.test(type)) return 'points';
  if (/POLYGON|SURFACE/i.test(type)) return 'polygons';
  return /STRING|CURVE/i.test(type) ? 'lines' : undefined;
}

function crsOf(organization: SqlValue, code: SqlValue, definition: SqlValue): string | undefined {
  if (/^EPSG$/i.test(String(organization))) return `EPSG:${code}`;
  return /^\s*(GEO|PROJ|COMP|BOUND)/i.test(String(definition)) ? String(definition) : undefined;
}

function contentsOf(database: Database): Content[] {
  const shaped = hasTable(database, 'gpkg_geometry_columns')
    ? rowsOf(
        database,
        `SELECT lower(table_name), column_name, geometry_type_name, (z > 0) + (m > 0),
           organization, organization_coordsys_id, definition
         FROM gpkg_geometry_columns LEFT JOIN gpkg_spatial_ref_sys USING (srs_id)`,
      )
    : [];
  // QGIS keeps its styles as one more table.
  const listed = `SELECT table_name, data_type, description, lower(table_name) FROM gpkg_contents WHERE table_name <> 'layer_styles'`;
  return rowsOf(database, listed).map(([name, dataType, description, key]) => {
    const [, column, type, extraAxes, ...system] = shaped.find(([table]) => table === key) ?? [];
    return {
      name: String(name),
      dataType: String(dataType).toLowerCase(),
      description: String(description ?? ''),
      geometryColumn: column?.toString(),
      family: familyOf(String(type)),
      pointBytes: 16 + 8 * Number(extraAxes),
      crs: crsOf(system[0], system[1], system[2]),
    };
  });
}

async function settingsOf(database: Database, file: string): Promise<Settings | undefined> {
  if (!hasTable(database, 'gpkg_metadata')) return undefined;
  const [row] = rowsOf(database, `SELECT metadata FROM gpkg_metadata WHERE md_standard_uri = '${SETTINGS_URI}'`);
  if (!row) return undefined;
  const { parseWith, settingsSchema } = await import('@regraft/domain/schemas');
  return parseWith(settingsSchema, JSON.parse(String(row[0])), file);
}

/** A GeoPackage numbers its rows by itself. That number is the id only for want of another, or if the user maps it. */
function isSerialIdle(names: string[], key: number, origin: LayerOrigin, { options }: Opening): boolean {
  if (!/^(ogc_)?fid_?\d*$/i.test(names[key] ?? '')) return false;
  if (new Header(names, { ...options.columns, ...ownOptions(origin, options).columns }).isMapped(key)) return false;
  const others = new Header(names.toSpliced(key, 1));
  return others.columnsFor('sites', [], ['id', 'name']).size + others.columnsFor('links', [], ['id']).size > 0;
}

/** Fills `keys` with each feature's own number, which is how a GIS shows it. */
function readFeatures(
  database: Database,
  content: Content,
  origin: LayerOrigin,
  keys: SqlValue[],
  opening: Opening,
): Feature[] {
  const columns = rowsOf(database, `PRAGMA table_info(${sqlName(content.name)})`);
  const keyName = columns.find((column) => column[5] === 1)?.[1];
  const query = database.prepare(`SELECT * FROM ${sqlName(content.name)}`);
  const names = query.getColumnNames();
  const shape = names.findIndex((name) => name.toLowerCase() === content.geometryColumn?.toLowerCase());
  const key = names.indexOf(String(keyName));
  const idle = isSerialIdle(names, key, origin, opening) ? key : -1;
  const features: Feature[] = [];
  while (query.step()) {
    const row = query.get();
    keys.push(row[key] ?? features.length + 1);
    const properties: [string, unknown][] = [];
    for (const [column, value] of row.entries()) {
      if (column === shape || column === idle || value instanceof Uint8Array) continue;
      const isRounded = typeof value === 'number' && Math.abs(value) > Number.MAX_SAFE_INTEGER;
      properties.push([names[column], isRounded ? String(exactRow(query)[column]) : value]);
    }
    const blob = row[shape];
    try {
      features.push({ properties, geometry: blob instanceof Uint8Array ? readGeometry(blob) : undefined });
    } catch (error) {
      throw damagedFile(fileLabel(origin), `geometry of feature ${keys.at(-1)}`, error);
    }
  }
  return features;
}

/** Counts in the file, before a feature is read. */
function enforceLimits(database: Database, content: Content, layer: Layer, { options, limits }: Opening): void {
  const { name, family, geometryColumn, pointBytes } = content;
  const use = ownOptions(layer, options).use ?? layer.kind;
  const sizes = use === 'roads' && geometryColumn ? `total(length(${sqlName(geometryColumn)}))` : '0';
  const [rows, bytes] = rowsOf(database, `SELECT count(*), ${sizes} FROM ${sqlName(name)}`)[0].map(Number);
  if (use === 'roads') enforceRoadLimit((bytes - rows * LINE_OVERHEAD_BYTES) / pointBytes, fileLabel(layer));
  else enforceLimit(family === 'points' || use === 'sites' ? 'sites' : 'links', rows, limits, fileLabel(layer));
}

function layersOf(database: Database, content: Content, settings: Settings | undefined, opening: Opening): Layer[] {
  const { name, family, crs } = content;
  const keys: SqlValue[] = [];
  const describe: LayerOrigin['describe'] = (i) => ({ label: `Feature ${keys[i]}` });
  const origin: LayerOrigin = { ...opening.origin, sheet: name, format: 'GeoPackage', crs, settings, describe };
  const roads = settings && name === 'roads' ? { kind: 'roads' as const, credit: content.description } : {};
  // A layer that is left out, or too large, is still offered, so that the others can be read without it.
  const unread: Layer = {
    ...origin,
    ...(family && { family, part: family, kind: KINDS[family] }),
    ...roads,
    header: family ? ['geometry'] : [],
    sample: [],
    batches: () => [],
  };
  if (ownOptions(unread, opening.options).use === 'ignore') return [unread];
  try {
    enforceLimits(database, content, unread, opening);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const batches = (): never => {
      throw error;
    };
    return [{ ...unread, batches }];
  }
  const features = readFeatures(database, content, origin, keys, opening);
  if (content.geometryColumn) return featureLayers(origin, features, opening).map((layer) => ({ ...layer, ...roads }));
  const records = features.map(({ properties }) => properties);
  return records.length > 0 ? [recordLayer(origin, records)] : [];
}

/** A misspelt layer would otherwise be passed over without a word. */
function checkNamedLayers(contents: Content[], { origin: { file }, options }: Opening): void {
  const labelOf = (sheet: string): string => fileLabel({ file, sheet, format: 'GeoPackage' });
  const isKnown = (key: string): boolean => contents.some(({ name }) => `${key},`.startsWith(`${labelOf(name)},`));
  const unknown = Object.keys(options.files ?? {}).find((key) => key.startsWith(labelOf('')) && !isKnown(key));
  if (unknown === undefined) return;
  const names = contents.map(({ name }) => quoted(name));
  throw new InputError({
    file,
    message: `There is no layer ${quoted(unknown.slice(labelOf('').length))}.`,
    fix: `Its layers are ${listSome(names, names.length, 20)}.`,
  });
}

/** A copy that SQLite opens without the write-ahead log that QGIS keeps beside an open file. */
function standalone(bytes: Uint8Array): Uint8Array {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  const pageBytes = view.getUint16(16) === 1 ? 65_536 : view.getUint16(16);
  if (bytes.length < pageBytes * view.getUint32(28)) throw new Error('it is cut short');
  return new Uint8Array(bytes).fill(ROLLBACK, JOURNAL_AT, JOURNAL_AT + 2);
}

async function readDatabase(database: Database, opening: Opening): Promise<Layer[]> {
  const { file } = opening.origin;
  if (!hasTable(database, 'gpkg_contents')) {
    const message = 'This is an SQLite database, but no GeoPackage.';
    throw new InputError({ file, message, fix: 'Save its layers as a GeoPackage, for example with QGIS.' });
  }
  if (opening.bytes[JOURNAL_AT] === WRITE_AHEAD) {
    const message = 'It may be open in a GIS, which keeps its latest edits in another file until it is closed.';
    opening.findings.warn('open-file', file, message);
  }
  const contents = contentsOf(database);
  const tables = contents.filter(({ dataType }) => ['features', 'attributes', 'aspatial'].includes(dataType));
  checkNamedLayers(tables, opening);
  const others = contents.filter((content) => !tables.includes(content)).map(({ name }) => quoted(name));
  if (others.length > 0)
    opening.findings.warn('dropped', file, `Left out ${listSome(others)}: give a raster as a GeoTIFF.`);
  const settings = await settingsOf(database, file);
  return tables.flatMap((content) => layersOf(database, content, settings, opening));
}

export async function openGeoPackage(opening: Opening): Promise<Layer[]> {
  try {
    return await withDatabase(standalone(opening.bytes), (database) => readDatabase(database, opening));
  } catch (error) {
    throw damagedFile(opening.origin.file, 'GeoPackage', error);
  }
}
