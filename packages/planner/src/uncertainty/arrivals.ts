/** The network on the day: what was built is fixed, and the later prices are known. */
import {
  DisjointSets,
  type Events,
  InputError,
  type PricedNetwork,
  type Scenario,
  Status,
  stageGraph,
  unitsPerMoney,
} from '@regraft/domain';
import { readStage } from '../plan-file.ts';
import { linksByZone, Outcomes, unknownZoneIssue, zonesCalled } from './events.ts';
import { flagged } from './links.ts';

/** What happened. `prices` and `lost` are short for events on `links`. */
export interface Arrivals extends Events {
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
  { prices, lost, links = [], zones, absentSites }: Arrivals,
): PricedNetwork {
  const given = [
    ...prices.map(({ id, cost }) => ({ id, outcome: cost })),
    ...lost.map((id) => ({ id, outcome: 'lost' as const })),
  ];
  const events = { links: [...links, ...given], zones, absentSites };
  const outcomes = new Outcomes(scenario, network, [events]);
  const after = outcomes.after(events);
  const { later } = after.status;
  const now = network.status.now.map((status, link) => {
    if (built[link]) return Status.required;
    return status === Status.existing && later[link] === status ? status : Status.forbidden;
  });
  return { ...after, status: { now, later }, warnings: [...network.warnings, ...after.warnings, ...outcomes.warnings] };
}

/** "This zone went to its high": that price for every link that enters the zone, which is named by its id or name. */
export function zoneAtHigh(scenario: Scenario, network: PricedNetwork, name: string): Arrivals['prices'] {
  const zones = zonesCalled(scenario, name);
  if (zones.length === 0) throw new InputError(unknownZoneIssue(scenario, name));
  return [...new Set([...linksByZone(scenario, zones).values()].flat())]
    .sort((a, b) => a - b)
    .map((link) => ({ id: scenario.links[link].id, cost: network.costs.high[link] / unitsPerMoney(network) }));
}
