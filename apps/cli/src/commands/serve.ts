import type { RunningServer, ServerOptions } from '@regraft/server';
import { type Command, Option } from 'commander';

/** An option that can also be given as `REGRAFT_` and its name. The server checks the values and has the defaults. */
function setting(flags: string, description: string): Option {
  const option = new Option(flags, description);
  return option.env(`REGRAFT_${option.name().replaceAll('-', '_').toUpperCase()}`);
}

export function databaseOption(): Option {
  return setting('--db <file>', "the SQLite file (default: regraft.db in the user's data folder)");
}

function announce({ url, database, copy, needsToken, generatedToken }: RunningServer): void {
  const lines = [`Regraft is running at ${url}`, `Database: ${database}`];
  if (copy) lines.push(`The database was upgraded. It is kept as it was in ${copy}`);
  if (generatedToken) lines.push(`Access token: ${generatedToken}`, 'Keep it: it is shown only this once.');
  else if (needsToken)
    lines.push('Signing in needs the access token. If a generated one is lost, start once with --new-token.');
  process.stdout.write(`${lines.join('\n')}\n`);
}

async function run(options: ServerOptions): Promise<void> {
  const { startServer } = await import('@regraft/server');
  const server = await startServer(options);
  // The handlers stay: npm passes Ctrl+C on, so that it arrives twice.
  await new Promise((stop) => {
    process.on('SIGINT', stop).on('SIGTERM', stop);
    announce(server);
  });
  await server.close();
}

export function registerServe(program: Command): void {
  program
    .command('serve')
    .description('run the app and its API')
    .addOption(setting('--port <port>', 'the port, or 0 for any free one (default: 4680)'))
    .addOption(
      setting('--host <address>', 'the address to listen on; any but loopback demands a token (default: 127.0.0.1)'),
    )
    .addOption(databaseOption())
    .addOption(setting('--tile-url <url>', 'base map tiles, with {z}, {x} and {y}, or "off" (default: OpenStreetMap)'))
    .addOption(setting('--tile-attribution <text>', 'the credit for those tiles'))
    .addOption(setting('--log-level <level>', 'silent, error, warn, or info for every request (default: warn)'))
    .optionsGroup('For a team:')
    .addOption(setting('--token <token>', 'the access token (default: generated where one is needed)'))
    .option('--new-token', 'generate a new access token, and sign everyone out')
    .addOption(setting('--public-url <url>', 'the address that people use, if it has a name of its own'))
    .optionsGroup('Limits:')
    .addOption(setting('--workers <n>', 'solves at one time (default: one for each core, from 2 to 8)'))
    .addOption(setting('--queue <n>', 'solves that may wait (default: 64)'))
    .addOption(setting('--time-limit <seconds>', 'for one solve (default: 300)'))
    .addOption(setting('--worker-memory <MB>', "the heap of one worker (default: half the machine's, up to 4096)"))
    .addOption(setting('--total-memory <MB>', "for all workers together (default: 80% of the machine's, less 128)"))
    .addOption(setting('--max-body <MB>', 'the size of one request (default: 200)'))
    .addOption(setting('--cache-size <MB>', 'the disk space for solved frontiers (default: 512)'))
    .action(run);
}
