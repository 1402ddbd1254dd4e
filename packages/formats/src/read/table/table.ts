import { type Extra, type Field, type FieldValue, type Issue, storedValue } from '@regraft/domain';
import type { Role } from '../columns/roles.ts';
import { issueAt, placeName } from '../layer.ts';
import type { Shape } from '../values/shapes.ts';
import { columnName, type Plan } from './plan.ts';

/** Where the rows of a table stood in their file. */
export interface Rows {
  plan: Plan;
  places: number[];
}

/** A layer, read into one array for each role. An array is empty where the layer has no such column. */
export interface Table extends Rows {
  ids: (string | undefined)[];
  names: (string | undefined)[];
  /** Positions in `endNames`; -1 for an empty cell. */
  from: number[];
  to: number[];
  endNames: string[];
  /** NaN for an empty cell. */
  numbers: Map<Role, number[]>;
  words: Map<Role, (string | boolean | undefined)[]>;
  shapes: (Shape | undefined)[];
  extras: (Extra | undefined)[];
  currency?: string;
}

export function cellIssue({ plan, places }: Rows, row: number, role: Role | undefined, issue: Issue): Issue {
  const isShape = role === 'wkt' && plan.layer.family;
  return issueAt(plan.layer, places[row], { ...issue, column: role && !isShape ? columnName(plan, role) : undefined });
}

export function rowName({ plan, places }: Rows, row: number): string {
  return placeName(plan.layer, places[row]);
}

/** Gives a function that copies a row's numbers and words into an item, for those of `fields` that the table has. */
export function fieldCopier<Item>(
  { numbers, words }: Table,
  fields: (Field<Role> & { key: keyof Item })[],
): (item: Item, row: number) => void {
  const given = fields.flatMap((field) => {
    const values = numbers.get(field.column) ?? words.get(field.column);
    return values ? [{ field, values }] : [];
  });
  return (item, row) => {
    for (const { field, values } of given) {
      const value = storedValue(field, values[row]);
      if (value !== undefined && !Number.isNaN(value)) (item[field.key] as FieldValue) = value;
    }
  };
}
