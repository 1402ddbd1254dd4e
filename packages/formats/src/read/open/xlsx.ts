import { strFromU8, strToU8, type Unzipped, zipSync } from 'fflate';
import readWorkbook, { type Sheet } from 'read-excel-file/universal';
import { damagedFile } from '../findings.ts';
import { type Batch, type Cell, type Layer, type LayerOrigin, ownOptions } from '../layer.ts';
import type { Opening } from './context.ts';
import { emptyFile } from './csv.ts';
import { findHeader, sheetLayer } from './sheet.ts';

/** The library takes `#REF!` and a formula without a result for empty cells, whose costs would then be derived. */
function withErrorsAsText(sheet: Uint8Array): Uint8Array {
  const xml = strFromU8(sheet)
    .replace(/(<(?:\w+:)?c [^<>]*\bt=")e"/g, '$1str"')
    .replace(
      /<c (r="\w+")(?: s="\d+"| t="n")*><f[^<>]*>([^<]*)<\/f>(?:<v ?\/>|<v><\/v>)?<\/c>/g,
      '<c $1 t="str"><v>=$2</v></c>',
    );
  return strToU8(xml);
}

async function readSheets(entries: Unzipped): Promise<Sheet[]> {
  const parts = Object.entries(entries)
    .filter(([path]) => /\.(xml|rels)$/.test(path))
    .map(([path, bytes]) => [path, /worksheets\/[^/]+\.xml$/.test(path) ? withErrorsAsText(bytes) : bytes]);
  // Stored, not deflated: to inflate, the library would start workers from source text, which the app's policy forbids.
  return readWorkbook(new Blob([zipSync(Object.fromEntries(parts), { level: 0 })]));
}

function toCell(value: unknown): Cell {
  if (value instanceof Date)
    return Number.isNaN(value.getTime()) ? '#NUM!' : value.toISOString().replace('T00:00:00.000Z', '');
  // Excel shows 15 digits, and stores the noise of its arithmetic beyond them.
  if (typeof value === 'number' && !Number.isInteger(value)) return Number(value.toPrecision(15));
  return (value ?? undefined) as Cell;
}

export async function openWorkbook(opening: Opening, entries: Unzipped): Promise<Layer[]> {
  const { file } = opening.origin;
  const sheets = await readSheets(entries).catch((error: unknown) => {
    throw damagedFile(file, 'workbook', error);
  });
  const layers = sheets.flatMap(({ sheet, data }) => {
    const origin: LayerOrigin = { ...opening.origin, sheet, format: 'XLSX', describe: (line) => ({ line }) };
    const batch: Batch = { rows: data.map((row) => row.map(toCell)), places: data.map((_, i) => i + 1), done: 1 };
    const header = findHeader(batch.rows, {
      ...opening.options.columns,
      ...ownOptions(origin, opening.options).columns,
    });
    return header ? [sheetLayer(origin, batch, header.row, () => [batch], opening.findings)] : [];
  });
  if (layers.length === 0) throw emptyFile(file);
  return layers;
}
