import { checkIds, indexById } from './lookup.ts';
import type { Link, Scenario } from './scenario.ts';

/** Per link, the place of each of its sites, or −1 if there is no such site. */
export interface LinkEnds {
  from: Int32Array;
  to: Int32Array;
}

const hints = new WeakMap<readonly Link[], Int32Array>();

/** For whoever makes links and knows where their sites stand: two places for each. A wrong hint only costs time. */
export function hintEnds(links: readonly Link[], places: ArrayLike<number>): void {
  hints.set(links, new Int32Array(places));
}

/** For the data as it is now. To confirm a hint is several times quicker than to look an id up. Refuses repeated site ids. */
export function endsOfLinks({ sites, links }: Scenario): LinkEnds {
  const hinted = hints.get(links) ?? new Int32Array();
  const ids = sites.map(({ id }) => id);
  let index: ReadonlyMap<string, number> | undefined;
  const placeOf = (id: string, end: number): number => {
    if (end < hinted.length && ids[hinted[end]] === id) return hinted[end];
    index ??= indexById(sites);
    return index.get(id) ?? -1;
  };
  const ends = { from: new Int32Array(links.length), to: new Int32Array(links.length) };
  for (let i = 0; i < links.length; i++) {
    ends.from[i] = placeOf(links[i].from, 2 * i);
    ends.to[i] = placeOf(links[i].to, 2 * i + 1);
  }
  if (!index) checkIds(sites);
  return ends;
}
