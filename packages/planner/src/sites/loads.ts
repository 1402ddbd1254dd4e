import { demandOf, type PricedNetwork, type Scenario, Status } from '@regraft/domain';
import { Growth } from '../growth.ts';
import type { Choice } from '../plan.ts';

/**
 * For each link, the demand beyond it, seen from the supply or the root: the greater of its loads now and later, which
 * is what it must be sized for. A link that closes a ring has 0, and one that is not in the plan NaN. Nothing if the
 * scenario names no demand.
 */
export function linkLoads(scenario: Scenario, network: PricedNetwork, plan: Choice): Float64Array | undefined {
  const demand = demandOf(scenario);
  if (!demand) return undefined;
  const loads = new Float64Array(plan.now.length).fill(Number.NaN);
  const existing = [...loads.keys()].filter((link) => network.status.now[link] === Status.existing);
  for (const chosen of [plan.now, plan.later]) {
    const beyond = demand.map((amount) => amount || 0);
    const links = existing.concat([...chosen.keys()].filter((link) => chosen[link]));
    for (const { link, near, far } of new Growth(scenario, network).grow(links, existing).reverse()) {
      const load = far < 0 ? 0 : beyond[far];
      beyond[near] += load;
      loads[link] = Math.max(loads[link] || 0, withoutNoise(load));
    }
  }
  return loads;
}

/** A sum of decimals without the last digits that binary fractions leave. */
export function withoutNoise(sum: number): number {
  return Number.isInteger(sum) ? sum : Number(sum.toPrecision(12));
}
