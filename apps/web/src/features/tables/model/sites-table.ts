import {
  checkSite,
  type Issue,
  knownIndex,
  listFields,
  type Scenario,
  SITE_FIELDS,
  unitsPerMoney,
} from '@regraft/domain';
import { OUTCOME_LABELS, type SiteOutcome, siteOutcomes } from '@regraft/planner';
import type { Shown } from '../../../state/workspace.ts';
import { fieldColumn } from './field-column.ts';
import { coordinateReader } from './readers.ts';
import { type Column, idColumn, ownColumns, PLAN_KEY, type Table } from './table.ts';

const AXIS_HEADINGS = {
  geographic: { lon: 'Longitude', lat: 'Latitude' },
  flat: { lon: 'X (m)', lat: 'Y (m)' },
};

function axisColumn({ sites, settings: { coordinates } }: Scenario, axis: 'lon' | 'lat'): Column {
  return {
    key: axis,
    role: axis,
    label: AXIS_HEADINGS[coordinates][axis],
    width: 116,
    isNumeric: true,
    group: 'position',
    value: (at) => sites[at][axis],
    explain: (at) => (sites[at][axis] === undefined ? 'No position: the map places this site by guess.' : undefined),
    read: coordinateReader(axis, coordinates),
  };
}

function countLinks({ sites, links }: Scenario): Int32Array {
  const index = knownIndex(sites);
  const counts = new Int32Array(sites.length);
  for (const { from, to } of links) {
    counts[index.get(from) ?? -1]++;
    if (to !== from) counts[index.get(to) ?? -1]++;
  }
  return counts;
}

const linkCounts = new WeakMap<Scenario, Int32Array>();

function linkCountColumn(scenario: Scenario): Column {
  const value = (at: number): number => {
    const counts = linkCounts.get(scenario) ?? countLinks(scenario);
    linkCounts.set(scenario, counts);
    return counts[at];
  };
  return { key: 'linkCount', label: 'Links', width: 76, isNumeric: true, value };
}

/** A stand-alone cost that is not given shows what the demand makes of it. */
function withDerivedCosts(column: Column, shown: Shown | undefined): Column {
  const stage = ({ aloneNow: 'now', aloneLater: 'later' } as const)[column.key];
  const costs = stage && shown?.network.alone?.[stage];
  if (!costs || shown?.scenario.settings.alone === undefined) return column;
  const derived = (at: number): number | undefined =>
    Number.isNaN(costs[at]) ? undefined : costs[at] / unitsPerMoney(shown.network);
  return {
    ...column,
    value: (at) => column.value(at) ?? derived(at),
    isDerived: (at) => column.value(at) === undefined,
  };
}

function outcomeColumn(shown: Shown | undefined): Column {
  let outcomes: SiteOutcome[] | undefined;
  const value = (at: number): string | undefined => {
    outcomes ??= shown && siteOutcomes(shown.scenario, shown.network);
    return outcomes && OUTCOME_LABELS[outcomes[at]];
  };
  return { key: PLAN_KEY, label: 'In the plan', width: 140, value };
}

/** The columns stand in the order of the canonical sites table, so that one can be pasted as it is. */
export function sitesTable(scenario: Scenario, shown?: Shown, moreOwnNames: Iterable<string> = []): Table {
  const { sites, settings } = scenario;
  const fields = listFields(SITE_FIELDS);
  const current = shown?.scenario.sites === sites ? shown : undefined;
  const columnOf = (field: (typeof fields)[number]): Column =>
    field.key === 'lon' || field.key === 'lat'
      ? axisColumn(scenario, field.key)
      : fieldColumn(sites, field, scenario.settings.currency);
  return {
    kind: 'sites',
    scenario,
    items: sites,
    columns: [
      idColumn(sites),
      ...fields.filter(({ isAddition }) => !isAddition).map(columnOf),
      ...ownColumns(sites, moreOwnNames),
      ...fields.filter(({ isAddition }) => isAddition).map((field) => withDerivedCosts(columnOf(field), current)),
      linkCountColumn(scenario),
      ...(shown?.network.alone ? [outcomeColumn(current)] : []),
    ],
    blank: (id) => ({ id }),
    check: (site) => {
      const issues: Issue[] = [];
      checkSite(site, settings.coordinates, issues);
      return issues;
    },
  };
}
