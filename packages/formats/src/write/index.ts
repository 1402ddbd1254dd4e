import { exactJson, type Scenario, toScenarioFile } from '@regraft/domain';
import {
  buildPlan,
  buildSteps,
  type FrontierRow,
  frontierTable,
  type PlanExport,
  planDocument,
} from '@regraft/planner';
import { type CsvDialect, csvBytes, toCsv } from './csv.ts';
import { futuresTable } from './futures-table.ts';
import { networkGeoJson, planGeoJson } from './geojson.ts';
import { siteOutcomesTable } from './site-outcomes.ts';
import type { OnWarning, Rows } from './table.ts';
import { linksTable, planRows, sitesTable } from './tables.ts';

export type { LinkList, PlanExport } from '@regraft/planner';
export { billOfQuantities } from './bill.ts';
export { type CsvDialect, toCsv } from './csv.ts';
export { safeFileName } from './file-name.ts';
export { LINE_STYLES, ROAD_COLOUR } from './line-styles.ts';
export type { Cell, OnWarning, Table } from './table.ts';

export interface ExportFormat<Input> {
  label: string;
  extension: string;
  mediaType: string;
  /** `onWarning` hears of what a program that opens the file may not show whole. */
  write(input: Input, onWarning?: OnWarning): Promise<Uint8Array<ArrayBuffer>>;
}

export type PlanFormat = 'csv' | 'csv-semicolon' | 'xlsx' | 'geojson' | 'gpkg' | 'kml' | 'html' | 'json' | 'sites';
export type NetworkFormat = 'sites' | 'links' | 'futures' | 'geojson' | 'gpkg' | 'scenario';

const MEDIA_TYPES = {
  csv: 'text/csv; charset=utf-8',
  geojson: 'application/geo+json',
  gpkg: 'application/geopackage+sqlite3',
  html: 'text/html; charset=utf-8',
  json: 'application/json',
  kml: 'application/vnd.google-earth.kml+xml',
  xlsx: 'application/vnd.openxmlformats-officedocument.spreadsheetml.sheet',
};

type Content = string | Uint8Array<ArrayBuffer>;

function format<Input>(
  label: string,
  extension: keyof typeof MEDIA_TYPES,
  content: (input: Input, onWarning?: OnWarning) => Content | Promise<Content>,
): ExportFormat<Input> {
  const write = async (input: Input, onWarning?: OnWarning): Promise<Uint8Array<ArrayBuffer>> => {
    const written = await content(input, onWarning);
    return typeof written === 'string' ? new TextEncoder().encode(written) : written;
  };
  return { label, extension, mediaType: MEDIA_TYPES[extension], write };
}

/** A file and the warnings about it, as plain data for another thread. */
export interface Written {
  bytes: Uint8Array;
  warnings: string[];
}

export async function withWarnings(write: (onWarning: OnWarning) => Promise<Uint8Array>): Promise<Written> {
  const warnings: string[] = [];
  return { bytes: await write(({ message }) => warnings.push(message)), warnings };
}

function stepRows({ scenario, network, plan }: PlanExport): Rows {
  return planRows(buildPlan(scenario, network, plan), scenario.settings.coordinates);
}

/** The total and the saving of every budget, as CSV. */
export function frontierCsv(rows: readonly FrontierRow[], dialect: CsvDialect = 'comma'): string {
  return toCsv(frontierTable(rows), dialect);
}

/** The writers of a plan, by the name that `regraft solve --format` takes. */
export const PLAN_FORMATS: Record<PlanFormat, ExportFormat<PlanExport>> = {
  csv: format('CSV', 'csv', (input, warn) => csvBytes(stepRows(input), 'comma', warn)),
  'csv-semicolon': format('CSV with semicolons and decimal commas', 'csv', (input, warn) =>
    csvBytes(stepRows(input), 'semicolon', warn),
  ),
  sites: format('Sites with their outcome', 'csv', (input, warn) =>
    csvBytes(siteOutcomesTable(input, buildSteps(input.scenario, input.network, input.plan)), 'comma', warn),
  ),
  xlsx: format('Excel workbook', 'xlsx', async (input, warn) => (await import('./xlsx.ts')).planWorkbook(input, warn)),
  geojson: format('GeoJSON', 'geojson', planGeoJson),
  gpkg: format('GeoPackage', 'gpkg', async (input) => (await import('./geopackage.ts')).planGeoPackage(input)),
  kml: format('KML', 'kml', async (input) => (await import('./kml.ts')).planKml(input)),
  html: format('Printable report', 'html', async (input) => (await import('./report.ts')).planReport(input)),
  json: format(
    'JSON with its proof',
    'json',
    ({ scenario, network, plan, rows, laterLabel }) =>
      `${exactJson(planDocument(scenario, network, plan, laterLabel ? undefined : rows))}\n`,
  ),
};

/** The writers of a scenario, by the name that `regraft export --format` takes. */
export const NETWORK_FORMATS: Record<NetworkFormat, ExportFormat<Scenario>> = {
  sites: format('Sites table', 'csv', (scenario, warn) => csvBytes(sitesTable(scenario.sites), 'comma', warn)),
  links: format('Links table', 'csv', (scenario, warn) => csvBytes(linksTable(scenario), 'comma', warn)),
  futures: format('Futures table', 'csv', (scenario, warn) => csvBytes(futuresTable(scenario), 'comma', warn)),
  geojson: format('Network as GeoJSON', 'geojson', networkGeoJson),
  gpkg: format('Network as GeoPackage', 'gpkg', async (scenario) =>
    (await import('./geopackage.ts')).networkGeoPackage(scenario),
  ),
  scenario: format('Whole scenario', 'json', (scenario) => `${JSON.stringify(toScenarioFile(scenario))}\n`),
};
