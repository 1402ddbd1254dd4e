/** Applies Prisma's migrations without its engine, and keeps its table of them. */
import { createHash, randomUUID } from 'node:crypto';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { InputError } from '@regraft/domain';
import { type Client, copyDatabase, timestamped } from './sqlite.ts';

export interface Migration {
  name: string;
  sql: string;
  checksum: string;
}

const CREATE_HISTORY = `CREATE TABLE IF NOT EXISTS "_prisma_migrations" (
  "id" TEXT PRIMARY KEY NOT NULL, "checksum" TEXT NOT NULL, "finished_at" DATETIME, "migration_name" TEXT NOT NULL,
  "logs" TEXT, "rolled_back_at" DATETIME, "started_at" DATETIME NOT NULL DEFAULT current_timestamp,
  "applied_steps_count" INTEGER UNSIGNED NOT NULL DEFAULT 0)`;

export function readMigrations(folder: string): Migration[] {
  const names = readdirSync(folder).filter((name) => /^\d+_\w+$/.test(name));
  return names.sort().map((name) => {
    // Git may have changed the line ends on the way, and that must not change the checksum.
    const sql = readFileSync(join(folder, name, 'migration.sql'), 'utf8').replaceAll('\r\n', '\n');
    return { name, sql, checksum: createHash('sha256').update(sql).digest('hex') };
  });
}

/** Only reads. Throws an `InputError` for a database that is another program's, or a newer Regraft's. */
export async function pendingMigrations(client: Client, file: string, known: Migration[]): Promise<Migration[]> {
  const tables = (await client.execute("SELECT name FROM sqlite_master WHERE type = 'table'")).rows;
  if (tables.length === 0) return known;
  const hasHistory = tables.some(({ name }) => name === '_prisma_migrations');
  const applied = hasHistory
    ? (await client.execute('SELECT checksum FROM _prisma_migrations ORDER BY migration_name')).rows
    : [];
  if (applied[0]?.checksum !== known[0].checksum) {
    throw new InputError({ file, message: 'This is not a Regraft database.', fix: 'Name another file.' });
  }
  if (applied.some(({ checksum }, i) => checksum !== known[i]?.checksum)) {
    const message = 'This database was written by a newer Regraft, and has been left as it is.';
    throw new InputError({ file, code: 'newer-version', message, fix: 'Upgrade Regraft to open it.' });
  }
  return known.slice(applied.length);
}

/** Returns the path of the copy that it made first, if there was anything to copy and to change. */
export async function migrate(client: Client, file: string, known: Migration[]): Promise<string | undefined> {
  const pending = await pendingMigrations(client, file, known);
  if (pending.length === 0) return undefined;
  const copy = pending.length < known.length ? timestamped(file, `before-${pending[0].name}`) : undefined;
  if (copy) await copyDatabase(client, copy);
  for (const { name, sql, checksum } of pending) {
    // Foreign keys go off before BEGIN, or rebuilding a table would delete its child rows. A failure rolls back.
    await client.executeMultiple(`PRAGMA foreign_keys = OFF; BEGIN IMMEDIATE; ${CREATE_HISTORY};
      ${sql};
      INSERT INTO _prisma_migrations (id, checksum, migration_name, finished_at, applied_steps_count)
      VALUES ('${randomUUID()}', '${checksum}', '${name}', current_timestamp, 1);
      COMMIT; PRAGMA foreign_keys = ON`);
  }
  return copy;
}
