/** Which links an edit left as they were, and their figures carried over. An item that is the same object is unchanged. */
import { emptyCosts, type GatheredCosts, gatherCosts } from './cost-columns.ts';
import { type Identified, knownIndex } from './lookup.ts';
import type { Scenario } from './scenario.ts';
import { type Topology, topologyOf } from './topology.ts';

export interface Figures extends GatheredCosts {
  topology: Topology;
}

/** Items that stood together before, from the place `former` on. */
export interface Kept {
  start: number;
  end: number;
  former: number;
}

export interface LinkChanges extends Pick<Topology, 'from' | 'to'> {
  /** The links that were not themselves edited. */
  kept: Kept[];
  /** The links to price again. Their `from` and `to` mean nothing yet. */
  changed: number[];
}

export function figuresOf(scenario: Scenario): Figures {
  const topology = topologyOf(scenario);
  return { topology, ...gatherCosts(scenario, topology) };
}

/** A link's figures depend only on itself, its two sites, the zones and the settings. The last two must be the same. */
export function linkChanges(before: Scenario, old: Topology, { sites, links }: Scenario): LinkChanges {
  const newSite = new Int32Array(before.sites.length).fill(-1);
  for (const { start, end, former } of keptOf(before.sites, sites)) {
    for (let site = start; site < end; site++) newSite[former + site - start] = site;
  }
  const kept = keptOf(before.links, links);
  const [from, to] = [new Int32Array(links.length).fill(-1), new Int32Array(links.length)];
  for (const run of kept) {
    renumber(old.from, newSite, run, from);
    renumber(old.to, newSite, run, to);
  }
  return { kept, changed: withoutEnds(from, to), from, to };
}

function renumber(ends: Int32Array, newSite: Int32Array, { start, end, former }: Kept, into: Int32Array): void {
  for (let link = start; link < end; link++) into[link] = newSite[ends[former + link - start]];
}

function withoutEnds(from: Int32Array, to: Int32Array): number[] {
  const links: number[] = [];
  for (let link = 0; link < from.length; link++) if ((from[link] | to[link]) < 0) links.push(link);
  return links;
}

export function figuresOfChanged(scenario: Scenario, { changed }: LinkChanges): Figures {
  return figuresOf({ ...scenario, links: changed.map((link) => scenario.links[link]) });
}

/** The figures of all links: the `fresh` ones of those that changed, and the `old` ones of the rest. */
export function withFresh(old: Figures, fresh: Figures, changes: LinkChanges): Figures {
  const { changed, from, to } = changes;
  const status = { now: new Uint8Array(from.length), later: new Uint8Array(from.length) };
  const figures = { topology: { ...fresh.topology, from, to, status }, ...emptyCosts(from.length) };
  const [olds, freshes] = [arraysOf(old), arraysOf(fresh)];
  for (const [i, values] of arraysOf(figures).entries()) {
    carried(olds[i], changes, values);
    for (const [place, link] of changed.entries()) values[link] = freshes[i][place];
  }
  for (const [place, link] of changed.entries()) {
    from[link] = fresh.topology.from[place];
    to[link] = fresh.topology.to[place];
  }
  return figures;
}

/** Fills `values` with the `old` one of each link that has a former place. */
export function carried<Values extends Float64Array | Uint8Array>(
  old: Values,
  { kept }: Pick<LinkChanges, 'kept'>,
  values: Values,
): Values {
  for (const { start, end, former } of kept) values.set(old.subarray(former, former + end - start), start);
  return values;
}

/** All that is known of each link, but for its ends. */
function arraysOf({ topology, columns, doubts }: Figures): (Float64Array | Uint8Array)[] {
  const { now, low, high, expected, add, drop } = columns;
  return [topology.status.now, topology.status.later, doubts, now, low, high, expected, add, drop];
}

function keptOf<T extends Identified>(before: T[], after: T[]): Kept[] {
  if (before === after) return [{ start: 0, end: after.length, former: 0 }];
  const kept: Kept[] = [];
  for (let start = 0, next = 0; start < after.length; ) {
    const { id } = after[start];
    const former = before[next]?.id === id ? next : (knownIndex(before).get(id) ?? -1);
    let end = start;
    while (former >= 0 && end < after.length && before[former + end - start] === after[end]) end++;
    if (end > start) kept.push({ start, end, former });
    end = Math.max(end, start + 1);
    if (former >= 0) next = former + end - start;
    start = end;
  }
  return kept;
}
