import {
  type Amount,
  addAmounts,
  aloneTotal,
  amountOfUnits,
  type CostBasis,
  ExactSum,
  laterCosts,
  type PenaltyCurve,
  type PricedNetwork,
  penaltyAmount,
  penaltyFunction,
  Status,
  ZERO,
} from '@regraft/domain';

/** What a plan is the best for: at most so many swaps, exactly so many, or any number at a price. */
export type Goal = { swaps: number } | { exactSwaps: number } | { penalty: PenaltyCurve };

/** Per link, in the scenario's order: 1 if it is chosen. Existing links are in neither. */
export interface Choice {
  now: Uint8Array;
  later: Uint8Array;
}

export type TotalParts = Record<'now' | 'later' | 'add' | 'drop' | 'penalty', Amount> & { alone?: Amount };

/** A program that makes a plan of its own may leave `alone` out. */
export function amountOfPart(parts: TotalParts, part: keyof TotalParts): Amount {
  return parts[part] ?? ZERO;
}

/** The links to build now and to use later, and what they cost. */
export interface Plan extends Choice {
  basis: CostBasis;
  goal: Goal;
  swaps: number;
  total: Amount;
  parts: TotalParts;
  /**
   * Only where the plan stands for several futures, and `later` differs from `now` wherever any of them does. For each
   * link in the plan, its share of the total, and the futures that drop or add it.
   */
  acrossFutures?: Map<number, { planCost: Amount; changedIn: string[] }>;
}

export type Action = 'keep' | 'drop_later' | 'add_later' | 'existing';

export function actionOf(network: PricedNetwork, { now, later }: Choice, link: number): Action | undefined {
  if (network.status.now[link] === Status.existing) return 'existing';
  if (now[link]) return later[link] ? 'keep' : 'drop_later';
  return later[link] ? 'add_later' : undefined;
}

export function penaltyFor(goal: Goal, swaps: number): Amount {
  const penalty = 'penalty' in goal ? penaltyFunction(goal.penalty)(swaps) : undefined;
  return penalty ? penaltyAmount(penalty) : ZERO;
}

/** Counts the swaps of a choice of links and adds up what it costs. It does not ask whether the choice is feasible. */
export function costPlan(network: PricedNetwork, basis: CostBasis, goal: Goal, { now, later }: Choice): Plan {
  const { costs } = network;
  const costLater = laterCosts(network, basis);
  const sums = { now: new ExactSum(), later: new ExactSum(), add: new ExactSum(), drop: new ExactSum() };
  let swaps = 0;
  for (let link = 0; link < now.length; link++) {
    if (now[link]) sums.now.add(costs.now[link]);
    if (later[link]) sums.later.add(costLater[link]);
    if (now[link] > later[link]) sums.drop.add(costs.drop[link]);
    if (later[link] > now[link]) {
      sums.add.add(costs.add[link]);
      swaps++;
    }
  }
  const parts: Required<TotalParts> = {
    now: amountOfUnits(network, sums.now.value),
    later: amountOfUnits(network, sums.later.value),
    add: amountOfUnits(network, sums.add.value),
    drop: amountOfUnits(network, sums.drop.value),
    penalty: penaltyFor(goal, swaps),
    alone: aloneTotal(network),
  };
  return { basis, goal, swaps, now, later, total: addAmounts(...Object.values(parts)), parts };
}
