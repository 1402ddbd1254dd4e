import {
  type Amount,
  amountFromNumber,
  amountOfUnits,
  type DerivedRate,
  derivedRates,
  findParts,
  type Joins,
  linkLengthKm,
  type PricedNetwork,
  type Rule,
  type Scenario,
  type Site,
  topologyOf,
  unitsPerMoney,
  type Warning,
  type Zone,
} from '@regraft/domain';

type Costs = Record<'costNow' | 'costLow' | 'costHigh' | 'costExpected' | 'costAdd' | 'costDrop', Amount | null>;

/** A network as `regraft inspect --format json` writes it. What is not known is null. */
export interface Inspection {
  /** With a site's other fields where it has them. */
  sites: (Omit<Site, 'lon' | 'lat' | 'extra'> & {
    name: string;
    lon: number | null;
    lat: number | null;
    joins: Joins;
  })[];
  links: ({
    id: string;
    from: string;
    to: string;
    lengthKm: number | null;
    now: Rule;
    later: Rule;
    existing: boolean;
  } & Costs)[];
  zones: Pick<Zone, 'id' | 'name' | 'factors' | 'blocked'>[];
  parts: number;
  rates?: DerivedRate[];
  warnings: string[];
}

function aloneCostsOf(network: PricedNetwork | undefined, site: number): Pick<Site, 'aloneNow' | 'aloneLater'> {
  if (!network?.alone || Number.isNaN(network.alone.now[site])) return {};
  const units = unitsPerMoney(network);
  return { aloneNow: network.alone.now[site] / units, aloneLater: network.alone.later[site] / units };
}

/** Without `network`, for a scenario that cannot be priced, only the costs that were given are shown. */
export function inspectScenario(scenario: Scenario, network?: PricedNetwork, warnings: Warning[] = []): Inspection {
  return {
    sites: scenario.sites.map(({ id, name = '', lon, lat, joins = 'now', extra: _own, ...others }, i) => ({
      id,
      name,
      lon: lon ?? null,
      lat: lat ?? null,
      joins,
      ...others,
      ...aloneCostsOf(network, i),
    })),
    links: scenario.links.map((link, i) => {
      const cost = (column: keyof PricedNetwork['costs'], given?: number): Amount | null => {
        if (network) return amountOfUnits(network, network.costs[column][i]);
        return given === undefined ? null : amountFromNumber(given);
      };
      const { id, from, to, now = 'optional', later = 'optional', existing = false } = link;
      return {
        id,
        from,
        to,
        lengthKm: linkLengthKm(scenario, link) ?? null,
        costNow: cost('now', link.costNow),
        costLow: cost('low', link.costLow),
        costHigh: cost('high', link.costHigh),
        costExpected: cost('expected', link.costExpected),
        costAdd: cost('add', link.costAdd),
        costDrop: cost('drop', link.costDrop),
        now,
        later,
        existing,
      };
    }),
    zones: scenario.zones.map(({ id, name, factors, blocked }) => ({ id, name, factors, ...(blocked && { blocked }) })),
    parts: network?.partCount ?? findParts(topologyOf(scenario)).count,
    rates: derivedRates(scenario.settings),
    warnings: (network?.warnings ?? warnings).map(({ message }) => message),
  };
}
