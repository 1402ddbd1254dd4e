import { checkLink, checkLinkNumbers, checkSettings, linkIssue } from './checks.ts';
import { InputError, type Issue, type Warning } from './errors.ts';
import { LINK_FIELDS } from './fields.ts';
import { pathFinder } from './geometry.ts';
import { COST_FIELD_OF, CostModel, type LinkCosts, type SourcedCost } from './link-costs.ts';
import { MAX_COST } from './money.ts';
import { ratesInForce } from './rates.ts';
import { type Link, RATE_KINDS, type RateKind, type Rates, type Scenario } from './scenario.ts';
import type { Topology } from './topology.ts';
import { counted, formatCount, listSome } from './words.ts';

/** One value per link for each cost. */
export type CostColumns = Record<RateKind | 'expected', Float64Array>;

export interface GatheredCosts {
  /** In money, given or derived. `expected` is NaN where it was not given. */
  columns: CostColumns;
  /** Per link: bit i if its cost of `RATE_KINDS[i]` rests on a placeholder rate, and `MATCHED`. */
  doubts: Uint8Array;
}

const MATCHED = 1 << RATE_KINDS.length;

export function emptyCosts(count: number): GatheredCosts {
  const column = (): Float64Array => new Float64Array(count);
  const columns = { now: column(), low: column(), high: column(), expected: column(), add: column(), drop: column() };
  return { columns, doubts: new Uint8Array(count) };
}

export function gatherCosts(scenario: Scenario, { from, to }: Topology): GatheredCosts {
  const { sites, links, settings } = scenario;
  const { columns, doubts } = emptyCosts(links.length);
  const issues: Issue[] = [];
  checkSettings(settings, issues);
  if (issues.length > 0) throw new InputError(issues);

  const model = new CostModel(scenario);
  const pathOf = pathFinder(sites);
  for (let i = 0; i < links.length; i++) {
    const link = links[i];
    const issuesBefore = issues.length;
    checkLink(link, settings.coordinates, issues);
    columns.expected[i] = link.costExpected ?? Number.NaN;
    if (model.isFullyGiven(link)) {
      columns.now[i] = link.costNow ?? 0;
      columns.low[i] = link.costLow ?? 0;
      columns.high[i] = link.costHigh ?? 0;
      columns.add[i] = link.costAdd ?? 0;
      columns.drop[i] = link.costDrop ?? 0;
      continue;
    }
    const costs = model.costsOf(link, pathOf(link, from[i], to[i]));
    columns.now[i] = costs.now.value;
    columns.low[i] = costs.low.value;
    columns.high[i] = costs.high.value;
    columns.add[i] = costs.add.value;
    columns.drop[i] = costs.drop.value;
    const issue = issues.length === issuesBefore && derivationIssue(link, costs);
    if (issue) issues.push(issue);
    doubts[i] = doubtsOf(costs);
  }
  if (issues.length > 0) throw new InputError(issues);
  return { columns, doubts };
}

function doubtsOf({ now, low, high, add, drop }: LinkCosts): number {
  return doubtOf(now, 0) | doubtOf(low, 1) | doubtOf(high, 2) | doubtOf(add, 3) | doubtOf(drop, 4);
}

function doubtOf(cost: SourcedCost, bit: number): number {
  if (cost.source === 'matched') return MATCHED;
  return cost.source === 'derived' && cost.placeholder ? 1 << bit : 0;
}

export function costWarnings({ links, settings }: Scenario, doubts: Uint8Array): Warning[] {
  const matched: string[] = [];
  let all = 0;
  for (let i = 0; i < doubts.length; i++) {
    all |= doubts[i];
    if (doubts[i] & MATCHED) matched.push(links[i].id);
  }
  const placeholders = RATE_KINDS.filter((_, bit) => all & (1 << bit));
  return [...placeholderWarning(placeholders, ratesInForce(settings)), ...matchedWarning(matched)];
}

function isUsable({ source, value }: SourcedCost): boolean {
  return source !== 'missing' && Math.abs(value) <= MAX_COST;
}

function derivationIssue(link: Link, costs: LinkCosts): Issue | undefined {
  const { now, low, high, add, drop } = costs;
  if (isUsable(now) && isUsable(low) && isUsable(high) && isUsable(add) && isUsable(drop) && low.value <= high.value)
    return undefined;
  const missing = RATE_KINDS.filter((kind) => costs[kind].source === 'missing').map((kind) => COST_FIELD_OF[kind]);
  if (missing.length > 0) {
    const fault = `it has no ${listSome(missing.map((field) => LINK_FIELDS[field].column))}, and no length to derive a cost from.`;
    const fix = 'Give the costs, a length_km, or positions for both of its sites.';
    return { ...linkIssue(link, missing[0], fault, fix), code: 'cost-missing' };
  }
  const tooLarge: Issue[] = [];
  for (const kind of RATE_KINDS) checkLinkNumbers({ ...link, [COST_FIELD_OF[kind]]: costs[kind].value }, tooLarge);
  if (tooLarge.length > 0) return tooLarge[0];
  const zones = listSome(costs.zones.map(({ zone }) => `"${zone.name || zone.id}"`));
  const fault = `the factors of ${zones} put its low cost ${low.value} above its high cost ${high.value}.`;
  return linkIssue(link, 'costLow', fault, "Raise the zone's high factor, or lower its low factor.");
}

function placeholderWarning(kinds: RateKind[], rates: Rates): Warning[] {
  if (kinds.length === 0) return [];
  const used = kinds.map((kind) => `${kind} ${formatCount(rates[kind])}`);
  const message = `Costs come from placeholder rates (per km: ${used.join(', ')}). Set your own before you rely on the totals.`;
  return [{ code: 'placeholder-rates', message }];
}

function matchedWarning(ids: string[]): Warning[] {
  if (ids.length === 0) return [];
  const message = `On ${counted(ids.length, 'link')} (${listSome(ids)}), a low or high cost that was left out was set to the later cost that was given, as the rates give none that fits.`;
  return [{ code: 'interval-matched', message }];
}
