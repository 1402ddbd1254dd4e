import { Command } from 'commander';
import { version } from '../../../package.json';
import { registerBackup } from './commands/backup.ts';
import { registerDb } from './commands/db.ts';
import { registerExport } from './commands/export.ts';
import { registerFrontier } from './commands/frontier.ts';
import { registerInspect } from './commands/inspect.ts';
import { registerMatroid } from './commands/matroid.ts';
import { registerRecover } from './commands/recover.ts';
import { registerServe } from './commands/serve.ts';
import { registerSolve } from './commands/solve.ts';
import { registerStress } from './commands/stress.ts';
import { registerVerify } from './commands/verify.ts';
import { registerWhy } from './commands/why.ts';

export const program = new Command('regraft')
  .description(
    'Find the network to build now and the few links to swap later, proven optimal for every recovery budget.',
  )
  .version(version)
  .exitOverride()
  .showHelpAfterError('Add --help to see how the command is used.');

const commands = [
  registerServe,
  registerFrontier,
  registerSolve,
  registerVerify,
  registerInspect,
  registerExport,
  registerRecover,
  registerStress,
  registerBackup,
  registerWhy,
  registerMatroid,
  registerDb,
];
for (const register of commands) register(program);
