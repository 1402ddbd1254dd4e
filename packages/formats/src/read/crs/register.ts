/// <reference path="./epsg-index.d.ts" />
/** The systems of the EPSG dataset: by their code, and by what they do. */
import { type Position, wrapLongitude } from '@regraft/domain';
import { type Area, centreOf } from './area.ts';
import { type Datum, datumNamed, datumOfCode, statedDatum } from './datums.ts';
import { type Grid, gridFrom } from './grid.ts';
import { nameKey, type StatedSystem } from './wkt.ts';

export interface System {
  name: string;
  grid: Grid;
  datum?: Datum;
  /** Only a registered system has one. */
  area?: Area;
}

const WGS84 = 4326;
/** The register leaves out which way the axes of these point. */
const SOUTH_AND_WEST = [8044, 8045];

/** The commonest systems by far, which spare loading the whole register. */
function utmZone(code: number): System | undefined {
  const zone = code % 100;
  const isSouth = code - zone === 32700;
  if ((code - zone !== 32600 && !isSouth) || zone < 1 || zone > 60) return undefined;
  const grid = gridFrom(`+proj=utm +zone=${zone}${isSouth ? ' +south' : ''} +datum=WGS84`);
  return (
    grid && {
      name: `EPSG:${code} (WGS 84 / UTM zone ${zone}${isSouth ? 'S' : 'N'})`,
      grid,
      datum: datumOfCode(WGS84),
      area: [zone * 6 - 186, isSouth ? -80 : 0, zone * 6 - 180, isSouth ? 0 : 84],
    }
  );
}

async function loadRegister(): Promise<typeof import('epsg-index/all.json').default> {
  return (await import('epsg-index/all.json')).default;
}

/** A projected system is named after its geographic one, as in `Arc 1960 / UTM zone 37S`. */
function baseName(name: string): string {
  return name.split(' / ')[0];
}

function baseCode(wkt: string | null): number | undefined {
  return Number(/\]\],AUTHORITY\["EPSG","(\d+)"\]\],PROJECTION/.exec(wkt ?? '')?.[1]) || undefined;
}

export async function registered(code: number): Promise<System | undefined> {
  const usual = utmZone(code);
  if (usual) return usual;
  const entry = (await loadRegister())[code];
  if (!entry?.proj4 || entry.proj4.includes('+proj=geocent')) return undefined;
  const { name, wkt, proj4, bbox } = entry;
  const text = entry.unit === 'grad' ? `${proj4} +to_meter=0.9` : proj4;
  const grid = gridFrom(SOUTH_AND_WEST.includes(code) ? `${text} +axis=swu` : text);
  const shift = /\+towgs84=(\S+)/.exec(proj4)?.[1];
  const datum = datumOfCode(baseCode(wkt) ?? code) ?? datumNamed([baseName(name)]);
  return (
    grid && {
      name: `${code < 53_000 ? 'EPSG' : 'ESRI'}:${code} (${name})`,
      grid,
      datum: datum ?? (shift === undefined ? undefined : statedDatum(shift)),
      area: bbox ? [bbox[1], bbox[2], bbox[3], bbox[0]] : undefined,
    }
  );
}

/** About 10 cm. */
const SAME_DEGREES = 1e-6;

function behavesLike(grid: Grid, { grid: known, area }: System): boolean {
  if (!area || grid.isGeographic !== known.isGeographic) return false;
  const [lon, lat] = centreOf(area);
  const places: Position[] = [
    [lon, lat],
    [lon + 0.3, lat - 0.2],
  ];
  return places.every((place) =>
    grid
      .toDegrees(known.fromDegrees(place))
      .every((degrees, i) => Math.abs(wrapLongitude(degrees - place[i])) < SAME_DEGREES),
  );
}

let names: { code: number; key: string; base: number; baseKey: string }[] | undefined;

/** The likeliest first. The register is loaded only if the first guesses fail. */
async function* candidates({ name, code, grid = '' }: StatedSystem, datum?: Datum): AsyncIterable<number> {
  if (code !== undefined) yield code;
  const zone = (Number(/\+lon_0=(\S+)/.exec(grid)?.[1]) + 183) / 6;
  if (datum?.codes.includes(WGS84) && Number.isInteger(zone)) yield* [32600 + zone, 32700 + zone];
  names ??= Object.entries(await loadRegister()).map(([known, entry]) => ({
    code: Number(known),
    key: nameKey(entry?.name ?? ''),
    base: baseCode(entry?.wkt ?? null) ?? Number(known),
    baseKey: nameKey(baseName(entry?.name ?? '')),
  }));
  const key = nameKey(name);
  const words = name.split(' ').map(nameKey);
  const likeness = (other: string): number =>
    other === key ? 100 : words.filter((word) => other.includes(word)).length;
  yield* names
    .filter((known) => known.key === key || datum?.codes.includes(known.base) || datum?.keys.includes(known.baseKey))
    .map((known) => ({ ...known, likeness: likeness(known.key) }))
    .sort((a, b) => b.likeness - a.likeness)
    .map((known) => known.code);
}

/**
 * The registered system that a text describes: one on the same datum that gives the same positions, whatever the text calls
 * it. Only where its parameters cannot be read does its code or its name decide.
 */
export async function recognise(stated: StatedSystem, grid?: Grid, datum?: Datum): Promise<System | undefined> {
  for await (const code of candidates(stated, grid && datum)) {
    const system = await registered(code);
    if (system && (!grid || (behavesLike(grid, system) && (!datum || datum === system.datum)))) return system;
  }
  return undefined;
}
