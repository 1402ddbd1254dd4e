/** A GeoTIFF as one zone: the cells of its first band that lie above a value. */
import { formatCount, InputError } from '@regraft/domain';
import { addDecoder, fromArrayBuffer, type GeoTIFFImage } from 'geotiff';
import { damagedFile } from '../findings.ts';
import { type Cell, type Layer, ownOptions } from '../layer.ts';
import type { Opening } from '../open/context.ts';
import type { RasterReport } from '../types.ts';
import { LzwDecoder } from './lzw.ts';
import { outlineOf, Runs } from './outline.ts';
import { placementOf } from './placement.ts';

/** 450,000 km² at 30 m. */
const MAX_CELLS = 500_000_000;
/** What must be unpacked at once: one strip, or one row of tiles. */
const MAX_STRIP_BYTES = 256 * 1024 ** 2;
const MAX_CORNERS = 1_000_000;
/** Straight sides have many edges to a corner. */
const MAX_EDGES = 10 * MAX_CORNERS;
const CELLS_AT_ONCE = 1 << 20;
const [LZW, FLOAT] = [5, 3];
const COARSEN = 'Clip it to the region of the sites, or give it larger cells, for example with QGIS.';

async function firstImage(bytes: Uint8Array): Promise<GeoTIFFImage> {
  addDecoder(LZW, async () => LzwDecoder);
  const isWhole = bytes.byteLength === bytes.buffer.byteLength;
  const tiff = await fromArrayBuffer((isWhole ? bytes : new Uint8Array(bytes)).buffer as ArrayBuffer);
  // Lists that are read only when needed are taken for little-endian, whatever the file is.
  tiff.parser.eager = true;
  const image = await tiff.getImage();
  const { fileDirectory: tags, isTiled } = image;
  const starts = (await tags.loadValue(isTiled ? 'TileOffsets' : 'StripOffsets')) ?? [];
  const sizes = (await tags.loadValue(isTiled ? 'TileByteCounts' : 'StripByteCounts')) ?? [];
  const blocks =
    Math.ceil(image.getWidth() / image.getTileWidth()) * Math.ceil(image.getHeight() / image.getTileHeight());
  if (!(blocks > 0 && blocks <= starts.length)) throw new Error('its size does not fit its cells');
  if (!Array.from(starts).every((start, i) => start + sizes[i] <= bytes.length)) throw new Error('it is cut short');
  return image;
}

function enforceLimits(image: GeoTIFFImage, file: string): void {
  const cells = image.getWidth() * image.getHeight();
  if (cells > MAX_CELLS) {
    const message = `The raster has ${formatCount(cells)} cells, more than the limit of ${formatCount(MAX_CELLS)}.`;
    throw new InputError({ code: 'limit', file, message, fix: COARSEN });
  }
  const stripCells = Math.max(image.getWidth(), image.getTileWidth()) * image.getTileHeight();
  if (stripCells * image.getBytesPerPixel() <= MAX_STRIP_BYTES) return;
  const message = `The raster is stored in strips of more than the limit of ${MAX_STRIP_BYTES / 1024 ** 2} MB.`;
  throw new InputError({ code: 'limit', file, message, fix: 'Save it again with tiles, for example with QGIS.' });
}

function tooRagged(file: string): InputError {
  const message = `The outline of these cells has more than the limit of ${formatCount(MAX_CORNERS)} corners.`;
  return new InputError({ code: 'limit', file, message, fix: COARSEN });
}

async function scanCells(image: GeoTIFFImage, above: number, file: string): Promise<RasterReport & { runs: Runs }> {
  const [width, height] = [image.getWidth(), image.getHeight()];
  const stated = await image.getGDALMetadata(0);
  const [scale, offset] = [Number(stated?.SCALE ?? 1), Number(stated?.OFFSET ?? 0)];
  // A cell that holds 0.1 is not above 0.1, though its nearest single-precision number is.
  const isSingle = image.getSampleFormat() === FLOAT && image.getBitsPerSample() <= 32;
  const asStored = isSingle || scale !== 1 ? Math.fround : Number;
  const [threshold, noData] = [asStored(above), (isSingle ? Math.fround : Number)(image.getGDALNoData() ?? Number.NaN)];
  const runs = new Runs();
  let [lowest, highest, cellsAbove] = [Infinity, -Infinity, 0];
  const step = image.getTileHeight() * Math.ceil(CELLS_AT_ONCE / (width * image.getTileHeight()));
  for (let top = 0; top < height; top += step) {
    const [cells] = await image.readRasters({ window: [0, top, width, Math.min(top + step, height)], samples: [0] });
    for (let start = 0; start < cells.length; start += width) {
      runs.addRow(width, (column) => {
        const stored = cells[start + column];
        if (stored === noData || !Number.isFinite(stored)) return false;
        const value = asStored(stored * scale + offset);
        lowest = Math.min(lowest, value);
        highest = Math.max(highest, value);
        if (value > threshold) cellsAbove++;
        return value > threshold;
      });
      if (runs.edges.length > MAX_EDGES) throw tooRagged(file);
    }
  }
  const range = [lowest, highest].map((value) => Number(value.toPrecision(6))) as [number, number];
  return { cells: width * height, ...(lowest <= highest && { range }), cellsAbove, runs };
}

function valuesOf({ range }: RasterReport): string {
  return range ? `Its values run from ${range[0]} to ${range[1]}.` : 'None of its cells has a value.';
}

async function readRaster(opening: Opening): Promise<Layer> {
  const { origin, options, findings } = opening;
  const { file } = origin;
  const image = await firstImage(opening.bytes);
  const placement = placementOf(image);
  if (!placement) {
    const message = 'This TIFF does not say where on the map it lies.';
    throw new InputError({ file, message, fix: 'Export it as a GeoTIFF, for example with QGIS.' });
  }
  enforceLimits(image, file);
  const { above = options.above, use } = ownOptions(origin, options);
  const { runs, ...raster } = await scanCells(image, (use === 'ignore' ? undefined : above) ?? Infinity, file);
  let corners = 0;
  const parts = outlineOf(runs, () => {
    if (++corners > MAX_CORNERS) throw tooRagged(file);
  }).map((rings) => rings.map((ring) => ring.map(([column, row]) => placement.positionOf(column, row))));

  const id = file.replace(/^.*[/\\]|\.\w+$/g, '');
  const rows: Cell[][] = parts.length > 0 ? [[id, `${id} above ${above}`, { family: 'polygons', parts }]] : [];
  return {
    ...origin,
    format: 'GeoTIFF',
    crs: placement.crs,
    describe: () => ({}),
    kind: 'zones',
    family: 'polygons',
    raster,
    header: ['id', 'name', 'geometry'],
    sample: rows,
    batches() {
      if (above === undefined) {
        const message = `A raster becomes a zone of the cells above some value. ${valuesOf(raster)}`;
        throw new InputError({ code: 'threshold-needed', file, message, fix: 'Give that value (--above VALUE).' });
      }
      const bands = image.getSamplesPerPixel();
      if (bands > 1) findings.warn('bands', file, `It has ${bands} bands, and only the first was read.`);
      if (rows.length === 0)
        findings.warn('empty', file, `No cell is above ${above}, so it makes no zone. ${valuesOf(raster)}`);
      return [{ rows, places: rows.map(() => 0), done: 1 }];
    },
  };
}

export async function openGeoTiff(opening: Opening): Promise<Layer[]> {
  try {
    return [await readRaster(opening)];
  } catch (error) {
    throw damagedFile(opening.origin.file, 'GeoTIFF', error);
  }
}
