/** Every format is opened as layers: tables whose cells may hold shapes. All that follows works on layers alone. */
import type { Issue, Settings } from '@regraft/domain';
import type { Area } from './surroundings.ts';
import type { FileFormat, FileOptions, LayerKind, RasterReport, ReadOptions } from './types.ts';
import type { Shape, ShapeFamily } from './values/shapes.ts';

export type Cell = string | number | boolean | Shape | undefined;

export interface Batch {
  rows: Cell[][];
  /** One for each row; `Layer.describe` says what it means. */
  places: number[];
  /** The share of the layer that is read with this batch. */
  done: number;
}

export interface Place {
  line?: number;
  /** Such as `Feature 12`, where a line says too little. */
  label?: string;
}

export interface LayerOrigin {
  file: string;
  /** The archive that holds the file. */
  archive?: string;
  /** Or the layer of a GeoPackage. */
  sheet?: string;
  format: FileFormat;
  encoding?: string;
  separator?: string;
  crs?: string;
  /** Only in Regraft's own exports, whose names and text are taken exactly as they stand. */
  settings?: Settings;
  /** Whom the data's licence asks to name. */
  credit?: string;
  /** The positions are those of a diagram. */
  isDrawing?: boolean;
  describe(place: number): Place;
}

export interface Layer extends LayerOrigin {
  /** Which of the file's contents, such as `lines`. */
  part?: string;
  /** Where the format itself tells. */
  kind?: LayerKind;
  /** If set, the last column holds shapes of this family. */
  family?: ShapeFamily;
  /** The name of the column of WKT that the shapes took the place of. */
  wktColumn?: string;
  header: string[];
  /** The first rows. */
  sample: Cell[][];
  batches(): Iterable<Batch>;
  /** A quick count that may fall short, and that need not go on past `limit`. */
  leastRows?(limit: number): number;
  /** Only what lies in the area, for a file that usually holds far more. */
  within?(area: Area): Layer;
  /** It is read only if it is asked for, or if nothing else gives sites. */
  isSpare?: boolean;
  raster?: RasterReport;
}

export const SAMPLE_ROWS = 50;

export function isSpreadsheet({ format }: LayerOrigin): boolean {
  return ['CSV', 'XLSX', 'XLS', 'ODS'].includes(format);
}

export function isGraph({ format }: LayerOrigin): boolean {
  return format === 'GraphML' || format === 'GML' || format === 'node-link JSON';
}

type Named = Pick<LayerOrigin, 'file' | 'sheet'> & Partial<Pick<Layer, 'format' | 'archive' | 'part' | 'family'>>;

/** How messages name a file, or a sheet of it. */
export function fileLabel({ file, sheet, format }: Named): string {
  return sheet === undefined ? file : `${file}, ${format === 'GeoPackage' ? 'layer' : 'sheet'} ${sheet}`;
}

/** The name of the sheet, or of the file without its folder and its ending. */
export function stemOf({ file, sheet }: Named): string {
  return sheet ?? file.replace(/^.*[/\\]|\.\w+$/g, '');
}

export function layerKey(layer: Named): string {
  return layer.part === undefined ? fileLabel(layer) : `${fileLabel(layer)}, ${layer.part}`;
}

export function placeName(layer: LayerOrigin, place: number): string {
  const { line, label } = layer.describe(place);
  return label?.toLowerCase() ?? `line ${line}`;
}

export function issueAt(layer: LayerOrigin, place: number, issue: Issue): Issue {
  const { line, label } = layer.describe(place);
  return { ...issue, file: fileLabel(layer), line, message: label ? `${label}: ${issue.message}` : issue.message };
}

/** The options given for this very layer, for all of its file's `points`, `lines` or `polygons`, for its file or for its archive. */
export function ownOptions(layer: Named, options: ReadOptions): FileOptions {
  const given = new Map(Object.entries(options.files ?? {}));
  const { file, archive = file, family } = layer;
  const keys = [archive, file, `${archive}, ${family}`, fileLabel(layer), layerKey(layer)];
  return Object.assign({}, ...keys.map((key) => given.get(key)));
}
