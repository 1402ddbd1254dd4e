import { once } from 'node:events';
import { existsSync, readdirSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { request } from 'node:http';
import { gzipSync } from 'node:zlib';
import { zipSync } from 'fflate';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { cleanUp, TestServer, until } from './harness.ts';
import { ENDLESS_STRESS, mesh, TRIANGLE } from './networks.ts';

const MEGABYTE = 1024 ** 2;

afterAll(cleanUp);

describe('a server with little memory', () => {
  let server: TestServer;
  beforeAll(async () => {
    server = await TestServer.start({ flags: ['--max-body', '20', '--worker-memory', '96'] });
  });

  /** Starts an upload, and never ends it. */
  function beginUpload(announced: number, sent: number) {
    const headers = { 'Content-Type': 'application/json', 'Content-Length': announced };
    const upload = request(`${server.url}/api/scenarios`, { method: 'POST', headers }).on('error', () => {});
    upload.write(Buffer.alloc(sent, ' '));
    return upload;
  }

  it('refuses a body by its announced size, before it is sent', async () => {
    const upload = beginUpload(5000 * MEGABYTE, 1);
    const [{ statusCode }] = await once(upload, 'response');
    upload.destroy();
    expect(statusCode).toBe(413);
  });

  it.each([
    ['too large', () => ' '.repeat(21 * MEGABYTE), {}, /limit of 20 MB/],
    [
      'too large once unpacked',
      () => Buffer.concat(Array(1000).fill(gzipSync(Buffer.alloc(MEGABYTE)))),
      { 'Content-Encoding': 'gzip' },
      /limit of 20 MB/,
    ],
    ['too deep', () => '['.repeat(100_000), {}, /32 levels/],
    ['too many values for the heap', () => `[${'{},'.repeat(6_000_000)}{}]`, {}, /memory/],
    ['too many sites', () => ({ sites: Array(200_001).fill(0) }), {}, /200,000 sites/],
  ])('refuses a body that is %s, and carries on', async (_, body, headers, reason) => {
    const reply = await server.post('/api/scenarios', body(), { headers });
    expect([reply.status, reply.body.error.message]).toEqual([413, expect.stringMatching(reason)]);
    expect((await server.post(`${await server.create(TRIANGLE)}/frontier`)).status).toBe(200);
  });

  it('refuses JSON in an archive that would overflow the heap, and carries on', async () => {
    const body = new FormData();
    body.append(
      'file',
      new Blob([zipSync({ 'sites.json': Buffer.from(`[${'{},'.repeat(4_000_000)}{}]`) })]),
      'sites.zip',
    );
    const reply = await server.send('/api/scenarios/import', { method: 'POST', body });
    expect([reply.status, reply.body.error.message]).toEqual([413, expect.stringMatching(/memory/)]);
    expect((await server.send('/api/health')).status).toBe(200);
  });

  it('counts no bracket inside a text as nesting', async () => {
    const name = `\\"${'['.repeat(100)}`;
    expect((await server.read(await server.create({ name }))).name).toBe(name);
  });

  it('fails only the request that runs a worker out of memory', async () => {
    const path = await server.create(TRIANGLE);
    const reply = await server.post('/api/scenarios', { links: Array(900_000).fill(0) });
    expect([reply.status, reply.body.error.code]).toEqual([422, 'out-of-memory']);
    expect((await server.edit(path, 1, { name: 'Still here' })).status).toBe(200);
    expect((await server.read(path)).scenario).toEqual({ ...TRIANGLE, name: 'Still here' });
  });

  it('holds back a large upload while others fill its memory, but no edit', async () => {
    const path = await server.create(TRIANGLE);
    const large = ' '.repeat(3 * MEGABYTE);
    const uploads = [1, 2].map(() => beginUpload(20 * MEGABYTE, 19 * MEGABYTE));
    await Promise.all(uploads.map((upload) => once(upload, 'drain')));
    await until(async () => (await server.post('/api/scenarios', large)).status === 429);
    expect((await server.edit(path, 1, { name: 'Saved' })).status).toBe(200);
    for (const upload of uploads) upload.destroy();
    await until(async () => (await server.post('/api/scenarios', `${large}{}`)).status === 201);
  });
});

describe('long work', () => {
  it('queues up to a bound, leaves edits and plans free, and ends when its client goes', async () => {
    const server = await TestServer.start({ flags: ['--workers', '1', '--queue', '1'] });
    const path = await server.create(mesh(60));
    await server.post(`${path}/frontier`);
    const leave = new AbortController();
    const asked = [1, 2].map(() =>
      server.post(`${path}/stress`, ENDLESS_STRESS, { signal: leave.signal }).catch(({ name }) => name),
    );
    await until(async () => (await server.solvers()).waiting === 1);
    const refused = await server.post(`${path}/stress`, ENDLESS_STRESS);
    expect([refused.status, refused.headers.get('Retry-After')]).toEqual([429, '2']);
    expect((await server.edit(path, 1, { links: { remove: ['l0'] } })).status).toBe(200);
    expect((await server.post(`${path}/frontier`)).body.revision).toBe(2);
    leave.abort();
    expect(await Promise.all(asked)).toEqual(['AbortError', 'AbortError']);
    await until(async () => (await server.solvers()).running === 0);
    expect((await server.post(`${path}/stress`, { swaps: [2], draws: 2 })).body.rows).toMatchObject([{ swaps: 2 }]);
    expect(server.output).not.toMatch(/error/i);
  });

  it.skipIf(!existsSync('/proc/self/stat'))('ends with a server that is killed', async () => {
    const server = await TestServer.start({ flags: ['--workers', '1'] });
    void server.post(`${await server.create(mesh(60))}/stress`, ENDLESS_STRESS).catch(() => {});
    await until(async () => (await server.solvers()).running > 0);
    /** The state and the parent of a process. */
    const statOf = (pid: string) =>
      readFile(`/proc/${pid}/stat`, 'utf8').then(
        (text) => text.split(') ')[1].split(' '),
        () => ['X'],
      );
    const workers = [];
    for (const pid of readdirSync('/proc')) if ((await statOf(pid))[1] === String(server.child.pid)) workers.push(pid);
    expect(workers.length).toBeGreaterThan(1);
    await server.stop('SIGKILL');
    for (const pid of workers) await until(async () => /[XZ]/.test((await statOf(pid))[0]));
  });

  it('reports progress, and is stopped at the time limit', async () => {
    const server = await TestServer.start({ flags: ['--time-limit', '4', '--workers', '1'] });
    const { lines, value } = await server.stream(`${await server.create(mesh(60))}/stress`, ENDLESS_STRESS);
    expect(lines[0]).toHaveProperty('progress');
    expect([lines.at(-1), value]).toMatchObject([{ status: 422, error: { code: 'time-limit' } }, undefined]);
  });
});
