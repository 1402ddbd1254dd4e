import { type CostBasis, laterCosts, type PricedNetwork, type Scenario } from '@regraft/domain';

/** Of all that a choice of sites depends on, and of the choice itself. Names, notes and routes are not among that. */
export function fingerprintOf({ sites }: Scenario, network: PricedNetwork, basis: CostBasis): string {
  const { from, to, status, costs, alone, supplied } = network;
  const pinned = Uint8Array.from(sites, (site) => (site.pinned ? 1 : 0));
  const columns = [from, to, status.now, status.later, supplied, pinned, alone?.joins, alone?.now, alone?.later];
  let [low, high] = [network.decimals, 0];
  for (const column of [...columns, costs.now, laterCosts(network, basis), costs.add, costs.drop]) {
    for (let i = 0; i <= (column?.length ?? 0); i++) {
      const value = column?.[i] ?? Number.NaN;
      low = Math.imul(low ^ (Number.isNaN(value) ? -1 : value), 0x01000193) ^ (low >>> 15);
      high = Math.imul(high ^ low ^ (value / 2 ** 32), 0x85ebca6b) ^ (high >>> 13);
    }
  }
  return [low, high].map((half) => (half >>> 0).toString(16).padStart(8, '0')).join('');
}

/** Whether edits since the sites were chosen have changed what the choice rests on. False if they never were. */
export function isChoiceStale(scenario: Scenario, network: PricedNetwork): boolean {
  const { chosenFor } = scenario.settings;
  return chosenFor !== undefined && chosenFor.fingerprint !== fingerprintOf(scenario, network, chosenFor.basis);
}
