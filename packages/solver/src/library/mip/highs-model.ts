import type { Highs, Model } from 'highs';
import { SolverError } from '../../errors.ts';
import type { Row } from './formulation.ts';

let loading: Promise<Highs> | undefined;

export function loadHighs(): Promise<Highs> {
  loading ??= import('highs').then(({ default: load }) => load());
  return loading;
}

/** `bound` is a lower bound on the objective, which may be −∞. */
export type Outcome =
  | { readonly status: 'optimal'; readonly solution: Float64Array; readonly bound: number }
  | { readonly status: 'limit'; readonly bound: number }
  | { readonly status: 'infeasible' };

/** A minimisation in HiGHS that can gain rows between runs. It is linear until `requireIntegers`. Dispose of it. */
export class HighsModel {
  private readonly highs: Highs;
  private readonly model: Model;
  private readonly columnCount: number;
  private isInteger = false;

  /** Columns past the end of `costs` are free of cost. */
  constructor(highs: Highs, limits: readonly number[], costs: readonly number[]) {
    const numCols = limits.length;
    this.highs = highs;
    this.columnCount = numCols;
    this.model = highs.createModel();
    this.model.options.set({ output_flag: false, mip_rel_gap: 0, mip_feasibility_tolerance: 1e-9 });
    this.model.passModel({
      numCols,
      numRows: 0,
      colCost: limits.map((_, column) => costs[column] ?? 0),
      colLower: new Float64Array(numCols),
      colUpper: limits,
      rowLower: [],
      rowUpper: [],
      matrix: { format: 'csr', numRows: 0, numCols, starts: [0], indices: [], values: [] },
    });
  }

  addRows(rows: readonly Row[]): void {
    const starts = new Int32Array(rows.length + 1);
    for (const [index, { columns }] of rows.entries()) starts[index + 1] = starts[index] + columns.length;
    const indices = Int32Array.from(rows.flatMap(({ columns }) => columns));
    const values = Float64Array.from(rows.flatMap(({ factors }) => factors));
    this.model.addRows({
      lower: Float64Array.from(rows, ({ least }) => least),
      upper: Float64Array.from(rows, ({ most }) => most),
      matrix: { format: 'csr', numRows: rows.length, numCols: this.columnCount, starts, indices, values },
    });
  }

  requireIntegers(): void {
    const types = new Int32Array(this.columnCount).fill(this.highs.constants.variableType.integer);
    this.model.changeColsIntegrality({ kind: 'range', from: 0, to: this.columnCount - 1 }, types);
    this.isInteger = true;
  }

  /** Suggests values for the first columns. */
  startFrom(values: readonly number[]): void {
    this.model.setSolution({ indices: [...values.keys()], values });
  }

  run(seconds: number, onSolution?: (solution: Float64Array) => void): Outcome {
    const { model } = this;
    const { callbackType, modelStatus } = this.highs.constants;
    model.zeroAllClocks();
    if (Number.isFinite(seconds)) model.options.set('time_limit', Math.max(0, seconds));
    const { modelStatus: status } = model.run({
      [callbackType.mipImprovingSolution]: ({ data }): undefined => {
        if (data.mip_solution) onSolution?.(data.mip_solution);
      },
    });
    // Every column is bounded, so the model never is unbounded.
    if (status === modelStatus.infeasible || status === modelStatus.unboundedOrInfeasible)
      return { status: 'infeasible' };
    if (status === modelStatus.timeLimit) {
      return { status: 'limit', bound: this.isInteger ? this.dualBound() : Number.NEGATIVE_INFINITY };
    }
    if (status !== modelStatus.optimal) throw new SolverError(`HiGHS gave up, with model status ${status}.`);
    const bound = this.isInteger ? this.dualBound() : model.getObjectiveValue();
    return { status: 'optimal', solution: model.getSolution().colValue, bound };
  }

  dispose(): void {
    this.model.dispose();
  }

  private dualBound(): number {
    return Number(this.model.info.get('mip_dual_bound'));
  }
}
