/// <reference path="./epsg-index.d.ts" />
import { InputError, type Position } from '@regraft/domain';
import proj4 from 'proj4';
import { quoted } from '../findings.ts';
import { doubtAbout, SHIFT_GRID, withRegisteredShift, withShift } from './datums.ts';

/** North, west, south, east. */
type Area = readonly number[];

interface Definition {
  name: string;
  text: string;
  area?: Area;
  /** How far off positions may be, where that is more than a survey's error. */
  doubt?: string;
}

export interface Projection extends Omit<Definition, 'text'> {
  isGeographic: boolean;
  /** NaN where the position is outside the system. */
  toDegrees(position: Position): Position;
}

/** From `32737`, `EPSG:32737`, `urn:ogc:def:crs:EPSG::32737` or an OGC address. */
function epsgCodeOf(crs: string): number | undefined {
  const digits = /^(?:(?:[\w:/.#-]*EPSG|ESRI)[\w:/.# -]*?[:/# ]?)?(\d{4,6})$/i.exec(crs.trim())?.[1];
  if (digits === undefined) return undefined;
  return ['900913', '102100'].includes(digits) ? 3857 : Number(digits);
}

/** The commonest systems by far, which spare loading the whole register. */
function utmZone(code: number): Definition | undefined {
  const zone = code % 100;
  const isSouth = code - zone === 32700;
  if ((code - zone !== 32600 && !isSouth) || zone < 1 || zone > 60) return undefined;
  return {
    name: `EPSG:${code} (WGS 84 / UTM zone ${zone}${isSouth ? 'S' : 'N'})`,
    text: `+proj=utm +zone=${zone}${isSouth ? ' +south' : ''} +datum=WGS84 +units=m`,
    area: [isSouth ? 0 : 84, zone * 6 - 186, isSouth ? -80 : 0, zone * 6 - 180],
  };
}

async function registered(code: number): Promise<Definition | undefined> {
  const entry = (await import('epsg-index/all.json')).default[code];
  if (!entry?.proj4) return undefined;

  const base = /GEOGCS.*?UNIT\[.*?\]\],AUTHORITY\["EPSG","(\d+)"/.exec(entry.wkt ?? '')?.[1];
  return {
    name: `EPSG:${code} (${entry.name})`,
    text: withShift(entry.proj4, base ?? String(code)),
    area: entry.bbox ?? undefined,
    doubt: SHIFT_GRID.test(entry.proj4)
      ? 'without its official grid of shifts, so positions may be some metres off'
      : undefined,
  };
}

async function define(crs: string): Promise<Definition | undefined> {
  const code = epsgCodeOf(crs);
  if (code !== undefined) return utmZone(code) ?? registered(code);
  return { name: /^\w+\["([^"]+)"/.exec(crs)?.[1].replaceAll('_', ' ') ?? crs, text: await withRegisteredShift(crs) };
}

function toProjection({ text, ...definition }: Definition): Projection {
  const converter = proj4(text, 'WGS84');
  // Files put east first whatever the official order, but axes that point west and south, as in South Africa, do count.
  const isReversed = /\+axis=(ws|sw)u/.test(text);
  const isTurned = text.includes('Transverse_Mercator_South_Orientated');
  const toDegrees = (position: Position): Position => {
    try {
      return (
        converter.forward(isTurned ? [-position[0], -position[1]] : position, isReversed) ?? [Number.NaN, Number.NaN]
      );
    } catch {
      return [Number.NaN, Number.NaN];
    }
  };
  const doubt = doubtAbout(text) ?? definition.doubt;
  return { ...definition, doubt, toDegrees, isGeographic: /\+proj=(longlat|latlong)|^GEOGC/.test(text) };
}

/** `file` is for a system that a file states. */
export async function loadProjection(crs: string, file?: string): Promise<Projection> {
  // proj4 throws plain strings and errors for a definition that it cannot use.
  const projection = await define(crs)
    .then((definition) => definition && toProjection(definition))
    .catch(() => undefined);
  if (projection) return projection;
  throw new InputError({
    file,
    code: 'crs-needed',
    message: `The coordinate system ${quoted(crs)} is not known.`,
    fix: 'Give its EPSG code (--crs EPSG:32737), or convert the file to WGS 84.',
  });
}

const MARGIN_DEGREES = 8;

/** Grids are often used somewhat beyond their official area. */
export function isInArea({ area }: Projection, [lon, lat]: Position): boolean {
  if (!(Math.abs(lat) <= 90 && Number.isFinite(lon))) return false;
  if (!area) return true;
  const [north, west, south, east] = area;
  const width = (east < west ? east + 360 : east) - west;
  const fromWest = (lon - west + MARGIN_DEGREES + 720) % 360;
  return lat <= north + MARGIN_DEGREES && lat >= south - MARGIN_DEGREES && fromWest <= width + 2 * MARGIN_DEGREES;
}
