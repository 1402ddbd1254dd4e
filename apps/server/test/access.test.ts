import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { get } from 'node:http';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { needsToken } from '../src/http/access.ts';
import { isOwnHost } from '../src/http/guards.ts';
import { parseSettings } from '../src/settings.ts';
import { cleanUp, regraft, scratch, TestServer } from './harness.ts';

const TOKEN = 'a-token-for-this-test';

afterAll(cleanUp);

/** The request goes to loopback; only its Host header differs, which `fetch` does not allow. */
async function statusForHost(server: TestServer, host: string) {
  const [response] = await once(get(`${server.url}/api/health`, { headers: { host } }), 'response');
  return response.resume().statusCode;
}

const signIn = (server, token, query = '', headers = {}) =>
  server.send(`/sign-in${query}`, { method: 'POST', headers, body: new URLSearchParams({ token }) });
const cookieOf = ({ headers }) => ({ Cookie: headers.get('Set-Cookie').split(';')[0] });
const statusWith = async (server, headers) => (await server.send('/api/scenarios', { headers })).status;
const bearer = (token) => ({ Authorization: `Bearer ${token}` });

describe('a server on loopback', () => {
  let server: TestServer;
  beforeAll(async () => {
    server = await TestServer.start();
  });

  it('binds 127.0.0.1, and answers only to its own names', async () => {
    expect(server.url).toMatch(/^http:\/\/127\.0\.0\.1:\d+$/);
    for (const host of ['localhost:4680', '127.0.0.1', '[::1]:80']) expect(await statusForHost(server, host)).toBe(200);
    for (const host of ['other.test', 'localhost.other.test', '127.0.0.1.other.test', '192.0.2.1']) {
      expect(await statusForHost(server, host)).toBe(403);
    }
  });

  it('takes writes from its own pages and from scripts, and from no other origin', async () => {
    const write = async (headers) => (await server.post('/api/scenarios', {}, { headers })).status;
    for (const Origin of ['https://other.test', 'null', 'http://127.0.0.1:1'])
      expect(await write({ Origin })).toBe(403);
    expect(await write({ 'Sec-Fetch-Site': 'cross-site' })).toBe(403);
    expect((await server.send('/api/scenarios')).body.scenarios).toHaveLength(1);
    expect([await write({ Origin: server.url }), await write({})]).toEqual([201, 201]);
  });

  it('allows only its own scripts, and OpenStreetMap tiles with a Referer', async () => {
    const { headers, body } = await server.send('/api/config');
    expect(body.tiles.url).toBe('https://tile.openstreetmap.org/{z}/{x}/{y}.png');
    expect(headers.get('Content-Security-Policy')).toMatch(
      /^default-src 'self';script-src 'self' 'wasm-unsafe-eval';img-src [^;]* https:\/\/tile\.openstreetmap\.org;/,
    );
    expect(headers.get('Referrer-Policy')).toBe('strict-origin-when-cross-origin');
  });

  it.each([
    ['https://{s}.tiles.test:8443/{z}/{x}/{y}.png?key=k', 'blob: https://*.tiles.test:8443;'],
    ['off', 'blob:;'],
  ])('follows the tile setting %s', async (url, sources) => {
    const { headers, body } = await (await TestServer.start({ env: { REGRAFT_TILE_URL: url } })).send('/api/config');
    expect(body.tiles?.url ?? 'off').toBe(url);
    expect(headers.get('Content-Security-Policy')).toContain(sources);
  });

  it('serves the app, and no file outside it', async () => {
    expect((await server.send('/')).text).toContain('<script');
    for (const path of ['/cli.js', '/..%2Fcli.js', '/assets/none.js'])
      expect((await server.send(path)).status).toBe(404);
  });

  it('says what to do about a port in use and a bad setting', () => {
    const serve = (...flags) => regraft('serve', '--db', scratch('other.db'), ...flags);
    expect(serve('--port', new URL(server.url).port)).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/in use.*--port/),
    });
    expect(serve('--token', 'short')).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/--token: Give at least 12/),
    });
  });
});

describe('a server that others can reach', () => {
  it('needs a token on every address but loopback, and behind a proxy', () => {
    const needs = (options) => needsToken(parseSettings(options));
    expect(['0.0.0.0', '::', '192.0.2.1', '127.0.0.1.test', '0'].filter((host) => !needs({ host }))).toEqual([]);
    expect(['', '127.0.0.1', 'localhost', '::1'].filter((host) => needs({ host }))).toEqual([]);
    expect(needs({ publicUrl: 'https://regraft.test' })).toBe(true);
  });

  it('answers to addresses and to its public name, and to no other name', () => {
    const settings = parseSettings({ host: '0.0.0.0', publicUrl: 'https://regraft.test' });
    const hosts = ['192.0.2.1:4680', '[2001:db8::1]:4680', 'Regraft.test', 'other.test', ''];
    expect(hosts.map((host) => isOwnHost(host, settings))).toEqual([true, true, true, false, false]);
  });

  it("answers to its host's name on an office network once that is its public address", async () => {
    const server = await TestServer.start({
      env: { REGRAFT_TOKEN: TOKEN, REGRAFT_PUBLIC_URL: 'http://planner.test:4680' },
    });
    const named = (host: string) => statusForHost(server, host);
    expect([await named('planner.test:4680'), await named('other.test:4680')]).toEqual([200, 403]);
  });

  it('lets in the bearer of the token and those who signed in, until they sign out', async () => {
    const server = await TestServer.start({ env: { REGRAFT_TOKEN: TOKEN } });
    expect(server.output).not.toContain(TOKEN);
    for (const headers of [{}, bearer(`${TOKEN}x`), { Cookie: `regraft_session=${TOKEN}` }])
      expect(await statusWith(server, headers)).toBe(401);
    for (const path of ['/API/scenarios', '/api/openapi.json', '/api/status'])
      expect((await server.send(path)).status).toBe(401);
    expect([await statusWith(server, bearer(TOKEN)), (await server.send('/api/health')).status]).toEqual([200, 200]);

    const page = (await server.send('/?scenario=7')).headers.get('Location');
    expect((await server.send(page)).text).toContain('Access token');
    expect(await signIn(server, '<b>wrong')).toMatchObject({ status: 401, text: expect.not.stringContaining('<b>') });
    const signedIn = await signIn(server, TOKEN, page.replace('/sign-in', ''));
    expect(signedIn.headers.get('Location')).toBe('/?scenario=7');
    expect(signedIn.headers.get('Set-Cookie')).toMatch(/HttpOnly; SameSite=Lax/);
    expect((await signIn(server, TOKEN, '?next=//other.test')).headers.get('Location')).toBe('/');
    expect(await statusWith(server, cookieOf(signedIn))).toBe(200);
    await server.send('/sign-out', { method: 'POST', headers: cookieOf(signedIn) });
    expect(await statusWith(server, cookieOf(signedIn))).toBe(401);
  });

  it('stops listening to guesses after ten, but not to those who are signed in', async () => {
    const server = await TestServer.start({ flags: ['--token', TOKEN] });
    const cookie = cookieOf(await signIn(server, TOKEN));
    for (let i = 0; i < 5; i++)
      expect([await statusWith(server, bearer('wrong')), (await signIn(server, 'wrong')).status]).toEqual([401, 401]);
    const { status, headers } = await signIn(server, TOKEN);
    expect([status, Number(headers.get('Retry-After')) > 0, await statusWith(server, bearer(TOKEN))]).toEqual([
      429,
      true,
      429,
    ]);
    expect(await statusWith(server, cookie)).toBe(200);
  });

  it('prints a generated token once, stores only its hash, and signs everyone out with a new one', async () => {
    const flags = ['--public-url', 'https://regraft.test'];
    const tokenOf = ({ output }) => /Access token: (\S+)/.exec(output)?.[1];
    const first = await TestServer.start({ flags });
    const signedIn = await signIn(first, tokenOf(first), '', { Origin: 'https://regraft.test' });
    expect(signedIn.headers.get('Set-Cookie')).toContain('Secure');
    await first.stop();
    expect(readFileSync(first.db).includes(tokenOf(first))).toBe(false);
    const statuses = async (server) => [
      await statusWith(server, bearer(tokenOf(first))),
      await statusWith(server, cookieOf(signedIn)),
    ];

    const second = await TestServer.start({ db: first.db, flags });
    expect([tokenOf(second), await statuses(second)]).toEqual([undefined, [200, 200]]);
    await second.stop();
    const third = await TestServer.start({ db: first.db, flags: [...flags, '--new-token'] });
    expect([await statusWith(third, bearer(tokenOf(third))), await statuses(third)]).toEqual([200, [401, 401]]);
  });
});
