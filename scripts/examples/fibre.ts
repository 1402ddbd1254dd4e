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
    name: 'A leased fibre backbone for Poland',
    description: `A carrier leases fibre between cities, on five-year contracts. Railway fibre is half price now but may double on renewal, and cheaper motorway fibre opens by then.\n\n${CREDIT}`,
    settings: {
      currency: 'EUR',
      detourFactor: 1.3,
      money: { build: 150, retire: 50, lease: { low: 600, high: 750 }, discount: 8, laterYear: 5, years: 15 },
      root: sites[0].id,
    },
    sites,
    zones: [
      ...zonesAlong(RAILWAYS, 'rail', 'Railway fibre', { now: 0.5, high: 2 }),
      ...zonesAlong(MOTORWAYS, 'motorway', 'Motorway fibre', { low: 0.6, high: 0.6 }),
    ],
  });
  return withCandidateLinks(scenario, { maxLengthKm: 170 }).scenario;
}
