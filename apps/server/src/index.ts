export { type RunningServer, startServer } from './server.ts';
export { databasePath, type ServerOptions } from './settings.ts';
export { backUpDatabase, restoreDatabase } from './storage/backup.ts';
