/** What keeps other web sites, open in the user's browser, away from this server. */
import { isIP } from 'node:net';
import { hostname } from 'node:os';
import type { RequestHandler } from 'express';
import helmet from 'helmet';
import { Refusal } from '../failure.ts';
import { type Settings, tilesOf } from '../settings.ts';

const READING_METHODS = ['GET', 'HEAD'];

export function isLoopback(host: string): boolean {
  return /^(localhost|127(\.\d{1,3}){3}|::1|\[::1\])$/i.test(host);
}

/** A name that someone else controls could be pointed at this machine. An address in digits cannot. */
export function isOwnHost(header: string, { host, publicUrl }: Pick<Settings, 'host' | 'publicUrl'>): boolean {
  const name = header.replace(/:\d+$/, '').toLowerCase();
  if (isLoopback(name) || name === publicUrl?.hostname) return true;
  if (isLoopback(host)) return false;
  const machine = hostname().toLowerCase();
  return (
    isIP(name.replace(/^\[(.*)\]$/, '$1')) !== 0 || [host.toLowerCase(), machine, `${machine}.local`].includes(name)
  );
}

export function refuseForeigners(settings: Settings): RequestHandler {
  return ({ method, headers }, _response, next): void => {
    const { host = '', origin } = headers;
    if (!isOwnHost(host, settings)) {
      const message =
        'This server does not answer to that host name. Use its IP address, or start it with the address that you typed as --public-url (in Docker, REGRAFT_PUBLIC_URL).';
      throw new Refusal(403, { code: 'foreign-host', message });
    }
    const isOwnOrigin = origin
      ? [`http://${host}`, `https://${host}`, settings.publicUrl?.origin].includes(origin)
      : !['cross-site', 'same-site'].includes(String(headers['sec-fetch-site']));
    if (!isOwnOrigin && !READING_METHODS.includes(method)) {
      throw new Refusal(403, { code: 'foreign-origin', message: 'Pages of other sites may not change anything here.' });
    }
    next();
  };
}

export function securityHeaders(settings: Settings): RequestHandler {
  const tileSource = tilesOf(settings)?.url.split('/', 3).join('/').replace('{s}', '*');
  return helmet({
    contentSecurityPolicy: {
      useDefaults: false,
      directives: {
        defaultSrc: ["'self'"],
        // GeoPackages are read and written by SQLite, as WebAssembly.
        scriptSrc: ["'self'", "'wasm-unsafe-eval'"],
        imgSrc: ["'self'", 'data:', 'blob:', ...(tileSource ? [tileSource] : [])],
        fontSrc: ["'self'", 'data:'],
        styleSrc: ["'self'", "'unsafe-inline'"],
        workerSrc: ["'self'", 'blob:'],
        objectSrc: ["'none'"],
        baseUri: ["'none'"],
        formAction: ["'self'"],
        frameAncestors: ["'none'"],
      },
    },
    // Tile servers refuse requests without a Referer. This sends them the origin alone.
    referrerPolicy: { policy: 'strict-origin-when-cross-origin' },
    // Browsers complain of these two over plain HTTP.
    crossOriginOpenerPolicy: false,
    originAgentCluster: false,
    // The proxy that speaks HTTPS decides this.
    strictTransportSecurity: false,
    xFrameOptions: { action: 'deny' },
  });
}
