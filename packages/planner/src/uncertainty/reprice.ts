/** The same network at other prices, or in finer units. */
import {
  type CostColumns,
  largestSize,
  MAX_COST,
  MAX_DECIMALS,
  type PricedNetwork,
  roundHalfAway,
  unitsPerMoney,
} from '@regraft/domain';

/** Drawn and searched prices are whole units, so a typical interval should hold about this many. */
const STEPS_PER_INTERVAL = 10_000;

/** The most decimals that the network's costs, and one more of `money`, leave room for. */
export function mostDecimals(network: PricedNetwork, money = 0): number {
  const columns = Object.values(network.costs).concat(network.alone ? [network.alone.now, network.alone.later] : []);
  const largest = Math.max(money, largestSize(columns.map(largestSize)) / unitsPerMoney(network));
  let decimals = MAX_DECIMALS;
  while (decimals > 0 && largest * 10 ** decimals > MAX_COST) decimals--;
  return decimals;
}

/** Exact, unless there are fewer decimals than before. */
export function withDecimals(network: PricedNetwork, decimals: number): PricedNetwork {
  if (decimals === network.decimals) return network;
  const power = 10 ** Math.abs(decimals - network.decimals);
  const rescale = (units: number): number =>
    decimals > network.decimals ? units * power : roundHalfAway(units / power);
  const columns = Object.entries(network.costs).map(([name, column]) => [name, column.map(rescale)]);
  const { alone } = network;
  return {
    ...network,
    decimals,
    costs: Object.fromEntries(columns) as CostColumns,
    ...(alone && { alone: { ...alone, now: alone.now.map(rescale), later: alone.later.map(rescale) } }),
  };
}

/** In units so fine that a price can lie anywhere in its interval, and with `atLeast` decimals if there is room. */
export function withFineUnits(network: PricedNetwork, atLeast = 0): PricedNetwork {
  const { low, high } = network.costs;
  const widths = high.map((cost, link) => cost - low[link]).filter((width) => width > 0);
  const typical = widths.sort()[widths.length >> 1] ?? STEPS_PER_INTERVAL;
  const wanted = Math.max(atLeast, network.decimals + Math.ceil(Math.log10(STEPS_PER_INTERVAL / typical)));
  return withDecimals(network, Math.max(network.decimals, Math.min(wanted, mostDecimals(network))));
}

/** Plans of the result are priced at `prices` under the basis `expected`. The intervals stay, for the exports. */
export function withLaterPrices(network: PricedNetwork, prices: Float64Array): PricedNetwork {
  return { ...network, costs: { ...network.costs, expected: prices } };
}
