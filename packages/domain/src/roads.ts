/**
 * Roads as a scenario keeps them: one string for each class, so that a million points cost an edit, a save or a
 * message between threads no more than copying a few megabytes.
 *
 * A string is its lines, separated by spaces. A line is its points' x and y in turn, each as the difference from the
 * point before (the first from the last of the line before) in whole steps of 1e-7 degrees, or millimetres on a flat
 * drawing. A difference d is the number 2d, or -2d - 1 if it is negative, written in base 32 with the lowest digit
 * first. Of the 64 letters of base64url, the first 32 end a number and the last 32 say that it goes on.
 */
import { InputError, type Issue } from './errors.ts';
import type { CoordinateKind, Position, Roads } from './scenario.ts';
import { formatCount } from './words.ts';

/** One road: its points and its class. */
/** One road, before it is packed. */
export interface RoadLine {
  points: Position[];
  roadClass?: string;
}

export const OSM_CREDIT = '© OpenStreetMap contributors';
export const MAX_ROAD_POINTS = 5_000_000;

const LETTERS = 'ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789-_';
const SPACE = 32;
/** How many steps make a degree, or a metre. */
export const ROAD_STEPS: Record<CoordinateKind, number> = { geographic: 1e7, flat: 1e3 };

/** For a reader to call as it counts, before it holds the points. */
export function enforceRoadLimit(points: number, file?: string): void {
  if (points <= MAX_ROAD_POINTS) return;
  throw new InputError({
    code: 'limit',
    file,
    message: `The roads have more than the limit of ${formatCount(MAX_ROAD_POINTS)} points.`,
    fix: 'Cut them to the region of the sites, or leave out footpaths and tracks.',
  });
}

function writeNumber(difference: number): string {
  let rest = difference < 0 ? -2 * difference - 1 : 2 * difference;
  let text = '';
  for (; rest >= 32; rest = Math.floor(rest / 32)) text += LETTERS[32 + (rest % 32)];
  return text + LETTERS[rest];
}

/** Lines as a scenario's `roads`. They are taken one at a time, and a line of fewer than two points is left out. */
export function packRoads(lines: Iterable<RoadLine>, coordinates: CoordinateKind, credit?: string): Roads {
  const steps = ROAD_STEPS[coordinates];
  const classes = new Map<string, { x: number; y: number; lines: string[] }>();
  let count = 0;
  for (const { points, roadClass = '' } of lines) {
    if (points.length < 2) continue;
    count += points.length;
    enforceRoadLimit(count);
    const packed = classes.get(roadClass) ?? { x: 0, y: 0, lines: [] };
    classes.set(roadClass, packed);
    const numbers: string[] = [];
    for (const point of points) {
      const [x, y] = [Math.round(point[0] * steps), Math.round(point[1] * steps)];
      if (!Number.isSafeInteger(4 * x) || !Number.isSafeInteger(4 * y)) {
        throw new InputError({ message: `A road passes through ${point.join(', ')}.`, fix: 'Correct that point.' });
      }
      numbers.push(writeNumber(x - packed.x), writeNumber(y - packed.y));
      packed.x = x;
      packed.y = y;
    }
    packed.lines.push(numbers.join(''));
  }
  const roads: Roads = { classes: [...classes].map(([name, packed]) => ({ name, lines: packed.lines.join(' ') })) };
  return credit ? { ...roads, credit } : roads;
}

/** Calls `onPoint` for each point in turn, with its place in its line. False if the text is not such lines. */
function readPoints(
  text: string,
  coordinates: CoordinateKind,
  onPoint: (x: number, y: number, place: number) => void,
): boolean {
  const digits = new Int8Array(128).fill(-1);
  for (let digit = 0; digit < 64; digit++) digits[LETTERS.charCodeAt(digit)] = digit;
  const steps = ROAD_STEPS[coordinates];
  const at = [0, 0];
  let [numbers, value, weight] = [0, 0, 1];
  for (let i = 0; i <= text.length; i++) {
    const code = i < text.length ? text.charCodeAt(i) : SPACE;
    if (code === SPACE) {
      if (weight > 1 || numbers < 4 || numbers % 2 === 1) return false;
      numbers = 0;
      continue;
    }
    const digit = digits[code];
    if (!(digit >= 0)) return false;
    value += (digit % 32) * weight;
    weight *= 32;
    if (digit >= 32) continue;
    at[numbers % 2] += value % 2 === 1 ? -(value + 1) / 2 : value / 2;
    if (numbers % 2 === 1) onPoint(at[0] / steps, at[1] / steps, (numbers - 1) / 2);
    numbers++;
    value = 0;
    weight = 1;
  }
  return true;
}

/** Visits every point without keeping any. A line starts where `place` is 0. */
export function visitRoadPoints(
  roads: Roads,
  coordinates: CoordinateKind,
  onPoint: (x: number, y: number, place: number, roadClass: string) => void,
): void {
  for (const { name, lines } of roads.classes)
    readPoints(lines, coordinates, (x, y, place) => onPoint(x, y, place, name));
}

/** The lines that `packRoads` was given, class by class, to the nearest centimetre. */
export function roadLines(roads: Roads, coordinates: CoordinateKind): Required<RoadLine>[] {
  const lines: Required<RoadLine>[] = [];
  visitRoadPoints(roads, coordinates, (x, y, place, roadClass) => {
    if (place === 0) lines.push({ points: [], roadClass });
    lines[lines.length - 1].points.push([x, y]);
  });
  return lines;
}

/** The roads of both, with the credit of both. A line that is in both counts once. */
export function mergeRoads(first: Roads | undefined, second: Roads, coordinates: CoordinateKind): Roads {
  if (!first) return second;
  const lines = [first, second].flatMap((roads) => roadLines(roads, coordinates));
  const distinct = new Map(lines.map((line) => [line.points.join(), line]));
  const credits = new Set([first, second].flatMap(({ credit }) => credit?.split('; ') ?? []));
  return packRoads(distinct.values(), coordinates, [...credits].join('; '));
}

export function checkRoads({ classes }: Roads, coordinates: CoordinateKind, issues: Issue[]): void {
  const [maxX, maxY] = coordinates === 'flat' ? [Number.MAX_VALUE, Number.MAX_VALUE] : [180, 90];
  let count = 0;
  for (const { name, lines } of classes) {
    let isOnMap = true;
    const isWhole = readPoints(lines, coordinates, (x, y) => {
      enforceRoadLimit(++count);
      isOnMap &&= Math.abs(x) <= maxX && Math.abs(y) <= maxY;
    });
    if (isWhole && isOnMap) continue;
    const message = `The roads${name && ` of class "${name}"`} ${isWhole ? 'lie outside the map' : 'are damaged'}.`;
    issues.push({ field: 'roads', message, fix: 'Import them again.' });
  }
}
