import type { Command } from 'commander';
import { databaseOption } from './serve.ts';

interface Flags {
  db?: string;
}

async function backUp(file: string | undefined, flags: Flags): Promise<void> {
  const { backUpDatabase, databasePath } = await import('@regraft/server');
  const database = databasePath(flags.db);
  process.stdout.write(`Backed up ${database} to ${await backUpDatabase(database, file)}\n`);
}

async function restore(file: string, flags: Flags): Promise<void> {
  const { restoreDatabase, databasePath } = await import('@regraft/server');
  const database = databasePath(flags.db);
  const kept = await restoreDatabase(database, file);
  process.stdout.write(`Restored ${database} from ${file}\n${kept ? `What it held before is kept in ${kept}\n` : ''}`);
}

export function registerDb(program: Command): void {
  const db = program.command('db').description("back up or restore the app's database");
  db.command('backup')
    .description('copy the database to one file; safe while the server runs')
    .argument('[file]', 'the new file (default: a dated name in this folder)')
    .addOption(databaseOption())
    .action(backUp);
  db.command('restore')
    .description('replace the database with a backup, and keep the old one beside it; stop the server first')
    .argument('<file>', 'the backup')
    .addOption(databaseOption())
    .action(restore);
}
