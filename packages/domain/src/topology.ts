import { linkIssue } from './checks.ts';
import { DisjointSets } from './disjoint-sets.ts';
import { unknownSiteIssue } from './edits.ts';
import { InputError, type Issue } from './errors.ts';
import { indexById } from './lookup.ts';
import type { Rule, Scenario, Stage } from './scenario.ts';

/** What a link is in one stage, once every rule on it and on its sites is applied. */
export const Status = { optional: 0, required: 1, forbidden: 2, existing: 3 } as const;

/** Who is linked to whom. Sites and links are numbered as the scenario lists them. */
export interface Topology {
  siteCount: number;
  from: Int32Array;
  to: Int32Array;
  /** A `Status` per link. */
  status: Record<Stage, Uint8Array>;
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

export function topologyOf({ sites, links }: Scenario): Topology {
  const siteIndex = indexById(sites);
  const joinsLater = new Uint8Array(sites.length).map((_, site) => Number(sites[site].joins === 'later'));
  const from = new Int32Array(links.length);
  const to = new Int32Array(links.length);
  const status = { now: new Uint8Array(links.length), later: new Uint8Array(links.length) };
  const issues: Issue[] = [];
  for (let i = 0; i < links.length; i++) {
    const link = links[i];
    from[i] = siteIndex.get(link.from) ?? -1;
    to[i] = siteIndex.get(link.to) ?? -1;
    if (from[i] < 0 || to[i] < 0) {
      issues.push(unknownSiteIssue(link, from[i] < 0 ? 'from' : 'to'));
      continue;
    }
    status.now[i] = link.existing ? Status.existing : statusOf(link.now);
    status.later[i] = link.existing ? Status.existing : statusOf(link.later);
    if (!joinsLater[from[i]] && !joinsLater[to[i]]) continue;
    status.now[i] = Status.forbidden;
    if (link.existing || link.now === 'required') {
      const site = joinsLater[from[i]] ? link.from : link.to;
      const fault = `it is ${link.existing ? 'existing' : 'required now'}, but its site "${site}" joins later.`;
      issues.push(linkIssue(link, link.existing ? 'existing' : 'now', fault, 'Clear one of the two rules.'));
    }
  }
  if (issues.length > 0) throw new InputError(issues);
  return { siteCount: sites.length, from, to, status };
}

/**
 * Existing and required links merge their ends. A required link then hangs on a vertex of its own, so that every
 * forest holds it; a forbidden or existing one becomes a loop, so that none does.
 */
export function stageGraph(topology: Topology, stage: Stage): StageGraph {
  const status = topology.status[stage];
  let vertexCount = topology.siteCount;
  if (status.every((value) => value === Status.optional)) return { vertexCount, from: topology.from, to: topology.to };

  const merged = new DisjointSets(vertexCount);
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
