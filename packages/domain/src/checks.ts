/** What makes one site, link, zone or setting valid by itself. Each check appends to `issues`. */
import type { Issue } from './errors.ts';
import { type Field, LINK_FIELDS, listFields, SITE_FIELDS } from './fields.ts';
import { MAX_COST } from './money.ts';
import { checkMoney } from './present-value.ts';
import { ratesInForce } from './rates.ts';
import {
  type CoordinateKind,
  type CostField,
  FACTOR_KINDS,
  type Link,
  type Position,
  RATE_KINDS,
  type Settings,
  type Site,
  type Zone,
} from './scenario.ts';
import { formatCount } from './words.ts';

const SITE_NUMBERS = listFields(SITE_FIELDS).filter(({ kind }) => kind === 'money');
const LINK_NUMBERS = listFields(LINK_FIELDS).filter(({ kind }) => kind === 'money' || kind === 'number');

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

/** What is wrong with a number, and the fix. */
function numberFault({ column, kind, atLeastZero }: Field, value: unknown): [string, string] | undefined {
  if (typeof value !== 'number') return undefined;
  if (kind === 'money' && !inRange(value))
    return [
      `${column} ${value} is beyond the limit of ±${formatCount(MAX_COST)}.`,
      'State all costs in thousands or millions.',
    ];
  return atLeastZero && !isAtLeastZero(value) ? [`${column} is ${value}.`, 'Give 0 or more.'] : undefined;
}

export function siteIssue(site: Site, field: string | undefined, fault: string, fix?: string): Issue {
  return { siteId: site.id, field, message: `Site "${site.id}": ${fault}`, fix };
}

export function checkSite(site: Site, coordinates: CoordinateKind, issues: Issue[]): void {
  for (const field of SITE_NUMBERS) {
    const fault = numberFault(field, site[field.key]);
    if (fault) issues.push(siteIssue(site, field.key, ...fault));
  }
  const { lon, lat } = site;
  if (lon === undefined && lat === undefined) return;
  const fault: Issue | undefined =
    lon === undefined || lat === undefined
      ? {
          field: lon === undefined ? 'lon' : 'lat',
          message: 'it has half a position.',
          fix: 'Give both longitude and latitude, or neither.',
        }
      : positionFault([lon, lat], coordinates);
  if (fault) issues.push(siteIssue(site, fault.field, fault.message, fault.fix));
}

export function linkIssue(link: Link, field: string, fault: string, fix?: string): Issue {
  return { linkId: link.id, field, message: `Link "${link.id}": ${fault}`, fix };
}

export function checkLinkNumbers(link: Link, issues: Issue[]): void {
  for (const field of LINK_NUMBERS) {
    const fault = numberFault(field, link[field.key]);
    if (fault) issues.push(linkIssue(link, field.key, ...fault));
  }
}

function orderIssue(link: Link, lower: CostField, upper: CostField): Issue {
  const fault = `${LINK_FIELDS[lower].column} ${link[lower]} is above ${LINK_FIELDS[upper].column} ${link[upper]}.`;
  return linkIssue(link, lower, fault, 'Swap the two, or correct one of them.');
}

export function checkLink(link: Link, coordinates: CoordinateKind, issues: Issue[]): void {
  // A cost that is left out is NaN here, which fails every comparison.
  const { costLow = Number.NaN, costHigh = Number.NaN, costExpected = Number.NaN } = link;
  if (costLow > costHigh) issues.push(orderIssue(link, 'costLow', 'costHigh'));
  else if (costLow > costExpected) issues.push(orderIssue(link, 'costLow', 'costExpected'));
  else if (costExpected > costHigh) issues.push(orderIssue(link, 'costExpected', 'costHigh'));
  // Reading a million links by named property is several times quicker, so the fields are walked only on suspicion.
  const { costNow, costAdd = 0, costDrop = 0, lengthKm = 0 } = link;
  const isUsual = inRange(costNow, link.costLow, link.costHigh) && inRange(link.costExpected, costAdd, costDrop);
  if (!isUsual || !isAtLeastZero(Math.min(costAdd, costDrop)) || !isAtLeastZero(lengthKm))
    checkLinkNumbers(link, issues);
  if (link.existing && (link.now === 'forbidden' || link.later === 'forbidden')) {
    const stage = link.now === 'forbidden' ? 'now' : 'later';
    const fix = 'An existing link is there in both stages: clear one of the two rules.';
    issues.push(linkIssue(link, stage, `it is existing, and also forbidden ${stage}.`, fix));
  }
  const fault = link.bends && firstFault(link.bends, coordinates);
  if (fault) issues.push(linkIssue(link, 'bends', `a bend's ${fault.message}`, fault.fix));
  if (link.along) checkStretches(link, issues);
}

function checkStretches(link: Link, issues: Issue[]): void {
  const covered = link.along?.reduce((sum, { segments }) => sum + segments, 0);
  const segments = (link.bends?.length ?? 0) + 1;
  if (covered === segments) return;
  const fix = 'Change its bends with reshapeLink, or leave "along" out.';
  issues.push(linkIssue(link, 'along', `"along" covers ${covered} segments, and its bends make ${segments}.`, fix));
}

function checkRoadFactors({ offRoad, roadFactors = {} }: Settings, issues: Issue[]): void {
  const check = (field: string, name: string, factor: number): void => {
    if (factor > 0 && Number.isFinite(factor)) return;
    issues.push({ field, message: `The ${name} is ${factor}.`, fix: 'Give a number above 0; 1 changes nothing.' });
  };
  if (offRoad !== undefined && offRoad !== 'never') check('offRoad', 'off-road factor', offRoad);
  for (const [name, factor] of Object.entries(roadFactors)) check('roadFactors', `factor of "${name}" roads`, factor);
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
  for (const kind of FACTOR_KINDS) {
    if (!isAtLeastZero(zone.factors[kind]))
      report(kind, `the ${kind} factor is ${zone.factors[kind]}.`, 'Give 0 or more; 1 changes nothing.');
  }
}

export function checkSettings(settings: Settings, issues: Issue[]): void {
  const { detourFactor, rates, money, demand, alone } = settings;
  const issuesBefore = issues.length;
  if (money) checkMoney(money, issues);
  checkRoadFactors(settings, issues);
  if (!isAtLeastZero(alone) || !inRange(alone))
    issues.push({ field: 'alone', message: `The stand-alone cost is ${alone}.`, fix: 'Give 0 or more.' });
  else if (alone !== undefined && (demand === undefined || !money)) {
    const fix = demand === undefined ? 'Name the column of the demand.' : 'Give the discount rate and the years.';
    issues.push({ field: 'alone', message: 'A stand-alone cost is per unit of demand and year.', fix });
  }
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
  const { low, high } = ratesInForce(settings);
  if (issues.length === issuesBefore && low > high) {
    const message = `The low rate ${low} is above the high rate ${high}.`;
    issues.push({ field: 'low', message, fix: 'Swap the two, or correct one of them.' });
  }
}
