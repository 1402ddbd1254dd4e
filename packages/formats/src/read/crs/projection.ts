import { InputError, type Position } from '@regraft/domain';
import { quoted } from '../findings.ts';
import { gapMetres } from '../network/point-grid.ts';
import { distanceFrom, spanOf } from './area.ts';
import { datumNamed, type Shift, shiftAt, statedDatum } from './datums.ts';
import { type Grid, gridFrom, shifter } from './grid.ts';
import { recognise, registered, type System } from './register.ts';
import { isWktSystem, readWktSystem } from './wkt.ts';

/** A shift that is less accurate than this is worth a warning. */
const ROUGH_METRES = 10;
/** What the dataset gives where it knows no accuracy. */
const UNKNOWN_METRES = 999;
const SAMPLED = 20;

export class Projection {
  readonly name: string;
  readonly grid: Grid;
  private readonly shifters = new Map<Shift, Grid['toDegrees']>();
  /** The first positions, and one for each further shift. */
  private readonly samples: [Shift, Position][] = [];
  private isShiftStretched = false;

  /** `isConfirmed` if the register has the system, or the user gave its parameters. */
  constructor(
    private readonly system: System,
    private readonly isConfirmed: boolean,
  ) {
    this.name = system.name;
    this.grid = system.grid;
  }

  /** NaN where the position is outside the system. */
  toDegrees(position: Position): Position {
    const { grid, datum } = this.system;
    const local = grid.toDegrees(position);
    const shift = datum && shiftAt(datum, local);
    if (!shift) return local;
    if (this.samples.length < SAMPLED || !this.shifters.has(shift)) this.samples.push([shift, local]);
    this.isShiftStretched ||= !grid.isModern && distanceFrom(shift.area, local) > 0;
    return this.shifted(shift, local);
  }

  private shifted(shift: Shift, local: Position): Position {
    const convert = this.shifters.get(shift) ?? shifter(this.grid, shift.parameters);
    this.shifters.set(shift, convert);
    return convert(local);
  }

  /** Areas are boxes, so that near a border the shift of the next country seems to hold too. By how much it differs, in metres. */
  private disagreement(): number {
    const gaps = this.samples.flatMap(([shift, local]) =>
      (this.system.datum?.shifts ?? [])
        .filter(({ area, accuracy }) => distanceFrom(area, local) === 0 && accuracy <= ROUGH_METRES)
        .map((rival) => gapMetres(this.shifted(shift, local), this.shifted(rival, local), 'geographic')),
    );
    return Math.max(0, ...gaps);
  }

  /** Grids are often used somewhat beyond their official area, unless `isStrict`. */
  covers(degrees: Position, isStrict = false): boolean {
    const { area } = this.system;
    if (!(Math.abs(degrees[1]) <= 90 && Number.isFinite(degrees[0]))) return false;
    const margin = !area || isStrict ? 0 : Math.min(8, Math.max(1, ...spanOf(area)));
    return !area || distanceFrom(area, degrees) <= margin;
  }

  /** What may be wrong with the positions that were converted so far. Each ends a sentence about the system. */
  doubts(): string[] {
    const { grid, datum } = this.system;
    const accuracy = Math.max(0, ...this.samples.map(([shift]) => shift.accuracy));
    const disagreement = this.disagreement();
    const doubts = this.isConfirmed ? [] : ['is not in the EPSG register, so its area could not be checked'];
    if (grid.doubt) doubts.push(grid.doubt);
    if (!datum?.shifts.length && (!grid.isModern || (!datum && !this.isConfirmed)))
      doubts.push('was converted without a datum shift, since none is known: positions may be some hundred metres off');
    else if (this.isShiftStretched || (accuracy >= UNKNOWN_METRES && !grid.isModern))
      doubts.push('was converted with a datum shift that may not hold there: positions may be 100 m or more off');
    else if (disagreement > 2 * ROUGH_METRES)
      doubts.push(
        `has several datum shifts there, which differ by ${Math.round(disagreement)} m; the most accurate was taken`,
      );
    else if (accuracy >= ROUGH_METRES && accuracy < UNKNOWN_METRES)
      doubts.push(`was converted with a datum shift that is right to about ${Math.round(accuracy)} m`);
    return doubts;
  }
}

/** From `32737`, `EPSG:32737`, `urn:ogc:def:crs:EPSG::32737`, `+init=epsg:32737` or an OGC address. */
function epsgCodeOf(crs: string): number | undefined {
  const bare = crs.trim().replace(/^\+init=/, '');
  const digits = /^(?:(?:[\w:/.#-]*EPSG|ESRI)[\w:/.# -]*?[:/# ]?)?(\d{4,6})$/i.exec(bare)?.[1];
  if (digits === undefined) return undefined;
  return ['900913', '102100', '102113', '3785'].includes(digits) ? 3857 : Number(digits);
}

async function fromWkt(text: string): Promise<Projection | undefined> {
  const stated = readWktSystem(text);
  const grid = stated.grid === undefined ? undefined : gridFrom(stated.grid);
  const datum = datumNamed(stated.datumNames);
  const known = await recognise(stated, grid, datum);
  const system = known ?? (grid && { name: stated.name, grid, datum });
  if (!system) return undefined;
  const own = /[1-9]/.test(stated.shift ?? '') ? statedDatum(stated.shift ?? '') : undefined;
  return new Projection({ ...system, datum: own ?? system.datum }, known !== undefined);
}

/** The datums that PROJ has a word for, other than their names. */
const PROJ_DATUMS = new Map(
  Object.entries({ potsdam: 'DHDN', hermannskogel: 'MGI', ire65: 'TM65', carthage: 'Carthage' }),
);

function fromProjString(text: string): Projection | undefined {
  const grid = gridFrom(text);
  const [shift, word] = [/\+towgs84=(\S+)/, /\+datum=(\S+)/].map((pattern) => pattern.exec(text)?.[1]);
  const named = word === undefined ? undefined : datumNamed([PROJ_DATUMS.get(word) ?? word]);
  if (!grid || (word !== undefined && !named)) return undefined;
  return new Projection({ name: text, grid, datum: shift === undefined ? named : statedDatum(shift) }, true);
}

async function define(crs: string): Promise<Projection | undefined> {
  const code = epsgCodeOf(crs);
  if (code === undefined) return isWktSystem(crs) ? fromWkt(crs) : fromProjString(crs.trim());
  const system = await registered(code);
  return system && new Projection(system, true);
}

/** `file` is for a system that a file states. */
export async function loadProjection(crs: string, file?: string): Promise<Projection> {
  const projection = await define(crs);
  if (projection) return projection;
  throw new InputError({
    file,
    code: 'crs-needed',
    message: `The coordinate system ${quoted(isWktSystem(crs) ? readWktSystem(crs).name : crs)} is not known.`,
    fix: 'Give its EPSG code (--crs EPSG:32737), or convert the file to WGS 84.',
  });
}
