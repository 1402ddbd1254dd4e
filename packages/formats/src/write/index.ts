import { exactJson, type Scenario, toScenarioFile } from '@regraft/domain';
import type { PlanExport } from '@regraft/planner';
import { buildSteps, type FrontierRow, frontierTable, planDocument } from '@regraft/planner';
import { type CsvDialect, toCsv } from './csv.ts';
import { networkGeoJson, planGeoJson } from './geojson.ts';
import { linksTable, planTable, sitesTable } from './tables.ts';

export type { LinkList, PlanExport } from '@regraft/planner';
export { type CsvDialect, toCsv } from './csv.ts';
export { safeFileName } from './file-name.ts';
export { LINE_STYLES } from './line-styles.ts';
export type { Cell, Table } from './table.ts';

export interface ExportFormat<Input> {
  label: string;
  extension: string;
  mediaType: string;
  write(input: Input): Promise<Uint8Array<ArrayBuffer>>;
}

export type PlanFormat = 'csv' | 'csv-semicolon' | 'xlsx' | 'geojson' | 'gpkg' | 'kml' | 'html' | 'json';
export type NetworkFormat = 'sites' | 'links' | 'geojson' | 'gpkg' | 'scenario';

const MEDIA_TYPES = {
  csv: 'text/csv; charset=utf-8',
  geojson: 'application/geo+json',
  gpkg: 'application/geopackage+sqlite3',
  html: 'text/html; charset=utf-8',
  json: 'application/json',
  kml: 'application/vnd.google-earth.kml+xml',
  xlsx: 'application/vnd.openxmlformats-officedocument.spreadsheetml.sheet',
};

function format<Input>(
  label: string,
  extension: keyof typeof MEDIA_TYPES,
  content: (input: Input) => string | Promise<string | Uint8Array<ArrayBuffer>>,
): ExportFormat<Input> {
  const write = async (input: Input): Promise<Uint8Array<ArrayBuffer>> => {
    const written = await content(input);
    return typeof written === 'string' ? new TextEncoder().encode(written) : written;
  };
  return { label, extension, mediaType: MEDIA_TYPES[extension], write };
}

export function planCsv({ scenario, network, plan }: PlanExport, dialect: CsvDialect = 'comma'): string {
  return toCsv(planTable(buildSteps(scenario, network, plan), scenario.settings.coordinates), dialect);
}

export function frontierCsv(rows: readonly FrontierRow[], dialect: CsvDialect = 'comma'): string {
  return toCsv(frontierTable(rows), dialect);
}

export const PLAN_FORMATS: Record<PlanFormat, ExportFormat<PlanExport>> = {
  csv: format('CSV', 'csv', (input) => planCsv(input)),
  'csv-semicolon': format('CSV with semicolons and decimal commas', 'csv', (input) => planCsv(input, 'semicolon')),
  xlsx: format('Excel workbook', 'xlsx', async (input) => (await import('./xlsx.ts')).planWorkbook(input)),
  geojson: format('GeoJSON', 'geojson', planGeoJson),
  gpkg: format('GeoPackage', 'gpkg', async (input) => (await import('./geopackage.ts')).planGeoPackage(input)),
  kml: format('KML', 'kml', async (input) => (await import('./kml.ts')).planKml(input)),
  html: format('Printable report', 'html', async (input) => (await import('./report.ts')).planReport(input)),
  json: format(
    'JSON with its proof',
    'json',
    ({ scenario, network, plan }) => `${exactJson(planDocument(scenario, network, plan))}\n`,
  ),
};

export const NETWORK_FORMATS: Record<NetworkFormat, ExportFormat<Scenario>> = {
  sites: format('Sites table', 'csv', (scenario) => toCsv(sitesTable(scenario.sites))),
  links: format('Links table', 'csv', (scenario) => toCsv(linksTable(scenario))),
  geojson: format('Network as GeoJSON', 'geojson', networkGeoJson),
  gpkg: format('Network as GeoPackage', 'gpkg', async (scenario) =>
    (await import('./geopackage.ts')).networkGeoPackage(scenario),
  ),
  scenario: format('Whole scenario', 'json', (scenario) => `${JSON.stringify(toScenarioFile(scenario))}\n`),
};
