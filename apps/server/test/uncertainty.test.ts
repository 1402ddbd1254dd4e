import { priceNetwork } from '@regraft/domain';
import { solveFrontier, stressTest } from '@regraft/planner';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { cleanUp, TestServer } from './harness.ts';
import { mesh, TRIANGLE } from './networks.ts';

let server: TestServer;
beforeAll(async () => {
  server = await TestServer.start();
});
afterAll(cleanUp);

const askTriangle = async (question, body) => server.post(`${await server.create(TRIANGLE)}/${question}`, body);

it.each([
  [
    'recover',
    { built: ['ab', 'bc'], swaps: 1, prices: [{ id: 'bc', cost: 19.5 }] },
    { total: 15, drop: ['bc'], add: ['ac'] },
  ],
  ['stress', { swaps: [0, 1], draws: 20 }, { rows: [{ worst: 24 }, { worst: 16 }], ordinary: { worst: 24 } }],
  ['bounded', { swaps: 1, setback: { gamma: 1 } }, { lowerBound: 14, upperBound: 14, now: ['ab', 'bc'] }],
  ['backup', { maxShared: 1 }, { total: 16, shared: 1, sharedLinks: ['ab'] }],
  ['why', { linkId: 'ac', goal: { swaps: 1 } }, { total: 16, forbidden: { total: 24 } }],
])('answers %s for scripts', async (question, body, answer) => {
  expect((await askTriangle(question, body)).body).toMatchObject(answer);
});

it.each([
  ['recover', { built: ['ab', 'nope'], swaps: 1 }, 400, '"nope"'],
  ['stress', { swaps: [0], draws: 1e9 }, 400, 'draws'],
  ['backup', { maxShared: 0 }, 422, 'at least 1 link must be shared'],
])('refuses %s with %j, and says why', async (question, body, status, reason) => {
  const reply = await askTriangle(question, body);
  expect([reply.status, reply.body.error.message]).toEqual([status, expect.stringContaining(reason)]);
});

it('draws the same over its workers as one thread does', async () => {
  const scenario = mesh(8);
  const request = { swaps: [0, 4], draws: 101, seed: 3 };
  const { value } = await server.stream(`${await server.create(scenario)}/stress`, request);
  expect(value).toEqual(stressTest(scenario, solveFrontier(priceNetwork(scenario)), request));
});
