/** The network on the day: what was built is fixed, and the later prices are known. */
import {
  counted,
  DisjointSets,
  formatCount,
  InputError,
  linkPath,
  listSome,
  MAX_COST,
  type PricedNetwork,
  roundHalfAway,
  roundingWarning,
  type Scenario,
  Status,
  scaleToUnits,
  stageGraph,
  unitsPerMoney,
  type Warning,
  ZoneMap,
} from '@regraft/domain';
import { readStage } from '../plan-file.ts';
import { flagged, nameSites, positionsOf, sitesCutOff } from './links.ts';
import { largestSize, mostDecimals, withDecimals, withLaterPrices } from './reprice.ts';

export interface Arrivals {
  /** The later costs that arrived. A link that is left out takes its expected cost. */
  prices: { id: string; cost: number }[];
  /** Links that can no longer be used, whatever their rules. */
  lost: string[];
}

/** The links of a network that could have been built now, or what is wrong with the first that does not fit. */
export function readBuilt(scenario: Scenario, network: PricedNetwork, ids: unknown): Uint8Array | string {
  const built = readStage(scenario, network, 'now', ids);
  if (typeof built === 'string') return built;
  const { vertexCount, from, to } = stageGraph(network, 'now');
  const joined = new DisjointSets(vertexCount);
  const ring = flagged(built).find((link) => !joined.union(from[link], to[link]));
  if (ring !== undefined) return `The plan uses link "${scenario.links[ring].id}" now, but it closes a ring.`;
  const gap = scenario.links.find((_, link) => joined.find(from[link]) !== joined.find(to[link]));
  return gap ? `The plan does not connect the two ends of link "${gap.id}" now.` : built;
}

/**
 * A network whose only choice now is `built`, so that its plans under the basis `expected` are the recoveries.
 * Its warnings are those of `network`, and then its own.
 */
export function networkOnTheDay(
  scenario: Scenario,
  network: PricedNetwork,
  built: Uint8Array,
  { prices, lost }: Arrivals,
): PricedNetwork {
  const priced = atPrices(scenario, network, prices);
  const now = network.status.now.map((status, link) => {
    if (built[link]) return Status.required;
    return status === Status.existing ? status : Status.forbidden;
  });
  const later = network.status.later.slice();
  for (const link of positionsOf(scenario, lost)) {
    later[link] = Status.forbidden;
    if (now[link] === Status.existing) now[link] = Status.forbidden;
  }
  const onTheDay = { ...priced, status: { now, later } };
  const cutOff = lost.length > 0 ? sitesCutOff(network, onTheDay, 'later') : [];
  if (cutOff.length === 0) return onTheDay;
  const message = `The lost links cut off ${nameSites(scenario, cutOff)}, and no candidate link can reach them. The total does not price that loss.`;
  return { ...onTheDay, warnings: [...onTheDay.warnings, { code: 'cut-off', message }] };
}

/** "This zone went to its high": that price for every link that enters the zone, which is named by its id or name. */
export function zoneAtHigh(scenario: Scenario, network: PricedNetwork, name: string): Arrivals['prices'] {
  const { zones, links, settings } = scenario;
  const named = zones.some(({ id }) => id === name)
    ? zones.filter(({ id }) => id === name)
    : zones.filter((zone) => zone.name === name);
  if (named.length === 0) {
    const known = listSome(zones.map((zone) => `"${zone.name || zone.id}"`));
    throw new InputError({
      message: `There is no zone "${name}".`,
      fix: known ? `The zones are ${known}.` : 'This network has no zones.',
    });
  }
  const map = new ZoneMap(named, settings.coordinates);
  return links.flatMap((link, position) => {
    const path = link.existing ? undefined : linkPath(scenario, link);
    const cost = network.costs.high[position] / unitsPerMoney(network);
    return path && map.effectOn(path).shares.length > 0 ? { id: link.id, cost } : [];
  });
}

function checkPrices(prices: Arrivals['prices']): void {
  const seen = new Set<string>();
  const issues = prices.flatMap(({ id, cost }) => {
    if (seen.has(id)) return { linkId: id, message: `Link "${id}" has two prices.`, fix: 'Keep one of them.' };
    seen.add(id);
    const fix = `Give a number within ±${formatCount(MAX_COST)}, or mark the link as lost.`;
    return Math.abs(cost) <= MAX_COST ? [] : { linkId: id, message: `Link "${id}" cannot cost ${cost}.`, fix };
  });
  if (issues.length > 0) throw new InputError(issues);
}

function atPrices(scenario: Scenario, network: PricedNetwork, prices: Arrivals['prices']): PricedNetwork {
  checkPrices(prices);
  const links = positionsOf(
    scenario,
    prices.map(({ id }) => id),
  );
  const money = Float64Array.from(prices, ({ cost }) => cost);
  const wanted = Math.max(network.decimals, scaleToUnits([money.slice()]).decimals);
  const rescaled = withDecimals(network, Math.min(wanted, mostDecimals(network, largestSize(money))));
  const { low, high, expected } = rescaled.costs;
  const power = 10 ** rescaled.decimals;
  const later = expected.slice();
  for (const [i, link] of links.entries()) later[link] = 2 * roundHalfAway(money[i] * power);

  const outside = prices.filter((_, i) => later[links[i]] < low[links[i]] || later[links[i]] > high[links[i]]);
  const roundedPrices = links.filter((link, i) => later[link] / 2 / power !== money[i]).length;
  const coarsening = 10 ** Math.max(0, network.decimals - rescaled.decimals);
  const roundedCosts = Object.values(network.costs).reduce(
    (count, column) => count + column.filter((units) => units % coarsening !== 0).length,
    0,
  );
  const warnings = [
    ...network.warnings,
    ...outsideWarning(outside.map(({ id }) => id)),
    ...roundingWarning(roundedPrices + roundedCosts, rescaled.decimals),
  ];
  return { ...withLaterPrices(rescaled, later), warnings };
}

function outsideWarning(ids: string[]): Warning[] {
  if (ids.length === 0) return [];
  const message = `On ${counted(ids.length, 'link')} (${listSome(ids)}) the price lies outside the range that was planned for. It is used as given, and the plan's worst case covers only prices up to their high.`;
  return [{ code: 'outside-interval', message }];
}
