import { createScenario, DEFAULT_TIMING, priceNetwork, withCandidateLinks } from '@regraft/domain';
import { chooseSites } from '../../src/index.ts';

export const choose = (scenario, swaps) => chooseSites(scenario, priceNetwork(scenario), swaps);

/** A line from a plant to a town, on to a village whose demand will grow, and on to a farm that it does not pay to reach. */
export function village() {
  const link = (from, to, costNow) => ({
    id: `${from}-${to}`,
    from,
    to,
    costNow,
    costLow: 10,
    costHigh: 20,
    costAdd: 0.6 * costNow,
  });
  return createScenario({
    settings: { demand: 'people' },
    sites: [
      { id: 'plant', supplied: true },
      { id: 'town', aloneNow: 200, aloneLater: 400, extra: { people: '900' } },
      { id: 'village', aloneNow: 5, aloneLater: 190, extra: { people: '80' } },
      { id: 'farm', aloneNow: 10, aloneLater: 30, extra: { people: '20' } },
    ],
    links: [link('plant', 'town', 90), link('town', 'village', 100), link('village', 'farm', 145)],
  });
}

/** Settlements about a km apart, whose demand grows at different rates. */
export function scattered(count) {
  let state = 12345;
  const random = () => {
    state = (state * 48271) % 2147483647;
    return state / 2147483647;
  };
  const sites = Array.from({ length: count }, (_, i) => {
    const size = 60_000 * random() ** 3;
    const costs = { aloneNow: Math.round(0.3 * random() * size), aloneLater: Math.round(size) };
    return {
      id: `s${i}`,
      lon: 1000 * count ** 0.5 * random(),
      lat: 1000 * count ** 0.5 * random(),
      ...(i < 2 ? { supplied: true } : costs),
    };
  });
  const money = { build: 20_000, upkeep: { low: 2, high: 4 }, ...DEFAULT_TIMING };
  return withCandidateLinks(createScenario({ sites, settings: { coordinates: 'flat', money } })).scenario;
}
