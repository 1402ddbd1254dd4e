import { counted, InputError } from '@regraft/domain';
import { parseDbf, parseShp } from 'shpjs';
import { damagedFile } from '../findings.ts';
import type { Layer, LayerOrigin } from '../layer.ts';
import type { Opening } from './context.ts';
import { decode, findEncoding } from './encoding.ts';
import { type Feature, featureLayers } from './records.ts';

export type Sidecars = Partial<Record<'dbf' | 'prj' | 'cpg', Uint8Array>>;

interface Attributes {
  /** Nothing for a record that is marked as deleted. */
  records: (Feature['properties'] | undefined)[];
  encoding: string;
}

function viewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
}

function toValue(value: unknown): unknown {
  if (!(value instanceof Date)) return value;
  const day = new Date(Date.UTC(value.getFullYear(), value.getMonth(), value.getDate()));
  return day.getUTCFullYear() > 1899 ? day.toISOString().slice(0, 10) : undefined;
}

async function readAttributes(opening: Opening, dbf: Uint8Array, cpg?: Uint8Array): Promise<Attributes> {
  const view = viewOf(dbf);
  const [count, start, size] = [view.getUint32(4, true), view.getUint16(8, true), view.getUint16(10, true)];
  if (size === 0 || start + count * size > dbf.length) throw new Error('its .dbf is cut short');
  const text = dbf.subarray(start).map((byte) => byte || 0x20);
  const encoding = await findEncoding({ ...opening, bytes: text }, cpg && decode(cpg, 'utf-8'));
  const rows = parseDbf(dbf as Uint8Array<ArrayBuffer>, new TextEncoder().encode(encoding));
  const records = rows.map((row, i) =>
    dbf[start + i * size] === 0x2a
      ? undefined
      : Object.entries(row ?? {}).map(([name, value]): [string, unknown] => [name, toValue(value)]),
  );
  return { records, encoding };
}

export async function openShapefile(opening: Opening, { dbf, prj, cpg }: Sidecars): Promise<Layer[]> {
  const { bytes, findings } = opening;
  const { file } = opening.origin;
  let geometries: unknown[];
  let attributes: Attributes | undefined;
  try {
    if (viewOf(bytes).getInt32(24) * 2 > bytes.length) throw new Error('it is cut short');
    geometries = parseShp(bytes as Uint8Array<ArrayBuffer>);
    attributes = dbf && (await readAttributes(opening, dbf, cpg));
  } catch (error) {
    throw damagedFile(file, 'shapefile', error);
  }
  if (attributes && attributes.records.length !== geometries.length) {
    const message = `It has ${counted(geometries.length, 'shape')}, but its .dbf has ${counted(attributes.records.length, 'record')}.`;
    throw new InputError({ file, message, fix: 'Export the layer again, and keep its files together.' });
  }
  if (!attributes)
    findings.warn('no-attributes', file, 'Its .dbf is missing, so the shapes have no names, ids or costs.');
  const features = geometries.flatMap((geometry, i): Feature[] => {
    const properties = attributes ? attributes.records[i] : [];
    return properties ? [{ properties, geometry }] : [];
  });
  const deleted = geometries.length - features.length;
  if (deleted > 0) findings.warn('dropped', file, `Left out ${counted(deleted, 'feature')} marked as deleted.`);
  const origin: LayerOrigin = {
    ...opening.origin,
    format: 'Shapefile',
    encoding: attributes?.encoding,
    crs: (prj && decode(prj, 'utf-8').trim()) || undefined,
    describe: (i) => ({ label: `Feature ${i + 1}` }),
  };
  return featureLayers(origin, features, opening);
}
