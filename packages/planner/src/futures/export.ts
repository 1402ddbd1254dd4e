/** A plan for several futures, for the formats of a plan. */
import {
  type Amount,
  amountOfUnits,
  findById,
  type PricedNetwork,
  type Scenario,
  Status,
  siteLabel,
  subtractAmounts,
  unitsAt,
  type Warning,
  ZERO,
} from '@regraft/domain';
import type { Plan, TotalParts } from '../plan.ts';
import type { LinkList, PlanExport } from '../plan-export.ts';
import { planWarnings, routeKmOf } from '../quantities.ts';
import { swapsOf } from '../uncertainty/recovery.ts';
import { type FuturesModel, modelOf } from './model.ts';
import { type FuturesPlan, meanAmount, weightsIn } from './plan.ts';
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

function unitsOf({ decimals }: PricedNetwork, amount: Amount): bigint {
  return unitsAt(amount, decimals + 1) / 5n;
}

/** Weighs amounts over the futures, one after another. It rounds their running sum, so that they add up to the total. */
class Tally {
  readonly weights: bigint[];
  private readonly network: PricedNetwork;
  private readonly allWeight: bigint;
  private sum = 0n;
  private shown = ZERO;

  constructor(model: FuturesModel, { futures }: FuturesPlan) {
    this.network = model.network;
    this.weights = weightsIn(
      model,
      futures.map(({ total }) => unitsOf(model.network, total)),
    );
    this.allWeight = this.weights.reduce((a, b) => a + b);
  }

  next(unitsIn: (future: number) => bigint): Amount {
    const before = this.shown;
    for (const [future, weight] of this.weights.entries()) if (weight > 0n) this.sum += weight * unitsIn(future);
    this.shown = meanAmount(this.network, this.sum, this.allWeight);
    return subtractAmounts(this.shown, before);
  }
}

/** The parts of the plan's total: weighted means, or those of the worst future. */
export function partsOf(model: FuturesModel, plan: FuturesPlan): TotalParts {
  const tally = new Tally(model, plan);
  const part = (name: keyof TotalParts): Amount =>
    tally.next((future) => unitsOf(model.network, plan.futures[future].parts[name]));
  return {
    now: part('now'),
    later: part('later'),
    add: part('add'),
    drop: part('drop'),
    penalty: part('penalty'),
    alone: part('alone'),
  };
}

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

/** One plan that stands for all the futures. A link costs its share of the mean, or of the worst future. */
function blendOf(model: FuturesModel, plan: FuturesPlan): Plan {
  const { now, goal, total, futures } = plan;
  const { costs } = model.network;
  const tally = new Tally(model, plan);
  const later = now.slice();
  const acrossFutures: Plan['acrossFutures'] = new Map();
  for (let link = 0; link < now.length; link++) {
    const changedIn = futures.filter((future) => future.later[link] !== now[link]).map(({ name }) => name);
    if (changedIn.length > 0) later[link] ^= 1;
    else if (!now[link]) continue;
    const planCost = tally.next((future) => {
      const isUsed = futures[future].later[link];
      const swap = now[link] === isUsed ? 0 : costs[isUsed ? 'add' : 'drop'][link];
      return BigInt(now[link] * costs.now[link] + isUsed * model.futures[future].network.costs.expected[link] + swap);
    });
    acrossFutures.set(link, { planCost, changedIn });
  }
  return {
    basis: 'expected',
    goal,
    now,
    later,
    swaps: mostSwaps(plan),
    total,
    parts: partsOf(model, plan),
    acrossFutures,
  };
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
    tables: { Futures: totalsTable(plan), 'Swaps by future': swapsList(scenario, model, plan).table },
    futures: {
      story: [describeChanges(plan), ...compared].join(' '),
      proof: describeProof(plan),
      lowerBound,
      warnings: futuresWarnings(scenario, plan),
    },
  };
}
