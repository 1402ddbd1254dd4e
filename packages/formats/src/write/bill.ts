import { groundLabel, kmByRoad, linkPath, type Scenario, type Zone, ZoneMap } from '@regraft/domain';
import {
  amountOfPart,
  chargedParts,
  PART_LABELS,
  type Plan,
  QUANTITY_LABELS,
  type Quantities,
  quantitiesOf,
  routeKmOf,
  type Table,
} from '@regraft/planner';

/** The kilometres that are built now within each zone, where the ground is likely to differ. */
function zoneRows(scenario: Scenario, { now }: Plan): Table {
  const map = new ZoneMap(scenario.zones, scenario.settings.coordinates);
  const within = new Map<Zone, { links: number; km: number }>();
  for (const link of scenario.zones.length > 0 ? scenario.links.filter((_, i) => now[i]) : []) {
    const path = linkPath(scenario, link);
    for (const { zone, share } of path ? map.effectOn(path).shares : []) {
      const { links = 0, km = 0 } = within.get(zone) ?? {};
      within.set(zone, { links: links + 1, km: km + share * (routeKmOf(scenario, link) ?? 0) });
    }
  }
  return [...within].map(([{ id, name }, { links, km }]) => [`– of that, in ${name || id}`, links, km]);
}

/** The same on each class of road, and off the roads. */
function roadRows(scenario: Scenario, { now }: Plan): Table {
  const { links, settings } = scenario;
  const built = links.some(({ along }) => along?.some(({ road }) => road !== undefined))
    ? links.filter((_, i) => now[i])
    : [];
  const along = new Map<string | undefined, { links: number; km: number }>();
  for (const [road, length] of built.flatMap((link) => [...kmByRoad(scenario, link)])) {
    const { links = 0, km = 0 } = along.get(road) ?? {};
    along.set(road, { links: links + 1, km: km + (length || 0) * (road === undefined ? settings.detourFactor : 1) });
  }
  return [...along]
    .sort(([, a], [, b]) => b.km - a.km)
    .map(([road, { links, km }]) => [`– of that, ${groundLabel(road)}`, links, km]);
}

/** Its costs add up to the total, which is the last row. */
export function billOfQuantities(scenario: Scenario, plan: Plan): Table {
  const { currency } = scenario.settings;
  const quantities = quantitiesOf(scenario, plan);
  const { now, added, retired } = quantities;
  const row = (item: keyof Quantities): Table[number] => {
    const { links, routeKm, cost } = quantities[item];
    return [QUANTITY_LABELS[item], links, routeKm, cost];
  };
  const laterKm = (now.routeKm ?? Number.NaN) + (added.routeKm ?? Number.NaN) - (retired.routeKm ?? Number.NaN);
  const others = chargedParts(plan.parts).filter((part) => part === 'alone' || part === 'penalty');
  return [
    ['Item', 'Links', 'km, with detours', currency ? `Cost (${currency})` : 'Cost'],
    row('now'),
    ...roadRows(scenario, plan),
    ...zoneRows(scenario, plan),
    ...(['added', 'retired'] as const).map((item) =>
      plan.acrossFutures
        ? [`${QUANTITY_LABELS[item]}, across the futures`, undefined, undefined, quantities[item].cost]
        : row(item),
    ),
    [
      'In use later',
      plan.acrossFutures ? undefined : now.links + added.links - retired.links,
      plan.acrossFutures || Number.isNaN(laterKm) ? undefined : laterKm,
      plan.parts.later,
    ],
    ...others.map((part) => [PART_LABELS[part], undefined, undefined, amountOfPart(plan.parts, part)]),
    ['Total', undefined, undefined, plan.total],
  ];
}
