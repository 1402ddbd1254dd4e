import { counted, type Extra, type Field, type FieldValue, formatCount, type Warning } from '@regraft/domain';
import type { Cell, Table } from '@regraft/planner';

export type { Cell, Table };

export type Column<T> = [name: string, cell: (item: T) => Cell];

/**
 * The fixed columns, then the user's own, then those that are `added`: no column of an earlier release moves. One of
 * the user's that shares a fixed name gets the prefix `own_`.
 */
export function tableOf<T>(
  items: readonly T[],
  fixed: Column<T>[],
  extraOf?: (item: T) => Extra | undefined,
  added: Column<T>[] = [],
): Table {
  const ownNames = new Set<string>();
  if (extraOf) for (const item of items) for (const name in extraOf(item)) ownNames.add(name);
  const taken = new Set([...fixed, ...added].map(([name]) => name));
  const own = [...ownNames].map((name): Column<T> => {
    let header = name;
    while (taken.has(header.toLowerCase()) || (header !== name && ownNames.has(header))) header = `own_${header}`;
    return [header, (item) => ownValue(extraOf?.(item), name)];
  });
  const columns = [...fixed, ...own, ...added];
  return [columns.map(([name]) => name), ...items.map((item) => columns.map(([, cell]) => cell(item)))];
}

/** The columns of described fields. Of the additions, only those that some item uses. */
export function fieldColumns<T>(
  items: readonly T[],
  fields: (Field & { key: keyof T })[],
): Record<'fixed' | 'added', Column<T>[]> {
  const columnOf = ({ column, key }: (typeof fields)[number]): Column<T> => [
    column,
    (item) => {
      const value = item[key] as FieldValue;
      return typeof value === 'boolean' ? (value ? 'yes' : undefined) : value;
    },
  ];
  const isUsed = ({ key }: (typeof fields)[number]): boolean => items.some((item) => item[key] !== undefined);
  return {
    fixed: fields.filter(({ isAddition }) => !isAddition).map(columnOf),
    added: fields.filter((field) => field.isAddition && isUsed(field)).map(columnOf),
  };
}

function ownValue(extra: Extra | undefined, name: string): Cell {
  return extra && Object.hasOwn(extra, name) ? extra[name] : undefined;
}

/** The rows as records by header, without the empty cells. */
export function recordsOf([header, ...rows]: Table): Record<string, Cell>[] {
  return rows.map((row) =>
    Object.fromEntries(header.flatMap((name, i) => (row[i] === undefined ? [] : [[name, row[i]]]))),
  );
}

/** Excel's own limit. */
export const MAX_CELL_LENGTH = 32_767;

export type OnWarning = (warning: Warning) => void;

/** Tells of the cells that Excel cannot hold, and of what becomes of them. */
export function warnOfLongCells(table: Table, fate: string, onWarning?: OnWarning): void {
  const isLong = (cell: Cell): boolean => typeof cell === 'string' && cell.length > MAX_CELL_LENGTH;
  const rows = onWarning ? table.filter((row) => row.some(isLong)) : [];
  if (rows.length === 0) return;
  const place = `row ${formatCount(table.indexOf(rows[0]) + 1)}, column ${String(table[0][rows[0].findIndex(isLong)]).slice(0, 40)}`;
  const message = `In ${counted(rows.length, 'row')} a cell is longer than the ${formatCount(MAX_CELL_LENGTH)} characters that Excel holds (first at ${place}). ${fate}`;
  onWarning?.({ code: 'long-cells', message });
}
