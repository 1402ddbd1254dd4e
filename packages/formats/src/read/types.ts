import type { CoordinateKind, CostField, Issue, Limits, Scenario, Warning, Zone } from '@regraft/domain';
import type { Role } from './columns/roles.ts';
import type { Area } from './surroundings.ts';

export interface InputFile {
  name: string;
  bytes: Uint8Array;
}

export type DecimalMark = '.' | ',';

/** What the rows of a table, or the features of one shape, are. */
export type LayerKind = 'sites' | 'links' | 'zones' | 'costs' | 'roads';

export const FILE_USES = ['sites', 'links', 'grid', 'roads', 'zones', 'costs', 'ignore'] as const;
/** `grid` is links that all exist already, and sites that are supplied. */
export type FileUse = (typeof FILE_USES)[number];

export const XY_UNITS = ['m', 'km', 'ft', 'us-ft'] as const;
export type XyUnit = (typeof XY_UNITS)[number];

/** Settles what a file leaves in doubt. */
export interface Corrections {
  /** `EPSG:32737`, a PROJ string or WKT. */
  crs?: string;
  /** Of coordinates that are not degrees, where it is not that of their system. */
  xyUnit?: XyUnit;
  swapAxes?: boolean;
  encoding?: string;
  separator?: string;
  decimal?: DecimalMark;
  /** The cells of a raster that lie above this value are a zone. */
  above?: number;
  /** By column name: a role, or a list of all its roles. `extra` carries a column through without reading it. */
  columns?: Record<string, Role | Role[] | 'extra'>;
}

export interface FileOptions extends Corrections {
  use?: FileUse;
}

/** The scenario that an import goes into. Its files may then hold only zones or costs, and link to these sites. */
export interface ImportTarget {
  siteIds: string[];
  coordinates?: CoordinateKind;
  /** The box round its sites, on the globe. */
  area?: Area;
}

/**
 * Plain JSON data. The `crs` given here is for files that state none, and overrules a `.prj` only if no other file can
 * need it. One under `files` always overrules the file.
 */
export interface ReadOptions extends Corrections {
  /** Positions are metres on a drawing, not places on the globe. */
  flat?: boolean;
  snapMetres?: number;
  /** Cut a line where a site, or the end of another line, lies on it. */
  splitLines?: boolean;
  /** For the zones that have none. */
  zoneFactors?: Zone['factors'];
  limits?: Limits;
  /** In place of `JSON.parse`, for a caller that must refuse a text too large for its memory. */
  parseJson?: (text: string) => unknown;
  /** By file name, or by the `key` of a layer. */
  files?: Record<string, FileOptions>;
  into?: ImportTarget;
}

export type FileFormat =
  | 'CSV'
  | 'XLSX'
  | 'XLS'
  | 'ODS'
  | 'JSON'
  | 'GeoJSON'
  | 'KML'
  | 'GPX'
  | 'Shapefile'
  | 'GeoPackage'
  | 'OpenStreetMap'
  | 'GeoTIFF'
  | 'GraphML'
  | 'GML'
  | 'node-link JSON'
  | 'scenario';

export interface ColumnReport {
  name: string;
  /** None for a column that is only carried through. */
  roles: Role[];
  examples: string[];
}

export interface RasterReport {
  cells: number;
  cellsAbove: number;
  /** The lowest and the highest value, if any cell has one. */
  range?: [number, number];
}

/** What was understood of one table, sheet or set of features. */
export interface LayerReport {
  key: string;
  file: string;
  /** The sheet, or which of the file's contents, such as `lines`. */
  part?: string;
  format: FileFormat;
  /** None if it was left out, or not understood. */
  kind?: LayerKind | 'scenario' | 'futures';
  rows?: number;
  columns: ColumnReport[];
  encoding?: string;
  separator?: string;
  decimal?: DecimalMark;
  crs?: string;
  raster?: RasterReport;
  /** It was understood, and left out because nobody asked for it. */
  isSpare?: boolean;
}

export interface CostUpdate extends Partial<Record<CostField, number>> {
  id: string;
}

/** The rows of a table of futures. What they name is looked up once the network has its links. */
export interface FuturesTable {
  file: string;
  rows: {
    line?: number;
    future: string;
    weight?: number;
    kind?: 'link' | 'zone' | 'site';
    id?: string;
    outcome?: number | string;
  }[];
}

/** Plain data, so that it crosses threads. */
export interface ImportedNetwork {
  scenario: Scenario;
  warnings: Warning[];
  /** Whether a file was read as an existing grid, to which the caller should connect the other sites. */
  hasGrid: boolean;
  /** Whether the files state the settings, as Regraft's own exports do. */
  hasSettings: boolean;
  /** Ids that the reader made up. They identify nothing outside this import. */
  madeUp: { sites: string[]; links: string[]; zones: string[] };
  /** Rows of cost tables for links that are not in the files. Only with `into`. */
  costUpdates: CostUpdate[];
  /** Tables of futures that wait for links which are yet to be made, or for the scenario that they go into. */
  futuresTables?: FuturesTable[];
}

/** The scenario that files make, with what was noticed on the way. */
export interface ReadResult extends ImportedNetwork {
  files: LayerReport[];
  /** Adds the file, line and column to an issue that names only a site, link or zone. */
  locate(issue: Issue): Issue;
}

/** What was understood, also of files that cannot be imported as they are. There is a result if there is no issue. */
export interface Examination {
  files: LayerReport[];
  issues: Issue[];
  result?: ReadResult;
}

export type Progress = (fraction: number) => void;
