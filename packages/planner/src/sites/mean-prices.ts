import { amountOfUnits, amountToNumber, type PricedNetwork, type Scenario } from '@regraft/domain';
import { Outcomes } from '../uncertainty/events.ts';

/** The scenario with each link's later cost at its weighted mean over the futures, under every basis. */
export function atMeanPrices(scenario: Scenario, priced: PricedNetwork): Scenario {
  const { futures = [] } = scenario;
  const allWeight = futures.reduce((sum, { weight }) => sum + weight, 0);
  if (!(allWeight > 0)) return scenario;
  const outcomes = new Outcomes(scenario, priced, futures);
  const means = new Float64Array(scenario.links.length);
  for (const future of futures) {
    outcomes.after(future).costs.expected.forEach((price, link) => {
      means[link] += (price * future.weight) / allWeight;
    });
  }
  const links = scenario.links.map((link, i) => {
    const mean = amountToNumber(amountOfUnits(outcomes.network, 2 * Math.round(means[i] / 2)));
    return link.existing ? link : { ...link, costLow: mean, costExpected: mean, costHigh: mean };
  });
  return { ...scenario, links };
}
