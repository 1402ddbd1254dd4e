import { createScenario, type Scenario, withCandidateLinks } from '@regraft/domain';
import { CREDIT, corridor, sitesIn } from './places.ts';

const TOWNS = [
  'Santarém',
  'Almeirim',
  'Alpiarça',
  'Cartaxo',
  'Golegã',
  'Torres Novas',
  'Alcanena',
  'Alcanede',
  'Rio Maior',
  'Azinhaga',
];

export function learn(): Scenario {
  const scenario = createScenario({
    name: 'Ten towns on the Tagus',
    description: `Ten towns share a network of leased fibre, small enough to check by hand. Fibre along the river is cheap for three years but may double after, when cheaper fibre opens along the new road.\n\n${CREDIT}`,
    settings: {
      currency: 'EUR',
      detourFactor: 1.2,
      money: { build: 200, lease: { low: 900, high: 1100 }, discount: 6, laterYear: 3, years: 10 },
    },
    sites: sitesIn('PT', ({ name, loc }) => TOWNS.includes(name) && Math.abs(loc.coordinates[1] - 39.3) < 0.3),
    zones: [
      {
        id: 'river',
        name: 'Riverside fibre: introductory price',
        polygons: [
          corridor(
            [
              [-8.77, 39.1],
              [-8.66, 39.21],
              [-8.57, 39.28],
              [-8.52, 39.35],
              [-8.46, 39.42],
            ],
            7,
          ),
        ],
        factors: { now: 0.5, high: 2 },
      },
      {
        id: 'road',
        name: 'New road: cheaper fibre later',
        polygons: [
          corridor(
            [
              [-8.71, 39.25],
              [-8.63, 39.37],
              [-8.55, 39.47],
            ],
            5,
          ),
        ],
        factors: { low: 0.6, high: 0.6 },
      },
    ],
  });
  return withCandidateLinks(scenario, { maxLengthKm: 30 }).scenario;
}
