/** The SQLite file, below Prisma. */
import { open, rename, rm } from 'node:fs/promises';
import { format, parse } from 'node:path';
import { pathToFileURL } from 'node:url';
import { PrismaLibSql } from '@prisma/adapter-libsql';
import { InputError } from '@regraft/domain';

export type Client = ReturnType<PrismaLibSql['createClient']>;

type Trouble = 'locked' | 'disk-full' | 'read-only' | 'damaged' | 'unreachable';

const SYMPTOMS: [Trouble, RegExp][] = [
  ['locked', /SQLITE_BUSY|database is locked/],
  ['disk-full', /SQLITE_FULL|SQLITE_IOERR|disk is full|disk I\/O error|ENOSPC/],
  ['read-only', /SQLITE_READONLY|readonly database|EROFS/],
  ['damaged', /SQLITE_NOTADB|SQLITE_CORRUPT|not a database|malformed/],
  ['unreachable', /SQLITE_CANTOPEN|unable to open|ENOENT|ENOTDIR|EISDIR|EEXIST|EACCES|EPERM/i],
];

export const TROUBLE_TEXTS: Record<Trouble, { message: string; fix: string }> = {
  locked: { message: 'The database is locked by another program.', fix: 'Close that program.' },
  'disk-full': { message: 'The disk that holds the database is full or failing.', fix: 'Free some space on it.' },
  'read-only': { message: 'The database cannot be written to.', fix: 'Check the permissions of it and its folder.' },
  damaged: { message: 'The file is damaged, or is not a database.', fix: 'Name another file, or restore a backup.' },
  unreachable: { message: 'The file cannot be opened.', fix: 'Check the path, and the permissions of its folder.' },
};

/** The driver and Prisma each wrap SQLite's errors in their own way, and all of them keep its words. */
export function troubleOf(error: unknown): Trouble | undefined {
  if (!(error instanceof Error) || error instanceof InputError) return undefined;
  const words = `${error.message} ${JSON.stringify('meta' in error ? error.meta : '')}`;
  return SYMPTOMS.find(([, pattern]) => pattern.test(words))?.[0];
}

/** Turns trouble with a file into an `InputError` that names it. */
export async function explaining<T>(file: string, work: () => Promise<T>): Promise<T> {
  try {
    return await work();
  } catch (error) {
    const trouble = troubleOf(error);
    throw trouble ? new InputError({ file, code: trouble, ...TROUBLE_TEXTS[trouble] }) : error;
  }
}

/** The driver blocks the thread for up to `waitMs` on a locked file. */
export function connect(file: string, waitMs: number): Client {
  const config = { url: pathToFileURL(file).href, timeout: waitMs };
  return new PrismaLibSql(config).createClient(config);
}

/** A consistent copy in one file, even while another process writes. It has its name only once it is whole. */
export async function copyDatabase(client: Client, target: string): Promise<void> {
  const partial = `${target}.${process.pid}.partial`;
  try {
    await client.execute({ sql: 'VACUUM INTO ?', args: [partial] });
    const handle = await open(partial, 'r+');
    await handle.sync().finally(() => handle.close());
    await rename(partial, target);
  } finally {
    await rm(partial, { force: true });
  }
}

/** `plans.db` becomes `plans.backup-20260102T030405678.db`. */
export function timestamped(file: string, label: string): string {
  const { dir, name, ext } = parse(file);
  return format({ dir, name: `${name}.${label}-${new Date().toISOString().replace(/[-:.Z]/g, '')}`, ext });
}
