/** What makes one site, link, zone or setting valid by itself. Each check appends to `issues`. */
import type { Issue } from './errors.ts';
import { MAX_COST } from './money.ts';
import {
  COST_FIELDS,
  type CoordinateKind,
  type CostField,
  type Link,
  type Position,
  RATE_KINDS,
  type Settings,
  type Site,
  type Zone,
} from './scenario.ts';
import { formatCount } from './words.ts';

/** The canonical column of each cost. */
export const COST_COLUMNS: Record<CostField, string> = {
  costNow: 'cost_now',
  costLow: 'cost_low',
  costHigh: 'cost_high',
  costExpected: 'cost_expected',
  costAdd: 'cost_add',
  costDrop: 'cost_drop',
};

function isAtLeastZero(value: number | undefined): boolean {
  return value === undefined || (value >= 0 && Number.isFinite(value));
}

function positionFault([lon, lat]: Position, coordinates: CoordinateKind): Issue | undefined {
  const [maxLon, maxLat] = coordinates === 'flat' ? [Number.MAX_VALUE, Number.MAX_VALUE] : [180, 90];
  if (!(Math.abs(lat) <= maxLat)) {
    return { field: 'lat', message: `latitude ${lat} is impossible.`, fix: 'Give degrees from -90 to 90.' };
  }
  if (!(Math.abs(lon) <= maxLon)) {
    return { field: 'lon', message: `longitude ${lon} is impossible.`, fix: 'Give degrees from -180 to 180.' };
  }
  return undefined;
}

export function checkSite(site: Site, coordinates: CoordinateKind, issues: Issue[]): void {
  const { id, lon, lat } = site;
  if (lon === undefined && lat === undefined) return;
  const fault: Issue | undefined =
    lon === undefined || lat === undefined
      ? {
          field: lon === undefined ? 'lon' : 'lat',
          message: 'it has half a position.',
          fix: 'Give both longitude and latitude, or neither.',
        }
      : positionFault([lon, lat], coordinates);
  if (fault) issues.push({ ...fault, siteId: id, message: `Site "${id}": ${fault.message}` });
}

export function linkIssue(link: Link, field: string, fault: string, fix?: string): Issue {
  return { linkId: link.id, field, message: `Link "${link.id}": ${fault}`, fix };
}

export function outOfRangeIssue(link: Link, field: CostField, cost: number): Issue {
  const fault = `${COST_COLUMNS[field]} ${cost} is beyond the limit of ±${formatCount(MAX_COST)}.`;
  return linkIssue(link, field, fault, 'State all costs in thousands or millions.');
}

function orderIssue(link: Link, lower: CostField, upper: CostField): Issue {
  const fault = `${COST_COLUMNS[lower]} ${link[lower]} is above ${COST_COLUMNS[upper]} ${link[upper]}.`;
  return linkIssue(link, lower, fault, 'Swap the two, or correct one of them.');
}

export function checkLink(link: Link, coordinates: CoordinateKind, issues: Issue[]): void {
  // A cost that is left out is NaN here, which fails every comparison.
  const { costLow = Number.NaN, costHigh = Number.NaN, costExpected = Number.NaN } = link;
  if (costLow > costHigh) issues.push(orderIssue(link, 'costLow', 'costHigh'));
  else if (costLow > costExpected) issues.push(orderIssue(link, 'costLow', 'costExpected'));
  else if (costExpected > costHigh) issues.push(orderIssue(link, 'costExpected', 'costHigh'));
  if (!inRange(link.costNow, link.costLow, link.costHigh) || !inRange(link.costExpected, link.costAdd, link.costDrop)) {
    for (const field of COST_FIELDS)
      if (!inRange(link[field])) issues.push(outOfRangeIssue(link, field, link[field] ?? 0));
  }
  if (!isAtLeastZero(link.costAdd))
    issues.push(linkIssue(link, 'costAdd', `cost_add is ${link.costAdd}.`, 'Give 0 or more.'));
  if (!isAtLeastZero(link.costDrop))
    issues.push(linkIssue(link, 'costDrop', `cost_drop is ${link.costDrop}.`, 'Give 0 or more.'));
  if (!isAtLeastZero(link.lengthKm))
    issues.push(linkIssue(link, 'lengthKm', `length_km is ${link.lengthKm}.`, 'Give 0 or more.'));
  if (link.existing && (link.now === 'forbidden' || link.later === 'forbidden')) {
    const stage = link.now === 'forbidden' ? 'now' : 'later';
    const fix = 'An existing link is there in both stages: clear one of the two rules.';
    issues.push(linkIssue(link, stage, `it is existing, and also forbidden ${stage}.`, fix));
  }
  const fault = link.bends && firstFault(link.bends, coordinates);
  if (fault) issues.push(linkIssue(link, 'bends', `a bend's ${fault.message}`, fault.fix));
}

function inRange(a = 0, b = 0, c = 0): boolean {
  return Math.max(Math.abs(a), Math.abs(b), Math.abs(c)) <= MAX_COST;
}

function firstFault(points: readonly Position[], coordinates: CoordinateKind): Issue | undefined {
  const point = points.find((position) => positionFault(position, coordinates));
  return point && positionFault(point, coordinates);
}

export function checkZone(zone: Zone, coordinates: CoordinateKind, issues: Issue[]): void {
  const report = (field: string, fault: string, fix?: string): void => {
    issues.push({ zoneId: zone.id, field, message: `Zone "${zone.name || zone.id}": ${fault}`, fix });
  };
  if (zone.polygons.some((rings) => rings.length === 0 || rings.some((ring) => ring.length < 3))) {
    report('polygons', 'an outline has fewer than three corners.', 'Add a corner, or delete the zone.');
  }
  const fault = firstFault(zone.polygons.flat(2), coordinates);
  if (fault) report('polygons', `a corner's ${fault.message}`, fault.fix);
  for (const kind of RATE_KINDS) {
    if (!isAtLeastZero(zone.factors[kind]))
      report(kind, `the ${kind} factor is ${zone.factors[kind]}.`, 'Give 0 or more; 1 changes nothing.');
  }
}

export function checkSettings({ detourFactor, rates }: Settings, issues: Issue[]): void {
  if (!(detourFactor > 0 && Number.isFinite(detourFactor))) {
    const fix = 'Give a number above 0; 1.3 makes links 30% longer than measured.';
    issues.push({ field: 'detourFactor', message: `The detour factor is ${detourFactor}.`, fix });
  }
  for (const kind of RATE_KINDS) {
    const rate = rates[kind];
    const isSwitching = kind === 'add' || kind === 'drop';
    if (inRange(rate) && (!isSwitching || isAtLeastZero(rate))) continue;
    const fix = `Give a number from ${formatCount(isSwitching ? 0 : -MAX_COST)} to ${formatCount(MAX_COST)}.`;
    issues.push({ field: kind, message: `The ${kind} rate is ${rate}.`, fix });
  }
  if (rates.low !== undefined && rates.high !== undefined && rates.low > rates.high) {
    const message = `The low rate ${rates.low} is above the high rate ${rates.high}.`;
    issues.push({ field: 'low', message, fix: 'Swap the two, or correct one of them.' });
  }
}
