import { readdirSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { applyEdit, SCENARIO_VERSION, toScenarioFile } from '@regraft/domain';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { geoTiff, osmPbf, TOWN } from '../../../packages/formats/test/read/map-files.ts';
import { cleanUp, TestServer } from './harness.ts';
import { mesh, TRIANGLE } from './networks.ts';

let server: TestServer;
beforeAll(async () => {
  server = await TestServer.start();
});
afterAll(cleanUp);

const listed = async (query = '') =>
  (await server.send(`/api/scenarios${query}`)).body.scenarios.map(({ id }) => `/api/scenarios/${id}`);
const remove = (path) => server.send(path, { method: 'DELETE' });

function upload(files, options?) {
  const body = new FormData();
  for (const [name, text] of Object.entries(files)) body.append('file', new Blob([text]), name);
  if (options) body.append('options', JSON.stringify(options));
  return server.send('/api/scenarios/import', { method: 'POST', body });
}

describe('scenarios', () => {
  it('has one example at first start, which stays away once it is removed', async () => {
    const first = await TestServer.start();
    const { scenarios } = (await first.send('/api/scenarios')).body;
    const { examples } = (await first.send('/api/examples')).body;
    expect(scenarios.map(({ name }) => name)).toEqual([examples.find(({ id }) => id === 'fibre').name]);
    for (const query of ['', '?forever=true'])
      await first.send(`/api/scenarios/${scenarios[0].id}${query}`, { method: 'DELETE' });
    await first.stop();
    const second = await TestServer.start({ db: first.db });
    expect((await second.send('/api/scenarios')).body.scenarios).toEqual([]);
  });

  it('imports roads, and a raster by its threshold', async () => {
    const files = { 'town.osm.pbf': osmPbf(TOWN), 'flood.tif': geoTiff([[0, 1]]) };
    const { body } = await upload(files, { above: 0.5, zoneFactors: { high: 4 } });
    expect((await server.read(`/api/scenarios/${body.id}`)).scenario).toMatchObject({
      sites: [{ id: 'way/110' }, { id: 'relation/200' }],
      zones: [{ factors: { high: 4 } }],
      roads: { classes: [{ name: 'primary' }, { name: 'service' }] },
    });
  });

  it('imports a form as .NET sends it, and refuses one that is cut short', async () => {
    const form = [
      '--b-1',
      'Content-Type: text/plain; charset=utf-8',
      'Content-Disposition: form-data; name=options',
      '',
      '{"columns":{"Start":"from","length_km":["length_km","cost_now"]},"xyUnit":"km"}',
      '--b-1',
      `Content-Disposition: form-data; name=file; filename="=?utf-8?B?VGhpw6hzLmNzdg==?="; filename*=utf-8''Thi%C3%A8s.csv`,
      '',
      'Start,to,length_km\r\na,b,1',
      '--b-1--',
      '',
    ].join('\r\n');
    const headers = { 'Content-Type': 'multipart/form-data; boundary="b-1"' };
    const post = (text: string) => server.post('/api/scenarios/import', text, { headers });
    expect((await post(form)).body).toMatchObject({ name: 'Thiès', linkCount: 1 });
    for (const length of [0, 3, 60, 150, form.length - 12])
      expect((await post(form.slice(0, length))).status).toBe(400);
  });

  it('copies each example, and no other file', async () => {
    const { examples } = (await server.send('/api/examples')).body;
    expect(examples.map(({ id }) => `${id}.json`).sort()).toEqual(readdirSync('examples').sort());
    for (const { id, name, linkCount } of examples) {
      expect((await server.post(`/api/examples/${id}/copy`)).body).toMatchObject({ name, linkCount, revision: 1 });
    }
    expect((await server.post('/api/examples/..%2F..%2Fpackage/copy')).status).toBe(404);
  });

  it('gives back exactly what it was given, as a scenario, a scenario file or gzip', async () => {
    const scenario = { ...TRIANGLE, name: `'; DROP TABLE "Scenario"; --<b>\0\ud800 Ж`, description: 'x'.repeat(9000) };
    const replies = [
      await server.post('/api/scenarios', scenario),
      await server.post('/api/scenarios', toScenarioFile(scenario)),
      await server.post('/api/scenarios', gzipSync(JSON.stringify(scenario)), {
        headers: { 'Content-Encoding': 'gzip' },
      }),
    ];
    for (const { status, body } of replies) {
      expect(status).toBe(201);
      expect(await server.read(`/api/scenarios/${body.id}`)).toEqual({ ...body, scenario });
    }
  });

  it.each([
    ['{"name":', /not valid JSON/],
    ['null', /top level/],
    [{ sites: [{ id: 7 }] }, /sites\[0\]\.id/],
    [{ links: [{ id: 'x', from: 'a', to: 'b' }] }, /no site "a"/],
    [{ ...toScenarioFile(TRIANGLE), version: SCENARIO_VERSION + 1 }, /Upgrade Regraft/],
  ])('refuses %j with the reason, and stores nothing', async (body, reason) => {
    const before = await listed();
    const reply = await server.post('/api/scenarios', body);
    expect([reply.status, reply.body.error.message]).toEqual([400, expect.stringMatching(reason)]);
    expect(await listed()).toEqual(before);
  });

  it('imports files in any order, and names the line of a bad value', async () => {
    const sites = 'id,lon,lat\n007,10,50\nNA,11,50\n';
    const made = await upload({ 'links.csv': 'from,to,cost_now\n007,NA,5\n', 'sites.csv': sites }, { name: 'Two' });
    expect(made.body).toMatchObject({ name: 'Two', siteCount: 2, linkCount: 1 });
    expect((await server.read(`/api/scenarios/${made.body.id}`)).scenario.links).toMatchObject([
      { from: '007', to: 'NA', costNow: 5 },
    ]);
    expect((await upload({ 'villages.csv': sites })).body).toMatchObject({ name: 'villages', linkCount: 1 });
    const bad = await upload({ 'links.csv': 'from,to,cost_now\na,b,5\nb,c,dear\n' });
    expect([bad.status, bad.body.error.issues]).toMatchObject([
      400,
      [{ file: 'links.csv', line: 3, column: 'cost_now' }],
    ]);
    expect((await upload({}, {})).body.error.message).toMatch(/no file/);
  });

  it('duplicates a scenario with its latest edits, and keeps the two apart', async () => {
    const path = await server.create(TRIANGLE);
    await server.edit(path, 1, { links: { remove: ['ac'] } });
    const copy = `/api/scenarios/${(await server.post(`${path}/duplicate`)).body.id}`;
    await server.edit(path, 2, { links: { remove: ['ab'] } });
    await remove(path);
    await remove(`${path}?forever=true`);
    expect((await server.read(copy)).scenario).toEqual({
      ...TRIANGLE,
      name: 'Triangle (copy)',
      links: TRIANGLE.links.slice(0, 2),
    });
  });

  it('deletes to a bin, restores from it, and removes for ever only from there', async () => {
    const path = await server.create(TRIANGLE);
    expect((await remove(`${path}?forever=true`)).status).toBe(409);
    expect((await remove(path)).status).toBe(204);
    expect(await listed()).not.toContain(path);
    expect(await listed('?deleted=true')).toContain(path);
    expect((await server.edit(path, 1, { name: 'x' })).status).toBe(410);
    await server.post(`${path}/restore`);
    expect((await server.read(path)).scenario).toEqual(TRIANGLE);
    await remove(path);
    await remove(`${path}?forever=true`);
    expect((await server.post(`${path}/restore`)).status).toBe(404);
  });
});

describe('edits', () => {
  it('ends where the domain ends, across compactions and a restart', async () => {
    const own = await TestServer.start();
    let scenario = mesh(4);
    const path = await own.create(scenario);
    const undo = [];
    for (let step = 1; step <= 70; step++) {
      const { sites } = scenario;
      const link = { id: `n${step}`, from: `n${step}`, to: sites[step % sites.length].id };
      const edit = [
        { sites: { add: [{ id: link.id }] }, links: { add: [link] } },
        { sites: { remove: [link.to] } },
        undo.at(-1),
      ][step % 3];
      const applied = applyEdit(scenario, edit);
      undo.push(applied.inverse);
      scenario = applied.scenario;
      expect((await own.edit(path, step, edit)).body).toEqual({ revision: step + 1 });
    }
    await own.stop();
    expect(await (await TestServer.start({ db: own.db })).read(path)).toMatchObject({
      revision: 71,
      siteCount: scenario.sites.length,
      scenario,
    });
  });

  it('lets exactly one of many saves on the same base win', async () => {
    const path = await server.create(TRIANGLE);
    const replies = await Promise.all([0, 1, 2, 3, 4].map((tab) => server.edit(path, 1, { name: `Tab ${tab}` })));
    const winner = replies.findIndex(({ status }) => status === 200);
    const losers = replies.filter((_, tab) => tab !== winner).map(({ status, body }) => [status, body.error?.revision]);
    expect(losers).toEqual(Array(4).fill([409, 2]));
    expect(await server.read(path)).toMatchObject({ name: `Tab ${winner}`, revision: 2 });
  });

  it('answers a repeated request as it did the first time, whatever came between', async () => {
    const path = await server.create(TRIANGLE);
    const edit = { sites: { add: [{ id: 'd' }] } };
    await server.edit(path, 1, edit, 'first');
    await server.edit(path, 2, { name: 'Later' }, 'second');
    await server.read(path);
    expect(await server.edit(path, 1, edit, 'first')).toMatchObject({ status: 200, body: { revision: 2 } });
    expect((await server.edit(path, 3, { name: 'Other' }, 'first')).status).toBe(409);
    expect(await server.read(path)).toMatchObject({ name: 'Later', revision: 3, siteCount: 4 });
  });

  it('applies none of a list in which one edit is invalid', async () => {
    const path = await server.create(TRIANGLE);
    const edits = [{ name: 'Changed' }, { links: { update: [{ ...TRIANGLE.links[0], costLow: 9 }] } }];
    const { status, body } = await server.post(`${path}/edits`, { baseRevision: 1, edits });
    expect([status, body.error.issues]).toMatchObject([400, [{ linkId: 'ab' }]]);
    expect(await server.read(path)).toMatchObject({ revision: 1, scenario: TRIANGLE });
  });
});

describe('versions and saved plans', () => {
  it('goes back to a version, and keeps what it left', async () => {
    const path = await server.create(TRIANGLE);
    const version = (await server.post(`${path}/versions`, { name: 'Agreed' })).body;
    await server.edit(path, 1, { sites: { remove: ['c'] } });
    expect((await server.post(`${path}/versions/${version.id}/restore`, { baseRevision: 1 })).status).toBe(409);
    await server.post(`${path}/versions/${version.id}/restore`, { baseRevision: 2 });
    expect(await server.read(path)).toMatchObject({ revision: 3, linkCount: 3, scenario: TRIANGLE });
    const [left, agreed] = (await server.send(`${path}/versions`)).body.versions;
    expect([left.name, agreed]).toEqual(['Before going back to "Agreed"', version]);
    expect((await server.read(`${path}/versions/${left.id}`)).scenario.links).toEqual([TRIANGLE.links[0]]);
    await remove(`${path}/versions/${version.id}`);
    expect((await server.send(`${path}/versions/${version.id}`)).status).toBe(404);
    expect((await server.read(path)).scenario).toEqual(TRIANGLE);
  });

  it('keeps a version by itself before a large deletion, and only the latest ten of those', async () => {
    const path = await server.create(TRIANGLE);
    const named = (await server.post(`${path}/versions`, { name: 'Agreed' })).body;
    await server.edit(path, 1, { name: 'Renamed' });
    const wipe = { sites: { remove: ['a', 'b', 'c'] } };
    await server.edit(path, 2, wipe);
    const [kept] = (await server.send(`${path}/versions`)).body.versions;
    expect(kept).toMatchObject({ name: 'Before deleting or replacing 6 items', revision: 2 });
    expect((await server.read(`${path}/versions/${kept.id}`)).scenario).toEqual({ ...TRIANGLE, name: 'Renamed' });

    for (let revision = 3; revision < 23; revision += 2) {
      await server.edit(path, revision, { sites: { add: TRIANGLE.sites } });
      await server.edit(path, revision + 1, wipe);
    }
    const { versions } = (await server.send(`${path}/versions`)).body;
    expect(versions.map(({ revision }) => revision)).toEqual([22, 20, 18, 16, 14, 12, 10, 8, 6, 4, named.revision]);
  });

  it('keeps a plan with its inputs while the scenario moves on', async () => {
    const path = await server.create(TRIANGLE);
    const saved = (await server.post(`${path}/plans`, { name: 'Board', goal: { swaps: 1 } })).body;
    expect(saved).toMatchObject({ total: '16', swaps: 1, basis: 'worst', revision: 1 });
    await server.edit(path, 1, { links: { remove: ['ac'] } });
    await server.read(path);
    expect((await server.send(`${path}/plans`)).body.plans).toEqual([saved]);
    expect((await server.send(`${path}/versions`)).body.versions).toEqual([]);
    expect(await server.read(`${path}/plans/${saved.id}`)).toMatchObject({
      scenario: TRIANGLE,
      plan: { now: ['ab', 'bc'], later: ['ab', 'ac'] },
    });
    expect((await server.send(`${path}/export/plan/csv?plan=${saved.id}`)).text).toMatch(/,ac,a,c,.*add_later/);
    expect((await server.post(`${path}/frontier?plan=${saved.id}`)).body.rows).toHaveLength(2);
    expect((await server.post(`${path}/frontier`)).body.rows).toHaveLength(1);
    expect((await server.send(`${await server.create(TRIANGLE)}/plans/${saved.id}`)).status).toBe(404);
    await remove(`${path}/plans/${saved.id}`);
    expect((await server.send(`${path}/plans`)).body.plans).toEqual([]);
  });
});
