import { COST_FIELDS, type Link, roundToCents } from '@regraft/domain';
import { COST_ROLES, LENGTH_ROLES } from '../columns/roles.ts';
import type { Table } from '../table/table.ts';

/** Gives a function that copies a row's costs, rules and length to its link. */
export function attributeSetter(table: Table): (link: Link, row: number) => void {
  const [now, low, high, expected, add, drop] = COST_FIELDS.map((field) => table.numbers.get(COST_ROLES[field]));
  const [lengthRole, unitsPerKm] = LENGTH_ROLES.find(([role]) => table.numbers.has(role)) ?? LENGTH_ROLES[0];
  const lengths = table.numbers.get(lengthRole);
  const isGrid = table.plan.corrections.use === 'grid';
  const hasRules = table.now.length + table.later.length + table.existing.length > 0;
  return (link, row) => {
    if (now && !Number.isNaN(now[row])) link.costNow = now[row];
    if (low && !Number.isNaN(low[row])) link.costLow = low[row];
    if (high && !Number.isNaN(high[row])) link.costHigh = high[row];
    if (expected && !Number.isNaN(expected[row])) link.costExpected = expected[row];
    if (add && !Number.isNaN(add[row])) link.costAdd = add[row];
    if (drop && !Number.isNaN(drop[row])) link.costDrop = drop[row];
    if (hasRules) {
      if ((table.now[row] ?? 'optional') !== 'optional') link.now = table.now[row];
      if ((table.later[row] ?? 'optional') !== 'optional') link.later = table.later[row];
    }
    if ((hasRules ? table.existing[row] : undefined) ?? isGrid) link.existing = true;
    if (lengths && !Number.isNaN(lengths[row])) link.lengthKm = lengths[row] / unitsPerKm;
    if (table.extras.length > 0 && table.extras[row]) link.extra = table.extras[row];
  };
}

/** The parts' costs are whole cents, and add up to the cost of the whole. */
export function keepShare(link: Link, before: number, after: number): void {
  for (const field of COST_FIELDS) {
    const whole = link[field];
    if (whole === undefined) continue;
    const upTo = (share: number): number => (share === 1 ? whole : roundToCents(whole * share));
    link[field] = Number((upTo(after) - upTo(before)).toFixed(6));
  }
  if (link.lengthKm !== undefined) link.lengthKm *= after - before;
}
