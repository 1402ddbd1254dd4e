import type { Issue, Position } from '@regraft/domain';
import { columnName, type Plan } from '../table/plan.ts';
import { cellIssue, type Table } from '../table/table.ts';
import { positionsOf } from '../values/shapes.ts';

export const SWAP_FIX = 'The two columns may be swapped: rename them, or swap the axes (--swap-axes).';

export function isDegrees([x, y]: Position): boolean {
  return Math.abs(x) <= 180 && Math.abs(y) <= 90;
}

/** Whether the names of the columns promise degrees. */
export function namesDegrees(plan: Plan): boolean {
  return /lat|deg/i.test(columnName(plan, 'lat') ?? columnName(plan, 'lat_lon') ?? '') && !plan.layer.family;
}

export function allPositions({ shapes }: Table): Position[] {
  const positions: Position[] = [];
  for (const shape of shapes) if (shape) for (const position of positionsOf(shape)) positions.push(position);
  return positions;
}

export function issueAtPosition(table: Table, position: Position, issue: Issue): Issue {
  const row = table.shapes.findIndex((shape) => shape && positionsOf(shape).includes(position));
  const role = (['wkt', 'lat', 'lat_lon', 'lon_lat', 'from_lat'] as const).find((known) =>
    table.plan.columns.has(known),
  );
  return cellIssue(table, row, role, issue);
}
