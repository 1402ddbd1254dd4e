import { quoted, Tally } from '../findings.ts';
import type { Cell } from '../layer.ts';
import type { DecimalMark } from '../types.ts';
import { parseAngle } from '../values/degrees.ts';
import { otherMark, parseNumber, type Written } from '../values/numbers.ts';
import { isNullMarker, textOf } from '../values/text.ts';

export interface Example {
  row: number;
  text: string;
}

/** What the numbers are: money, an axis, or a quantity whose unit may stand beside it. */
export type Measure = 'money' | 'lon' | 'lat' | RegExp | undefined;

export type Complain = (row: number, message: string, fix: string, code?: string) => void;

/** Stands for the word `lost`, in a column that allows it. */
export const LOST = Number.POSITIVE_INFINITY;

const POWERS_OF_TEN = [1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15];
const [ZERO, POINT, MINUS, RETURN] = [48, 46, 45, 13];

/** Reads a column of numbers, and keeps the evidence that settles those which can be read in two ways. */
export class NumberColumn {
  /** NaN for an empty cell. A doubtful value stands here as a decimal until it is settled. */
  readonly values: number[] = [];
  /** The first value that proves each mark to be the decimal one. */
  readonly proofs = new Map<DecimalMark, Example>();
  readonly doubts = new Map<DecimalMark, Example & { rows: number[] }>();
  readonly currencies = new Map<string, Example>();
  readonly nullMarkers = new Tally();
  private hasPointProof = false;

  constructor(
    readonly measure: Measure,
    readonly complain: Complain,
    private readonly allowsLost = false,
  ) {}

  add(cell: Cell): void {
    if (typeof cell === 'string' && this.addPlain(cell)) return;
    this.values.push(typeof cell === 'number' && Number.isFinite(cell) ? cell : this.read(textOf(cell)));
  }

  /** Multiplies the doubtful values whose mark turns out to separate thousands. */
  settle(decimal: DecimalMark): void {
    for (const row of this.doubts.get(otherMark(decimal))?.rows ?? [])
      this.values[row] = Math.round(this.values[row] * 1000);
  }

  /** Most cells are like `-12.5`. Up to 15 digits over a power of ten is the double that `Number` would give. */
  private addPlain(text: string): boolean {
    const start = text.charCodeAt(0) === MINUS ? 1 : 0;
    const end = text.charCodeAt(text.length - 1) === RETURN ? text.length - 1 : text.length;
    if (end <= start || end - start > 15) return false;
    let digits = 0;
    let point = -1;
    for (let i = start; i < end; i++) {
      const code = text.charCodeAt(i);
      if (code >= ZERO && code <= ZERO + 9) digits = digits * 10 + (code - ZERO);
      else if (code === POINT && point < 0 && i > start && i < end - 1) point = i;
      else return false;
    }
    const decimals = point < 0 ? 0 : end - point - 1;
    if (decimals === 3 && point - start <= 3 && text.charCodeAt(start) !== ZERO) this.noteDoubt('.', text);
    else if (decimals > 0 && !this.hasPointProof) this.noteProof('.', text);
    const size = digits / POWERS_OF_TEN[decimals];
    this.values.push(start === 1 ? 0 - size : size);
    return true;
  }

  private noteDoubt(mark: DecimalMark, text: string): void {
    const row = this.values.length;
    const doubt = this.doubts.get(mark);
    if (doubt) doubt.rows.push(row);
    else this.doubts.set(mark, { row, text: text.trim(), rows: [row] });
  }

  private noteProof(mark: DecimalMark, text: string): void {
    if (!this.proofs.has(mark)) this.proofs.set(mark, { row: this.values.length, text: text.trim() });
    this.hasPointProof ||= mark === '.';
  }

  private read(text: string | undefined): number {
    if (text === undefined) return Number.NaN;
    const row = this.values.length;
    if (this.allowsLost && text.toLowerCase() === 'lost') return LOST;
    if (isNullMarker(text)) {
      this.nullMarkers.add(quoted(text));
      return Number.NaN;
    }
    const written = this.parse(text);
    if (!written) return this.refuse(text);
    const { mark, currency } = written;
    if (mark && written.isDoubtful) this.noteDoubt(mark, text);
    else if (mark) this.noteProof(mark, text);
    if (currency && !this.currencies.has(currency)) this.currencies.set(currency, { row, text });
    return written.value;
  }

  private parse(text: string): Written | undefined {
    const { measure } = this;
    if (measure !== 'lon' && measure !== 'lat') return parseNumber(text, measure);
    const plain = parseNumber(text, undefined);
    if (plain) return plain;
    const angle = parseAngle(text);
    return angle && (angle.axis ?? measure) === measure ? angle : undefined;
  }

  /** Gives 0 in place of the value, so that the fault is not reported again as an empty cell. */
  private refuse(text: string): number {
    const row = this.values.length;
    if (this.measure !== 'lon' && this.measure !== 'lat') {
      this.complain(row, `${quoted(text)} is not a number.`, 'Give one such as 1200.5, or leave the cell empty.');
    } else if (parseAngle(text)) {
      const fix =
        'The two columns may be swapped: rename them, or say which is which (--column lon=NAME --column lat=NAME).';
      this.complain(row, `${quoted(text)} is not a ${this.measure === 'lon' ? 'longitude' : 'latitude'}.`, fix);
    } else this.complain(row, `${quoted(text)} is not a coordinate.`, `Give degrees such as -16.93 or 16°55'48"W.`);
    return 0;
  }
}
