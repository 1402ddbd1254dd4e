/** A plan for several futures, for the formats of a plan. */
import {
  amountOfUnits,
  findById,
  type PricedNetwork,
  type Scenario,
  Status,
  siteLabel,
  type Warning,
} from '@regraft/domain';
import type { Plan } from '../plan.ts';
import type { LinkList, PlanExport, Table } from '../plan-export.ts';
import { planWarnings, routeKmOf } from '../quantities.ts';
import { networkAfter } from '../uncertainty/events.ts';
import { swapsOf } from '../uncertainty/recovery.ts';
import { type FuturesModel, modelOf } from './model.ts';
import type { FuturesPlan } from './plan.ts';
import type { Comparison, FuturesAnswer } from './search.ts';
import {
  describeChanges,
  describeCriterion,
  describeForesight,
  describeProof,
  describeRivalry,
  mostSwaps,
  totalsTable,
} from './summary.ts';
import { laterAcross, Tally } from './tally.ts';

/** One row for each link that a future drops or adds. `cost_later` is its price in that future, if it is usable. */
export function swapsList(scenario: Scenario, model: FuturesModel, { now, futures }: FuturesPlan): LinkList {
  const nameOf = (id: string): string => siteLabel(findById(scenario.sites, id) ?? { id });
  const rows = futures.flatMap(({ name, later }, future) => {
    const { network } = model.futures[future];
    return Object.entries(swapsOf({ now, later })).flatMap(([action, positions]) =>
      positions.map((position) => {
        const link = scenario.links[position];
        const isUsable = network.status.later[position] !== Status.forbidden;
        const km = routeKmOf(scenario, link);
        const cells = [
          ...[name, action, link.id, link.from, link.to, nameOf(link.from), nameOf(link.to)],
          km && Math.round(km * 1e4) / 1e4,
          amountOfUnits(network, network.costs[action as 'add' | 'drop'][position]),
          isUsable ? amountOfUnits(network, network.costs.expected[position]) : undefined,
        ];
        return { link, cells };
      }),
    );
  });
  const header = [
    'future',
    'action',
    'id',
    'from',
    'to',
    'from_name',
    'to_name',
    'route_km',
    'cost_swap',
    'cost_later',
  ];
  return { scenario, table: [header, ...rows.map(({ cells }) => cells)], links: rows.map(({ link }) => link) };
}

function forPeople({ table }: LinkList): Table {
  const rows = table
    .slice(1)
    .map(([future, action, id, , , ...rest]) => [future, action === 'add' ? 'Add' : 'Drop', id, ...rest]);
  return [['Future', 'Later', 'Link', 'From', 'To', 'km', 'To add or retire', 'Price later'], ...rows];
}

/** One plan that stands for all the futures, with their total. It drops and adds each link that any of them does. */
export function planAcross(plan: FuturesPlan): Plan {
  const { criterion, goal, now, total, parts } = plan;
  return {
    basis: criterion === 'worst' ? 'worst' : 'expected',
    goal,
    now,
    later: laterAcross(now, plan.futures),
    swaps: mostSwaps(plan),
    total,
    parts,
  };
}

/** The plan in one of the scenario's futures, with the network at that future's prices. */
export function planIn(
  scenario: Scenario,
  plan: FuturesPlan,
  id: string,
): { network: PricedNetwork; plan: Plan } | undefined {
  const events = scenario.futures?.find((future) => future.id === id);
  const outcome = plan.futures.find((future) => future.id === id);
  if (!events || !outcome) return undefined;
  const { later, swaps, total, parts } = outcome;
  const network = networkAfter(scenario, plan.network, events);
  return { network, plan: { basis: 'expected', goal: plan.goal, now: plan.now, later, swaps, total, parts } };
}

/** `planAcross`, where each link costs its share of the mean, or of the worst future. */
function blendOf(model: FuturesModel, plan: FuturesPlan): Plan {
  const { now, futures } = plan;
  const { costs } = model.network;
  const tally = new Tally(model, futures);
  const acrossFutures: Plan['acrossFutures'] = new Map();
  for (let link = 0; link < now.length; link++) {
    const changedIn = futures.filter((future) => future.later[link] !== now[link]).map(({ name }) => name);
    if (!now[link] && changedIn.length === 0) continue;
    const planCost = tally.next((future) => {
      const isUsed = futures[future].later[link];
      const swap = now[link] === isUsed ? 0 : costs[isUsed ? 'add' : 'drop'][link];
      return BigInt(now[link] * costs.now[link] + isUsed * model.futures[future].network.costs.expected[link] + swap);
    });
    acrossFutures.set(link, { planCost, changedIn });
  }
  return { ...planAcross(plan), acrossFutures };
}

/** The network's warnings, the futures', and the plan's own in the future that swaps most. */
export function futuresWarnings(scenario: Scenario, { network, now, goal, futures }: FuturesPlan): Warning[] {
  const busiest = futures.reduce((most, future) => (future.swaps > most.swaps ? future : most));
  return [...network.warnings, ...planWarnings(scenario, network, { ...busiest, basis: 'expected', goal, now })];
}

/** What every format of a plan is written from. */
export function futuresExport(scenario: Scenario, plan: FuturesPlan & Partial<Comparison>): PlanExport {
  const { network, lowerBound } = plan;
  const model = modelOf(scenario, network, plan);
  const { currency } = scenario.settings;
  const compared = plan.rivals
    ? [describeRivalry(plan as FuturesAnswer, currency), describeForesight(plan as FuturesAnswer, currency)]
    : [];
  return {
    scenario,
    network,
    plan: blendOf(model, plan),
    laterLabel: describeCriterion(plan),
    tables: { Futures: totalsTable(plan), 'Swaps by future': forPeople(swapsList(scenario, model, plan)) },
    futures: {
      story: [describeChanges(plan), ...compared].join(' '),
      proof: describeProof(plan),
      lowerBound,
      warnings: futuresWarnings(scenario, plan),
    },
  };
}
