/** Later prices at random. A draw depends only on the seed and its own number, so work can be split in any way. */
import { type CostColumns, indexById, linkPath, type Scenario, ZoneMap } from '@regraft/domain';

export const DISTRIBUTIONS = ['uniform', 'triangular', 'ends'] as const;
export type Distribution = (typeof DISTRIBUTIONS)[number];

export const DISTRIBUTION_LABELS: Record<Distribution, string> = {
  uniform: 'Anywhere from low to high',
  triangular: 'Mostly near the expected',
  ends: 'Either low or high',
};

/** From a chance between 0 and 1 to a share of the way from low to high. `middle` is the expected cost's share. */
const QUANTILES: Record<Distribution, (chance: number, middle: number) => number> = {
  uniform: (chance) => chance,
  triangular: (chance, middle) =>
    chance < middle ? Math.sqrt(chance * middle) : 1 - Math.sqrt((1 - chance) * (1 - middle)),
  ends: (chance, middle) => Number(chance > 1 - middle),
};

export interface PriceModel {
  seed: number;
  distribution: Distribution;
  /** Links with one number here take the same chance. Without it every link has its own. */
  groups?: Int32Array;
}

/** A one-to-one scramble of 32 bits: the finaliser of MurmurHash3. */
function scramble(value: number): number {
  let bits = Math.imul(value ^ (value >>> 16), 0x85ebca6b);
  bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
  return bits ^ (bits >>> 16);
}

/** Fills `prices` with whole units, each within its interval. */
export function drawPrices(costs: CostColumns, model: PriceModel, draw: number, prices: Float64Array): void {
  const { low, high, expected } = costs;
  const { seed, groups } = model;
  const quantile = QUANTILES[model.distribution];
  const seedKey = scramble(scramble(seed) ^ Math.floor(seed / 2 ** 32) ^ 0x9e3779b9);
  const innerKey = scramble(seedKey + draw);
  const outerKey = scramble(scramble(draw + 1) ^ seedKey);
  for (let link = 0; link < prices.length; link++) {
    const width = high[link] - low[link];
    const bits = scramble(scramble((groups ? groups[link] : link) + innerKey) ^ outerKey);
    const share = width > 0 ? quantile(((bits >>> 0) + 0.5) / 2 ** 32, (expected[link] - low[link]) / width) : 0;
    prices[link] = low[link] + Math.round(share * width);
  }
}

/** A link moves with the zone that holds most of it, numbered from −1 down. Any other keeps its own position. */
export function zoneGroups(scenario: Scenario): Int32Array {
  const map = new ZoneMap(scenario.zones, scenario.settings.coordinates);
  const zoneIndex = indexById(scenario.zones);
  return Int32Array.from(scenario.links, (link, position) => {
    const path = linkPath(scenario, link);
    const [main] = path ? map.effectOn(path).shares.toSorted((a, b) => b.share - a.share) : [];
    return main ? -1 - (zoneIndex.get(main.zone.id) as number) : position;
  });
}
