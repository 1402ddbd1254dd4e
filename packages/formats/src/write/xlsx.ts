import { decimalsFor, formatCount, InputError } from '@regraft/domain';
import type { PlanExport } from '@regraft/planner';
import { buildSteps, frontierTable } from '@regraft/planner';
import { assumptionFacts, resultFacts, swapSteps } from './facts.ts';
import { writeSheets } from './sheets.ts';
import { planSitesTable } from './site-outcomes.ts';
import { MAX_CELL_LENGTH, type OnWarning, type Rows, watchLongCells } from './table.ts';
import { planRows, planTable } from './tables.ts';

/** Excel's own limit. */
const MAX_ROWS = 1_048_576;

/** A cell that Excel cannot hold makes it refuse the whole file. */
function fitted(text: string): string {
  if (text.length <= MAX_CELL_LENGTH) return text;
  const mark = `[Cut short: ${formatCount(text.length)} characters in all] `;
  return (mark + text).slice(0, MAX_CELL_LENGTH).replace(/\p{Surrogate}$/u, '');
}

function* fittedRows(sheet: string, rows: Rows, onWarning?: OnWarning): Rows {
  const fate = `The sheet ${sheet} marks it as cut short. CSV and GeoJSON hold it whole.`;
  let count = 0;
  for (const row of watchLongCells(rows, fate, onWarning)) {
    if (++count > MAX_ROWS) {
      const message = `A table has more rows than a workbook holds (${formatCount(MAX_ROWS)}).`;
      throw new InputError({ message, fix: 'Export it as CSV.' });
    }
    yield row.map((cell) => (typeof cell === 'string' ? fitted(cell) : cell));
  }
}

export function planWorkbook(input: PlanExport, onWarning?: OnWarning): Promise<Uint8Array<ArrayBuffer>> {
  const steps = buildSteps(input.scenario, input.network, input.plan);
  return workbook(
    {
      Summary: [['Scenario', input.scenario.name], ...resultFacts(input, steps), [], ...assumptionFacts(input)],
      Plan: planRows(steps),
      Swaps: planTable(swapSteps(steps)),
      ...(input.rows && { Frontier: frontierTable(input.rows) }),
      Sites: planSitesTable(input, steps),
      ...input.tables,
    },
    input.scenario.settings.currency,
    onWarning,
  );
}

/** A sheet for each table. */
export async function workbook(
  tables: Record<string, Rows>,
  currency: string,
  onWarning?: OnWarning,
): Promise<Uint8Array<ArrayBuffer>> {
  const moneyFormat = `#,##${(0).toFixed(decimalsFor(currency, [{ units: 1n, decimals: 2 }]))}`;
  return writeSheets(
    Object.entries(tables).map(([sheet, rows]) => [sheet, fittedRows(sheet, rows, onWarning)]),
    moneyFormat,
  );
}
