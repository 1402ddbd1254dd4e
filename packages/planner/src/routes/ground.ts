/** What it costs to build along a path, and the ways of weighing the five rates that routes are sought under. */
import {
  BlockedZones,
  type CoordinateKind,
  type CostBasis,
  groundFactor,
  type Position,
  pathLengthKm,
  RATE_KINDS,
  type Rates,
  ratesInForce,
  routeEffect,
  type Scenario,
  type Settings,
  type Stretch,
  upkeepShareNow,
  ZoneMap,
} from '@regraft/domain';

/** How often each of a link's five costs is paid. */
export type Measure = Partial<Rates>;

const LATER: Record<CostBasis, Measure> = { worst: { high: 1 }, expected: { low: 0.5, high: 0.5 }, best: { low: 1 } };

export class Ground {
  readonly coordinates: CoordinateKind;
  readonly blocked: BlockedZones;
  readonly zoneMap: ZoneMap;
  /** That of a link that is built now and kept. */
  readonly kept: Measure;
  /** `kept`, then those of a link that is cheap now or cheap later. Without zones they would all agree with it. */
  readonly measures: Measure[];
  private readonly settings: Settings;
  private readonly rates: Rates;

  constructor({ settings, zones }: Scenario, basis: CostBasis) {
    this.settings = settings;
    this.coordinates = settings.coordinates;
    this.blocked = new BlockedZones(zones, settings.coordinates);
    const priced = zones.filter(({ blocked, factors }) => !blocked && Object.values(factors).some((by) => by !== 1));
    this.zoneMap = new ZoneMap(priced, settings.coordinates, upkeepShareNow(settings));
    // A path that earns money has no cheapest form; and where nothing is charged, the shortest will do.
    const rates = ratesInForce(settings);
    this.rates = { ...rates, now: Math.max(rates.now, 0), low: Math.max(rates.low, 0), high: Math.max(rates.high, 0) };
    this.kept = { now: 1, ...LATER[basis] };
    if (weigh(this.rates, this.kept) === 0) this.rates.now = 1;
    const others: Measure[] = [{ now: 1 }, { high: 1 }, { low: 1 }];
    if (rates.add > 0) others.push({ add: 1, ...LATER[basis] });
    this.measures = [this.kept, ...(priced.length > 0 ? others.filter((other) => weigh(this.rates, other) > 0) : [])];
  }

  /** The five costs, not rounded, or nothing if the path enters a blocked zone. Without `along` it is off the roads. */
  costsOf(path: readonly Position[], along?: Stretch[]): Rates | undefined {
    if (this.blocked.enteredBy(path)) return undefined;
    const { routeFactor, factors } = routeEffect({ along }, path, this.settings, this.zoneMap);
    const km = pathLengthKm(path, this.coordinates) * routeFactor;
    const costs = { ...this.rates };
    for (const kind of RATE_KINDS) costs[kind] *= km * factors[kind];
    return costs;
  }

  /** Of a kilometre off the roads and outside every zone. */
  openCostPerKm(measure: Measure): number {
    return weigh(this.rates, measure) * groundFactor(this.settings, undefined);
  }
}

export function weigh(costs: Rates, { now = 0, low = 0, high = 0, add = 0 }: Measure): number {
  return costs.now * now + costs.low * low + costs.high * high + costs.add * add;
}
