/** Futures at random: the first draws of a stress test with the same settings, rounded to the network's decimals. */
import { type Future, InputError, type PricedNetwork, type Scenario, unitsPerMoney } from '@regraft/domain';
import { type Distribution, drawPrices, zoneGroups } from '../uncertainty/draws.ts';
import { Outcomes } from '../uncertainty/events.ts';
import { enforceFuturesLimit } from './limits.ts';

export interface Draw {
  count: number;
  seed: number;
  /** Whether the prices within a zone move together. */
  byZone: boolean;
  distribution: Distribution;
}

export const DRAW_DEFAULTS: Omit<Draw, 'count'> = { seed: 1, byZone: false, distribution: 'uniform' };

/** A drawn price has at least cents. */
export const DRAWN_DECIMALS = 2;

export function drawnName(draw: number): string {
  return `Draw ${draw + 1}`;
}

/** The later prices of each draw, in the network's units. */
export function drawnPrices(scenario: Scenario, { costs }: PricedNetwork, draw: Draw): Float64Array[] {
  const { count, seed, byZone, distribution } = draw;
  if (!Number.isSafeInteger(count) || count < 1 || !Number.isSafeInteger(seed)) {
    const message = `Cannot draw ${count} futures with the seed ${seed}.`;
    throw new InputError({ field: 'draw', message, fix: 'Give whole numbers, and 1 future or more.' });
  }
  enforceFuturesLimit(count, scenario.links.length);
  const model = { seed, distribution, groups: byZone ? zoneGroups(scenario) : undefined };
  return Array.from({ length: count }, (_, future) => {
    const prices = new Float64Array(scenario.links.length);
    drawPrices(costs, model, future, prices);
    return prices.map((halves) => 2 * Math.round(halves / 2));
  });
}

/** Equally likely futures, each with a price for every link whose later cost is uncertain. They are yet to get ids. */
export function drawFutures(
  scenario: Scenario,
  priced: PricedNetwork,
  draw: Pick<Draw, 'count'> & Partial<Draw>,
): Omit<Future, 'id'>[] {
  const { network } = new Outcomes(scenario, priced, [], DRAWN_DECIMALS);
  const { low, high } = network.costs;
  const uncertain = [...scenario.links.entries()].filter(([link, { existing }]) => !existing && high[link] > low[link]);
  return drawnPrices(scenario, network, { ...DRAW_DEFAULTS, ...draw }).map((prices, future) => ({
    name: drawnName(future),
    weight: 1,
    links: uncertain.map(([link, { id }]) => ({ id, outcome: prices[link] / unitsPerMoney(network) })),
  }));
}
