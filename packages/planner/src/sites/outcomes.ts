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

/** What becomes of each site, in the scenario's order. It is the same in every plan of the network. */
export function siteOutcomes({ sites }: Scenario, { alone }: PricedNetwork): SiteOutcome[] {
  return sites.map((site, i) => {
    const joins = alone ? JOINS[alone.joins[i]] : (site.joins ?? 'now');
    if (joins === 'never') return isJunction(site) || !alone || Number.isNaN(alone.now[i]) ? 'left_out' : 'alone';
    if (site.supplied) return 'supplied';
    return isJunction(site) ? 'junction' : joins;
  });
}
