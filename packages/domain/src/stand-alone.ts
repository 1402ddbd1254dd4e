/** What it costs to leave a site off the network. */
import { checkSite, siteIssue } from './checks.ts';
import { demandOf } from './demand.ts';
import { InputError, type Issue, type Warning } from './errors.ts';
import { ExactSum, MAX_COST, roundToCents } from './money.ts';
import { presentValues } from './present-value.ts';
import { JOINS, type Scenario, type Stage } from './scenario.ts';
import { counted } from './words.ts';

/** Per site. Both costs are NaN for a site that is not optional, and no supplied site is. */
export interface StandAlone extends Record<Stage, Float64Array> {
  /** A position in `JOINS`. Once priced, it says when the site is fed, which its links may put off. */
  joins: Uint8Array;
}

/**
 * In money: given, or else derived from the demand. An empty demand is 0, but leaves the end of an existing link as it
 * is: part of the grid. Nothing if no site is optional.
 */
export function standAloneCosts(scenario: Scenario, warnings: Warning[] = []): StandAlone | undefined {
  const { sites, settings } = scenario;
  const demand = demandOf(scenario);
  const perUnit = demand && settings.money && settings.alone;
  if (perUnit === undefined && !sites.some((site) => (site.aloneNow ?? site.aloneLater) !== undefined))
    return undefined;
  const years = settings.money && presentValues(settings.money);
  const column = (): Float64Array => new Float64Array(sites.length).fill(Number.NaN);
  const costs = { now: column(), later: column(), joins: new Uint8Array(sites.length) };
  const issues: Issue[] = [];
  const onGrid = new Set(scenario.links.flatMap(({ existing, from, to }) => (existing ? [from, to] : [])));
  const empty: string[] = [];
  for (const [i, site] of sites.entries()) {
    costs.joins[i] = JOINS.indexOf(site.joins ?? 'now');
    const yearly = (perUnit ?? Number.NaN) * (demand?.[i] ?? Number.NaN);
    if (site.supplied) continue;
    if ((site.aloneNow ?? site.aloneLater) === undefined && Number.isNaN(yearly)) {
      if (perUnit === undefined || onGrid.has(site.id)) continue;
      if (!site.pinned) empty.push(site.id);
    }
    const issuesBefore = issues.length;
    checkSite(site, settings.coordinates, issues);
    costs.now[i] = site.aloneNow ?? roundToCents((yearly || 0) * (years?.yearlyNow ?? 0));
    costs.later[i] = site.aloneLater ?? roundToCents((yearly || 0) * (years?.yearlyLater ?? 0));
    if (issues.length === issuesBefore && Math.max(Math.abs(costs.now[i]), Math.abs(costs.later[i])) > MAX_COST) {
      const fix = 'Check its demand, or state all costs in thousands.';
      issues.push(siteIssue(site, 'demand', 'its stand-alone cost is too large to keep exactly.', fix));
    }
  }
  if (issues.length > 0) throw new InputError(issues);
  if (empty.length > 0) {
    const message = `"${settings.demand}" is empty for ${counted(empty.length, 'site')}, which counts as no demand. Pin any that must be connected all the same.`;
    warnings.push({ code: 'no-demand', message, siteIds: empty });
  }
  return costs;
}

/** What the sites that are not connected pay, in both stages, for costs in whole units. */
export function standAlonePaid(costs: StandAlone | undefined): bigint {
  const sum = new ExactSum();
  costs?.joins.forEach((joins, site) => {
    if (JOINS[joins] !== 'now') sum.add(costs.now[site] || 0);
    if (JOINS[joins] === 'never') sum.add(costs.later[site] || 0);
  });
  return sum.value;
}
