import { createScenario, distanceKm, type Scenario, type Site, withCandidateLinks, type Zone } from '@regraft/domain';
import { CREDIT, corridorThrough, placeOf, sitesIn } from './places.ts';

const RAILWAYS = [
  ['Warsaw', 'Kutno', 'Konin', 'Poznań', 'Zielona Góra'],
  ['Warsaw', 'Ciechanów', 'Tczew', 'Gdańsk'],
  ['Legnica', 'Wrocław', 'Opole', 'Katowice', 'Kraków', 'Tarnów', 'Rzeszów'],
];
const MOTORWAYS = [
  ['Tczew', 'Grudziądz', 'Toruń', 'Włocławek', 'Łódź', 'Częstochowa'],
  ['Białystok', 'Biała Podlaska', 'Lublin', 'Stalowa Wola', 'Rzeszów'],
  ['Szczecin', 'Gorzów Wielkopolski', 'Zielona Góra', 'Legnica'],
];

/** One point of presence serves a city and its suburbs. */
function withoutSuburbs(largestFirst: Site[]): Site[] {
  const kept: Site[] = [];
  for (const site of largestFirst)
    if (kept.every((other) => distanceKm(placeOf(site), placeOf(other), 'geographic') > 22)) kept.push(site);
  return kept;
}

export function fibre(): Scenario {
  const sites = withoutSuburbs(sitesIn('PL', ({ population }) => population > 40_000));
  const zonesAlong = (lines: string[][], id: string, label: string, factors: Zone['factors']): Zone[] =>
    lines.map((names, i) => ({
      id: `${id}${i + 1}`,
      name: `${label}, ${names[0]} to ${names.at(-1)}`,
      polygons: [corridorThrough(sites, names, 20)],
      factors,
    }));
  const scenario = createScenario({
    name: 'A fibre backbone for Poland',
    description: `A carrier links the larger cities. Railway ducts can be leased cheaply today, but the lease may treble on renewal. Motorway ducts are dear until the road works end, and cheap after. ${CREDIT}`,
    settings: {
      currency: 'EUR',
      detourFactor: 1.3,
      rates: { now: 22_000, low: 12_000, high: 18_000 },
      root: sites[0].id,
    },
    sites,
    zones: [
      ...zonesAlong(RAILWAYS, 'rail', 'Railway ducts', { now: 0.3, high: 3 }),
      ...zonesAlong(MOTORWAYS, 'motorway', 'Motorway works', { now: 2, low: 0.3, high: 0.3 }),
    ],
  });
  return withCandidateLinks(scenario, { maxLengthKm: 170 }).scenario;
}
