/** What a tooltip says of the things on the map. */
import {
  CostModel,
  FACTOR_FIELDS,
  isJunction,
  listFields,
  ownText,
  type RateKind,
  type Scenario,
  siteLabel,
  type Zone,
} from '@regraft/domain';
import { formatKm, formatMoney, formatNumber, linkLabel } from '../ui/format.ts';
import { partsToColour } from './draw/sites.ts';
import type { Hit } from './geometry/pick.ts';
import type { Shape } from './geometry/shape.ts';
import type { LinkPaint } from './paint.ts';

export const COST_LABELS: Record<RateKind, string> = {
  now: 'Cost now',
  low: 'Later, low',
  high: 'Later, high',
  add: 'To add later',
  drop: 'To drop later',
};

const models = new WeakMap<Scenario, CostModel>();

/** Built once for each scenario, since it indexes the zones. */
export function costModelOf(scenario: Scenario): CostModel {
  const model = models.get(scenario) ?? new CostModel(scenario);
  models.set(scenario, model);
  return model;
}

/** A title, and lines of detail. */
export function describeHit(shape: Shape, paint: LinkPaint, { kind, index }: Hit): string[] {
  if (kind === 'zones') return describeZone(shape.scenario.zones[index]);
  const lines = kind === 'sites' ? describeSite(shape, index) : describeLink(shape.scenario, paint, index);
  return lines.filter((line) => line !== '');
}

function describeSite(shape: Shape, index: number): string[] {
  const site = shape.scenario.sites[index];
  const column = shape.scenario.settings.demand;
  const demand = column === undefined ? undefined : ownText(site, column);
  const isCutOff = (partsToColour(shape)?.partOf[index] ?? 0) > 0;
  return [
    siteLabel(site),
    site.supplied ? 'Supplied' : isJunction(site) ? 'Junction' : '',
    { now: '', later: 'Joins later', never: 'Not connected' }[site.joins ?? 'now'],
    demand === undefined ? '' : `${column}: ${demand}`,
    shape.guessed[index] ? 'No position: placed by guess' : '',
    isCutOff ? 'No link joins it to the main network' : '',
  ];
}

function describeLink(scenario: Scenario, { pens, penOf }: LinkPaint, index: number): string[] {
  const link = scenario.links[index];
  const { lengthKm, now, low, high } = costModelOf(scenario).costsOf(link);
  const { currency } = scenario.settings;
  const isPriced = ({ source }: typeof now): boolean => !link.existing && source !== 'missing' && source !== 'none';
  return [
    linkLabel(scenario, link),
    [pens[penOf[index]].label, lengthKm !== undefined && formatKm(lengthKm)].filter(Boolean).join(' · '),
    isPriced(now) ? `Now ${formatMoney(now.value, currency)}` : '',
    isPriced(high) ? `Later ${formatMoney(low.value)} to ${formatMoney(high.value, currency)}` : '',
  ];
}

function describeZone({ id, name, factors, blocked }: Zone): string[] {
  if (blocked) return [name || id, 'Blocked: no new link may enter it'];
  const lines = listFields(FACTOR_FIELDS).flatMap(({ key, label }) =>
    (factors[key] ?? 1) === 1 ? [] : `${label}: ${formatNumber(factors[key] ?? 1)}`,
  );
  return [name || id, ...(lines.length > 0 ? lines : ['Changes no cost'])];
}
