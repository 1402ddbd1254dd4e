import type { Amount, Extra } from '@regraft/domain';

/** A string is always text, whatever it looks like. */
export type Cell = string | number | Amount | undefined;

/** The first row is the header. */
export type Table = Cell[][];

export type Column<T> = [name: string, cell: (item: T) => Cell];

/** The fixed columns, then the user's own. One of those that shares a fixed name gets the prefix `own_`. */
export function tableOf<T>(items: readonly T[], fixed: Column<T>[], extraOf?: (item: T) => Extra | undefined): Table {
  const ownNames = new Set<string>();
  if (extraOf) for (const item of items) for (const name in extraOf(item)) ownNames.add(name);
  const taken = new Set(fixed.map(([name]) => name));
  const own = [...ownNames].map((name): Column<T> => {
    let header = name;
    while (taken.has(header.toLowerCase()) || (header !== name && ownNames.has(header))) header = `own_${header}`;
    return [header, (item) => ownValue(extraOf?.(item), name)];
  });
  const columns = [...fixed, ...own];
  return [columns.map(([name]) => name), ...items.map((item) => columns.map(([, cell]) => cell(item)))];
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
