import type { Link, Site } from './scenario.ts';
import { withEndsMoved } from './stretches.ts';

export type SiteChange = readonly [before: Site, after: Site];

/** The links that change with their sites: they follow one to its new id, and off their roads to its new place. */
export function linksFollowing(links: readonly Link[], changes: readonly SiteChange[]): Link[] {
  const ids = new Map<string, string>();
  const moved = new Set<string>();
  for (const [before, after] of changes) {
    if (after.id !== before.id) ids.set(before.id, after.id);
    if (after.lon !== before.lon || after.lat !== before.lat) moved.add(before.id);
  }
  if (ids.size + moved.size === 0) return [];
  return links.flatMap((link) => {
    const { from, to } = link;
    const pulled = withEndsMoved(link, (id) => moved.has(id));
    if (ids.has(from) || ids.has(to)) return { ...pulled, from: ids.get(from) ?? from, to: ids.get(to) ?? to };
    return pulled === link ? [] : pulled;
  });
}
