import {
  counted,
  type Extra,
  type Field,
  type FieldValue,
  formatCount,
  ownColumnNames,
  ownValue,
  type Warning,
} from '@regraft/domain';
import type { Cell, Table } from '@regraft/planner';

export type { Cell, Table };

export type Column<T> = [name: string, cell: (item: T) => Cell];

/** A table that may be made row by row as it is read, and then can be read only once. */
export type Rows = Iterable<Cell[]>;

/**
 * The fixed columns, then the user's own, then those that are `added`: no column of an earlier release moves. One of
 * the user's that shares a fixed name gets the prefix `own_`.
 */
export function* rowsOf<T>(
  items: Iterable<T>,
  fixed: Column<T>[],
  ownNames: string[],
  extraOf: (item: T) => Extra | undefined,
  added: Column<T>[],
): Rows {
  const taken = new Set([...fixed, ...added].map(([name]) => name));
  const own = ownNames.map((name): Column<T> => {
    let header = name;
    while (taken.has(header.toLowerCase()) || (header !== name && ownNames.includes(header))) header = `own_${header}`;
    return [header, (item) => ownValue(extraOf(item), name)];
  });
  const columns = [...fixed, ...own, ...added];
  const cells = columns.map(([, cell]) => cell);
  yield columns.map(([name]) => name);
  for (const item of items) yield cells.map((cell) => cell(item));
}

/** `rowsOf`, all at once. */
export function tableOf<T>(
  items: readonly T[],
  fixed: Column<T>[],
  extraOf: (item: T) => Extra | undefined = () => undefined,
  added: Column<T>[] = [],
): Table {
  return [...rowsOf(items, fixed, ownColumnNames(items.map((item) => ({ extra: extraOf(item) }))), extraOf, added)];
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

/** The rows as records by header, without the empty cells. */
export function recordsOf([header, ...rows]: Table): Record<string, Cell>[] {
  return rows.map((row) =>
    Object.fromEntries(header.flatMap((name, i) => (row[i] === undefined ? [] : [[name, row[i]]]))),
  );
}

/** Excel's own limit. */
export const MAX_CELL_LENGTH = 32_767;

export type OnWarning = (warning: Warning) => void;

function isLong(cell: Cell): boolean {
  return typeof cell === 'string' && cell.length > MAX_CELL_LENGTH;
}

/** Passes the rows on. At their end it tells of the cells that Excel cannot hold, and of what becomes of them. */
export function* watchLongCells(rows: Rows, fate: string, onWarning?: OnWarning): Rows {
  let header: Cell[] | undefined;
  let place: string | undefined;
  let [number, count] = [0, 0];
  for (const row of rows) {
    header ??= row;
    number++;
    const column = row.findIndex(isLong);
    if (column >= 0 && count++ === 0)
      place = `row ${formatCount(number)}, column ${String(header[column]).slice(0, 40)}`;
    yield row;
  }
  if (!place) return;
  const message = `In ${counted(count, 'row')} a cell is longer than the ${formatCount(MAX_CELL_LENGTH)} characters that Excel holds (first at ${place}). ${fate}`;
  onWarning?.({ code: 'long-cells', message });
}
