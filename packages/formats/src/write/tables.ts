import {
  type CoordinateKind,
  FACTOR_FIELDS,
  LINK_FIELDS,
  type Link,
  linkPath,
  listFields,
  ownColumnNames,
  type Position,
  type Scenario,
  SITE_FIELDS,
  type Site,
  type Stretch,
  unwrapPath,
  ZONE_FIELDS,
  type Zone,
} from '@regraft/domain';
import type { BuildPlan, BuildStep, LinkList } from '@regraft/planner';
import { cellText } from './csv.ts';
import { type Column, fieldColumns, type Rows, rowsOf, type Table, tableOf } from './table.ts';

function lineText(path: Position[] | undefined): string | undefined {
  if (!path) return undefined;
  let text = 'LINESTRING (';
  for (let i = 0; i < path.length; i++) text += `${i === 0 ? '' : ', '}${cellText(path[i][0])} ${cellText(path[i][1])}`;
  return `${text})`;
}

/** A GIS draws a line straight through its numbers, so one over the antimeridian goes on past ±180. */
export function drawablePath(path: Position[] | undefined, coordinates: CoordinateKind): Position[] | undefined {
  return path && coordinates === 'geographic' ? unwrapPath(path) : path;
}

export function roundedKm(lengthKm: number | undefined): number | undefined {
  return lengthKm === undefined ? undefined : Math.round(lengthKm * 1e4) / 1e4;
}

const STEP_COLUMNS: Column<BuildStep>[] = [
  ['order', (step) => step.order],
  ['id', (step) => step.link.id],
  ['from', (step) => step.link.from],
  ['to', (step) => step.link.to],
  ['from_name', (step) => step.fromName],
  ['to_name', (step) => step.toName],
  ['action', (step) => step.action],
  ['length_km', (step) => roundedKm(step.lengthKm)],
  ['cost_now', (step) => step.costNow],
  ['cost_low', (step) => step.costLow],
  ['cost_high', (step) => step.costHigh],
  ['plan_cost', (step) => step.planCost],
];

/** The names of the futures in which a link is dropped, and of those in which it is added. */
const FUTURES_COLUMNS: Column<BuildStep>[] = [
  ['dropped_in', ({ action, changedIn }) => (action === 'drop_later' ? changedIn?.join('; ') : undefined)],
  ['added_in', ({ action, changedIn }) => (action === 'add_later' ? changedIn?.join('; ') : undefined)],
];

/** With a `wkt` column if `coordinates` is given. */
export function planRows(steps: BuildStep[] | BuildPlan, coordinates?: CoordinateKind): Rows {
  const links = Array.isArray(steps) ? steps.map(({ link }) => link) : steps.links;
  const geometry: Column<BuildStep>[] = coordinates
    ? [['wkt', (step) => lineText(drawablePath(step.path, coordinates))]]
    : [];
  const [first] = steps;
  const ownNames = ownColumnNames(links);
  return rowsOf(steps, [...STEP_COLUMNS, ...geometry], ownNames, (step) => step.link.extra, [
    ['route_km', (step) => roundedKm(step.routeKm)],
    ...(first?.load === undefined ? [] : [['load', (step) => step.load] satisfies Column<BuildStep>]),
    ...((Array.isArray(steps) ? steps.some(({ changedIn }) => changedIn) : steps.isAcrossFutures)
      ? FUTURES_COLUMNS
      : []),
  ]);
}

export function planTable(steps: BuildStep[], coordinates?: CoordinateKind): Table {
  return [...planRows(steps, coordinates)];
}

export function linkListTable({ scenario, table: [header, ...rows], links }: LinkList, withGeometry: boolean): Table {
  const columns = header.map((name, column): Column<number> => [cellText(name), (row) => rows[row][column]]);
  if (withGeometry) columns.push(['wkt', (row) => lineText(drawableLink(scenario, links[row]))]);
  return tableOf([...links.keys()], columns, (row) => links[row].extra);
}

export function drawableLink(scenario: Scenario, link: Link): Position[] | undefined {
  return drawablePath(linkPath(scenario, link), scenario.settings.coordinates);
}

/** Where they are used. They let a network that is read back be priced by its roads, and routed again. */
function routingColumns(items: readonly Pick<Link, 'along' | 'routed'>[]): Column<Pick<Link, 'along' | 'routed'>>[] {
  const pairs = (along: Stretch[]): string =>
    JSON.stringify(along.map(({ segments, road }) => (road === undefined ? [segments] : [segments, road])));
  const columns: Column<(typeof items)[number]>[] = [
    ['along', ({ along }) => along && pairs(along)],
    ['made_by', ({ routed }) => (routed ? 'routing' : undefined)],
  ];
  return columns.filter(([, cell]) => items.some(cell));
}

export function sitesTable(sites: readonly Site[], withPosition = true): Table {
  const fields = listFields(SITE_FIELDS).filter(({ key }) => withPosition || (key !== 'lon' && key !== 'lat'));
  const { fixed, added } = fieldColumns(sites, fields);
  return tableOf(sites, [['id', (site) => site.id], ...fixed], (site) => site.extra, [
    ...added,
    ...routingColumns(sites),
  ]);
}

/** As given: a derived cost stays empty. Routes go in a `wkt` column, if there are any. */
export function linksTable(scenario: Scenario, withRoutes = true): Table {
  const route: Column<Link> = ['wkt', (link) => (link.bends?.length ? lineText(linkPath(scenario, link)) : undefined)];
  const { fixed, added } = fieldColumns(scenario.links, listFields(LINK_FIELDS));
  return tableOf(
    scenario.links,
    [
      ['id', (link) => link.id],
      ['from', (link) => link.from],
      ['to', (link) => link.to],
      ...fixed,
      ...(withRoutes && scenario.links.some((link) => link.bends?.length) ? [route] : []),
    ],
    (link) => link.extra,
    [...added, ...routingColumns(scenario.links)],
  );
}

export function zonesTable(zones: readonly Zone[]): Table {
  const rows = zones.map(({ factors, ...zone }) => ({ ...zone, ...factors }));
  const { fixed, added } = fieldColumns(rows, [...listFields(ZONE_FIELDS), ...listFields(FACTOR_FIELDS)]);
  return tableOf(rows, [['id', (zone) => zone.id], ...fixed, ...added]);
}
