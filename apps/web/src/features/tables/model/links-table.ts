import {
  COST_FIELD_OF,
  type CostField,
  checkLink,
  findById,
  type Issue,
  LINK_FIELDS,
  type Link,
  linkLengthKm,
  listFields,
  type RateKind,
  type Scenario,
  unitsPerMoney,
} from '@regraft/domain';
import { linkLoads } from '@regraft/planner';
import { COST_LABELS, costModelOf } from '../../../map/describe.ts';
import { carriedPaint, type LinkPaint, type Pen, planPaint } from '../../../map/paint.ts';
import { costSource } from '../../../parts/cost-source.ts';
import type { Shown } from '../../../state/workspace.ts';
import { formatNumber } from '../../../ui/format.ts';
import { fieldColumn } from './field-column.ts';
import { numberReader, siteReader } from './readers.ts';
import { type Column, idColumn, LOAD_KEY, ownColumns, PLAN_KEY, type Table } from './table.ts';

type CostOf = (kind: RateKind, at: number) => number | undefined;

/** A network that is priced already saves measuring each link again, which sorting would feel. */
function costsIn(scenario: Scenario, shown: Shown | undefined): CostOf {
  const inputs = ['sites', 'links', 'zones', 'settings'] as const;
  if (shown && inputs.every((input) => shown.scenario[input] === scenario[input])) {
    const { network } = shown;
    return (kind, at) => network.costs[kind][at] / unitsPerMoney(network);
  }
  return (kind, at) => {
    const cost = costModelOf(scenario).costsOf(scenario.links[at])[kind];
    return cost.source === 'missing' ? undefined : cost.value;
  };
}

function moneyColumn(
  { links, settings }: Scenario,
  key: CostField,
  label: string,
  derive: (at: number) => number | undefined,
): Column {
  return {
    ...fieldColumn(links, { ...LINK_FIELDS[key], key, label }, settings.currency),
    value: (at) => links[at][key] ?? derive(at),
    isDerived: (at) => links[at][key] === undefined,
  };
}

function costColumns(scenario: Scenario, costOf: CostOf): Column[] {
  const { links, settings } = scenario;
  const rated = (kind: RateKind): Column => ({
    ...moneyColumn(scenario, COST_FIELD_OF[kind], COST_LABELS[kind], (at) => costOf(kind, at)),
    explain: (at) => costSource(links[at], costModelOf(scenario).costsOf(links[at]), kind, settings),
  });
  const midpoint = (at: number): number | undefined => {
    const [low, high] = [costOf('low', at), costOf('high', at)];
    return low === undefined || high === undefined ? undefined : Number(((low + high) / 2).toFixed(7));
  };
  const expected: Column = {
    ...moneyColumn(scenario, 'costExpected', 'Later, expected', midpoint),
    explain: (at) => (links[at].costExpected === undefined ? 'Halfway between low and high.' : 'Given for this link.'),
  };
  const interval = [rated('low'), rated('high'), expected].map((column) => ({ ...column, group: 'interval' }));
  return [rated('now'), ...interval, rated('add'), rated('drop')];
}

function endColumns({ sites, links }: Scenario): Column[] {
  const read = siteReader(sites);
  return (['from', 'to'] as const).map((end) => ({
    key: end,
    role: end,
    label: end === 'from' ? 'From' : 'To',
    width: 144,
    isRequired: true,
    value: (at) => links[at][end],
    aside: (at) => findById(sites, links[at][end])?.name,
    read,
  }));
}

function ruleColumns(links: readonly Link[]): Column[] {
  return listFields(LINK_FIELDS)
    .filter(({ kind }) => kind === 'word' || kind === 'flag')
    .map((field) => ({ ...fieldColumn(links, field), group: 'rules' }));
}

function lengthColumn(scenario: Scenario): Column {
  const { links } = scenario;
  const isMeasured = (at: number): boolean => links[at].lengthKm === undefined;
  return {
    key: 'lengthKm',
    role: 'length_km',
    label: 'Length km',
    width: 100,
    isNumeric: true,
    value: (at) => {
      const km = linkLengthKm(scenario, links[at]);
      return km !== undefined && isMeasured(at) ? Math.round(km * 1000) / 1000 : km;
    },
    isDerived: isMeasured,
    // Three decimals would read as thousands to many.
    format: (km, isDerived) => (isDerived ? km.toFixed(2) : formatNumber(km)),
    explain: (at) => (isMeasured(at) ? 'Measured on the map.' : 'Given for this link. Clear it to use the map.'),
    read: numberReader(/^km$/i),
  };
}

function planColumn(links: readonly Link[], shown: Shown | undefined): Column {
  let paint: LinkPaint | undefined;
  const pen = (at: number): Pen => {
    paint ??= shown ? carriedPaint(links, shown.scenario.links, shown.plan, 'both') : planPaint(links);
    return paint.pens[paint.penOf[at]];
  };
  return { key: PLAN_KEY, label: 'In the plan', width: 176, value: (at) => pen(at).label, pen };
}

function loadColumn(links: readonly Link[], shown: Shown | undefined): Column {
  let loads: Float64Array | undefined;
  const value = (at: number): number | undefined => {
    if (shown?.scenario.links !== links) return undefined;
    loads ??= linkLoads(shown.scenario, shown.network, shown.plan) ?? new Float64Array();
    return loads[at] >= 0 ? loads[at] : undefined;
  };
  const explain = (): string => 'The demand beyond this link, seen from the supply.';
  return { key: LOAD_KEY, label: 'Load', width: 108, isNumeric: true, value, explain };
}

/** The columns stand in the order of the canonical links table, so that one can be pasted as it is. */
export function linksTable(scenario: Scenario, shown?: Shown, moreOwnNames: Iterable<string> = []): Table {
  const { links, settings } = scenario;
  return {
    kind: 'links',
    scenario,
    items: links,
    columns: [
      idColumn(links),
      ...endColumns(scenario),
      ...costColumns(scenario, costsIn(scenario, shown)),
      ...ruleColumns(links),
      lengthColumn(scenario),
      ...ownColumns(links, moreOwnNames),
      planColumn(links, shown),
      ...(settings.demand === undefined ? [] : [loadColumn(links, shown)]),
    ],
    blank: (id) => ({ id, from: '', to: '' }),
    check: (link) => {
      const issues: Issue[] = [];
      checkLink(link as Link, settings.coordinates, issues);
      return issues;
    },
  };
}
