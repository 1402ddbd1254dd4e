import { amountToNumber, formatCount, InputError } from '@regraft/domain';
import type { PlanExport } from '@regraft/planner';
import { buildSteps, frontierTable } from '@regraft/planner';
import writeExcelFile, { type Cell as SheetCell } from 'write-excel-file/universal';
import { assumptionFacts, resultFacts, swapSteps } from './facts.ts';
import type { Cell, Table } from './table.ts';
import { planTable, sitesTable } from './tables.ts';

/** Excel's own limit. */
const MAX_ROWS = 1_048_576;

function sheetCell(cell: Cell, isHeader: boolean): SheetCell {
  if (cell === undefined) return null;
  // Typed as a string, a cell is never read as a formula.
  if (typeof cell === 'string') return { type: String, value: cell, ...(isHeader && { fontWeight: 'bold' }) };
  return typeof cell === 'number'
    ? { type: Number, value: cell }
    : { type: Number, value: amountToNumber(cell), format: '#,##0.00' };
}

function widthOf(table: Table, column: number): number {
  const lengths = table
    .slice(0, 50)
    .map((row) => (typeof row[column] === 'string' ? row[column].length : row[column] === undefined ? 0 : 12));
  return Math.min(50, Math.max(8, ...lengths) + 3);
}

export function planWorkbook(input: PlanExport): Promise<Uint8Array<ArrayBuffer>> {
  const steps = buildSteps(input.scenario, input.network, input.plan);
  return workbook({
    Summary: [['Scenario', input.scenario.name], ...resultFacts(input, steps), [], ...assumptionFacts(input)],
    Plan: planTable(steps),
    Swaps: planTable(swapSteps(steps)),
    ...(input.rows && { Frontier: frontierTable(input.rows) }),
    Sites: sitesTable(input.scenario.sites),
  });
}

/** A sheet for each table. */
export async function workbook(tables: Record<string, Table>): Promise<Uint8Array<ArrayBuffer>> {
  if (Object.values(tables).some((table) => table.length > MAX_ROWS)) {
    throw new InputError({
      message: `A table has more rows than a workbook holds (${formatCount(MAX_ROWS)}).`,
      fix: 'Export it as CSV.',
    });
  }
  const sheets = Object.entries(tables).map(([sheet, table]) => ({
    sheet,
    data: table.map((row, i) => row.map((cell) => sheetCell(cell, i === 0))),
    columns: table[0].map((_, column) => ({ width: widthOf(table, column) })),
    stickyRowsCount: 1,
  }));
  return new Uint8Array(await (await writeExcelFile(sheets).toBlob()).arrayBuffer());
}
