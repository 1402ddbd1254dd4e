import { amountToNumber, decimalsFor, formatCount, InputError } from '@regraft/domain';
import type { PlanExport } from '@regraft/planner';
import { buildSteps, frontierTable } from '@regraft/planner';
import writeExcelFile, { type Cell as SheetCell } from 'write-excel-file/universal';
import { assumptionFacts, resultFacts, swapSteps } from './facts.ts';
import { type Cell, MAX_CELL_LENGTH, type OnWarning, type Table, warnOfLongCells } from './table.ts';
import { planTable, sitesTable } from './tables.ts';

/** Excel's own limit. */
const MAX_ROWS = 1_048_576;

/** A cell that Excel cannot hold makes it refuse the whole file. */
function fitted(text: string): string {
  if (text.length <= MAX_CELL_LENGTH) return text;
  const mark = `[Cut short: ${formatCount(text.length)} characters in all] `;
  return (mark + text).slice(0, MAX_CELL_LENGTH).replace(/\p{Surrogate}$/u, '');
}

function sheetCell(cell: Cell, isHeader: boolean, format: string): SheetCell {
  if (cell === undefined) return null;
  // Typed as a string, a cell is never read as a formula.
  if (typeof cell === 'string') return { type: String, value: fitted(cell), ...(isHeader && { fontWeight: 'bold' }) };
  return typeof cell === 'number'
    ? { type: Number, value: cell }
    : { type: Number, value: amountToNumber(cell), format };
}

function widthOf(table: Table, column: number): number {
  const lengths = table
    .slice(0, 50)
    .map((row) => (typeof row[column] === 'string' ? row[column].length : row[column] === undefined ? 0 : 12));
  return Math.min(50, Math.max(8, ...lengths) + 3);
}

export function planWorkbook(input: PlanExport, onWarning?: OnWarning): Promise<Uint8Array<ArrayBuffer>> {
  const steps = buildSteps(input.scenario, input.network, input.plan);
  return workbook(
    {
      Summary: [['Scenario', input.scenario.name], ...resultFacts(input, steps), [], ...assumptionFacts(input)],
      Plan: planTable(steps),
      Swaps: planTable(swapSteps(steps)),
      ...(input.rows && { Frontier: frontierTable(input.rows) }),
      Sites: sitesTable(input.scenario.sites),
      ...input.tables,
    },
    input.scenario.settings.currency,
    onWarning,
  );
}

/** A sheet for each table. */
export async function workbook(
  tables: Record<string, Table>,
  currency: string,
  onWarning?: OnWarning,
): Promise<Uint8Array<ArrayBuffer>> {
  if (Object.values(tables).some((table) => table.length > MAX_ROWS)) {
    throw new InputError({
      message: `A table has more rows than a workbook holds (${formatCount(MAX_ROWS)}).`,
      fix: 'Export it as CSV.',
    });
  }
  for (const [sheet, table] of Object.entries(tables))
    warnOfLongCells(table, `The sheet ${sheet} marks it as cut short. CSV and GeoJSON hold it whole.`, onWarning);
  const moneyFormat = `#,##${(0).toFixed(decimalsFor(currency, [{ units: 1n, decimals: 2 }]))}`;
  const sheets = Object.entries(tables).map(([sheet, table]) => ({
    sheet,
    data: table.map((row, i) => row.map((cell) => sheetCell(cell, i === 0, moneyFormat))),
    columns: table[0].map((_, column) => ({ width: widthOf(table, column) })),
    stickyRowsCount: 1,
  }));
  return new Uint8Array(await (await writeExcelFile(sheets).toBlob()).arrayBuffer());
}
