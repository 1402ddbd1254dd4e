import { type Changes, type Extra, findById, type Identified, idMaker, knownIndex } from '@regraft/domain';

export interface Upserted<T> {
  changes: Required<Pick<Changes<T>, 'add' | 'update'>>;
  /** The id that an incoming item ends up with, where that is not its own. */
  renamed: Map<string, string>;
}

export interface Matching<T> {
  /** Whether an incoming id says nothing about which stored item it is. */
  isAnonymous(id: string): boolean;
  /** The stored items that an anonymous one may be, the likeliest first. */
  lookalikes(item: T): T[];
  prefix: string;
}

function isSame(a: unknown, b: unknown): boolean {
  return a === b || JSON.stringify(a) === JSON.stringify(b);
}

/** What the file leaves empty stays as it is. Gives `stored` itself if nothing changes. */
export function overlay<T extends Identified & { extra?: Extra }>(stored: T, incoming: Partial<T>): T {
  const merged = { ...stored, ...incoming, id: stored.id };
  if (stored.extra && incoming.extra) merged.extra = { ...stored.extra, ...incoming.extra };
  return (Object.keys(incoming) as (keyof T)[]).every((key) => isSame(merged[key], stored[key])) ? stored : merged;
}

/** Updates the stored items that come again, and adds the rest. No two incoming items update the same one. */
export function upsert<T extends Identified>(
  stored: T[],
  incoming: T[],
  matching: Matching<T>,
  merge: (stored: T, incoming: T) => T = overlay,
): Upserted<T> {
  const result: Upserted<T> = { changes: { add: [], update: [] }, renamed: new Map() };
  const claimed = new Set(incoming.filter(({ id }) => !matching.isAnonymous(id)).map(({ id }) => id));
  let nextId: (() => string) | undefined;
  const freshId = (): string => {
    nextId ??= idMaker(stored, matching.prefix);
    let id = nextId();
    while (knownIndex(incoming).has(id)) id = nextId();
    return id;
  };
  for (const item of incoming) {
    const match = matching.isAnonymous(item.id)
      ? matching.lookalikes(item).find(({ id }) => !claimed.has(id))
      : findById(stored, item.id);
    const id = match?.id ?? (knownIndex(stored).has(item.id) ? freshId() : item.id);
    if (id !== item.id) result.renamed.set(item.id, id);
    if (!match) {
      result.changes.add.push(id === item.id ? item : { ...item, id });
      continue;
    }
    claimed.add(id);
    const merged = merge(match, item);
    if (merged !== match) result.changes.update.push(merged);
  }
  return result;
}

/** The changes that turn `before` into `after`, which has lost and reordered none of its items. */
export function changesBetween<T extends Identified>(before: T[], after: T[]): Changes<T> | undefined {
  const update = after.slice(0, before.length).filter((item, i) => item !== before[i]);
  const add = after.slice(before.length);
  return update.length + add.length > 0 ? { update, add } : undefined;
}
