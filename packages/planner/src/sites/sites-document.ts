import type { Joins, PricedNetwork, Scenario } from '@regraft/domain';
import type { Plan } from '../plan.ts';
import { joinsDocument } from './joins.ts';
import { linkLoads } from './loads.ts';
import { hasSiteOutcomes, type SiteSummary, siteSummary } from './site-summary.ts';

/** What the JSON of a plan says of its sites, where some are supplied, optional or have a demand. */
export interface SitesDocument {
  sites?: SiteSummary;
  /** The optional sites. */
  joins?: Record<Joins, string[]>;
  /** The demand beyond each link of the plan. */
  loads?: { id: string; load: number }[];
}

export function sitesDocument(scenario: Scenario, network: PricedNetwork, plan: Plan): SitesDocument {
  if (!hasSiteOutcomes(scenario, network)) return {};
  const loads = linkLoads(scenario, network, plan);
  return {
    sites: siteSummary(scenario, network, plan),
    joins: joinsDocument(scenario, network),
    loads:
      loads && scenario.links.flatMap(({ id }, link) => (Number.isNaN(loads[link]) ? [] : [{ id, load: loads[link] }])),
  };
}
