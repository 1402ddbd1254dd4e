import { destination, type Logger, pino } from 'pino';
import { assetPath } from './assets.ts';
import { FIRST_EXAMPLE, readExample } from './examples.ts';
import { megabytes, type Settings } from './settings.ts';
import { CheckpointStore } from './storage/checkpoints.ts';
import { Database } from './storage/database.ts';
import { readFact, writeFact } from './storage/facts.ts';
import { FileCache } from './storage/file-cache.ts';
import { readMigrations } from './storage/migrations.ts';
import { ScenarioStore } from './storage/scenarios.ts';
import { Snapshots } from './storage/snapshots.ts';
import { Editor } from './work/editor.ts';
import { Frontiers } from './work/frontiers.ts';
import { Workers } from './work/workers.ts';

/** All that routes work with. */
export interface Services {
  settings: Settings;
  log: Logger;
  database: Database;
  scenarios: ScenarioStore;
  checkpoints: CheckpointStore;
  editor: Editor;
  frontiers: Frontiers;
  workers: Workers;
  close(): Promise<void>;
}

export async function openServices(settings: Settings): Promise<Services> {
  // A log that cannot be written, as on a full disk, must not stop the server.
  const log = pino(
    { level: settings.logLevel, base: null },
    destination(2).on('error', () => {}),
  );
  const warn = (error: Error): void => log.warn(error);
  const database = await Database.open(settings.db, readMigrations(assetPath('migrations')));
  const workers = new Workers(settings, warn);
  const snapshots = new Snapshots();
  const scenarios = new ScenarioStore(database, snapshots);
  const checkpoints = new CheckpointStore(database, snapshots);
  const editor = new Editor(scenarios, checkpoints, workers, warn);
  const cache = new FileCache(`${settings.db}-cache`, megabytes(settings.cacheSize), warn);
  const close = async (): Promise<void> => {
    editor.close();
    await Promise.all([workers.close(), cache.flush()]);
    await database.close();
  };
  return {
    settings,
    log,
    database,
    scenarios,
    checkpoints,
    editor,
    frontiers: new Frontiers(workers, cache),
    workers,
    close,
  };
}

/** Once in the life of a database, so that the example does not come back after it is deleted. */
export async function addFirstExample({ database, scenarios, editor }: Services): Promise<void> {
  if (await readFact(database, 'example-added')) return;
  if ((await scenarios.list(false)).length === 0) await editor.create(await readExample(FIRST_EXAMPLE));
  await writeFact(database, 'example-added', FIRST_EXAMPLE);
}
