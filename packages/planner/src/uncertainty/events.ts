/** What happened, applied to a network: the one reading of `Events`, for futures and for a recovery. */
import {
  chargeCutOffSites,
  counted,
  type Events,
  formatCount,
  InputError,
  type Issue,
  indexById,
  largestSize,
  linkPath,
  listSome,
  MAX_COST,
  type PricedNetwork,
  roundHalfAway,
  roundingWarning,
  type Scenario,
  Status,
  scaleToUnits,
  type Warning,
  type Zone,
  ZoneMap,
} from '@regraft/domain';
import { nameSites, sitesCutOff } from './links.ts';
import { mostDecimals, withDecimals, withLaterPrices } from './reprice.ts';

/** For each of the zones, the positions of the links that enter it. */
export function linksByZone(scenario: Scenario, zones: readonly Zone[]): Map<string, number[]> {
  const map = new ZoneMap(zones, scenario.settings.coordinates);
  const within = new Map(zones.map(({ id }): [string, number[]] => [id, []]));
  for (const [position, link] of zones.length > 0 ? scenario.links.entries() : []) {
    const path = link.existing ? undefined : linkPath(scenario, link);
    for (const { zone } of path ? map.effectOn(path).shares : []) within.get(zone.id)?.push(position);
  }
  return within;
}

/** The zone with this id, or else all that have this name. */
export function zonesCalled({ zones }: Scenario, name: string): Zone[] {
  const byId = zones.filter(({ id }) => id === name);
  return byId.length > 0 ? byId : zones.filter((zone) => zone.name === name);
}

export function unknownZoneIssue({ zones }: Scenario, name: string): Issue {
  const known = listSome(zones.map((zone) => `"${zone.name || zone.id}"`));
  return {
    zoneId: name,
    message: `There is no zone "${name}".`,
    fix: known ? `The zones are ${known}.` : 'This network has no zones.',
  };
}

export class Outcomes {
  /** In units that hold every price of the events, as far as their size allows. */
  readonly network: PricedNetwork;
  /** Of what those units had to round. */
  readonly warnings: Warning[];
  private readonly scenario: Scenario;
  private readonly index: Record<'links' | 'sites', ReadonlyMap<string, number>>;
  private readonly inZone: Map<string, number[]>;

  /** `all` are the events that `after` will be asked about. Throws if they name what the scenario lacks. */
  constructor(scenario: Scenario, network: PricedNetwork, all: readonly Events[], leastDecimals = 0) {
    const named = new Set(all.flatMap(({ zones = [] }) => zones.map(({ id }) => id)));
    this.scenario = scenario;
    this.index = { links: indexById(scenario.links), sites: indexById(scenario.sites) };
    this.inZone = linksByZone(
      scenario,
      scenario.zones.filter(({ id }) => named.has(id)),
    );
    const issues = all.flatMap((events) => this.issuesOf(events));
    if (issues.length > 0) throw new InputError(issues);

    const money = Float64Array.from(
      all.flatMap(({ links = [] }) => links.map(({ outcome }) => outcome).filter((price) => typeof price === 'number')),
    );
    const wanted = Math.max(leastDecimals, network.decimals, scaleToUnits([money.slice()]).decimals);
    this.network = withDecimals(network, Math.min(wanted, mostDecimals(network, largestSize(money))));
    const power = 10 ** this.network.decimals;
    const coarsening = 10 ** Math.max(0, network.decimals - this.network.decimals);
    const rounded = (coarsening > 1 ? Object.values(network.costs) : []).reduce(
      (count, column) => count + column.filter((units) => units % coarsening !== 0).length,
      money.filter((price) => roundHalfAway(price * power) / power !== price).length,
    );
    this.warnings = roundingWarning(rounded, this.network.decimals);
  }

  /**
   * The network whose expected costs and later rules are those of the events, with their warnings alone. Where zones
   * disagree on a link, the high wins. An absent site pays nothing later, and an optional one that is cut off does.
   */
  after({ links = [], zones = [], absentSites = [] }: Events): PricedNetwork {
    const { network, scenario, index } = this;
    const { costs, status } = network;
    const prices = costs.expected.slice();
    const later = status.later.slice();
    for (const end of ['low', 'high'] as const) {
      for (const { id } of zones.filter(({ outcome }) => outcome === end)) {
        for (const link of this.inZone.get(id) ?? []) prices[link] = costs[end][link];
      }
    }
    const absent = new Set(absentSites.map((id) => index.sites.get(id) as number));
    for (let link = 0; link < later.length && absent.size > 0; link++) {
      if (absent.has(network.from[link]) || absent.has(network.to[link])) later[link] = Status.forbidden;
    }
    const withoutAbsent = { ...network, status: { now: status.now, later: later.slice() } };
    const outside: string[] = [];
    for (const { id, outcome } of links) {
      const link = index.links.get(id) as number;
      if (outcome === 'lost') later[link] = Status.forbidden;
      else if (typeof outcome === 'string') prices[link] = costs[outcome][link];
      else {
        prices[link] = 2 * roundHalfAway(outcome * 10 ** network.decimals);
        if (prices[link] < costs.low[link] || prices[link] > costs.high[link]) outside.push(id);
      }
    }
    const priced = { ...withLaterPrices(network, prices), warnings: outsideWarning(outside) };
    if (later.every((value, link) => value === status.later[link])) return priced;
    const changed = { ...priced, status: { now: status.now, later } };
    if (network.alone) {
      const stays = network.alone.later.map((cost, site) => (absent.has(site) ? 0 * cost : cost));
      changed.alone = { now: network.alone.now, later: stays, joins: network.alone.joins.slice() };
      chargeCutOffSites(scenario, changed, changed.alone);
      // A site that was fed now and is cut off later has paid nothing now.
      const { joins } = network.alone;
      changed.alone.now = network.alone.now.map((cost, site) => (joins[site] === 0 ? 0 * cost : cost));
    }
    const isUnpriced = (site: number): boolean => Number.isNaN(network.alone?.later[site] ?? Number.NaN);
    const cutOff = sitesCutOff(withoutAbsent, changed, 'later').filter(isUnpriced);
    if (cutOff.length === 0) return changed;
    const message = `The lost links cut off ${nameSites(scenario, cutOff)}, and no candidate link can reach them. The total does not price that loss.`;
    return { ...changed, warnings: [...changed.warnings, { code: 'cut-off', message }] };
  }

  private issuesOf({ links = [], zones = [], absentSites = [] }: Events): Issue[] {
    const { index, scenario, inZone } = this;
    const issues: Issue[] = [];
    const priced = new Set<string>();
    for (const { id: linkId, outcome } of links) {
      if (!index.links.has(linkId)) {
        issues.push({
          linkId,
          message: `The network has no link "${linkId}".`,
          fix: "Use the ids of this network's links.",
        });
      } else if (typeof outcome === 'number' && !(Math.abs(outcome) <= MAX_COST)) {
        const fix = `Give a number within ±${formatCount(MAX_COST)}, or mark the link as lost.`;
        issues.push({ linkId, message: `Link "${linkId}" cannot cost ${outcome}.`, fix });
      } else if (outcome !== 'lost' && priced.size === priced.add(linkId).size) {
        issues.push({ linkId, message: `Link "${linkId}" has two prices.`, fix: 'Keep one of them.' });
      }
    }
    for (const { id } of zones) if (!inZone.has(id)) issues.push(unknownZoneIssue(scenario, id));
    for (const siteId of absentSites.filter((id) => !index.sites.has(id))) {
      issues.push({
        siteId,
        message: `The network has no site "${siteId}".`,
        fix: "Use the ids of this network's sites.",
      });
    }
    return issues;
  }
}

/** The network whose expected costs and later rules are those of the events. */
export function networkAfter(scenario: Scenario, network: PricedNetwork, events: Events): PricedNetwork {
  return { ...new Outcomes(scenario, network, [events]).after(events), warnings: network.warnings };
}

function outsideWarning(ids: string[]): Warning[] {
  if (ids.length === 0) return [];
  const message = `On ${counted(ids.length, 'link')} (${listSome(ids)}) the price lies outside the range that was planned for. It is used as given, and the plan's worst case covers only prices up to their high.`;
  return [{ code: 'outside-interval', message }];
}
