import { amountToNumber, formatCount, InputError, type Scenario } from '@regraft/domain';
import { buildSteps, frontierTable, type PlanExport } from '@regraft/planner';
import type { Database, SqlValue } from 'sql.js';
import { CORE_TABLES, METADATA_TABLES, SRS_IDS } from '../geopackage/schema.ts';
import { SETTINGS_URI, sqlName, withDatabase } from '../geopackage/sqlite.ts';
import { type Geometry, GeometryWriter } from '../geopackage/write-geometry.ts';
import { cellText } from './csv.ts';
import { assumptionFacts, resultFacts } from './facts.ts';
import { type MapLayer, networkLayers, planLayer, roadsLayer, sitesLayer, zonesLayer } from './map-layers.ts';
import { planSitesTable } from './site-outcomes.ts';
import type { Cell, Table } from './table.ts';

type Layer = MapLayer | { name: string; table: Table; type?: undefined };
type ColumnType = 'TEXT' | 'INTEGER' | 'REAL';

/** SQLite's own limit, less the key and the geometry. */
const MAX_COLUMNS = 1998;
const COUNTS = /^(order|swaps)$/;
/** These hold numbers even while they are empty, so that they can be filled in with a GIS. */
const MEASURES = /^(cost|factor|alone|length)_/;
/** These hold text even where it looks like numbers. */
const LABELS = /(^|_)(id|name)$|^(from|to|link|site|zone|future|class)$/i;

/** The user's own columns are text in a scenario. One becomes numeric again if that changes no cell: `007` stays text. */
function isNumeric(cell: Cell): boolean {
  return typeof cell !== 'string' || (Number.isFinite(Number(cell)) && String(Number(cell)) === cell);
}

function columnType(table: Table, column: number): ColumnType {
  const name = cellText(table[0][column]);
  if (LABELS.test(name)) return 'TEXT';
  let hasNumbers = MEASURES.test(name);
  for (let row = 1; row < table.length; row++) {
    if (!isNumeric(table[row][column])) return 'TEXT';
    hasNumbers ||= table[row][column] !== undefined;
  }
  return hasNumbers ? (COUNTS.test(name) ? 'INTEGER' : 'REAL') : 'TEXT';
}

function sqlValue(cell: Cell, type: ColumnType): SqlValue {
  if (cell === undefined) return null;
  if (type === 'TEXT') return cellText(cell);
  return typeof cell === 'object' ? amountToNumber(cell) : Number(cell);
}

/** SQLite takes names that differ only in case for the same. */
function distinctNames(names: string[]): string[] {
  const taken = new Set<string>();
  return names.map((wanted) => {
    const stem = wanted.replaceAll('\0', '') || 'column';
    let name = stem;
    for (let copy = 2; taken.has(name.toLowerCase()); copy++) name = `${stem}_${copy}`;
    taken.add(name.toLowerCase());
    return name;
  });
}

function addLayer(database: Database, layer: Layer, { settings, roads }: Scenario): void {
  const { name, table, type } = layer;
  const srsId = SRS_IDS[settings.coordinates];
  if (table[0].length > MAX_COLUMNS) {
    throw new InputError({
      message: `The ${name} layer has more columns than a GeoPackage holds (${formatCount(MAX_COLUMNS)}).`,
      fix: 'Export it as GeoJSON.',
    });
  }
  const types = table[0].map((_, column) => columnType(table, column));
  // The key and the geometry are named last, so that the user's columns keep their names.
  const names = distinctNames([...table[0].map(cellText), 'fid', 'geom']);
  const [key, shape] = names.splice(-2);
  const columns = names.map((column, i) => `${sqlName(column)} ${types[i]}`);
  if (type) columns.push(`${shape} ${type.toUpperCase()}`);
  database.run(`CREATE TABLE ${sqlName(name)} (${key} INTEGER PRIMARY KEY NOT NULL, ${columns.join(', ')})`);

  const writer = new GeometryWriter(srsId);
  const insert = database.prepare(`INSERT INTO ${sqlName(name)} VALUES (NULL${', ?'.repeat(columns.length)})`);
  for (let row = 1; row < table.length; row++) {
    const values = types.map((columnType, column) => sqlValue(table[row][column], columnType));
    const coordinates = type && layer.coordinatesAt(row - 1);
    if (type) values.push(coordinates ? writer.encode({ type, coordinates } as Geometry) : null);
    insert.run(values);
  }
  insert.free();

  const extent = writer.extent.map((bound) => (Number.isFinite(bound) ? bound : null));
  const credit = (type === 'LineString' && roads?.credit) || '';
  database.run(
    'INSERT INTO gpkg_contents (table_name, identifier, description, data_type, srs_id, min_x, max_x, min_y, max_y) VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?)',
    [name, name, credit, type ? 'features' : 'attributes', type ? srsId : null, ...extent],
  );
  if (type)
    database.run('INSERT INTO gpkg_geometry_columns VALUES (?, ?, ?, ?, 0, 0)', [
      name,
      shape,
      type.toUpperCase(),
      srsId,
    ]);
}

type Written = Promise<Uint8Array<ArrayBuffer>>;

/** The first layer is written even if it is empty. */
function geoPackage(scenario: Scenario, layers: Layer[], withSettings = false): Written {
  return withDatabase(undefined, (database) => {
    database.exec(`${CORE_TABLES} BEGIN;`);
    for (const layer of layers) if (layer === layers[0] || layer.table.length > 1) addLayer(database, layer, scenario);
    if (withSettings) {
      database.exec(METADATA_TABLES);
      database.run("INSERT INTO gpkg_metadata VALUES (1, 'dataset', ?, 'application/json', ?)", [
        SETTINGS_URI,
        JSON.stringify(scenario.settings),
      ]);
    }
    database.run('COMMIT');
    return database.export() as Uint8Array<ArrayBuffer>;
  });
}

export function planGeoPackage(input: PlanExport): Written {
  const { scenario, network, plan, rows = [] } = input;
  const steps = buildSteps(scenario, network, plan);
  const facts = [['Scenario', scenario.name], ...resultFacts(input, steps), ...assumptionFacts(input)];
  return geoPackage(scenario, [
    planLayer(scenario, steps),
    sitesLayer(scenario, planSitesTable(input, steps, false)),
    zonesLayer(scenario),
    { name: 'summary', table: [['item', 'value'], ...facts] },
    { name: 'frontier', table: frontierTable(rows) },
    ...Object.entries(input.tables ?? {}).map(([title, table]) => ({
      name: title.toLowerCase().replaceAll(' ', '_'),
      table,
    })),
  ]);
}

export function networkGeoPackage(scenario: Scenario): Written {
  return geoPackage(scenario, [...networkLayers(scenario), roadsLayer(scenario)], true);
}
