import {
  counted,
  formatCount,
  isJunction,
  JOINS,
  ownText,
  type PricedNetwork,
  type Scenario,
  type Site,
} from '@regraft/domain';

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
  const { demand } = scenario.settings;
  const onGrid = new Set(scenario.links.flatMap(({ existing, from, to }) => (existing ? [from, to] : [])));
  const isTap = (site: Site): boolean => demand !== undefined && onGrid.has(site.id) && !ownText(site, demand);
  return scenario.sites.map((site, i) => {
    const joins = alone ? JOINS[alone.joins[i]] : (site.joins ?? 'now');
    const isPassage = servesNobody(scenario, network, i) || isTap(site);
    if (joins === 'never') return isPassage || !alone || Number.isNaN(alone.now[i]) ? 'left_out' : 'alone';
    if (site.supplied) return 'supplied';
    return isPassage ? 'junction' : joins;
  });
}

/** "Connects 12 sites, leaves 3 alone". Nothing if no site that serves anybody is optional. */
export function describeOutcomes(scenario: Scenario, network: PricedNetwork): string | undefined {
  const isChoice = (cost: number, site: number): boolean =>
    !Number.isNaN(cost) && !servesNobody(scenario, network, site);
  if (!network.alone?.now.some(isChoice)) return undefined;
  const outcomes = siteOutcomes(scenario, network);
  const count = (...kinds: SiteOutcome[]): number => outcomes.filter((outcome) => kinds.includes(outcome)).length;
  const alone = count('alone');
  return `Connects ${counted(count('now', 'later'), 'site')}, leaves ${alone === 0 ? 'none' : formatCount(alone)} alone`;
}
