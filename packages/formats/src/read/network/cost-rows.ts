import { COST_FIELDS, LINK_FIELDS } from '@regraft/domain';
import { type Findings, quoted } from '../findings.ts';
import { cellIssue, rowName, type Table } from '../table/table.ts';
import type { CostUpdate } from '../types.ts';

/** The row of each link id in a table of costs. An id may stand there only once. */
export function rowsById(table: Table, findings: Findings): Map<string, number> {
  const rows = new Map<string, number>();
  for (const [row, id] of table.ids.entries()) {
    const first = id === undefined ? undefined : rows.get(id);
    if (id === undefined) {
      findings.fault(
        cellIssue(table, row, 'id', {
          message: 'This row names no link.',
          fix: "Give the link's id, or delete the row.",
        }),
      );
    } else if (first !== undefined) {
      const message = `The link ${quoted(id)} already has a cost on ${rowName(table, first)}.`;
      findings.fault(cellIssue(table, row, 'id', { message, fix: 'Delete one of the two rows.' }));
    } else rows.set(id, row);
  }
  return rows;
}

export function costUpdateAt({ numbers }: Table, row: number, id: string): CostUpdate {
  const update: CostUpdate = { id };
  for (const field of COST_FIELDS) {
    const cost = numbers.get(LINK_FIELDS[field].column)?.[row];
    if (Number.isFinite(cost)) update[field] = cost;
  }
  return update;
}
