import { COST_FIELDS, type Link, roundToCents } from '@regraft/domain';
import { COST_ROLES, LENGTH_ROLES } from '../columns/roles.ts';
import type { Table } from '../table/table.ts';

export type LinkMaker = (row: number, id: string, from: string, to: string) => Link;

/** Gives a function that makes a link with a row's costs, rules and length. */
export function linkMaker(table: Table): LinkMaker {
  const [now, low, high, expected, add, drop] = COST_FIELDS.map((field) => table.numbers.get(COST_ROLES[field]));
  const [lengthRole, unitsPerKm] = LENGTH_ROLES.find(([role]) => table.numbers.has(role)) ?? LENGTH_ROLES[0];
  const lengths = table.numbers.get(lengthRole);
  const isGrid = table.plan.corrections.use === 'grid';
  const hasRules = table.now.length + table.later.length + table.existing.length > 0;
  const withMainCosts: LinkMaker = (row, id, from, to) => {
    // Made in one piece, the usual link is smaller, and so are millions of them.
    if (now && low && high && !Number.isNaN(now[row] + low[row] + high[row]))
      return { id, from, to, costNow: now[row], costLow: low[row], costHigh: high[row] };
    const link: Link = { id, from, to };
    if (now && !Number.isNaN(now[row])) link.costNow = now[row];
    if (low && !Number.isNaN(low[row])) link.costLow = low[row];
    if (high && !Number.isNaN(high[row])) link.costHigh = high[row];
    return link;
  };
  return (row, id, from, to) => {
    const link = withMainCosts(row, id, from, to);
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
    return link;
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
