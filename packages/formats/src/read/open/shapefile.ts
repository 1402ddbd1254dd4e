import { counted, InputError } from '@regraft/domain';
import { parseShp } from 'shpjs';
import { damagedFile } from '../findings.ts';
import type { Layer, LayerOrigin } from '../layer.ts';
import type { Opening } from './context.ts';
import { type Attributes, readAttributes } from './dbf.ts';
import { decode } from './encoding.ts';
import { type Feature, featureLayers } from './records.ts';

export type Sidecars = Partial<Record<'dbf' | 'prj' | 'cpg', Uint8Array>>;

const MULTIPATCH = 31;

/** `expected` is the number of records in the `.dbf`. */
function readShapes(file: string, bytes: Uint8Array, expected?: number): unknown[] {
  const copy = Uint8Array.from(bytes);
  const view = new DataView(copy.buffer);
  const [length, type] = [view.getUint32(24) * 2, view.getInt32(32, true)];
  if (length > bytes.length) throw new Error('it is cut short');
  if (type === MULTIPATCH) {
    const fix = 'Export their footprints as polygons.';
    throw new InputError({ file, message: 'It holds bodies in three dimensions (multipatches).', fix });
  }
  // Heights and measures follow the positions, so the shapes read as plain ones. The library stumbles over some heights.
  view.setInt32(32, type % 10 || 1, true);
  // Some programs leave old bytes after the stated end, and others forget to move it.
  const stated: unknown[] = parseShp(copy.subarray(0, Math.max(length, 100)));
  return length === bytes.length || stated.length === expected ? stated : parseShp(copy);
}

export async function openShapefile(opening: Opening, { dbf, prj, cpg }: Sidecars): Promise<Layer[]> {
  const { bytes, findings } = opening;
  const { file } = opening.origin;
  let geometries: unknown[];
  let attributes: Attributes | undefined;
  try {
    attributes = dbf && (await readAttributes(opening, dbf, cpg && decode(cpg, 'utf-8').trim()));
    geometries = readShapes(file, bytes, attributes?.records.length);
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
