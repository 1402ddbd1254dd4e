import { once } from 'node:events';
import { createServer, type Server } from 'node:http';
import { type AddressInfo, isIPv6 } from 'node:net';
import { InputError } from '@regraft/domain';
import { Access } from './http/access.ts';
import { createApp } from './http/app.ts';
import { addFirstExample, openServices } from './services.ts';
import { parseSettings, type ServerOptions, type Settings } from './settings.ts';

export interface RunningServer {
  url: string;
  database: string;
  /** The copy that was made before the database was migrated. */
  copy?: string;
  needsToken: boolean;
  /** Only at the start that made it. It is stored as a hash. */
  generatedToken?: string;
  /** Gives requests that are under way a moment to end, then stops everything. */
  close(): Promise<void>;
}

const CLOSE_GRACE_MS = 3000;
/** Longer than proxies and browsers keep an idle connection, so that none is closed under a request. */
const KEEP_ALIVE_MS = 65_000;
/** 200 MB at 100 kbit/s. An upload that stalls is ended much sooner, by `Bodies`. */
const LONGEST_UPLOAD_MS = 5 * 3_600_000;

async function listen(server: Server, { host, port }: Settings): Promise<string> {
  try {
    await once(server.listen(port, host), 'listening');
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    throw new InputError(
      code === 'EADDRINUSE'
        ? {
            message: `Port ${port} is in use, perhaps by another Regraft.`,
            fix: 'Stop that, or choose another with --port.',
          }
        : { message: `Cannot listen on ${host}, port ${port} (${code}).`, fix: 'Check --host and --port.' },
    );
  }
  const bound = server.address() as AddressInfo;
  const address = ['0.0.0.0', '::'].includes(bound.address) ? '127.0.0.1' : bound.address;
  return `http://${isIPv6(address) ? `[${address}]` : address}:${bound.port}`;
}

async function stopListening(server: Server): Promise<void> {
  const sweep = setInterval(() => server.closeIdleConnections(), 20);
  const cutOff = setTimeout(() => server.closeAllConnections(), CLOSE_GRACE_MS);
  await once(server.close(), 'close');
  clearInterval(sweep);
  clearTimeout(cutOff);
}

export async function startServer(options: ServerOptions = {}): Promise<RunningServer> {
  const settings = parseSettings(options);
  const services = await openServices(settings);
  const server = createServer({ keepAliveTimeout: KEEP_ALIVE_MS, requestTimeout: LONGEST_UPLOAD_MS });
  try {
    await addFirstExample(services).catch((error) => services.log.warn(error, 'The example could not be added.'));
    const access = await Access.for(settings, services.database);
    const url = await listen(server.on('request', createApp(services, access)), settings);
    // Only now, or a start that fails would keep a token that no one has seen.
    await access?.keepGeneratedToken();
    return {
      url,
      database: settings.db,
      copy: services.database.copy,
      needsToken: access !== undefined,
      generatedToken: access?.generatedToken,
      close: () => stopListening(server).then(services.close),
    };
  } catch (error) {
    server.close();
    await services.close();
    throw error;
  }
}
