import { blockedLinks } from './blocked-zones.ts';
import { linkIssue } from './checks.ts';
import { DisjointSets } from './disjoint-sets.ts';
import { unknownSiteIssue } from './edits.ts';
import { InputError, type Issue } from './errors.ts';
import { endsOfLinks } from './link-ends.ts';
import { refuseRepeatedIds } from './lookup.ts';
import { JOINS, type Rule, type Scenario, type Site, type Stage } from './scenario.ts';

/** What a link is in one stage, once every rule on it and on its sites is applied. */
export const Status = { optional: 0, required: 1, forbidden: 2, existing: 3 } as const;

/** Who is linked to whom. Sites and links are numbered as the scenario lists them. */
export interface Topology {
  siteCount: number;
  from: Int32Array;
  to: Int32Array;
  /** A `Status` per link. */
  status: Record<Stage, Uint8Array>;
  /** The sites that are fed already, and so joined to each other. Left out if there are none. */
  supplied?: Int32Array;
  /** The sites that join never. Left out if there are none. */
  leftOut?: Int32Array;
}

/** The graph whose spanning forests are the networks that a stage allows. Its edges are the links. */
export interface StageGraph {
  vertexCount: number;
  from: Int32Array;
  to: Int32Array;
}

function statusOf(rule: Rule | undefined): number {
  return rule === undefined ? Status.optional : Status[rule];
}

export function topologyOf(scenario: Scenario): Topology {
  const { sites, links } = scenario;
  const { from, to } = endsOfLinks(scenario);
  refuseRepeatedIds(links);
  const joins = new Uint8Array(sites.length);
  for (let i = 0; i < sites.length; i++) if (sites[i].joins) joins[i] = JOINS.indexOf(sites[i].joins ?? 'now');
  const status = { now: new Uint8Array(links.length), later: new Uint8Array(links.length) };
  const issues: Issue[] = [];
  for (let i = 0; i < links.length; i++) {
    const link = links[i];
    if (from[i] < 0 || to[i] < 0) {
      issues.push(unknownSiteIssue(link, from[i] < 0 ? 'from' : 'to'));
      continue;
    }
    status.now[i] = link.existing ? Status.existing : statusOf(link.now);
    status.later[i] = link.existing ? Status.existing : statusOf(link.later);
    if (joins[from[i]] === 0 && joins[to[i]] === 0) continue;
    const last = sites[joins[from[i]] >= joins[to[i]] ? from[i] : to[i]];
    for (const stage of last.joins === 'never' ? (['now', 'later'] as const) : (['now'] as const)) {
      status[stage][i] = Status.forbidden;
      if (link.existing ? stage === 'later' : link[stage] !== 'required') continue;
      const fault = `it is ${link.existing ? 'existing' : `required ${stage}`}, but its site "${last.id}" joins ${last.joins}.`;
      issues.push(linkIssue(link, link.existing ? 'existing' : stage, fault, 'Clear one of the two rules.'));
    }
  }
  for (const link of issues.length === 0 ? blockedLinks(scenario, from, to, issues) : []) {
    status.now[link] = status.later[link] = Status.forbidden;
  }
  if (issues.length > 0) throw new InputError(issues);
  return { siteCount: sites.length, from, to, status, ...siteRoles(sites) };
}

export function siteRoles(sites: readonly Site[]): Pick<Topology, 'supplied' | 'leftOut'> {
  const supplied = sitesWhere(sites, (site) => site.supplied === true && site.joins !== 'never');
  const leftOut = sitesWhere(sites, (site) => site.joins === 'never');
  return { ...(supplied && { supplied }), ...(leftOut && { leftOut }) };
}

function sitesWhere(sites: readonly Site[], holds: (site: Site) => boolean): Int32Array | undefined {
  const found: number[] = [];
  for (let i = 0; i < sites.length; i++) if (holds(sites[i])) found.push(i);
  return found.length > 0 ? Int32Array.from(found) : undefined;
}

/** The sites before any link joins them: each alone, but for the supplied ones. */
export function suppliedSets({ siteCount, supplied }: Topology): DisjointSets {
  const sets = new DisjointSets(siteCount);
  if (supplied) for (const site of supplied) sets.union(supplied[0], site);
  return sets;
}

/**
 * Supplied sites are merged, and so are the ends of existing and required links. A required link then hangs on a
 * vertex of its own, so that every forest holds it; a forbidden or existing one becomes a loop, so that none does.
 */
export function stageGraph(topology: Topology, stage: Stage): StageGraph {
  const status = topology.status[stage];
  let vertexCount = topology.siteCount;
  if (!topology.supplied && ![Status.required, Status.forbidden, Status.existing].some((rule) => status.includes(rule)))
    return { vertexCount, from: topology.from, to: topology.to };

  const merged = suppliedSets(topology);
  status.forEach((value, i) => {
    if (value === Status.required || value === Status.existing) merged.union(topology.from[i], topology.to[i]);
  });
  const from = topology.from.map((site) => merged.find(site));
  const to = topology.to.map((site, i) => {
    if (status[i] === Status.required) return vertexCount++;
    return status[i] === Status.optional ? merged.find(site) : from[i];
  });
  return { vertexCount, from, to };
}
