/** Prices a scenario from the one that it was edited from, so that an edit costs little more than what it changed. */
import { type CostColumns, emptyCosts, type GatheredCosts, gatherCosts } from './cost-columns.ts';
import { type Identified, knownIndex } from './lookup.ts';
import { networkOf, type PricedNetwork } from './priced-network.ts';
import type { Scenario, Settings } from './scenario.ts';
import { type Topology, topologyOf } from './topology.ts';

interface Figures extends GatheredCosts {
  topology: Topology;
}

/** Edits hand the settings on, so the last figures live as long as one of that line of scenarios does. */
const last = new WeakMap<Settings, Figures & { scenario: Scenario }>();

/**
 * The same as `priceNetwork`, for scenarios that only `applyEdit` changes and no outside program holds: it takes an
 * item that is the same object to be unchanged.
 */
export function priceEdited(scenario: Scenario): PricedNetwork {
  const before = last.get(scenario.settings);
  const figures =
    before?.scenario.zones === scenario.zones ? updated(before.scenario, before, scenario) : figuresOf(scenario);
  last.set(scenario.settings, { ...figures, scenario });
  const columns = Object.fromEntries(Object.entries(figures.columns).map(([kind, costs]) => [kind, costs.slice()]));
  return networkOf(scenario, figures.topology, { columns: columns as CostColumns, doubts: figures.doubts });
}

function figuresOf(scenario: Scenario): Figures {
  const topology = topologyOf(scenario);
  return { topology, ...gatherCosts(scenario, topology) };
}

/** A link's figures depend only on itself, its two sites, the zones and the settings. */
function updated(before: Scenario, old: Figures, scenario: Scenario): Figures {
  const { links } = scenario;
  const newSite = new Int32Array(before.sites.length).fill(-1);
  formerPlaces(before.sites, scenario.sites).forEach((former, site) => {
    if (former >= 0) newSite[former] = site;
  });
  const former = formerPlaces(before.links, links);
  const [from, to] = [new Int32Array(links.length), new Int32Array(links.length)];
  const changed: number[] = [];
  for (let link = 0; link < links.length; link++) {
    from[link] = former[link] < 0 ? -1 : newSite[old.topology.from[former[link]]];
    to[link] = former[link] < 0 ? -1 : newSite[old.topology.to[former[link]]];
    if (from[link] < 0 || to[link] < 0) changed.push(link);
  }
  const fresh = figuresOf({ ...scenario, links: changed.map((link) => links[link]) });
  const status = { now: new Uint8Array(links.length), later: new Uint8Array(links.length) };
  const figures = { topology: { ...fresh.topology, from, to, status }, ...emptyCosts(links.length) };
  const [olds, freshes, runs] = [arraysOf(old), arraysOf(fresh), runsOf(former)];
  for (const [i, values] of arraysOf(figures).entries()) {
    for (const { start, end } of runs) values.set(olds[i].subarray(former[start], former[start] + end - start), start);
    for (const [place, link] of changed.entries()) values[link] = freshes[i][place];
  }
  for (const [place, link] of changed.entries()) {
    from[link] = fresh.topology.from[place];
    to[link] = fresh.topology.to[place];
  }
  return figures;
}

/** All that is known of each link, but for its ends. */
function arraysOf({ topology, columns, doubts }: Figures): (Float64Array | Uint8Array)[] {
  return [topology.status.now, topology.status.later, doubts, ...Object.values(columns)];
}

/** Where each item stood before, or −1 if it is new or changed. */
function formerPlaces<T extends Identified>(before: T[], after: T[]): Int32Array {
  const places = new Int32Array(after.length);
  for (let i = 0, next = 0; i < after.length; i++) {
    const isInStep = before[next] === after[i] || before[next]?.id === after[i].id;
    const place = isInStep ? next : (knownIndex(before).get(after[i].id) ?? -1);
    if (place >= 0) next = place + 1;
    places[i] = place >= 0 && before[place] === after[i] ? place : -1;
  }
  return places;
}

/** The stretches of items that stood together before. */
function runsOf(former: Int32Array): { start: number; end: number }[] {
  const runs: { start: number; end: number }[] = [];
  for (let start = 0, end = 1; start < former.length; start = end++) {
    if (former[start] < 0) continue;
    while (end < former.length && former[end] === former[end - 1] + 1) end++;
    runs.push({ start, end });
  }
  return runs;
}
