import { execFileSync, spawnSync } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { copyFileSync, statSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { afterAll, describe, expect, it } from 'vitest';
import { connect } from '../src/storage/sqlite.ts';
import { cleanUp, scratch, TestServer, until } from './harness.ts';
import { ENDLESS_STRESS, mesh, TRIANGLE } from './networks.ts';

afterAll(cleanUp);

const addSite = (revision) => ({ sites: { add: [{ id: `added at ${revision}` }] } });

/** Each life begins with the request that the last one left unanswered, as the app's would. */
async function killWhileWriting(kills: number) {
  let server = await TestServer.start();
  const path = await server.create({});
  let acknowledged = 1;
  const save = async () => {
    const { status, body } = await server.edit(path, acknowledged, addSite(acknowledged), `save-${acknowledged}`);
    expect([status, body.revision]).toEqual([200, ++acknowledged]);
  };
  for (let kill = 0; kill < kills; kill++) {
    await save();
    const killed = sleep((kill * 7) % 40).then(() => server.stop('SIGKILL'));
    const writeOn = async () => {
      // Reading folds the log into a snapshot, so kills hit that too.
      for (;;) await (acknowledged % 3 === 0 ? server.read(path).then(save) : save());
    };
    await expect(writeOn()).rejects.toThrow(/fetch failed|terminated/);
    await killed;
    server = await TestServer.start({ db: server.db });
    expect((await server.read(`${path}/summary`)).revision).toBeGreaterThanOrEqual(acknowledged);
  }
  await save();
  const expected = Array.from({ length: acknowledged - 1 }, (_, i) => addSite(i + 1).sites.add[0]);
  expect((await server.read(path)).scenario.sites).toEqual(expected);
  const database = connect(server.db, 5000);
  expect((await database.execute('PRAGMA integrity_check')).rows).toEqual([{ integrity_check: 'ok' }]);
  expect((await database.execute('PRAGMA foreign_key_check')).rows).toEqual([]);
  database.close();
}

describe('an acknowledged save', () => {
  it('survives 50 kills during writes, and is applied once', { timeout: 400_000 }, async () => {
    await Promise.all([killWhileWriting(25), killWhileWriting(25)]);
  });

  it('is in the database file alone after SIGTERM, even in the middle of a solve', async () => {
    const server = await TestServer.start();
    const path = await server.create(mesh(60));
    await server.edit(path, 1, { name: 'Last words' });
    await server.post(`${path}/frontier`);
    const solving = server.post(`${path}/stress`, ENDLESS_STRESS).catch(() => 'cut off');
    await until(async () => (await server.solvers()).running > 0);
    expect([await server.stop('SIGTERM'), await solving]).toEqual([0, 'cut off']);
    expect(server.output).not.toMatch(/error/i);
    const db = scratch('moved.db');
    copyFileSync(server.db, db);
    expect((await (await TestServer.start({ db })).read(path)).name).toBe('Last words');
  });
});

describe('a save that cannot be made', () => {
  it('says that the database is locked, still reads, and succeeds later', async () => {
    const server = await TestServer.start();
    const path = await server.create(TRIANGLE);
    const other = connect(server.db, 5000);
    const lock = await other.transaction('write');
    const refused = await server.edit(path, 1, addSite(1), 'same');
    expect([refused.status, refused.body.error.code, refused.headers.get('Retry-After')]).toEqual([503, 'locked', '5']);
    expect((await server.read(path)).scenario).toEqual(TRIANGLE);
    const waiting = server.edit(path, 1, addSite(1), 'same');
    await sleep(100);
    await lock.rollback();
    expect((await waiting).body).toEqual({ revision: 2 });
    other.close();
  });

  // A limit on the size of files stands in for the full disk.
  it.skipIf(spawnSync('prlimit', ['--version']).error)(
    'says that the disk is full, still reads, and succeeds later',
    async () => {
      const server = await TestServer.start();
      const path = await server.create(TRIANGLE);
      await server.edit(path, 1, { name: 'Kept' });
      const limitFiles = (bytes) => execFileSync('prlimit', [`--pid=${server.child.pid}`, `--fsize=${bytes}:`]);
      limitFiles(statSync(`${server.db}-wal`).size);
      const edit = { description: randomBytes(50_000).toString('hex') };
      const refused = await server.edit(path, 2, edit, 'same');
      expect([refused.status, refused.body.error.message]).toEqual([507, expect.stringMatching(/disk .* is full/)]);
      expect(await server.read(path)).toMatchObject({ revision: 2, scenario: { ...TRIANGLE, name: 'Kept' } });
      limitFiles('unlimited');
      expect((await server.edit(path, 2, edit, 'same')).body).toEqual({ revision: 3 });
      expect((await server.read(path)).scenario.description).toBe(edit.description);
    },
  );
});
