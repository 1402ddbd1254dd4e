import {
  applyEdit,
  connectToGrid,
  createScenario,
  type Future,
  type Link,
  priceNetwork,
  type Scenario,
  type Site,
} from '@regraft/domain';
import { chooseSites } from '@regraft/planner';
import { CREDIT, corridor, corridorThrough, siteNamed, sitesIn } from './places.ts';

const GRID = [
  ['Bida', 'Minna', 'Suleja', 'Abuja', 'Keffi', 'Akwanga', 'Lafia'],
  ['Okene', 'Ajaokuta'],
  ['Okene', 'Auchi'],
];

/** Of the Niger and of the Benue. */
const CROSSINGS = [
  ['Idah', 'Agenebode'],
  ['Wukari', 'Ibi'],
];

const ASSUMED_POPULATION = 8000;
/** A head uses 50 kWh a year, and each costs 0.20 more from a mini-grid than from the grid. */
const ALONE_PER_HEAD = 10;

export function electrification(): Scenario {
  const towns = sitesIn(
    'NG',
    ({
      loc: {
        coordinates: [lon, lat],
      },
    }) => lon > 5.7 && lon < 10 && lat > 6.9 && lat < 9.7,
  );
  const sites = towns.map(
    (town): Site => ({
      ...town,
      ...(GRID.flat().includes(town.name ?? '') && { supplied: true }),
      extra: town.extra ?? { population: String(ASSUMED_POPULATION) },
    }),
  );
  const links = GRID.flatMap((line) => line.slice(1).map((name, i) => [line[i], name])).map(
    ([from, to], i): Link => ({
      id: `grid${i + 1}`,
      from: siteNamed(sites, from).id,
      to: siteNamed(sites, to).id,
      existing: true,
    }),
  );
  // A road makes a line cheaper to build and to reach, once it is there.
  const road = { add: 0.7, low: 0.6, high: 0.6 };
  const flood = { high: 4 };
  const scenario = createScenario({
    name: 'Electrifying the Niger and Benue valleys',
    description: `Towns of central Nigeria join the grid where a line costs less than a mini-grid of their own, and floods may quadruple the upkeep of lines along the rivers. A line is too dear to build twice, so most is saved by choosing well now; its four futures show what a lost river crossing would change.\n\n${CREDIT} A town whose population GeoNames lacks is given 8,000.`,
    settings: {
      currency: 'USD',
      detourFactor: 1.25,
      demand: 'population',
      alone: ALONE_PER_HEAD,
      money: { build: 25_000, upkeep: { low: 2, high: 4 }, discount: 8, laterYear: 5, years: 30 },
    },
    sites,
    links,
    zones: [
      {
        id: 'benue',
        name: 'Benue flood plain',
        polygons: [
          corridor(
            [
              [6.95, 7.85],
              [7.4, 8.0],
              [7.85, 7.97],
              [8.52, 7.73],
              [9.0, 7.85],
              [9.4, 8.05],
              [9.9, 8.25],
            ],
            34,
          ),
        ],
        factors: flood,
      },
      {
        id: 'niger',
        name: 'Niger flood plain',
        polygons: [
          corridor(
            [
              [5.65, 8.78],
              [6.1, 8.76],
              [6.45, 8.55],
              [6.76, 8.1],
              [6.76, 7.75],
              [6.68, 7.45],
              [6.72, 6.95],
            ],
            30,
          ),
        ],
        factors: flood,
      },
      {
        id: 'north-road',
        name: 'Planned road, Lafia to Langtang',
        polygons: [corridorThrough(sites, ['Lafia', 'Kwolla', 'Shendam', 'Langtang'], 22)],
        factors: road,
      },
      {
        id: 'south-road',
        name: 'Planned road, Dekina to Gboko',
        polygons: [corridorThrough(sites, ['Dekina', 'Ankpa', 'Boju', 'Aliade', 'Gboko'], 22)],
        factors: road,
      },
      {
        id: 'west-road',
        name: 'Planned road, Kabba to Patigi',
        polygons: [corridorThrough(sites, ['Obangede', 'Kabba', 'Isanlu', 'Patigi'], 18)],
        factors: road,
      },
    ],
  });
  const linked = applyEdit(scenario, connectToGrid(scenario, { maxLengthKm: 80 })).scenario;
  const chosen = chooseSites(linked, priceNetwork(linked), 0).scenario;
  return applyEdit(chosen, { futures: { add: floods(chosen) } }).scenario;
}

function floods({ sites, links }: Scenario): Future[] {
  const rivers = (outcome: 'low' | 'high', ids = ['benue', 'niger']): Future['zones'] =>
    ids.map((id) => ({ id, outcome }));
  const crossings = CROSSINGS.flatMap((towns) => {
    const ends = towns.map((name) => siteNamed(sites, name).id);
    return links.filter(({ from, to }) => ends.includes(from) && ends.includes(to));
  });
  const lost = crossings.map(({ id }) => ({ id, outcome: 'lost' as const }));
  return [
    { id: 'F1', name: 'Dry years', weight: 4, zones: rivers('low') },
    { id: 'F2', name: 'The Benue floods', weight: 3, zones: rivers('high', ['benue']) },
    { id: 'F3', name: 'Both rivers flood', weight: 2, zones: rivers('high') },
    { id: 'F4', name: 'Two crossings are swept away', weight: 1, zones: rivers('high'), links: lost },
  ];
}
