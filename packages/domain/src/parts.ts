import type { Warning } from './errors.ts';
import { isPresent, type Scenario, type Site, type Stage, siteLabel } from './scenario.ts';
import { Status, suppliedSets, type Topology } from './topology.ts';
import { counted, listSome } from './words.ts';

/** The groups of sites that no link joins to each other. */
export interface Parts {
  count: number;
  /** Per site. Parts are numbered from the largest down; a site that joins never is in none, at -1. */
  partOf: Int32Array;
  sizes: number[];
  /** One site of each part, to name it by. */
  firstSites: number[];
}

/** By the links that `stage` allows, or that either stage does. */
export function findParts(topology: Topology, stage?: Stage): Parts {
  const { siteCount, from, to, status, leftOut = [] } = topology;
  const sets = suppliedSets(topology);
  const first = status[stage ?? 'now'];
  const second = status[stage ?? 'later'];
  for (let i = 0; i < from.length; i++) {
    if (first[i] !== Status.forbidden || second[i] !== Status.forbidden) sets.union(from[i], to[i]);
  }
  const sizeAt = new Int32Array(siteCount);
  // A site that is left out is a set by itself, which is thus counted already.
  for (const site of leftOut) sizeAt[site] = 1;
  const firstSites: number[] = [];
  for (let site = 0; site < siteCount; site++) if (sizeAt[sets.find(site)]++ === 0) firstSites.push(site);
  firstSites.sort((a, b) => sizeAt[sets.find(b)] - sizeAt[sets.find(a)]);
  const partAt = new Int32Array(siteCount).fill(-1);
  for (const [part, site] of firstSites.entries()) partAt[sets.find(site)] = part;
  return {
    count: firstSites.length,
    partOf: partAt.map((_, site) => partAt[sets.find(site)]),
    sizes: firstSites.map((site) => sizeAt[sets.find(site)]),
    firstSites,
  };
}

function nameParts(sites: Site[], parts: Parts, counts: (site: number) => boolean): string[] {
  return parts.firstSites.flatMap((site, part) => {
    if (!counts(site)) return [];
    const label = `"${siteLabel(sites[site])}"`;
    return parts.sizes[part] === 1 ? `${label} alone` : `${counted(parts.sizes[part], 'site')} around ${label}`;
  });
}

export function partWarnings({ sites }: Scenario, topology: Topology, parts: Parts): Warning[] {
  const warnings: Warning[] = [];
  if (parts.count > 1) {
    const names = listSome(nameParts(sites, parts, () => true));
    const message = `The network is in ${counted(parts.count, 'part')} that no link joins: ${names}. Each is planned by itself, under one shared budget.`;
    warnings.push({ code: 'parts', message });
  }
  for (const stage of ['now', 'later'] as const) {
    if (!topology.status[stage].includes(Status.forbidden)) continue;
    const isThere = (site: number): boolean => isPresent(sites[site], stage);
    const names = nameParts(sites, findParts(topology, stage), isThere);
    if (names.length <= new Set(parts.partOf.filter((_, site) => isThere(site))).size) continue;
    const message = `The rules leave the network ${stage} in ${counted(names.length, 'part')}: ${listSome(names)}.`;
    warnings.push({ code: 'stage-parts', message });
  }
  return warnings;
}
