/** Which sites a choice may leave out, and which the links can feed. */
import { DisjointSets } from './disjoint-sets.ts';
import type { Warning } from './errors.ts';
import { isJunction, isPresent, JOINS, type Scenario, type Stage, siteLabel } from './scenario.ts';
import type { StandAlone } from './stand-alone.ts';
import { Status, type Topology } from './topology.ts';
import { counted, listSome } from './words.ts';

/**
 * 1 for each site that is in the network in this stage whatever is chosen: it is supplied, not optional or pinned, or
 * an existing or required link ends at it. The network grows from these.
 */
export function heldSites(
  { sites, links }: Scenario,
  { from, to }: Topology,
  alone: StandAlone,
  stage: Stage,
): Uint8Array {
  const held = new Uint8Array(sites.length);
  for (const [i, site] of sites.entries()) {
    if ((site.pinned || Number.isNaN(alone.now[i])) && isPresent(site, stage)) held[i] = 1;
  }
  for (const [i, link] of links.entries()) {
    if (link.existing || link.now === 'required' || link[stage] === 'required') held[from[i]] = held[to[i]] = 1;
  }
  return held;
}

/** 1 for each site that the links which this stage allows lead to from a held site. */
function fedSites({ siteCount, from, to, status }: Topology, held: Uint8Array, stage: Stage): Uint8Array {
  const sets = new DisjointSets(siteCount + 1);
  for (let site = 0; site < siteCount; site++) if (held[site]) sets.union(siteCount, site);
  for (let link = 0; link < from.length; link++) {
    if (status[stage][link] !== Status.forbidden) sets.union(from[link], to[link]);
  }
  return held.map((_, site) => Number(sets.find(site) === sets.find(siteCount)));
}

/**
 * An optional site that is to join, but that no link can feed, stands alone all the same. This moves it in
 * `alone.joins`, and says so. Where no site is held, there is no supply to be cut off from.
 */
export function chargeCutOffSites(scenario: Scenario, topology: Topology, alone: StandAlone): Warning[] {
  const cutOff = new Set<number>();
  for (const stage of ['later', 'now'] as const) {
    const held = heldSites(scenario, topology, alone, stage);
    if (stage === 'later' && !held.includes(1)) return [];
    const unfed = JOINS.indexOf(stage) + 1;
    fedSites(topology, held, stage).forEach((isFed, site) => {
      if (isFed || Number.isNaN(alone.now[site]) || alone.joins[site] >= unfed) return;
      alone.joins[site] = unfed;
      cutOff.add(site);
    });
  }
  const sites = scenario.sites.filter((site, i) => cutOff.has(i) && !isJunction(site));
  if (sites.length === 0) return [];
  const names = listSome(
    sites.slice(0, 5).map((site) => `"${siteLabel(site)}"`),
    sites.length,
  );
  const message = `No link leads from the supply to ${counted(sites.length, 'optional site')} that should join (${names}), so the total includes what standing alone costs there. Add links, or choose sites again.`;
  return [{ code: 'cut-off', message, siteIds: sites.map(({ id }) => id) }];
}
