import { execFile } from 'node:child_process';
import { existsSync } from 'node:fs';
import { mkdir, rename, rm } from 'node:fs/promises';
import { basename, dirname, resolve } from 'node:path';
import { promisify } from 'node:util';
import { InputError } from '@regraft/domain';
import { assetPath } from '../assets.ts';
import { pendingMigrations, readMigrations } from './migrations.ts';
import { type Client, connect, copyDatabase, explaining, TROUBLE_TEXTS, timestamped } from './sqlite.ts';

const LOCK_PATIENCE_MS = 5000;

/** Opens a file that exists and is a database that this Regraft can use. */
async function withDatabase<T>(file: string, work: (client: Client) => Promise<T>): Promise<T> {
  if (!existsSync(file)) throw new InputError({ file, message: 'There is no such file.', fix: 'Check the path.' });
  return explaining(file, async () => {
    const client = connect(file, LOCK_PATIENCE_MS);
    try {
      const known = readMigrations(assetPath('migrations'));
      if ((await pendingMigrations(client, file, known)).length === known.length) {
        throw new InputError({ file, message: 'This database is empty.', fix: 'Name another file.' });
      }
      return await work(client);
    } finally {
      client.close();
    }
  });
}

/** Safe while a server runs. Returns the path of the backup. */
export async function backUpDatabase(file: string, to = timestamped(basename(file), 'backup')): Promise<string> {
  const target = resolve(to);
  if (existsSync(target)) {
    throw new InputError({ file: target, message: 'This exists already.', fix: 'Name a new file for the backup.' });
  }
  await withDatabase(file, (client) => explaining(target, () => copyDatabase(client, target)));
  return target;
}

/** Replaces the database with a backup. Returns the path at which the old database is kept, if there was one. */
export function restoreDatabase(file: string, backup: string): Promise<string | undefined> {
  return withDatabase(resolve(backup), async (client) => {
    const [verdict] = (await client.execute('PRAGMA integrity_check')).rows;
    if (verdict[0] !== 'ok') {
      throw new InputError({ file: backup, message: 'This backup is damaged.', fix: 'Restore another one.' });
    }
    return explaining(file, async () => {
      const incoming = `${file}.restoring`;
      await mkdir(dirname(file), { recursive: true, mode: 0o700 });
      try {
        await copyDatabase(client, incoming);
        const kept = await setAside(file);
        await rename(incoming, file);
        return kept;
      } finally {
        await rm(incoming, { force: true });
      }
    });
  });
}

/** Moves the database away with its log, which would otherwise be played into the file that takes its place. */
async function setAside(file: string): Promise<string | undefined> {
  const exists = existsSync(file);
  if (exists) await requireUnused(file);
  const kept = timestamped(file, 'before-restore');
  for (const suffix of ['', '-wal', '-shm']) if (existsSync(file + suffix)) await rename(file + suffix, kept + suffix);
  return exists ? kept : undefined;
}

/** A damaged file is in no one's use. */
async function requireUnused(file: string): Promise<void> {
  const { stdout: trouble } = await promisify(execFile)(process.execPath, [assetPath('database-probe.js'), file]);
  if (trouble === '' || trouble === 'damaged') return;
  if (trouble === 'locked')
    throw new InputError({ file, message: 'The database is in use.', fix: 'Stop the server, then restore.' });
  const known = new Map(Object.entries(TROUBLE_TEXTS)).get(trouble);
  throw known ? new InputError({ file, code: trouble, ...known }) : new Error(trouble);
}
