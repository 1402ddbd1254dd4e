import { COST_FIELDS, LINK_FIELDS, type Link, listFields, roundToCents } from '@regraft/domain';
import { LENGTH_ROLES } from '../columns/roles.ts';
import { fieldCopier, type Table } from '../table/table.ts';

export type LinkMaker = (row: number, id: string, from: string, to: string) => Link;

const MAIN_COSTS = ['costNow', 'costLow', 'costHigh'] as const;

/** Gives a function that makes a link with a row's costs, rules and length. */
export function linkMaker(table: Table): LinkMaker {
  const [now, low, high] = MAIN_COSTS.map((key) => table.numbers.get(LINK_FIELDS[key].column));
  const [lengthRole, unitsPerKm] = LENGTH_ROLES.find(([role]) => table.numbers.has(role)) ?? LENGTH_ROLES[0];
  const lengths = table.numbers.get(lengthRole);
  const isGrid = table.plan.corrections.use === 'grid';
  const existing = table.words.get('existing');
  const fields = listFields(LINK_FIELDS).filter(({ key }) => key !== 'lengthKm');
  const copyAll = fieldCopier<Link>(table, fields);
  const copyRest = fieldCopier<Link>(
    table,
    fields.filter(({ key }) => !MAIN_COSTS.some((main) => main === key)),
  );
  return (row, id, from, to) => {
    // Made in one piece, the usual link is smaller, and so are millions of them.
    const isUsual = now && low && high && !Number.isNaN(now[row] + low[row] + high[row]);
    const link: Link = isUsual
      ? { id, from, to, costNow: now[row], costLow: low[row], costHigh: high[row] }
      : { id, from, to };
    (isUsual ? copyRest : copyAll)(link, row);
    if (isGrid && existing?.[row] === undefined) link.existing = true;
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
