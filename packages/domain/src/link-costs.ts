import { linkPath, pathLengthKm } from './geometry.ts';
import { findById } from './lookup.ts';
import { roundToCents } from './money.ts';
import { isPlaceholderRate, ratesInForce, upkeepShareNow } from './rates.ts';
import {
  type CostField,
  isPresent,
  type Link,
  type Position,
  type RateKind,
  type Rates,
  type Scenario,
} from './scenario.ts';
import { routeEffect } from './stretches.ts';
import { type ZoneEffect, ZoneMap } from './zones.ts';

export const COST_FIELD_OF: Record<RateKind, CostField> = {
  now: 'costNow',
  low: 'costLow',
  high: 'costHigh',
  add: 'costAdd',
  drop: 'costDrop',
};

/** One cost of a link, and where it came from. */
export type SourcedCost =
  | { source: 'given'; value: number }
  /** Length × route factor × rate × zone factor, rounded to cents. */
  | { source: 'derived'; value: number; rate: number; placeholder: boolean; zoneFactor: number }
  /** Set to a given later cost of the same link, since there is no length or the derived one would contradict it. */
  | { source: 'matched'; value: number }
  /** Nothing to pay: the link exists, is not available in that stage, or the rate is 0. */
  | { source: 'none'; value: 0 }
  /** Not given, and there is no length to derive it from. */
  | { source: 'missing'; value: 0 };

export interface LinkCosts extends Record<RateKind, SourcedCost> {
  lengthKm?: number;
  /** The detour factor; with roads, the factors on and off them, averaged along the link. */
  routeFactor?: number;
  zones: ZoneEffect['shares'];
}

interface Terms {
  kind: RateKind;
  rate: number;
  placeholder: boolean;
}

const NONE: SourcedCost = { source: 'none', value: 0 };
const MISSING: SourcedCost = { source: 'missing', value: 0 };

/** Prices the links of one scenario. */
export class CostModel {
  readonly rates: Rates;
  private readonly terms: Record<RateKind, Terms>;
  private readonly scenario: Scenario;
  private readonly zoneMap: ZoneMap;

  constructor(scenario: Scenario) {
    this.scenario = scenario;
    this.rates = ratesInForce(scenario.settings);
    const of = (kind: RateKind): Terms => ({
      kind,
      rate: this.rates[kind],
      placeholder: isPlaceholderRate(scenario.settings, kind),
    });
    this.terms = { now: of('now'), low: of('low'), high: of('high'), add: of('add'), drop: of('drop') };
    this.zoneMap = new ZoneMap(scenario.zones, scenario.settings.coordinates, upkeepShareNow(scenario.settings));
  }

  /** True if the link's own figures are all that its costs need. */
  isFullyGiven(link: Link): boolean {
    return (
      link.costNow !== undefined &&
      link.costLow !== undefined &&
      link.costHigh !== undefined &&
      (link.costAdd !== undefined || this.rates.add === 0) &&
      (link.costDrop !== undefined || this.rates.drop === 0)
    );
  }

  costsOf(link: Link, path: Position[] | undefined = linkPath(this.scenario, link)): LinkCosts {
    const lengthKm = link.lengthKm ?? (path && pathLengthKm(path, this.scenario.settings.coordinates));
    const { factors, shares, routeFactor } = routeEffect(link, path, this.scenario.settings, this.zoneMap);
    const paidKm = lengthKm && lengthKm * routeFactor;
    const { now, low, high, add, drop } = this.terms;
    const { costLow, costHigh, costExpected } = link;
    return {
      lengthKm,
      routeFactor,
      zones: shares,
      now: this.costOf(link, link.costNow, now, paidKm, factors.now),
      low: keepInOrder(this.costOf(link, costLow, low, paidKm, factors.low), costExpected ?? costHigh, Math.min),
      high: keepInOrder(this.costOf(link, costHigh, high, paidKm, factors.high), costExpected ?? costLow, Math.max),
      add: this.costOf(link, link.costAdd, add, paidKm, factors.add),
      drop: this.costOf(link, link.costDrop, drop, paidKm, factors.drop),
    };
  }

  private costOf(
    link: Link,
    given: number | undefined,
    { kind, rate, placeholder }: Terms,
    paidKm: number | undefined,
    zoneFactor: number,
  ): SourcedCost {
    if (given !== undefined) return { source: 'given', value: given };
    if (link.existing || rate === 0) return NONE;
    if (paidKm === undefined) return this.canBeCharged(link, kind) ? MISSING : NONE;
    return { source: 'derived', value: roundToCents(paidKm * rate * zoneFactor), rate, placeholder, zoneFactor };
  }

  private canBeCharged(link: Link, kind: RateKind): boolean {
    const stage = kind === 'now' || kind === 'drop' ? 'now' : 'later';
    const isThere = (id: string): boolean => isPresent(findById(this.scenario.sites, id) ?? { id }, stage);
    return link[stage] !== 'forbidden' && isThere(link.from) && isThere(link.to);
  }
}

/** An end of the interval that was not given may not pass a later cost that was. */
function keepInOrder(
  cost: SourcedCost,
  given: number | undefined,
  pick: (a: number, b: number) => number,
): SourcedCost {
  if (given === undefined || cost.source === 'given') return cost;
  const fits = cost.source !== 'missing' && pick(cost.value, given) === cost.value;
  return fits ? cost : { source: 'matched', value: given };
}
