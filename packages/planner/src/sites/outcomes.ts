import { isJunction, JOINS, type PricedNetwork, type Scenario } from '@regraft/domain';

export const OUTCOME_LABELS = {
  supplied: 'Supplied',
  now: 'Connected now',
  later: 'Connected later',
  alone: 'Stands alone',
  junction: 'Junction',
  left_out: 'Left out',
} as const;

/** What becomes of a site. `left_out` is for a site that joins never and has nothing to pay for that, as an unused junction. */
export type SiteOutcome = keyof typeof OUTCOME_LABELS;

/** A junction, or a site without demand that is as good as one: leaving it out costs nothing, and nobody pinned it. */
export function servesNobody({ sites }: Scenario, { alone }: PricedNetwork, site: number): boolean {
  return isJunction(sites[site]) || (alone?.now[site] === 0 && alone.later[site] === 0 && !sites[site].pinned);
}

/** What becomes of each site, in the scenario's order. It is the same in every plan of the network. */
export function siteOutcomes(scenario: Scenario, network: PricedNetwork): SiteOutcome[] {
  const { alone } = network;
  return scenario.sites.map((site, i) => {
    const joins = alone ? JOINS[alone.joins[i]] : (site.joins ?? 'now');
    const isPassage = servesNobody(scenario, network, i);
    if (joins === 'never') return isPassage || !alone || Number.isNaN(alone.now[i]) ? 'left_out' : 'alone';
    if (site.supplied) return 'supplied';
    return isPassage ? 'junction' : joins;
  });
}
