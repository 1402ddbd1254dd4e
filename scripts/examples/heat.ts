import {
  applyEdit,
  createScenario,
  type Position,
  packRoads,
  type RoadLine,
  type Scenario,
  type Site,
} from '@regraft/domain';
import { routeLinks } from '@regraft/planner/routes';
import { seededRandom } from '../../bench/random.ts';

const [COLUMNS, ROWS] = [7, 5];
const HIGH_STREET_ROW = 2;

/** Uneven blocks of about 130 by 100 m, on a slope. */
function crossing(column: number, row: number): Position {
  const x = 130 * column + 22 * Math.sin(1.1 * row + column) + 12 * row;
  return [Math.round(x), Math.round(100 * row + 26 * Math.sin(0.8 * column) + 9 * Math.cos(2.3 * row + 1.7 * column))];
}

function streets(): Required<RoadLine>[] {
  const random = seededRandom(7);
  const lines: Required<RoadLine>[] = [];
  for (let row = 0; row < ROWS; row++) {
    for (let column = 0; column < COLUMNS; column++) {
      const here = crossing(column, row);
      const roadClass = row === HIGH_STREET_ROW ? 'main street' : 'side street';
      if (column + 1 < COLUMNS) lines.push({ points: [here, crossing(column + 1, row)], roadClass });
      if (row + 1 < ROWS && random() > 0.2)
        lines.push({ points: [here, crossing(column, row + 1)], roadClass: 'side street' });
    }
  }
  return lines;
}

/** Set back from the streets that run east, with their heat demand in MWh a year. */
function buildings(lines: RoadLine[]): Site[] {
  const random = seededRandom(11);
  const eastward = lines.filter(({ points: [a, b] }) => b[0] - a[0] > 80);
  return eastward
    .flatMap(({ points: [a, b], roadClass }) =>
      [0.25, 0.5, 0.75].flatMap((share, i) => {
        const isLarge = random() < (roadClass === 'main street' ? 0.7 : 0.8 - a[0] / 900);
        const setBack = (i % 2 === 0 ? 1 : -1) * random(14, 24);
        const [lon, lat] = [a[0] + share * (b[0] - a[0]), a[1] + share * (b[1] - a[1]) + setBack].map(Math.round);
        return random() < 0.2 ? [] : { lon, lat, heat: Math.round(isLarge ? random(120, 420) : random(18, 45)) };
      }),
    )
    .map(({ lon, lat, heat }, i) => ({ id: `B${i + 1}`, lon, lat, extra: { heat_mwh: String(heat) } }));
}

/** The middle of some blocks, clear of the streets round them unless `grown` is above 0. */
function blocks(west: number, south: number, east: number, north: number, grown: number): Position[][][] {
  const corner = (column: number, row: number): Position => {
    const [x, y] = crossing(column, row);
    return [x + (column === west ? -grown : grown), y + (row === south ? -grown : grown)];
  };
  return [[[corner(west, south), corner(east, south), corner(east, north), corner(west, north)]]];
}

export function heat(): Scenario {
  const lines = streets();
  const scenario = createScenario({
    name: 'District heating, street by street',
    description:
      'A heating plant supplies the buildings for which a pipe beats a heat pump. Pipes follow the streets, and cost more in the main street and the old market.\n\nThe streets and buildings were made up by a script, and all costs are illustrative.',
    settings: {
      currency: 'EUR',
      coordinates: 'flat',
      money: { build: 700_000, upkeep: { low: 1, high: 2 }, discount: 4, laterYear: 10, years: 40 },
      demand: 'heat_mwh',
      alone: 30,
      roadFactors: { 'main street': 1.3 },
    },
    sites: [{ id: 'plant', name: 'Heating plant', lon: -40, lat: 170, supplied: true }, ...buildings(lines)],
    zones: [
      {
        id: 'market',
        name: 'Old market: cobbles and cellars',
        polygons: blocks(2, 1, 3, 2, 10),
        factors: { build: 1.4, upkeep: 3 },
      },
      { id: 'pond', name: 'Mill pond', polygons: blocks(4, 3, 5, 4, -32), factors: {}, blocked: true },
    ],
    roads: packRoads(lines, 'flat'),
  });
  return applyEdit(scenario, routeLinks(scenario, { offRoad: 'never', chooseSites: true }).edit).scenario;
}
