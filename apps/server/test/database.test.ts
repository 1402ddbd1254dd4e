import { spawnSync } from 'node:child_process';
import { copyFileSync, existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { afterAll, describe, expect, it, vi } from 'vitest';
import { driftSql } from '../../../prisma/drift.ts';
import { Database } from '../src/storage/database.ts';
import { readMigrations } from '../src/storage/migrations.ts';
import { connect } from '../src/storage/sqlite.ts';
import { cleanUp, regraft, scratch, TestServer } from './harness.ts';
import { TRIANGLE } from './networks.ts';

const PRISMA = join(import.meta.dirname, '../../../prisma');
const FIXTURES = join(import.meta.dirname, 'fixtures');
const MIGRATIONS = readMigrations(join(PRISMA, 'migrations'));

afterAll(cleanUp);

function oldDatabase(fixture = 'format-1.db') {
  const file = scratch('plans #1 100%.db');
  copyFileSync(join(FIXTURES, fixture), file);
  return file;
}

async function query(file, sql) {
  const client = connect(file, 5000);
  const { rows } = await client.execute(sql);
  client.close();
  return rows.map((row) => row[0]);
}

it('keeps a version by itself before the first edit in half an hour', async () => {
  const server = await TestServer.start();
  const path = await server.create(TRIANGLE);
  await server.edit(path, 1, { name: 'Soon after' });
  await query(server.db, "UPDATE Scenario SET createdAt = '2020-01-01T00:00:00.000+00:00'");
  await server.edit(path, 2, { name: 'Long after' });
  await server.edit(path, 3, { name: 'And on' });
  expect((await server.send(`${path}/versions`)).body.versions).toMatchObject([{ revision: 2 }]);
});

describe('the first formats', () => {
  it('open: a database with its edit log, version and saved plan, and a scenario file', async () => {
    const server = await TestServer.start({ db: oldDatabase() });
    const file = readFileSync(join(FIXTURES, 'format-1.json'), 'utf8');
    const [{ id }] = (await server.send('/api/scenarios')).body.scenarios;
    const path = `/api/scenarios/${id}`;
    const { scenario } = JSON.parse(file);
    expect((await server.read(path)).scenario).toEqual({ ...scenario, name: 'Renamed' });
    const [version] = (await server.send(`${path}/versions`)).body.versions;
    expect((await server.read(`${path}/versions/${version.id}`)).scenario).toEqual(scenario);
    const [plan] = (await server.send(`${path}/plans`)).body.plans;
    expect((await server.send(`${path}/export/plan/json?plan=${plan.id}`)).body).toMatchObject({
      total: Number(plan.total),
      provenOptimal: true,
    });
    expect((await server.read(await server.create(JSON.parse(file)))).scenario).toEqual(scenario);
  });

  it.skipIf(spawnSync('sqlite3', ['-version']).error)(
    'open in the stock sqlite3 shell while the server runs',
    async () => {
      const server = await TestServer.start();
      await server.create(TRIANGLE);
      const sql = "PRAGMA integrity_check; SELECT linkCount FROM Scenario WHERE name = 'Triangle'";
      expect(spawnSync('sqlite3', [server.db, sql], { encoding: 'utf8' }).stdout.split(/\s+/)).toEqual(['ok', '3', '']);
    },
  );
});

it('opens format 2: a routed scenario, and its saved plans for a budget, a choice of sites and futures', async () => {
  const server = await TestServer.start({ db: oldDatabase('format-2.db') });
  const file = JSON.parse(readFileSync(join(FIXTURES, 'format-2.json'), 'utf8'));
  const [{ id }] = (await server.send('/api/scenarios')).body.scenarios;
  const path = `/api/scenarios/${id}`;
  expect((await server.read(path)).scenario).toEqual(file.scenario);
  expect((await server.read(await server.create(file))).scenario).toEqual(file.scenario);
  const { plans } = (await server.send(`${path}/plans`)).body;
  expect(plans.map(({ name }) => name)).toEqual(['Futures', 'Two swaps', 'Choice']);
  for (const plan of plans) {
    const { body } = await server.send(`${path}/export/plan/json?plan=${plan.id}`);
    expect(body).toMatchObject({ total: Number(plan.total), provenOptimal: true });
  }
});

describe('migrations', () => {
  const next = (sql) => [...MIGRATIONS, { name: '9999_next', sql, checksum: 'next' }];

  it('match the Prisma schema, by a check that does see a difference', async () => {
    const schema = readFileSync(join(PRISMA, 'schema.prisma'), 'utf8');
    expect(await driftSql(schema)).toBe('');
    expect(await driftSql(schema.replace('model Fact {', 'model Fact {\n  more Int?'))).toContain('"more"');
  });

  it('copy the database first, and keep child rows when they rebuild a table', async () => {
    const file = oldDatabase();
    const [create] = await query(file, "SELECT sql FROM sqlite_master WHERE name = 'Checkpoint'");
    const rebuild = `${create.replace('"Checkpoint"', 'rebuilt')}; INSERT INTO rebuilt SELECT * FROM Checkpoint;
      DROP TABLE Checkpoint; ALTER TABLE rebuilt RENAME TO Checkpoint`;
    const database = await Database.open(file, next(rebuild));
    await database.close();
    expect(await query(file, 'SELECT count(*) FROM SavedPlan')).toEqual([1]);
    expect(await query(file, 'SELECT migration_name FROM _prisma_migrations')).toContain('9999_next');
    expect(await query(database.copy, 'SELECT migration_name FROM _prisma_migrations')).toEqual(['0001_scenarios']);
  });

  it('change nothing when one fails half way', async () => {
    const file = oldDatabase();
    await expect(Database.open(file, next('DELETE FROM SavedPlan; SELECT * FROM missing'))).rejects.toThrow(/missing/);
    expect(await query(file, 'SELECT count(*) FROM SavedPlan')).toEqual([1]);
  });

  it('leave the pragmas in force after a commit and after a rollback', async () => {
    const database = await Database.open(scratch('new.db'), MIGRATIONS);
    await database.write(({ fact }) => fact.create({ data: { name: 'kept', value: '' } }));
    const twice = database.write(async ({ fact }) => {
      for (const name of ['undone', 'kept']) await fact.create({ data: { name, value: '' } });
    });
    await expect(twice).rejects.toThrow(/Unique/);
    const sql = 'SELECT * FROM pragma_synchronous, pragma_foreign_keys, pragma_journal_mode, Fact';
    const rows = await database.read((tables) => tables.$queryRawUnsafe(sql));
    expect(rows.map((row) => Object.values(row).join())).toEqual(['2,1,wal,kept,']);
    await database.close();
  });
});

describe('a file that Regraft cannot use', () => {
  const newer = "INSERT INTO _prisma_migrations (id, checksum, migration_name) VALUES ('x', 'x', '9999_future')";
  it.each([
    [/newer Regraft/, (file) => query(file, newer)],
    [/not a Regraft database/, (file) => query(file, 'DROP TABLE _prisma_migrations')],
    [/not a database/, (file) => writeFileSync(file, 'id,lon,lat\n'.repeat(100))],
  ])('is refused with %s, and left untouched', async (reason, spoil) => {
    const file = oldDatabase();
    await spoil(file);
    const before = readFileSync(file);
    const target = scratch('target.db');
    for (const args of [
      ['serve', '--port', '0', '--db', file],
      ['db', 'restore', file, '--db', target],
    ]) {
      expect(regraft(...args)).toMatchObject({ status: 2, stderr: expect.stringMatching(reason) });
    }
    expect([readFileSync(file).equals(before), existsSync(target)]).toEqual([true, false]);
  });
});

describe('regraft db', () => {
  it('backs up a running server, restores only a stopped one, and keeps what it replaces', async () => {
    const server = await TestServer.start();
    const path = await server.create(TRIANGLE);
    await server.edit(path, 1, { name: 'In the backup' });
    const backup = scratch('backup.db');
    const db = (...args) => regraft('db', ...args, '--db', server.db);
    expect(db('backup', backup).status).toBe(0);
    expect(db('backup', backup)).toMatchObject({ status: 2, stderr: expect.stringMatching(/exists already/) });
    expect(db('restore', backup)).toMatchObject({ status: 2, stderr: expect.stringMatching(/Stop the server/) });
    expect((await server.edit(path, 2, { name: 'After the backup' })).status).toBe(200);
    await server.stop('SIGKILL');
    const kept = /kept in (.*)/.exec(db('restore', backup).stdout)[1];
    expect(await query(kept, 'SELECT name FROM Scenario')).toContain('After the backup');
    expect((await (await TestServer.start({ db: server.db })).read(path)).name).toBe('In the backup');
    expect(readdirSync(dirname(backup))).toEqual(['backup.db']);
  });

  it.skipIf(!existsSync('/proc/self/fd'))('renames no file that it has open, which Windows would refuse', () => {
    const likeWindows = `import fs from 'node:fs';
      import { syncBuiltinESMExports } from 'node:module';
      const { rename } = fs.promises;
      const isOpenAs = (file, fd) => fs.existsSync(fd) && fs.readlinkSync(fd) === fs.realpathSync(file);
      fs.promises.rename = async (from, to) => {
        if (fs.readdirSync('/proc/self/fd').some((fd) => isOpenAs(from, '/proc/self/fd/' + fd))) throw new Error('EBUSY');
        console.log('Renamed');
        return rename(from, to);
      };
      syncBuiltinESMExports();`;
    const preload = scratch('like-windows.mjs');
    writeFileSync(preload, likeWindows);
    vi.stubEnv('NODE_OPTIONS', `--import ${preload}`);
    const restored = regraft('db', 'restore', oldDatabase(), '--db', oldDatabase());
    vi.unstubAllEnvs();
    expect(restored).toMatchObject({ status: 0, stdout: expect.stringMatching(/^(Renamed\n){3}Restored/) });
  });

  it('restores over a damaged database, but not from a damaged backup', async () => {
    const damaged = oldDatabase();
    const bytes = readFileSync(damaged);
    writeFileSync(damaged, bytes.fill(7, bytes.length - 8192));
    const healthy = oldDatabase();
    expect(regraft('db', 'restore', damaged, '--db', healthy)).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/damaged/),
    });
    writeFileSync(damaged, bytes.fill(7));
    expect(regraft('db', 'restore', healthy, '--db', damaged).status).toBe(0);
    expect(await query(damaged, 'SELECT name FROM Scenario')).toEqual(['Renamed']);
  });

  it('makes no database where it finds none to back up', () => {
    const file = scratch('none.db');
    expect(regraft('db', 'backup', `${file}.copy`, '--db', file)).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/no such file/),
    });
    expect(readdirSync(dirname(file))).toEqual([]);
  });
});
