/** Takes as many of one row's entries as leave it valid. */
import { describeIssue, type Issue } from '@regraft/domain';
import {
  type Column,
  type Entry,
  type Item,
  NOUNS,
  type Reading,
  type Refusal,
  type Table,
  withValue,
} from './table.ts';

export type Entries = ReadonlyMap<Column, Entry>;

export interface Settled {
  /** There is none if the row as a whole must wait. */
  item?: Item;
  refusals: Map<Column, Refusal>;
}

interface Change {
  column: Column;
  value: Extract<Reading, { value: unknown }>['value'];
}

function read(table: Table, column: Column, entry: Entry): Reading {
  if (entry.text !== '' && column.read) return column.read(entry);
  if (!column.isRequired) return { value: undefined };
  const missing = column.key === 'id' ? 'an id' : `a site under ${column.label}: give its id or its name`;
  return { reason: `A ${NOUNS[table.kind]} needs ${missing}.` };
}

function changed(item: Item, changes: readonly Change[]): Item {
  return changes.reduce((result, { column, value }) => withValue(result, column.key, value), item);
}

/** The cell shows which row it is about, so the reason need not. */
export function reasonInCell({ columns }: Table, issue: Issue): string {
  const heading = (name: string): string => columns.find(({ role }) => role === name)?.label ?? name;
  const text = describeIssue(issue)
    .replace(/^(Link|Site) ".*?": /s, '')
    .replace(/\b(cost_[a-z]+|length_km)\b/g, (name) => `"${heading(name)}"`);
  return text[0].toUpperCase() + text.slice(1);
}

function groupOf(change: Change, changes: readonly Change[]): Change[] {
  const { group } = change.column;
  return group === undefined ? [change] : changes.filter(({ column }) => column.group === group);
}

/** Values that depend on each other are tried together, then alone, until no more fit. */
function takeWhatFits(table: Table, start: Item, changes: readonly Change[]): { item: Item; left: Change[] } {
  let item = start;
  let left = [...changes];
  const take = (batch: readonly Change[]): boolean => {
    const candidate = changed(item, batch);
    if (table.check(candidate).length > 0) return false;
    item = candidate;
    left = left.filter((change) => !batch.includes(change));
    return true;
  };
  const takeSome = (): boolean =>
    take(left) || left.some((change) => take(groupOf(change, left))) || left.some((change) => take([change]));
  while (left.length > 0) if (!takeSome()) break;
  return { item, left };
}

/** A row waits as a whole while its id is wrong, as its values may be meant for another; a new one, until it is complete. */
export function settleRow(
  table: Table,
  start: Item,
  entries: Entries,
  isNew: boolean,
  isFree: (id: string) => boolean,
): Settled {
  const refusals = new Map<Column, Refusal>();
  const changes: Change[] = [];
  for (const [column, entry] of entries) {
    const isClash = column.key === 'id' && entry.text !== '' && entry.text !== start.id && !isFree(entry.text);
    const reading = isClash
      ? { reason: `There is already a ${NOUNS[table.kind]} "${entry.text}". Choose another id.` }
      : read(table, column, entry);
    if ('reason' in reading) refusals.set(column, reading);
    else changes.push({ column, value: reading.value });
  }
  const { item, left } = takeWhatFits(table, start, changes);
  for (const change of left) {
    const [issue] = table.check(changed(item, groupOf(change, left)));
    refusals.set(change.column, { reason: reasonInCell(table, issue) });
  }
  const mustWait = [...refusals.keys()].some((column) => column.key === 'id' || (isNew && column.isRequired));
  return { item: mustWait ? undefined : item, refusals };
}
