import fc from 'fast-check';
import { expect, test } from 'vitest';
import {
  applyEdit,
  CostModel,
  createScenario,
  mergeRoads,
  packRoads,
  roadLines,
  toScenarioFile,
} from '../src/index.ts';
import { parseScenarioFile } from '../src/schemas.ts';

const degrees = (most) => fc.integer({ min: -most * 1e6, max: most * 1e6 }).map((steps) => steps / 1e6);
const street = packRoads(
  [
    {
      points: [
        [1, 2],
        [1.5, 2.5],
      ],
      roadClass: 'track',
    },
  ],
  'geographic',
  'Survey',
);

test('packed roads give back their points', () => {
  const line = fc.array(fc.tuple(degrees(180), degrees(90)), { minLength: 2 });
  fc.assert(
    fc.property(fc.array(line), (lines) => {
      const roads = packRoads(
        lines.map((points) => ({ points })),
        'geographic',
      );
      expect(roadLines(roads, 'geographic').map(({ points }) => points)).toEqual(lines);
    }),
    { seed: 15 },
  );
});

test('roads are saved, undone, and left alone by other edits', () => {
  const { scenario, inverse } = applyEdit(createScenario(), { roads: street });
  expect(parseScenarioFile(JSON.parse(JSON.stringify(toScenarioFile(scenario))))).toEqual(scenario);
  expect(applyEdit(scenario, { name: 'Other' })).toEqual({
    scenario: { ...scenario, name: 'Other' },
    inverse: { name: 'Untitled' },
  });
  expect(applyEdit(scenario, JSON.parse(JSON.stringify(inverse))).scenario).toEqual(createScenario());
  expect(mergeRoads(street, street, 'geographic')).toEqual(street);
});

test('damaged roads are refused', () => {
  const [{ lines }] = street.classes;
  for (const damaged of [lines.slice(0, -1), `${lines}!`, '']) {
    const roads = { classes: [{ name: 'track', lines: damaged }] };
    expect(() => applyEdit(createScenario(), { roads })).toThrow('The roads of class "track" are damaged.');
  }
});

test('a zone multiplies the factor of the ground that it covers', () => {
  const link = {
    id: 'L',
    from: 'a',
    to: 'b',
    bends: [[1000, 0]],
    along: [{ segments: 1, road: 'paved' }, { segments: 1 }],
  };
  const scenario = createScenario({
    settings: { coordinates: 'flat', rates: { now: 100 }, detourFactor: 1.2, offRoad: 2.5, roadFactors: { paved: 2 } },
    sites: [
      { id: 'a', lon: 0, lat: 0 },
      { id: 'b', lon: 3000, lat: 0 },
    ],
    zones: [
      {
        id: 'z',
        polygons: [
          [
            [
              [500, -1],
              [1500, -1],
              [1500, 1],
              [500, 1],
            ],
          ],
        ],
        factors: { now: 10 },
      },
    ],
  });
  expect(new CostModel(scenario).costsOf(link).now.value).toBe(100 * (0.5 * 2 + 0.5 * 20 + 0.5 * 30 + 1.5 * 3));
});
