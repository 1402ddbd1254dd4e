/** Older systems rest on a datum that lies up to some hundred metres off WGS 84, and by other amounts in each region. */
import type { Position } from '@regraft/domain';
import { type Area, distanceFrom, spanOf } from './area.ts';
import { DATUM_TABLE } from './datum-table.ts';
import { nameKey } from './wkt.ts';

export interface Shift {
  /** In metres. */
  accuracy: number;
  area: Area;
  /** As in PROJ's `towgs84`. */
  parameters: string;
}

export interface Datum {
  /** Of its geographic systems. */
  codes: number[];
  keys: string[];
  /** The most accurate first, and among equals the most local. */
  shifts: Shift[];
}

function toDatum(line: string): Datum {
  const [codes, keys, ...written] = line.split('|').map((part) => part.split(' '));
  const shifts = written.map(([accuracy, bounds, parameters]): Shift => {
    const [west, south, east, north] = bounds.split(',').map(Number);
    return { accuracy: Number(accuracy), area: [west, south, east, north], parameters };
  });
  const size = ({ area }: Shift): number => spanOf(area)[0] * spanOf(area)[1];
  return {
    codes: codes.map(Number),
    keys,
    shifts: shifts.sort((a, b) => a.accuracy - b.accuracy || size(a) - size(b)),
  };
}

let datums: Datum[] | undefined;

function allDatums(): Datum[] {
  datums ??= DATUM_TABLE.split('\n').map(toDatum);
  return datums;
}

export function datumOfCode(code: number): Datum | undefined {
  return allDatums().find(({ codes }) => codes.includes(code));
}

/** By the first of these names that is known. */
export function datumNamed(names: string[]): Datum | undefined {
  return names.map(nameKey).flatMap((key) => allDatums().filter(({ keys }) => keys.includes(key)))[0];
}

/** A shift that a file states is taken at its word. */
export function statedDatum(parameters: string): Datum {
  return { codes: [], keys: [], shifts: [{ accuracy: 0, area: [-180, -90, 180, 90], parameters }] };
}

/** The best shift that holds at the position, or else the nearest. It depends on nothing else, so ends that met still meet. */
export function shiftAt({ shifts }: Datum, position: Position): Shift | undefined {
  let best: Shift | undefined;
  let least = Number.POSITIVE_INFINITY;
  for (const shift of shifts) {
    const distance = distanceFrom(shift.area, position);
    if (distance < least) [best, least] = [shift, distance];
    if (least === 0) break;
  }
  return best;
}
