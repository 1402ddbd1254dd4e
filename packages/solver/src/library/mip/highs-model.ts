import type { Highs, Model } from 'highs';
import { SolverError } from '../../errors.ts';
import type { Row } from './formulation.ts';
import type { Column } from './frames.ts';

/** Larger costs are scaled down to about this. */
const LARGEST_COST = 2 ** 30;
/** A bound from HiGHS is lowered by these before it is trusted. */
const ABSOLUTE_DOUBT = 1e-6;
const RELATIVE_DOUBT = 1e-9;
/** A value this near to a whole number is taken for it. */
const NOISE = 1e-4;
const OPTIONS = { output_flag: false, mip_rel_gap: 0, mip_abs_gap: 0, mip_feasibility_tolerance: 1e-9 };

let loading: Promise<Highs> | undefined;

export function loadHighs(): Promise<Highs> {
  loading ??= import('highs').then(({ default: load }) => load());
  return loading;
}

/** `bound` is a lower bound on the objective, and may be −∞. */
export type Outcome =
  | { readonly status: 'optimal'; readonly solution: Float64Array; readonly bound: number }
  | { readonly status: 'limit'; readonly bound: number }
  | { readonly status: 'infeasible' };

/** A minimisation in HiGHS, seen through a frame. It is linear until `requireIntegers`, and must be disposed of. */
export class HighsModel {
  private readonly highs: Highs;
  private readonly model: Model;
  private readonly frame: readonly Column[];
  private readonly costScale: number;
  private readonly fixedCost: number;
  private rowCount = 0;
  private isInteger = false;

  /** Columns past the end of `costs` cost nothing. */
  constructor(highs: Highs, frame: readonly Column[], costs: readonly number[]) {
    const numCols = frame.length;
    const unitCosts = frame.map(({ unit }, column) => unit * (costs[column] ?? 0));
    const dearest = unitCosts.reduce((most, cost) => Math.max(most, cost), 0);
    this.highs = highs;
    this.frame = frame;
    this.costScale = 2 ** Math.max(0, Math.ceil(Math.log2(dearest / LARGEST_COST)));
    this.fixedCost = costs.reduce((sum, cost, column) => sum + cost * frame[column].least, 0);
    this.model = highs.createModel();
    // On scaled fractions, presolve can take a narrow range for none and so cut off the optimum.
    this.model.options.set({ ...OPTIONS, presolve: frame.every(({ isInteger }) => isInteger) ? 'on' : 'off' });
    this.model.passModel({
      numCols,
      numRows: 0,
      colCost: unitCosts.map((cost) => cost / this.costScale),
      colLower: new Float64Array(numCols),
      colUpper: frame.map(({ least, most, unit }) => (most - least) / unit),
      rowLower: [],
      rowUpper: [],
      matrix: { format: 'csr', numRows: 0, numCols, starts: [0], indices: [], values: [] },
    });
  }

  /** Adds the rows past those that it has, and says whether there were any. */
  catchUp(allRows: readonly Row[]): boolean {
    const rows = allRows.slice(this.rowCount).map((row) => this.framed(row));
    if (rows.length === 0) return false;
    const starts = new Int32Array(rows.length + 1);
    for (const [index, { columns }] of rows.entries()) starts[index + 1] = starts[index] + columns.length;
    const indices = Int32Array.from(rows.flatMap(({ columns }) => columns));
    const values = Float64Array.from(rows.flatMap(({ factors }) => factors));
    this.model.addRows({
      lower: Float64Array.from(rows, ({ least }) => least),
      upper: Float64Array.from(rows, ({ most }) => most),
      matrix: { format: 'csr', numRows: rows.length, numCols: this.frame.length, starts, indices, values },
    });
    this.rowCount = allRows.length;
    return true;
  }

  requireIntegers(): void {
    const { integer, continuous } = this.highs.constants.variableType;
    const types = this.frame.map(({ isInteger }) => (isInteger ? integer : continuous));
    this.model.changeColsIntegrality({ kind: 'range', from: 0, to: types.length - 1 }, types);
    this.isInteger = types.includes(integer);
  }

  /** Suggests values for the first columns, if the frame can show them. */
  startFrom(amounts: readonly number[]): void {
    const { frame } = this;
    if (amounts.some((amount, column) => amount < frame[column].least || amount > frame[column].most)) return;
    const values = amounts.map((amount, column) => (amount - frame[column].least) / frame[column].unit);
    if (this.isInteger) this.model.setSolution({ indices: [...values.keys()], values });
  }

  run(seconds: number, onSolution?: (solution: Float64Array) => void): Outcome {
    const { model } = this;
    const { callbackType, modelStatus } = this.highs.constants;
    model.zeroAllClocks();
    if (Number.isFinite(seconds)) model.options.set('time_limit', Math.max(0, seconds));
    const { modelStatus: status } = model.run({
      [callbackType.mipImprovingSolution]: ({ data }): undefined => {
        if (data.mip_solution) onSolution?.(this.unframed(data.mip_solution));
      },
    });
    // Every column is bounded, so the model never is unbounded.
    if (status === modelStatus.infeasible || status === modelStatus.unboundedOrInfeasible)
      return { status: 'infeasible' };
    if (status === modelStatus.timeLimit)
      return { status: 'limit', bound: this.isInteger ? this.bound() : Number.NEGATIVE_INFINITY };
    if (status !== modelStatus.optimal) throw new SolverError(`HiGHS gave up, with model status ${status}.`);
    return { status: 'optimal', solution: this.unframed(model.getSolution().colValue), bound: this.bound() };
  }

  dispose(): void {
    this.model.dispose();
  }

  private bound(): number {
    const bound = this.isInteger ? Number(this.model.info.get('mip_dual_bound')) : this.model.getObjectiveValue();
    return this.fixedCost + (bound - ABSOLUTE_DOUBT - RELATIVE_DOUBT * Math.abs(bound)) * this.costScale;
  }

  private framed({ columns, factors, least, most }: Row): Row {
    const terms = columns.map((column, index) => ({ column, factor: factors[index], ...this.frame[column] }));
    const fixed = terms.reduce((sum, term) => sum + term.factor * term.least, 0);
    const free = terms.filter((term) => term.least < term.most);
    const scale = free.reduce((largest, { unit }) => Math.max(largest, unit), 1);
    return {
      columns: free.map(({ column }) => column),
      factors: free.map(({ factor, unit }) => (factor * unit) / scale),
      least: (least - fixed) / scale,
      most: (most - fixed) / scale,
    };
  }

  /** Whole columns are rounded first, so that their unit does not magnify the solver's tolerance. */
  private unframed(values: Float64Array): Float64Array {
    return values.map((value, column) => {
      const { least, unit, isInteger } = this.frame[column];
      const amount = least + unit * (this.isInteger && isInteger ? Math.round(value) : value);
      return Math.abs(amount - Math.round(amount)) < NOISE ? Math.round(amount) + 0 : amount;
    });
  }
}
