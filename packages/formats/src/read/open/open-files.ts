/** Tells formats by their content, and loads the code for each only when a file needs it. */
import { counted, enforceRoadLimit, InputError, listSome, type Scenario } from '@regraft/domain';
import { type Layer, ownOptions } from '../layer.ts';
import type { InputFile } from '../types.ts';
import type { Context, Opening, Source } from './context.ts';
import { emptyFile, openCsv } from './csv.ts';
import { decode, decodeWhole, findEncoding } from './encoding.ts';
import { enforceFileSize } from './file-size.ts';
import { refuseForeign } from './foreign.ts';
import { splitByWkt } from './records.ts';
import { pointsInJson, pointsInShapefile } from './road-points.ts';

export interface Opened {
  layers: Layer[];
  scenarios: { file: string; scenario: Scenario }[];
}

const HEAD_BYTES = 1 << 16;
const SIDECAR = /\.(dbf|prj|cpg|shx|sbn|sbx|qix|qpj|qmd|shp\.xml)$/i;
const READ_IN_ARCHIVES = /\.(csv|tsv|txt|xls[xmb]?|ods|json|geojson|kml|kmz|gpx|graphml|gml|shp|gpkg|osm|pbf|tiff?)$/i;
const PAPERWORK = /(^|\/)(readme|licen[cs]e|metadata|version)[^/]*$/i;

/** Map formats that are read straight from their bytes, by what these start with. */
const MAP_FORMATS: [start: RegExp, open: (opening: Opening) => Promise<Layer[]>][] = [
  [/^SQLite format 3/, async (opening) => (await import('./geopackage.ts')).openGeoPackage(opening)],
  [/^(II[*+]\0|MM\0[*+])/, async (opening) => (await import('../raster/geotiff.ts')).openGeoTiff(opening)],
  [/^\0\0..\n\tOSMHeader/s, async (opening) => (await import('../osm/extract.ts')).openOsmPbf(opening)],
];

function startsWith(bytes: Uint8Array, start: string): boolean {
  return [...start].every((letter, i) => bytes[i] === letter.charCodeAt(0));
}

function stemOf(name: string): string {
  return name
    .replace(SIDECAR, '')
    .replace(/\.shp$/i, '')
    .toLowerCase();
}

async function openText(opening: Opening): Promise<Layer[] | Scenario> {
  const { bytes, origin } = opening;
  const isWide = bytes[0] >= 0xfe || bytes[0] === 0 || bytes[1] === 0;
  if (!isWide && bytes.subarray(0, 1000).filter((byte) => byte < 9).length > 2) {
    const fix =
      'Give CSV, a workbook, GeoJSON, KML, KMZ, GPX, a Shapefile, a GeoPackage, OpenStreetMap, a GeoTIFF, GraphML, GML or node-link JSON.';
    throw new InputError({ file: origin.file, message: 'This is not a kind of file that Regraft reads.', fix });
  }
  const encoding = await findEncoding(opening);
  const head = decode(bytes.subarray(0, HEAD_BYTES), encoding).replace(/^\ufeff+/, '');
  const start = head.replace('\x1e', '').trimStart();
  if (start === '') throw emptyFile(origin.file);
  const text = (): string => decodeWhole(opening, encoding).replace(/^\ufeff+/, '');
  if (/^(\{|\[\s*[[{\]"\d])/.test(start) || /\.(geo|nd)?json[ls]?$/i.test(origin.file)) {
    if (opening.corrections.use === 'roads') enforceRoadLimit(pointsInJson(bytes), origin.file);
    return (await import('./json.ts')).openJson(opening, text(), encoding);
  }
  if (/^(<[?!][^>]*>\s*)*<osm[\s>]/.test(start))
    return (await import('../osm/extract.ts')).openOsmXml(opening, encoding);
  if (/^<[?!\w]/.test(start) && !/\.[ct]sv$/i.test(origin.file))
    return (await import('./xml.ts')).openXml(opening, text(), encoding);
  if (/^[ \t]*graph\s*\[/im.test(head) || /\.gml$/i.test(origin.file))
    return (await import('./gml.ts')).openGml(opening, text(), encoding);
  return openCsv(opening, encoding, head);
}

/** The libraries for JSON and XML recurse. */
function refuseDeepNesting(file: string, error: unknown): never {
  if (!(error instanceof RangeError && /call stack/.test(error.message))) throw error;
  throw new InputError({
    file,
    message: 'Its content is nested too deeply.',
    fix: 'Export it again as a plain list of features.',
  });
}

class Opener {
  readonly opened: Opened = { layers: [], scenarios: [] };

  constructor(private readonly context: Context) {}

  async openAll(sources: Source[]): Promise<void> {
    for (const source of sources) {
      await this.context.findings.attempt(async () => {
        const { name: file } = source;
        if (!SIDECAR.test(file)) return this.open(source, sources);
        if (sources.some(({ name }) => /\.shp$/i.test(name) && stemOf(name) === stemOf(file))) return;
        throw new InputError({
          file,
          message: 'This is one part of a shapefile.',
          fix: 'Give its .shp too, or a zip of all its files.',
        });
      });
    }
  }

  private async open({ name: file, archive, bytes }: Source, siblings: Source[]): Promise<void> {
    const { context } = this;
    const origin = { file, archive };
    const { encoding, separator, columns } = context.options;
    const own = ownOptions(origin, context.options);
    const corrections = { encoding, separator, ...own, columns: { ...columns, ...own.columns } };
    const opening: Opening = { ...context, origin, bytes, corrections };
    refuseForeign(file, 'start', [String.fromCharCode(...bytes.subarray(0, 1000))]);
    refuseForeign(file, 'name', [file]);
    const start = new TextDecoder().decode(bytes.subarray(0, 1000));
    const map = MAP_FORMATS.find(([pattern]) => pattern.test(start));
    if (map) return this.keep(file, await map[1](opening));
    if (startsWith(bytes, '\xd0\xcf\x11\xe0'))
      return this.keep(file, await (await import('./workbook.ts')).openWorkbook(opening));
    if (startsWith(bytes, 'PK\x03\x04') || startsWith(bytes, 'PK\x05\x06')) return this.openArchive(opening);
    if (!startsWith(bytes, "\0\0'\n"))
      return this.keep(file, await openText(opening).catch((error: unknown) => refuseDeepNesting(file, error)));
    if (own.use === 'roads') enforceRoadLimit(pointsInShapefile(bytes), file);
    const sidecar = (ending: string): Uint8Array | undefined =>
      siblings.find(({ name }) => name.toLowerCase() === `${stemOf(file)}.${ending}`)?.bytes;
    const { openShapefile } = await import('./shapefile.ts');
    return this.keep(
      file,
      await openShapefile(opening, { dbf: sidecar('dbf'), prj: sidecar('prj'), cpg: sidecar('cpg') }),
    );
  }

  private async openArchive(opening: Opening): Promise<void> {
    const { file, archive } = opening.origin;
    const entries = (await import('./zip.ts')).unzip(opening);
    const paths = Object.keys(entries);
    if (paths.some((path) => /^(xl\/workbook\.(xml|bin)|content\.xml)$/.test(path)))
      return this.keep(file, await (await import('./workbook.ts')).openWorkbook(opening, entries));
    // An archive inside another is opened only as a KMZ, so that nesting ends.
    const isRead = (path: string): boolean =>
      archive ? /\.kml$/i.test(path) : READ_IN_ARCHIVES.test(path) && !PAPERWORK.test(path);
    if (!paths.some(isRead) || (archive && !/\.kmz$/i.test(file))) {
      refuseForeign(file, 'entry', paths);
      throw new InputError({
        file,
        message: 'This archive holds no file that Regraft reads.',
        fix: 'Unpack it, and give the tables or map layers in it.',
      });
    }
    const others = paths.filter(
      (path) => !isRead(path) && !SIDECAR.test(path) && !/\.(png|jpe?g|gif|xsl)$/i.test(path),
    );
    if (others.length > 0)
      opening.findings.warn('dropped', file, `Left out ${counted(others.length, 'other file')}: ${listSome(others)}.`);
    const kept = paths.filter((path) => isRead(path) || SIDECAR.test(path));
    return this.openAll(
      kept.map((path) => ({ name: `${file}/${path}`, archive: archive ?? file, bytes: entries[path] })),
    );
  }

  private keep(file: string, content: Layer[] | Scenario): void {
    if (!Array.isArray(content)) this.opened.scenarios.push({ file, scenario: content });
    else if (content.length === 0 && !/\.kmz\//i.test(file))
      this.context.findings.warn('empty', file, 'It holds no sites, links or zones.');
    else for (const layer of content) this.opened.layers.push(...splitByWkt(layer, this.context));
  }
}

function isCopyOf(file: InputFile, other: InputFile): boolean {
  const isPart = SIDECAR.test(file.name) || /\.shp$/i.test(file.name);
  return (
    (!isPart || file.name === other.name) &&
    file.bytes.length === other.bytes.length &&
    file.bytes.every((byte, i) => byte === other.bytes[i])
  );
}

export async function openFiles(files: InputFile[], context: Context): Promise<Opened> {
  for (const { name, bytes } of files) enforceFileSize(name, bytes.length, context.limits);
  const distinct = files.filter((file, i) => {
    const first = files.slice(0, i).find((other) => isCopyOf(file, other));
    if (first)
      context.findings.warn('repeated-file', file.name, `It is the same as ${first.name}, and was read only once.`);
    return !first;
  });
  const opener = new Opener(context);
  await opener.openAll(distinct);
  return opener.opened;
}
