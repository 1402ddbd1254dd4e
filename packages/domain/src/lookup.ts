import { InputError } from './errors.ts';
import { firstRepeated } from './string-index.ts';

export interface Identified {
  id: string;
}

type Index = ReadonlyMap<string, number>;

const indexes = new WeakMap<readonly Identified[], { index: Index; length: number }>();

function buildIndex(items: readonly Identified[]): Index {
  const index = new Map<string, number>();
  for (let i = 0; i < items.length; i++) index.set(items[i].id, i);
  rememberIndex(items, index);
  return index;
}

function fits(index: Index, items: readonly Identified[]): boolean {
  if (index.size !== items.length) return false;
  let position = 0;
  for (const id of index.keys()) if (items[position++].id !== id) return false;
  return true;
}

function repeatedIdError(id: string): InputError {
  return new InputError({ field: 'id', message: `The id "${id}" is used twice.`, fix: 'Give one of them another.' });
}

/**
 * Where each id stands in the array as it is now: a program may have sorted or changed it in place. Each call reads
 * the whole array, so make it outside a loop. Refuses an id that is repeated.
 */
export function indexById(items: readonly Identified[]): Index {
  const known = indexes.get(items)?.index;
  if (known && fits(known, items)) return known;
  const index = buildIndex(items);
  const repeated = index.size < items.length && items.find(({ id }, position) => index.get(id) !== position);
  if (repeated) throw repeatedIdError(repeated.id);
  return index;
}

/** As `indexById` does, at a fraction of its time and memory. */
export function refuseRepeatedIds(items: readonly Identified[]): void {
  const repeated = firstRepeated(items.length, (place) => items[place].id);
  if (repeated !== undefined) throw repeatedIdError(repeated);
}

/** Refuses a repeated id, and brings the array's index up to date if it has one. */
export function checkIds(items: readonly Identified[]): void {
  if (indexes.has(items)) indexById(items);
  else refuseRepeatedIds(items);
}

/** `indexById` in constant time, for an array that no outside program holds, and so never changes in place. */
export function knownIndex(items: readonly Identified[]): Index {
  const known = indexes.get(items);
  return known?.length === items.length ? known.index : buildIndex(items);
}

/** For a caller that already holds the index of `items`, so that it is not built twice. */
export function rememberIndex(items: readonly Identified[], index: Index): void {
  indexes.set(items, { index, length: items.length });
}

/** In constant time. Only an item that took another's place since the last `indexById` can be missed. */
export function findById<T extends Identified>(items: readonly T[], id: string): T | undefined {
  const position = knownIndex(items).get(id);
  if (position === undefined) return undefined;
  return items[position].id === id ? items[position] : items[buildIndex(items).get(id) ?? -1];
}

/** `findById` for an id that should be there: it looks again before it gives up. */
export function getById<T extends Identified>(items: readonly T[], id: string): T | undefined {
  return findById(items, id) ?? items[indexById(items).get(id) ?? -1];
}

/** Returns a function that gives `S4`, `S5`, … and never an id of `items`. */
export function idMaker(items: readonly Identified[], prefix: string): () => string {
  const known = indexes.get(items)?.index;
  const taken = known && fits(known, items) ? known : buildIndex(items);
  let number = items.length;
  return (): string => {
    let id: string;
    do id = prefix + ++number;
    while (taken.size > 0 && taken.has(id));
    return id;
  };
}
