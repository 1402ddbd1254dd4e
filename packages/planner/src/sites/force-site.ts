import {
  type Amount,
  compareAmounts,
  counted,
  formatInCurrency,
  InputError,
  indexById,
  isPresent,
  JOINS,
  type Joins,
  type PricedNetwork,
  type Scenario,
  siteLabel,
  subtractAmounts,
  ZERO,
} from '@regraft/domain';
import { defaultStagedSteps, type StagedProblem, solveStaged } from '@regraft/solver/staged';
import { checkSwapCount } from '../goal.ts';
import { askSolver } from '../problem.ts';
import { type ChoiceOptions, checkedBound, type Found, noChoiceFits, searchOptions } from './choose-sites.ts';
import { SiteProblem } from './site-problem.ts';

export const FORCING_LABELS: Record<Joins, string> = { now: 'Connect now', later: 'Connect later', never: 'Leave out' };

export type Forced =
  | {
      possible: true;
      /** With the other sites chosen again. */
      total: Amount;
      /** Against the best of the three. */
      change: Amount;
      /** No choice of the other sites makes the change smaller. It equals `change` where the search ended exactly. */
      leastChange: Amount;
      /** The other sites that would then join at another time than in the best of the three. */
      otherSites: string[];
    }
  | { possible: false; note: string };

/** What it would cost to force one site in, now or later, or out. */
export interface SiteVerdict extends Record<Joins, Forced> {
  siteId: string;
  best: Joins;
  total: Amount;
}

function obstacleTo(problem: SiteProblem, site: number, joins: Joins, swaps: number): string | undefined {
  const stages = ['now', 'later'] as const;
  if (stages.some((stage) => problem.held[stage][site] && !isPresent({ id: '', joins }, stage))) {
    return 'An existing or required link ends at it.';
  }
  if (joins !== 'never' && !problem.canFeed(site, joins)) return `No link leads to it from the supply ${joins}.`;
  return joins === 'later' && swaps === 0 ? 'Joining later takes a swap.' : undefined;
}

/** Chooses the other sites three times: with this one joining now, later and never. A pin on it is set aside. */
export function forceSite(
  scenario: Scenario,
  network: PricedNetwork,
  siteId: string,
  swaps: number,
  options: ChoiceOptions = {},
): SiteVerdict {
  checkSwapCount(swaps);
  const site = indexById(scenario.sites).get(siteId);
  if (site === undefined)
    throw new InputError({ field: 'siteId', message: `There is no site "${siteId}".`, fix: 'Give the id of a site.' });
  if (Number.isNaN(network.alone?.now[site] ?? Number.NaN)) {
    const { supplied } = scenario.sites[site];
    throw new InputError({
      siteId,
      message: `The site "${siteLabel(scenario.sites[site])}" is ${supplied ? 'supplied' : 'not optional'}, so there is no choice about it.`,
      fix: supplied ? undefined : 'Say what it costs to stand alone.',
    });
  }
  const sites = scenario.sites.with(site, { ...scenario.sites[site], pinned: undefined });
  const problem = new SiteProblem({ ...scenario, sites }, network, options.basis ?? 'worst');
  const during = searchOptions(options);
  const tried = new Map<Joins, { forced: StagedProblem; found: Found }>();
  let fewestSwaps = Infinity;
  for (const [turn, joins] of JOINS.entries()) {
    if (obstacleTo(problem, site, joins, swaps)) continue;
    const forced = problem.deciding(swaps, [site], joins);
    const search = {
      ...during(0.3 * turn, 0.3 * (turn + 1)),
      steps: defaultStagedSteps(forced) / 2,
      starts: [problem.membersOf(sites)],
    };
    const found = askSolver(() => solveStaged(forced, search));
    if (found.status === 'found') tried.set(joins, { forced, found });
    else fewestSwaps = Math.min(fewestSwaps, found.fewestSwaps);
  }
  if (tried.size === 0) throw noChoiceFits(swaps, fewestSwaps);

  // What one search found far from the site must not pass for the site's effect, so each starts again from the others.
  const starts = [...tried.values()].map(({ found }) => found);
  const results = [...tried].map(([joins, { forced, found }]) => {
    const again =
      found.total > found.lowerBound
        ? askSolver(() => solveStaged(forced, { ...during(0.9, 0.9), steps: 0, starts }))
        : found;
    const members = again.status === 'found' && again.total < found.total ? again : found;
    return {
      joins,
      total: problem.amountOf(members.total),
      sites: problem.sitesOf(members),
      bound: checkedBound(problem, forced, found.proof),
    };
  });
  const current = sites[site].joins ?? 'now';
  const best = results.reduce((least, one) => {
    const order = compareAmounts(one.total, least.total);
    return order < 0 || (order === 0 && one.joins === current) ? one : least;
  });

  const verdictOn = (joins: Joins): Forced => {
    const result = results.find((one) => one.joins === joins);
    if (!result) {
      const note =
        obstacleTo(problem, site, joins, swaps) ??
        'No plan was found that connects the required sites within the budget.';
      return { possible: false, note };
    }
    const leastChange = subtractAmounts(result.bound, best.total);
    return {
      possible: true,
      total: result.total,
      change: subtractAmounts(result.total, best.total),
      leastChange: leastChange.units > 0n ? leastChange : ZERO,
      otherSites: result.sites
        .filter((other, i) => i !== site && other.joins !== best.sites[i].joins)
        .map(({ id }) => id),
    };
  };
  return {
    siteId,
    best: best.joins,
    total: best.total,
    now: verdictOn('now'),
    later: verdictOn('later'),
    never: verdictOn('never'),
  };
}

/** What forcing a site one way would cost, in a few words. */
export function describeForced(verdict: SiteVerdict, joins: Joins, currency: string): string {
  const forced = verdict[joins];
  if (!forced.possible) return forced.note;
  if (joins === verdict.best) return 'The cheapest of the three.';
  const { change, leastChange, otherSites } = forced;
  const isExact = compareAmounts(change, leastChange) === 0;
  const cost =
    change.units === 0n
      ? 'Costs the same'
      : `Costs ${isExact ? '' : 'up to '}${formatInCurrency(change, currency)} more`;
  return `${cost}${otherSites.length > 0 ? `, and changes ${counted(otherSites.length, 'other site')}` : ''}.`;
}
