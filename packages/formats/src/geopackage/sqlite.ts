/// <reference path="./sql-inline.d.ts" />
/** What reading and writing a GeoPackage share. */
import type { Database } from 'sql.js';
// This build holds its WebAssembly, so no bundle needs to know where a second file lies.
import startSqlite from 'sql.js/dist/sql-wasm-inline.js';

/** Marks the row of `gpkg_metadata` in which a network's export keeps its settings, as JSON. */
export const SETTINGS_URI = 'urn:regraft:settings';

let started: ReturnType<typeof startSqlite> | undefined;

/** The database is in memory, and lasts as long as `use` runs. SQLite may write to `bytes`. */
export async function withDatabase<T>(
  bytes: Uint8Array | undefined,
  use: (database: Database) => T | Promise<T>,
): Promise<T> {
  started ??= startSqlite();
  const database = new (await started).Database(bytes);
  try {
    return await use(database);
  } finally {
    database.close();
  }
}

export function sqlName(name: string): string {
  return `"${name.replaceAll('"', '""')}"`;
}
