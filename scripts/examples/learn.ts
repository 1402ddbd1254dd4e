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
    description: `A small network to learn on. Cable is cheap to lay across the flat flood plain, but floods may make it very dear to keep. Move the recovery budget, and see which links are worth building now and replacing later. ${CREDIT}`,
    settings: {
      currency: 'EUR',
      detourFactor: 1.2,
      rates: { now: 30_000, low: 12_000, high: 20_000 },
    },
    sites: sitesIn('PT', ({ name, loc }) => TOWNS.includes(name) && Math.abs(loc.coordinates[1] - 39.3) < 0.3),
    zones: [
      {
        id: 'flood',
        name: 'Tagus flood plain',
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
        factors: { now: 0.5, high: 4 },
      },
      {
        id: 'road',
        name: 'Road works: closed now, ducts later',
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
        factors: { now: 2.5, low: 0.5, high: 0.5 },
      },
    ],
  });
  return withCandidateLinks(scenario, { maxLengthKm: 30 }).scenario;
}
