import { packRoads } from '@regraft/domain';
import { afterAll, expect, it } from 'vitest';
import { cleanUp, TestServer } from './harness.ts';

afterAll(cleanUp);

it('answers with the edit that routes a scenario, which then solves and keeps its roads', async () => {
  const server = await TestServer.start();
  const roads = packRoads(
    [
      {
        points: [
          [-50, 0],
          [250, 0],
        ],
      },
    ],
    'flat',
    'Survey',
  );
  const path = await server.create({
    settings: { coordinates: 'flat', rates: { now: 1000, low: 0, high: 1000 } },
    sites: [
      [0, 10],
      [100, -20],
      [200, 30],
    ].map(([lon, lat], i) => ({ id: `s${i}`, lon, lat })),
    roads,
  });
  const { body } = await server.post(`${path}/route`, { offRoad: 'never' });
  expect(body).toMatchObject({ links: 3, junctions: 1, warnings: [] });
  await server.post(`${path}/edits`, { baseRevision: body.revision, edits: [body.edit] });
  expect((await server.post(`${path}/solve`, { goal: { swaps: 0 } })).body).toMatchObject({
    total: 520,
    paidTwiceKm: 0,
  });
  expect((await server.send(path)).body.scenario.roads).toEqual(roads);
  expect((await server.post(`${path}/route`, { offRoad: -1 })).status).toBe(400);
});
