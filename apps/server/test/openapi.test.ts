import { Ajv2020 } from 'ajv/dist/2020.js';
import { afterAll, expect, it } from 'vitest';
import { cleanUp, TestServer } from './harness.ts';
import { TRIANGLE } from './networks.ts';

afterAll(cleanUp);

const REQUESTS = {
  frontier: {},
  solve: { goal: { penalty: { perSwap: 1 } } },
  'cross-check': { swaps: 1 },
  recover: { built: ['ab', 'bc'], swaps: 1, lost: ['bc'] },
  stress: { swaps: [0, 1], draws: 5 },
  bounded: { swaps: 1, setback: { gamma: 1 } },
  backup: { pricing: 'whole-life' },
  why: { linkId: 'ac', goal: { swaps: 0 } },
  route: {},
  futures: { goal: { swaps: 1 } },
  'futures-frontier': {},
  'choose-sites': { swaps: 1, withEdit: true },
  'force-site': { swaps: 1, siteId: 'c' },
};

it('every route that answers with JSON keeps to its schema, as do refusals', async () => {
  const server = await TestServer.start();
  const { body: document } = await server.send('/api/openapi.json');
  const ajv = new Ajv2020({ strict: false, validateFormats: false });
  const untried = new Set(
    Object.entries(document.paths).flatMap(([path, methods]) =>
      Object.keys(methods)
        .filter((method) => method !== 'delete' && !path.includes('/export/'))
        .map((method) => `${method} ${path}`),
    ),
  );
  const ids = {};
  async function call(method, template, body, status = /^2/) {
    const [route] = template.split('?');
    const path = template.replace(/\{(\w+)\}/g, (_, name) => ids[name]);
    const reply = await (method === 'get' || body instanceof FormData
      ? server.send(path, { method, body })
      : server.post(path, body));
    expect(`${reply.status} ${route} ${reply.text}`).toMatch(status);
    const { responses } = document.paths[route][method];
    const { schema } = (responses[reply.status] ?? responses.default).content['application/json'];
    ajv.validate({ ...schema, components: document.components }, reply.body);
    expect(ajv.errors, `${method} ${route}`).toBeNull();
    untried.delete(`${method} ${route}`);
    return reply.body;
  }

  for (const name of ['health', 'status', 'config', 'openapi.json']) await call('get', `/api/${name}`);
  ids.id = (await call('get', '/api/examples')).examples.find(({ id }) => id === 'learn').id;
  await call('post', '/api/examples/{id}/copy');
  const files = new FormData();
  files.append('file', new Blob(['from,to,length_km\nA,B,1\n']), 'links.csv');
  await call('post', '/api/scenarios/import', files);

  const one = '/api/scenarios/{id}';
  const settings = { ...TRIANGLE.settings, money: { build: 0.001, discount: 8, laterYear: 5, years: 30 } };
  const [a, b, c] = TRIANGLE.sites;
  const sites = [{ ...a, supplied: true }, b, { ...c, aloneNow: 50, aloneLater: 50 }];
  const futures = [{ id: 'f', name: 'Flood', weight: 1, links: [{ id: 'bc', outcome: 'high' }] }];
  ids.id = (await call('post', '/api/scenarios', { ...TRIANGLE, settings, sites, futures })).id;
  await call('post', `${one}/edits`, { baseRevision: 1, edits: [{ name: 'Renamed' }] });
  const answers = {};
  for (const [name, request] of Object.entries(REQUESTS)) answers[name] = await call('post', `${one}/${name}`, request);
  await call('post', `${one}/plans`, { name: 'Solved', goal: { swaps: 1 } });
  ids.planId = (await call('post', `${one}/plans/import?name=Recovered`, answers.recover)).id;
  ids.versionId = (await call('post', `${one}/versions`, { name: 'Kept' })).id;
  await call('get', '/api/scenarios');
  for (const part of ['', '/summary', '/plans', '/plans/{planId}', '/versions', '/versions/{versionId}'])
    await call('get', one + part);
  await call('post', `${one}/versions/{versionId}/restore`, { baseRevision: 2 });
  await call('post', `${one}/duplicate`);
  await call('post', `${one}/edits`, { baseRevision: 1, edits: [{}] }, /^409/);
  await call('post', `${one}/solve`, { goal: {} }, /^400/);
  await call('post', `${one}/plans/import?name=Forged`, { ...answers.solve, total: 1 }, /^422/);
  await server.send(`/api/scenarios/${ids.id}`, { method: 'DELETE' });
  await call('post', `${one}/restore`);
  expect([...untried]).toEqual([]);
});
