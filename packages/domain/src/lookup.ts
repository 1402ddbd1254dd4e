export interface Identified {
  id: string;
}

/** A scenario's arrays are never changed in place, so an index stays true for as long as its array lives. */
const indexes = new WeakMap<readonly Identified[], ReadonlyMap<string, number>>();

/** Where each id stands in the array. Built once per array. */
export function indexById(items: readonly Identified[]): ReadonlyMap<string, number> {
  const known = indexes.get(items);
  if (known) return known;
  const index = new Map<string, number>();
  for (let i = 0; i < items.length; i++) index.set(items[i].id, i);
  indexes.set(items, index);
  return index;
}

/** For a caller that already holds the index of `items`, so that it is not built twice. */
export function rememberIndex(items: readonly Identified[], index: ReadonlyMap<string, number>): void {
  indexes.set(items, index);
}

export function findById<T extends Identified>(items: readonly T[], id: string): T | undefined {
  const position = indexById(items).get(id);
  return position === undefined ? undefined : items[position];
}

/** Returns a function that gives `S4`, `S5`, … and never an id of `items`. */
export function idMaker(items: readonly Identified[], prefix: string): () => string {
  const taken = indexById(items);
  let number = items.length;
  return (): string => {
    do number++;
    while (taken.has(prefix + number));
    return prefix + number;
  };
}
