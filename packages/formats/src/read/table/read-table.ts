import { counted, type Extra, enforceLimit, InputError, type Position, StringIndex } from '@regraft/domain';
import { END_POSITION_ROLES, fieldOfRole, type Role } from '../columns/roles.ts';
import { quoted } from '../findings.ts';
import { type Cell, fileLabel, isSpreadsheet } from '../layer.ts';
import type { Context } from '../open/context.ts';
import type { Progress } from '../types.ts';
import { splitPair } from '../values/degrees.ts';
import { parseWkt, type Shape, ShapeError, shapeFault } from '../values/shapes.ts';
import {
  csvTextOf,
  exactTextOf,
  isNullMarker,
  meaningOf,
  textOf,
  UNCALCULATED,
  type Vocabulary,
  vocabularyOf,
} from '../values/text.ts';
import { joinAxisParts } from './axis-parts.ts';
import { settleDecimalMarks } from './decimal-marks.ts';
import { releaseMisfits } from './misfits.ts';
import { type Complain, type Measure, NumberColumn } from './number-column.ts';
import { columnName, type Plan } from './plan.ts';
import { cellIssue, type Table } from './table.ts';

/** Takes one column of a batch of rows. */
type ColumnReader = (rows: Cell[][]) => void;

const UNITS: Partial<Record<Role, RegExp>> = {
  length_km: /^km$/i,
  length_m: /^m$/,
  length_mi: /^mi(les?)?$/,
  length_ft: /^ft$/,
};

function measureOf(role: Role): Measure {
  if (role === 'cost' || fieldOfRole(role)?.kind === 'money') return 'money';
  if (role.startsWith('factor')) return /^[x×]$/;
  return role.endsWith('lon') ? 'lon' : role.endsWith('lat') ? 'lat' : UNITS[role];
}

class TableReader {
  private readonly table: Table;
  private readonly numbers = new Map<Role, NumberColumn>();
  private readonly endIndex = new StringIndex();
  private readonly toText: (cell: Cell) => string | undefined;

  constructor(
    private readonly plan: Plan,
    private readonly context: Context,
  ) {
    const lists = {
      ids: [],
      names: [],
      from: [],
      to: [],
      shapes: [],
      extras: [],
    };
    this.table = { plan, places: [], endNames: [], numbers: new Map(), words: new Map(), ...lists };
    this.toText = plan.layer.settings ? exactTextOf : plan.layer.format === 'CSV' ? csvTextOf : textOf;
  }

  read(onProgress: Progress): Table {
    const { table, plan, context } = this;
    const limited = plan.kind === 'sites' ? 'sites' : 'links';
    const enforce = (rows: number): void => enforceLimit(limited, rows, context.limits, fileLabel(plan.layer));
    enforce(plan.layer.leastRows?.(context.limits[limited]) ?? 0);
    releaseMisfits(plan, context.findings);
    const readers = [...plan.columns]
      .map(([role, column]) => this.readerOf(role, column))
      .concat(this.extrasReader() ?? []);
    const isWorkbook = isSpreadsheet(plan.layer) && plan.layer.format !== 'CSV';
    for (const { rows, places, done } of plan.layer.batches()) {
      for (const place of places) table.places.push(place);
      enforce(table.places.length);
      if (isWorkbook) this.refuseUncalculated(rows, table.places.length - rows.length);
      for (const read of readers) read(rows);
      onProgress(done);
    }
    const isProjected = Boolean(plan.corrections.crs ?? plan.layer.crs ?? context.options.crs ?? context.options.flat);
    plan.report.decimal = settleDecimalMarks(this.numbers, plan, isProjected, context.findings);
    plan.report.rows = table.places.length;
    for (const [role, { values, currencies }] of this.numbers) {
      table.numbers.set(role, values);
      table.currency ??= [...currencies.keys()][0];
    }
    for (const axis of ['lon', 'lat'] as const) joinAxisParts(table, axis, context.findings);
    this.addShapesFromColumns();
    return table;
  }

  /** One fault for each column that is read. In the user's own columns, such a formula is carried as its text. */
  private refuseUncalculated(rows: Cell[][], first: number): void {
    const { plan, table } = this;
    const isUncalculated = (cell: Cell): cell is string => typeof cell === 'string' && cell[0] === UNCALCULATED;
    const issues = [...new Map([...plan.columns].map(([role, column]) => [column, role]))].flatMap(([column, role]) => {
      const found = rows.flatMap((row, i) => (isUncalculated(row[column]) ? [i] : []));
      if (found.length === 0) return [];
      const others = found.length > 1 ? `, like ${counted(found.length - 1, 'other')} in this column,` : '';
      const message = `The formula ${quoted(String(rows[found[0]][column]).slice(1))}${others} was never calculated.`;
      const fix = 'Open the workbook in Excel or LibreOffice, recalculate it, and save it.';
      return [cellIssue(table, first + found[0], role, { code: 'uncalculated', message, fix })];
    });
    if (issues.length > 0) throw new InputError(issues);
    for (const row of rows) for (const [i, cell] of row.entries()) if (isUncalculated(cell)) row[i] = cell.slice(1);
  }

  private complainOf(role: Role): Complain {
    return (row, message, fix, code) =>
      this.context.findings.fault(cellIssue(this.table, row, role, { message, fix, code }));
  }

  private readerOf(role: Role, column: number): ColumnReader {
    const { table } = this;
    const field = fieldOfRole(role);
    const vocabulary = field && vocabularyOf(field);
    if (vocabulary) return this.wordReader(role, column, vocabulary);
    switch (role) {
      case 'id':
        return this.textReader(column, table.ids);
      case 'name':
      case 'road_class':
        return this.textReader(column, table.names);
      case 'from':
      case 'to':
        return this.endReader(column, table[role]);
      case 'lat_lon':
      case 'lon_lat':
        return this.pairReader(role, column);
      case 'wkt':
        return (rows) => {
          for (const row of rows) table.shapes.push(this.shapeOf(row[column]));
        };
      default: {
        const numbers = this.numberColumn(role, role);
        return (rows) => {
          for (let i = 0; i < rows.length; i++) numbers.add(rows[i][column]);
        };
      }
    }
  }

  private numberColumn(role: Role, shownAs: Role): NumberColumn {
    const numbers = new NumberColumn(measureOf(role), this.complainOf(shownAs), role === 'cost');
    this.numbers.set(role, numbers);
    return numbers;
  }

  private textReader(column: number, texts: (string | undefined)[]): ColumnReader {
    const { toText } = this;
    return (rows) => {
      for (let i = 0; i < rows.length; i++) texts.push(toText(rows[i][column]));
    };
  }

  /** Keeps each name once, however many links end there. */
  private endReader(column: number, ends: number[]): ColumnReader {
    const { toText, endIndex } = this;
    const { endNames } = this.table;
    return (rows) => {
      for (let i = 0; i < rows.length; i++) {
        const name = toText(rows[i][column]);
        const index = name === undefined ? -1 : endIndex.claim(name, endNames.length);
        if (name !== undefined && index === endNames.length) endNames.push(name);
        ends.push(index);
      }
    };
  }

  private wordReader(role: Role, column: number, vocabulary: Vocabulary<string | boolean>): ColumnReader {
    const words: (string | boolean | undefined)[] = [];
    const known = new Map<Cell, string | boolean | undefined>();
    this.table.words.set(role, words);
    return (rows) => {
      for (const { [column]: cell } of rows) {
        if (!known.has(cell)) {
          const text = textOf(cell);
          const meaning = text === undefined ? undefined : meaningOf(vocabulary, text);
          if (text === undefined || meaning !== undefined || isNullMarker(text)) known.set(cell, meaning);
          else {
            const asCost =
              role === 'now' && /\d/.test(text) ? ' If the column holds costs, say so (--column cost_now=NAME).' : '';
            this.complainOf(role)(words.length, `${quoted(text)} has no meaning here.`, vocabulary.fix + asCost);
          }
        }
        words.push(known.get(cell));
      }
    };
  }

  private pairReader(role: 'lat_lon' | 'lon_lat', column: number): ColumnReader {
    const [first, second] = (role.split('_') as Role[]).map((axis) => this.numberColumn(axis, role));
    const { plan } = this;
    const name = columnName(plan, role) ?? '';
    if (!plan.header.isMapped(column) && !/l(at|on|ng)|xy/i.test(name)) {
      const [order, other] =
        role === 'lat_lon' ? ['latitude, then longitude', 'lon_lat'] : ['longitude, then latitude', 'lat_lon'];
      const message = `The column ${quoted(name)} is read as ${order}. If it is the other way round, say so (--column ${other}=NAME).`;
      this.context.findings.warn('axis-order', fileLabel(plan.layer), message);
    }
    return (rows) => {
      for (const row of rows) {
        const text = textOf(row[column]);
        const pair = text === undefined ? undefined : splitPair(text);
        if (text && !pair)
          this.complainOf(role)(
            first.values.length,
            `${quoted(text)} is not a pair of coordinates.`,
            'Give one such as 14.79, -16.93.',
          );
        first.add(pair?.[0]);
        second.add(pair?.[1]);
      }
    };
  }

  private shapeOf(cell: Cell): Shape | undefined {
    const text = textOf(cell);
    if (text === undefined) return typeof cell === 'object' ? cell : undefined;
    try {
      const shapes = parseWkt(text);
      const family = { sites: 'points', zones: 'polygons' }[this.plan.kind as string] ?? 'lines';
      // A link that is drawn as a point, such as a pump, has only its ends.
      const odd = shapes.find((shape) => shape.family !== family && !(family === 'lines' && shape.family === 'points'));
      if (odd) throw new ShapeError(`it has ${odd.family} among ${family}`);
      return shapes.find((shape) => shape.family === family);
    } catch (error) {
      if (!(error instanceof ShapeError)) throw error;
      const { message, fix } = shapeFault(error);
      this.complainOf('wkt')(this.table.shapes.length, message, fix);
      return undefined;
    }
  }

  private extrasReader(): ColumnReader | undefined {
    const { plan, table, toText } = this;
    const used = new Set(plan.columns.values());
    const carried = plan.names.flatMap((name, column) => (used.has(column) ? [] : [{ name, column }]));
    if (carried.length === 0 || (plan.kind !== 'sites' && plan.kind !== 'links')) return undefined;
    return (rows) => {
      for (const row of rows) {
        let extra: Extra | undefined;
        for (const { name, column } of carried) {
          const text = toText(row[column]);
          if (text === undefined) continue;
          extra ??= {};
          extra[name] = text;
        }
        table.extras.push(extra);
      }
    };
  }

  /** Columns of coordinates give the shape of each row that has none. */
  private addShapesFromColumns(): void {
    const { table } = this;
    const roles: readonly Role[] = this.plan.kind === 'links' ? END_POSITION_ROLES : ['lon', 'lat'];
    const axes = roles.flatMap((role) => [table.numbers.get(role) ?? []].filter(({ length }) => length > 0));
    if (axes.length < roles.length) return;
    for (let row = 0; row < table.places.length; row++) {
      const start: Position = [axes[0][row], axes[1][row]];
      const empty = axes.findIndex((values) => Number.isNaN(values[row]));
      if (empty >= 0 && !table.shapes[row] && axes.some((values) => !Number.isNaN(values[row]))) {
        this.complainOf(roles[empty])(
          row,
          'This row has only part of a position.',
          'Give both longitude and latitude, or neither.',
        );
      }
      if (table.shapes[row] || empty >= 0) table.shapes[row] ??= undefined;
      else if (axes.length === 2) table.shapes[row] = { family: 'points', parts: [start] };
      else table.shapes[row] = { family: 'lines', parts: [[start, [axes[2][row], axes[3][row]]]] };
    }
  }
}

export function readTable(plan: Plan, context: Context, onProgress: Progress): Table {
  return new TableReader(plan, context).read(onProgress);
}
