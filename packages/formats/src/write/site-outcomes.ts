import { aloneCostOf, type BuildStep, hasSiteOutcomes, type PlanExport, siteOutcomes } from '@regraft/planner';
import { type Column, type Table, tableOf } from './table.ts';
import { sitesTable } from './tables.ts';

/**
 * The sites, and after their own columns what the plan does with each: its outcome, what it pays to stand alone, and
 * the first row of the build plan that ends at it.
 */
export function siteOutcomesTable({ scenario, network }: PlanExport, steps: BuildStep[], withPosition = true): Table {
  const { sites } = scenario;
  const outcomes = siteOutcomes(scenario, network);
  const firstRow = new Map<string, number>();
  for (const { link, order } of steps.toReversed()) firstRow.set(link.from, order).set(link.to, order);
  const [header, ...rows] = sitesTable(sites, withPosition);
  const added: Column<number>[] = [
    ['outcome', (site) => outcomes[site]],
    ['paid_alone', (site) => aloneCostOf(network, site)],
    ['reached_in_row', (site) => (sites[site].supplied ? undefined : firstRow.get(sites[site].id))],
  ];
  const isAdded = (name: string): boolean => added.some(([taken]) => taken === name.toLowerCase());
  const own = header
    .map(String)
    .map((name, column): Column<number> => [isAdded(name) ? `own_${name}` : name, (site) => rows[site][column]]);
  return tableOf([...sites.keys()], own, undefined, added);
}

/** For the formats that hold the sites beside the plan. Where all are simply connected, there is nothing to add. */
export function planSitesTable(input: PlanExport, steps: BuildStep[], withPosition = true): Table {
  return hasSiteOutcomes(input.scenario, input.network)
    ? siteOutcomesTable(input, steps, withPosition)
    : sitesTable(input.scenario.sites, withPosition);
}
