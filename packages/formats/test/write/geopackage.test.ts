import { createScenario, OSM_CREDIT, packRoads, priceNetwork } from '@regraft/domain';
import { frontierRows, solveFrontier, solvePlan } from '@regraft/planner';
import { expect, test } from 'vitest';
import { NETWORK_FORMATS, PLAN_FORMATS } from '../../src/write/index.ts';
import { path, read } from '../read/files.ts';
import { gdal, hasGdal } from '../read/map-files.ts';

const extra = { fid: 'x', GEOM: 'y', homes: '12', zip: '007', 'a"); DROP TABLE sites; --': 'z' };
const scenario = createScenario({
  sites: [
    { id: '1', lon: 8, lat: 47, extra },
    { id: '2', name: 'Zürich', lon: 9, lat: 47 },
  ],
  links: [{ id: '3', from: '1', to: '2', costNow: 1200.5, costLow: 1, costHigh: 2, bends: path(8.5, 47.5) }],
  zones: [{ id: 'z', polygons: [[path(8, 47, 9, 47, 9, 48)]], factors: { high: 2 } }],
  roads: packRoads([{ points: path(8, 47, 8.5, 47.5), roadClass: 'track' }], 'geographic', OSM_CREDIT),
});

test.each(['geographic', 'flat'])('a %s network keeps its roads and its own columns', async (coordinates) => {
  const given = { ...scenario, settings: { ...scenario.settings, coordinates } };
  const back = await read({ 'in.gpkg': await NETWORK_FORMATS.gpkg.write(given) });
  for (const part of ['sites', 'links', 'zones', 'roads', 'settings']) expect(back[part]).toEqual(given[part]);
});

test.skipIf(!hasGdal)('a plan opens in GDAL with its types, its coordinate system and its credit', async () => {
  const network = priceNetwork(scenario);
  const solution = solveFrontier(network);
  const input = { scenario, network, plan: solvePlan(solution, { swaps: 0 }), rows: frontierRows(solution) };
  const said = String(gdal({ 'plan.gpkg': await PLAN_FORMATS.gpkg.write(input) }, 'ogrinfo -al plan.gpkg'));
  for (const line of [
    'ID["EPSG",4326]]',
    `DESCRIPTION=${OSM_CREDIT}`,
    'order (Integer64) = 1',
    'id (String) = 3',
    'cost_now (Real) = 1200.5',
    'LINESTRING (8 47,8.5 47.5,9 47)',
    'name (String) = Zürich',
    'homes (Real) = 12',
    'zip (String) = 007',
    'MULTIPOLYGON (((8 47,9 47,9 48,8 47)))',
    'total (Real) = 1202.5',
  ])
    expect(said).toContain(line);
});
