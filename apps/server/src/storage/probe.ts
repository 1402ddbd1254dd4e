/**
 * Prints what keeps a database from being used alone, if anything does. This is a process of its own because the driver
 * holds a file open until the garbage collector has run, and Windows renames no open file.
 */
import { connect, troubleOf } from './sqlite.ts';

try {
  // SQLite leaves write-ahead mode only when no one else has the file open.
  await connect(process.argv[2], 0).executeMultiple('PRAGMA journal_mode = DELETE');
} catch (error) {
  process.stdout.write(troubleOf(error) ?? String(error));
}
