import type { Issue } from './errors.ts';
import { type Identified, indexById, rememberIndex } from './lookup.ts';

/** Applied in this order: update, remove, add. */
export interface Changes<T> {
  /** Each replaces the whole item of the same id. */
  update?: T[];
  remove?: string[];
  add?: T[];
  /** Where each added item ends up, rising. Without it they go last. Order breaks ties, so undo restores it. */
  addAt?: number[];
}

/** Changes one list of a scenario. The result means nothing if `issues` has grown. */
export function applyChanges<T extends Identified>(
  noun: string,
  before: T[],
  changes: Changes<T> | undefined,
  issues: Issue[],
): { items: T[]; inverse?: Changes<T> } {
  if (!changes) return { items: before };
  const { update = [], remove = [], add = [], addAt } = changes;
  const report = (message: string, fix: string): void => {
    issues.push({ field: 'id', message, fix });
  };
  const index = indexById(before);
  const positionsOf = (ids: string[]): number[] =>
    ids.flatMap((id) => {
      if (!index.has(id)) report(`There is no ${noun} "${id}".`, 'It may have been deleted.');
      return index.get(id) ?? [];
    });

  const updated = positionsOf(update.map(({ id }) => id));
  const removed = new Set(positionsOf(remove));
  let items = before.slice();
  if (updated.length === update.length) for (const [i, position] of updated.entries()) items[position] = update[i];
  const inverse: Changes<T> = {};
  if (updated.length > 0) inverse.update = updated.filter((at) => !removed.has(at)).map((at) => before[at]);
  if (removed.size > 0) {
    items = items.filter((_, at) => !removed.has(at));
    inverse.addAt = [...removed].sort((a, b) => a - b);
    inverse.add = inverse.addAt.map((at) => before[at]);
  }
  if (add.length > 0) {
    const added = new Set<string>();
    for (const { id } of add) {
      const position = index.get(id);
      if (id === '') report(`A ${noun} has an empty id.`, 'Give it one.');
      else if (added.has(id) || (position !== undefined && !removed.has(position))) {
        report(`There is already a ${noun} "${id}".`, 'Choose another id.');
      }
      added.add(id);
    }
    if (addAt && !arePlaces(addAt, add.length, items.length + add.length)) {
      report(`The places for the new ${noun}s do not fit.`, 'Give one rising position for each, or leave addAt out.');
    } else items = addAt ? insertAt(items, add, addAt) : items.concat(add);
    inverse.remove = [...added];
  }
  if (removed.size === 0 && add.length === 0) rememberIndex(items, index);
  return { items, inverse };
}

function arePlaces(places: number[], count: number, length: number): boolean {
  return (
    places.length === count &&
    places.every((at, i) => Number.isInteger(at) && at > (places[i - 1] ?? -1) && at < length)
  );
}

function insertAt<T>(kept: T[], add: T[], places: number[]): T[] {
  const items: T[] = [];
  for (let inserted = 0; items.length < kept.length + add.length; ) {
    items.push(places[inserted] === items.length ? add[inserted++] : kept[items.length - inserted]);
  }
  return items;
}
