/**
 * Prices a scenario from the one that it was edited from, so that an edit costs little more than what it changed.
 * For scenarios that only `applyEdit` changes, and that no outside program holds.
 */
import type { CostColumns } from './cost-columns.ts';
import { type Figures, figuresOf, figuresOfChanged, type Kept, linkChanges, withFresh } from './link-changes.ts';
import { MAX_COST, MAX_DECIMALS } from './money.ts';
import { fillExpected, largestSize, networkOf, type PricedNetwork, scaleTo } from './priced-network.ts';
import type { Scenario, Settings } from './scenario.ts';
import { standAloneCosts } from './stand-alone.ts';
import { chargeCutOffSites } from './supply.ts';

/** Edits hand the settings on, so the last figures live as long as one of that line of scenarios does. */
const last = new WeakMap<Settings, Figures & { scenario: Scenario }>();

/** The same as `priceNetwork`. The first call for a line of scenarios prices every link. */
export function priceEdited(scenario: Scenario): PricedNetwork {
  const before = last.get(scenario.settings);
  const changes = before?.scenario.zones === scenario.zones && linkChanges(before.scenario, before.topology, scenario);
  const figures = changes ? withFresh(before, figuresOfChanged(scenario, changes), changes) : figuresOf(scenario);
  last.set(scenario.settings, { ...figures, scenario });
  const columns = Object.fromEntries(Object.entries(figures.columns).map(([kind, costs]) => [kind, costs.slice()]));
  return networkOf(scenario, figures.topology, { columns: columns as CostColumns, doubts: figures.doubts });
}

export interface Patched {
  /** Its costs are those of `priceNetwork`, in the earlier network's units. Its parts and warnings are the earlier ones. */
  network: PricedNetwork;
  kept: Kept[];
}

/**
 * For a caller that has only the earlier network, and no time to price every link. Gives nothing if more than
 * `mostChanged` links changed, or if the earlier units might not be exact enough.
 */
export function patchNetwork(
  earlier: { scenario: Scenario; network: PricedNetwork },
  scenario: Scenario,
  mostChanged: number,
): Patched | undefined {
  const { decimals, costs, partCount, warnings } = earlier.network;
  if (earlier.scenario.settings !== scenario.settings || earlier.scenario.zones !== scenario.zones) return undefined;
  if (decimals < MAX_DECIMALS && warnings.some(({ code }) => code === 'rounded')) return undefined;
  const changes = linkChanges(earlier.scenario, earlier.network, scenario);
  if (changes.changed.length > mostChanged) return undefined;
  const fresh = figuresOfChanged(scenario, changes);
  const alone = standAloneCosts(scenario);
  for (const column of Object.values(fresh.columns).concat(alone ? [alone.now, alone.later] : [])) {
    if (largestSize(column) * 10 ** decimals > MAX_COST) return undefined;
    if (scaleTo(decimals, column) > 0 && decimals < MAX_DECIMALS) return undefined;
  }
  fillExpected(fresh.columns);
  const old = { topology: earlier.network, columns: costs, doubts: new Uint8Array(costs.now.length) };
  const { topology, columns } = withFresh(old, fresh, changes);
  if (alone) chargeCutOffSites(scenario, topology, alone);
  const network = { ...topology, decimals, costs: columns, ...(alone && { alone }), partCount, warnings };
  return { network, kept: changes.kept };
}
