import { writeFileSync } from 'node:fs';
import { priceNetwork } from '@regraft/domain';
import { NETWORK_FORMATS, PLAN_FORMATS } from '@regraft/formats/write';
import { PlanReplay, provePlan, solveFrontier } from '@regraft/planner';
import { QUESTIONS } from '@regraft/planner/questions';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { cleanUp, regraft, scratch, TestServer } from './harness.ts';
import { mesh, TRIANGLE } from './networks.ts';

let server: TestServer;
let triangle: string;
beforeAll(async () => {
  server = await TestServer.start();
  triangle = await server.create(TRIANGLE);
});
afterAll(cleanUp);

const cacheUse = async (on, path, body = {}) => (await on.post(`${path}/frontier`, body)).headers.get('Regraft-Cache');

describe('questions', () => {
  it('gives scripts the frontier, a plan and a cross-check as JSON', async () => {
    expect((await server.post(`${triangle}/frontier`)).body).toMatchObject({
      revision: 1,
      rows: [
        { swaps: 0, total: 24 },
        { swaps: 1, total: 16 },
      ],
    });
    expect((await server.post(`${triangle}/frontier`, { basis: 'best' })).body.rows).toEqual([{ swaps: 0, total: 8 }]);
    expect((await server.post(`${triangle}/solve`, { goal: { penalty: { perSwap: 3 } } })).body).toMatchObject({
      total: 19,
      later: ['ab', 'ac'],
    });
    expect((await server.post(`${triangle}/solve`, { goal: { swaps: 1 }, method: 'direct' })).body).toMatchObject({
      total: 16,
      saving: (await server.post(`${triangle}/solve`, { goal: { swaps: 1 } })).body.saving,
    });
    expect((await server.post(`${triangle}/solve`, { goal: { exactSwaps: 1 }, method: 'direct' })).status).toBe(400);
    expect((await server.post(`${triangle}/cross-check`, { swaps: 1 })).body).toMatchObject({
      agrees: true,
      reductionTotal: 16,
    });
  });

  it('writes totals past 2^53 with their exact digits', async () => {
    const network = mesh(10);
    const links = network.links.map((link) => ({ ...link, costNow: 99_999_999_999_999, costHigh: 0 }));
    const { text } = await server.post(`${await server.create({ ...network, links })}/frontier`);
    expect(text).toContain(`"total":${99n * 99_999_999_999_999n}}`);
  });

  it('gives the app a solution from which it proves any budget itself', async () => {
    const scenario = mesh(12);
    const { lines, value } = await server.stream(`${await server.create(scenario)}/frontier`);
    expect(lines.at(-1).answer).toMatchObject({ revision: 1, cached: false });
    expect(value).toEqual(solveFrontier(priceNetwork(scenario), 'worst'));
    expect(provePlan(value, new PlanReplay(value).at(5)).swaps).toBe(5);
  });

  it('makes a plan that regraft verify accepts', async () => {
    const path = await server.create(mesh(8));
    const [network, plan] = [scratch('network.json'), scratch('plan.json')];
    writeFileSync(network, (await server.send(`${path}/export/network/scenario`)).text);
    writeFileSync(plan, (await server.post(`${path}/solve`, { goal: { swaps: 3 } })).text);
    expect(regraft('verify', network, '--plan', plan).status).toBe(0);
  });

  it.each([
    ['/solve', { goal: { swaps: -1 } }, 400, /goal/],
    ['/solve', { goal: { exactSwaps: 2 } }, 422, /1/],
    ['/frontier', { basis: 'median' }, 400, /basis/],
    ['/frontier?revision=9', {}, 409, /revision 1, not 9/],
    ['/frontier?version=none', {}, 404, /version/],
    ['/frontier?budget=1', {}, 400, /budget/],
  ])('refuses %s %j with %i', async (path, body, status, reason) => {
    expect(await server.post(triangle + path, body)).toMatchObject({
      status,
      body: { error: { message: expect.stringMatching(reason) } },
    });
  });

  it('names the link that cannot be priced', async () => {
    const path = await server.create({ sites: [{ id: 'a' }, { id: 'b' }], links: [{ id: 'ab', from: 'a', to: 'b' }] });
    expect(await server.post(`${path}/frontier`)).toMatchObject({
      status: 400,
      body: { error: { issues: [{ linkId: 'ab' }] } },
    });
  });
});

describe('the frontier cache', () => {
  it('goes by content: it outlives a rename, an undo, a copy and a restart, but not a new cost or basis', async () => {
    const own = await TestServer.start();
    const path = await own.create(TRIANGLE);
    expect([await cacheUse(own, path), await cacheUse(own, path)]).toEqual(['miss', 'hit']);
    expect(await cacheUse(own, path, { basis: 'expected' })).toBe('miss');
    await own.edit(path, 1, { name: 'Renamed' });
    expect(await cacheUse(own, path)).toBe('hit');
    await own.edit(path, 2, { links: { update: [{ ...TRIANGLE.links[0], costNow: 2 }] } });
    expect((await own.post(`${path}/frontier`)).body).toMatchObject({
      revision: 3,
      rows: [{ total: 25 }, { total: 17 }],
    });
    await own.edit(path, 3, { links: { update: [TRIANGLE.links[0]] } });
    expect([await cacheUse(own, path), await cacheUse(own, await own.create(TRIANGLE))]).toEqual(['hit', 'hit']);
    await own.stop();
    const again = await TestServer.start({ db: own.db });
    expect(await cacheUse(again, path)).toBe('hit');
    expect((await again.post(`${path}/frontier`)).body.rows).toMatchObject([{ total: 24 }, { total: 16 }]);
  });
});

describe('exports', () => {
  it('offers every format, under a file name that is only text', async () => {
    const path = await server.create({ ...TRIANGLE, name: '../Køge "east"\r\nSet-Cookie: a=b 東' });
    const downloads = [
      ...Object.entries(PLAN_FORMATS).map(([key, format]) => [`plan/${key}?swaps=1`, format]),
      ...Object.entries(NETWORK_FORMATS).map(([key, format]) => [`network/${key}`, format]),
    ];
    for (const [address, { extension, mediaType }] of downloads) {
      const { status, headers } = await server.send(`${path}/export/${address}`);
      expect([status, headers.get('Set-Cookie'), headers.get('Content-Type')]).toEqual([
        200,
        null,
        expect.stringContaining(mediaType),
      ]);
      const name = decodeURIComponent(/^attachment;.*UTF-8''(.*)$/.exec(headers.get('Content-Disposition'))[1]);
      expect(name).toMatch(new RegExp(`^Køge-east-Set-Cookie-a-b-東-\\w+\\.${extension}$`));
    }
  });

  it.each(['plan/csv', 'plan/csv?swaps=1&penalty=3', 'plan/csv?penalty=cheap', 'plan/constructor?swaps=1'])(
    'refuses %s',
    async (address) => {
      expect((await server.send(`${triangle}/export/${address}`)).status).toBe(400);
    },
  );
});

describe('an answer as a file', () => {
  it('is any table of its question, and tells in a header of cells that Excel cannot hold', async () => {
    const links = TRIANGLE.links.map((link) => ({ ...link, extra: { 'né\r\nx': 'x'.repeat(40_000) } }));
    const path = await server.create({ ...TRIANGLE, links });
    const limits = await server.post(`${path}/backup?format=csv&list=limits`);
    expect([limits.text.split('\r\n')[0], limits.headers.get('Regraft-Warning')]).toEqual([
      'max_shared,total,extra',
      null,
    ]);
    for (const reply of [
      await server.post(`${path}/backup?format=csv`),
      await server.send(`${path}/export/network/links`),
    ])
      expect(reply.headers.get('Regraft-Warning')).toMatch(/32,767 .* column n\?\?\?x/);
    expect((await server.post(`${path}/backup?format=geojson&list=limits`)).status).toBe(400);
  });

  it('keeps a recovery that was saved at its own prices', async () => {
    const path = await server.create(TRIANGLE);
    const { text } = await server.post(`${path}/recover`, {
      built: ['ab', 'bc'],
      swaps: 1,
      prices: [{ id: 'bc', cost: 19.5 }],
    });
    const { body: saved } = await server.post(`${path}/plans/import?name=Day`, text);
    expect(saved.total).toBe('15');
    expect((await server.send(`${path}/export/plan/json?plan=${saved.id}`)).text).toBe(text);
    expect((await server.send(`${path}/export/plan/html?plan=${saved.id}`)).text).toMatch(
      /Prices that arrived.*Proven optimal/,
    );
  });
});

describe('the OpenAPI document', () => {
  it('describes every question, and refers to nothing that it lacks', async () => {
    const { body, text } = await server.send('/api/openapi.json');
    for (const name in QUESTIONS) expect(body.paths[`/api/scenarios/{id}/${name}`].post.requestBody).toBeDefined();
    const references = [...text.matchAll(/#\/components\/schemas\/(\w+)/g)].map(([, name]) => name);
    expect(references).toContain('Link');
    expect(Object.keys(body.components.schemas)).toEqual(expect.arrayContaining([...new Set(references)]));
  });

  it('is pointed to by a wrong address, while a wrong method or type is named', async () => {
    expect((await server.send('/api/nothing')).body.error.message).toContain('/api/openapi.json');
    expect((await server.send(`${triangle}/frontier`)).headers.get('Allow')).toBe('POST');
    expect((await server.send('/api/scenarios', { method: 'POST', body: '{}' })).status).toBe(415);
    expect((await server.send('/api/scenarios/%E0%A4%A')).status).toBe(400);
  });
});
