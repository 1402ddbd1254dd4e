import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { distanceKm, isJunction, LineIndex, linkPath, roadLines } from '@regraft/domain';
import { describe, expect, test } from 'vitest';
import { workspace } from './command.ts';

const shared = process.env.REGRAFT_SHARED ?? '';
const FLAT = ['--flat', '--rate-now', 1000, '--rate-low', 0, '--rate-high', 1000];
const FILES = {
  'sites.csv': 'id,x,y\na,0,10\nb,100,-20\nc,200,30\n',
  'roads.csv': 'highway,wkt\ntrack,"LINESTRING (-50 0, 250 0)"\n',
  'pair.csv': 'id,x,y\na,0,0\nb,200,0\n',
  'lake.csv': 'name,blocked,wkt\nLake,yes,"POLYGON ((40 -30, 160 -30, 160 50, 40 50, 40 -30))"\n',
};

test('routes along roads are solved, verified, and repriced from the scenario file', async () => {
  const { json, regraft, write } = workspace(FILES);
  const input = ['sites.csv', '--roads', 'roads.csv', '--off-road', 'never', ...FLAT];
  const plan = await json('solve', ...input, '--swaps', 0, '--road-factor', 'track=2');
  expect(plan).toMatchObject({ total: 2 * (60 + 400), paidTwiceKm: 0 });
  write('plan.json', JSON.stringify(plan));
  expect(await regraft('verify', ...input, '--road-factor', 'track=2', '--plan', 'plan.json')).toMatchObject({
    code: 0,
  });
  await regraft('export', ...input, '--out', 'routed.json');
  expect((await json('solve', 'routed.json', '--swaps', 0, '--detour', 2)).total).toBe(2 * (120 + 200));
});

test('--around-zones goes round a lake, and flags about roads need roads', async () => {
  const { json, regraft } = workspace(FILES);
  const input = ['solve', 'pair.csv', '--zones', 'lake.csv', ...FLAT, '--swaps', 0];
  expect((await json(...input, '--around-zones')).total).toBe(2 * 220);
  expect(await regraft(...input, '--off-road', 2)).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('Add --roads FILE'),
  });
});

describe.skipIf(!shared)('on public data', () => {
  test('a whole study: sites chosen along roads, for two futures of a flood', async () => {
    const { json, regraft, path } = workspace({
      'futures.csv': 'future,weight,zone,outcome\nDry,3,,\nFlood,1,flood-depth-100-years,high\n',
    });
    const gira = (name) => join(shared, 'data/open-gira', name);
    await regraft(
      ...['export', join(shared, 'cases/decisions/djibouti/sites.csv'), '--roads', gira('djibouti-main-roads.osm.pbf')],
      ...['--zones', gira('flood-depth-100-years.tif'), '--above', 0.1, '--zone-factor', 'high=4'],
      ...['--build', 25_000, '--upkeep', '2:4', '--out', 'routed.json'],
    );
    const study = ['solve', 'routed.json', '--choose-sites', '--futures', 'futures.csv', '--swaps', 10, '--gap', 0.1];
    const plan = await json(...study);
    // Roads, and the dearer ground off them, cost a little more than the 24.9 million of straight lines.
    expect(plan.total / 24_926_522).toSatisfy((ratio) => ratio > 1 && ratio < 1.05);
    expect(plan.gap).toBeLessThanOrEqual(0.001);
    expect(plan.futures[1].total).toBeGreaterThan(plan.futures[0].total);
    await regraft(...study, '--out', 'plan.gpkg');
    const written = await json('inspect', 'plan.gpkg');
    expect(written.links.map(({ id }) => id)).toEqual(expect.arrayContaining(plan.now));
    await regraft(...study, '--out', 'report.html');
    expect(readFileSync(path('report.html'), 'utf8')).toContain('© OpenStreetMap contributors');
  });

  test('a heat district is within 1% of its shortest network, all on roads or service lines', async () => {
    const { json, regraft, path } = workspace();
    const file = (name) => join(shared, 'data/topotherm', `${name}.gpkg`);
    await regraft(
      'export',
      file('sinks'),
      file('source'),
      '--roads',
      file('roads'),
      '--off-road',
      'never',
      '--out',
      'heat.json',
    );
    const { scenario } = JSON.parse(readFileSync(path('heat.json'), 'utf8'));
    const { now, quantities, paidTwiceKm } = await json('solve', 'heat.json', '--swaps', 0);
    expect(Math.abs(quantities.now.routeKm / 8.131 - 1)).toBeLessThan(0.01);
    expect(paidTwiceKm).toBeLessThan(0.005 * 8.131);

    const roads = new LineIndex(
      roadLines(scenario.roads, 'geographic').map(({ points }) => points),
      'geographic',
    );
    const metres = (a, b) => 1000 * distanceKm(a, b, 'geographic');
    const offRoad = (point) => metres(point, roads.nearestTo(point).position);
    const houses = new Set(scenario.sites.filter((site) => !isJunction(site)).map(({ lon, lat }) => `${lon},${lat}`));
    for (const link of scenario.links.filter(({ id }) => now.includes(id))) {
      const points = linkPath(scenario, link);
      for (const [i, end] of points.slice(1).entries()) {
        const start = points[i];
        const house = [start, end].find((point) => houses.has(String(point)) && offRoad(point) > 0.05);
        const middle = [(start[0] + end[0]) / 2, (start[1] + end[1]) / 2];
        expect(house ? metres(start, end) - offRoad(house) : offRoad(middle)).toBeLessThan(0.1);
      }
    }
  });
});
