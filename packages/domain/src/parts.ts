import { DisjointSets } from './disjoint-sets.ts';
import type { Warning } from './errors.ts';
import { type Scenario, type Site, type Stage, siteLabel } from './scenario.ts';
import { Status, type Topology } from './topology.ts';
import { counted, listSome } from './words.ts';

/** The groups of sites that no link joins to each other. */
export interface Parts {
  count: number;
  /** Per site. Parts are numbered from the largest down. */
  partOf: Int32Array;
  sizes: number[];
  /** One site of each part, to name it by. */
  firstSites: number[];
}

/** By the links that `stage` allows, or that either stage does. */
export function findParts({ siteCount, from, to, status }: Topology, stage?: Stage): Parts {
  const sets = new DisjointSets(siteCount);
  const first = status[stage ?? 'now'];
  const second = status[stage ?? 'later'];
  for (let i = 0; i < from.length; i++) {
    if (first[i] !== Status.forbidden || second[i] !== Status.forbidden) sets.union(from[i], to[i]);
  }
  const sizeAt = new Int32Array(siteCount);
  const firstSites: number[] = [];
  for (let site = 0; site < siteCount; site++) if (sizeAt[sets.find(site)]++ === 0) firstSites.push(site);
  firstSites.sort((a, b) => sizeAt[sets.find(b)] - sizeAt[sets.find(a)]);
  const partAt = new Int32Array(siteCount);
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
    const isPresent = (site: number): boolean => stage === 'later' || sites[site].joins !== 'later';
    const names = nameParts(sites, findParts(topology, stage), isPresent);
    if (names.length <= new Set(parts.partOf.filter((_, site) => isPresent(site))).size) continue;
    const message = `The rules leave the network ${stage} in ${counted(names.length, 'part')}: ${listSome(names)}.`;
    warnings.push({ code: 'stage-parts', message });
  }
  return warnings;
}
