/** Runs the built `regraft` command as a user does, and talks to it over loopback. */
import { type ChildProcess, type SpawnSyncReturns, spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Edit, Scenario } from '@regraft/domain';
import { decode } from 'cbor-x/decode-no-eval';
import type { AnswerLine, AnswerStreamType, ErrorBody, ScenarioSummary, StoredScenario } from '../src/api.ts';

const DIST = resolve(process.env.REGRAFT_DIST ?? 'dist');
const CLI = join(DIST, 'cli.js');
const STREAM: AnswerStreamType = 'application/vnd.regraft.answer';

export interface Reply<Body> {
  status: number;
  headers: Headers;
  text: string;
  body: Body & ErrorBody;
}

const folders: string[] = [];
const servers: TestServer[] = [];

/** A path in a new folder, which `cleanUp` removes. */
export function scratch(name: string): string {
  folders.push(mkdtempSync(join(tmpdir(), 'regraft-')));
  return join(folders[folders.length - 1], name);
}

export async function cleanUp(): Promise<void> {
  await Promise.all(servers.splice(0).map((server) => server.stop('SIGKILL')));
  for (const folder of folders.splice(0)) rmSync(folder, { recursive: true, force: true });
}

export function regraft(...args: string[]): SpawnSyncReturns<string> {
  return spawnSync(process.execPath, [CLI, ...args], { encoding: 'utf8', timeout: 60_000 });
}

export async function until(condition: () => boolean | Promise<boolean>): Promise<void> {
  for (const deadline = Date.now() + 60_000; !(await condition()); await sleep(10)) {
    if (Date.now() > deadline) throw new Error(`This never came true: ${condition}`);
  }
}

export class TestServer {
  readonly db: string;
  readonly child: ChildProcess;
  url = '';
  /** Standard output and standard error. */
  output = '';
  private readonly ended: Promise<unknown[]>;

  private constructor(db: string, flags: string[], env: object) {
    this.db = db;
    this.child = spawn(process.execPath, [CLI, 'serve', '--port', '0', '--db', db, ...flags], {
      env: { ...process.env, ...env },
    });
    this.ended = once(this.child, 'close');
    for (const stream of [this.child.stdout, this.child.stderr]) {
      stream?.on('data', (chunk) => {
        this.output += chunk;
      });
    }
  }

  static async start({ db = scratch('regraft.db'), flags = [] as string[], env = {} } = {}): Promise<TestServer> {
    const server = new TestServer(db, flags, env);
    servers.push(server);
    await until(() => server.output.includes('Database: ') || server.child.exitCode !== null);
    server.url = /running at (\S+)/.exec(server.output)?.[1] ?? '';
    if (!server.url) throw new Error(`The server did not start:\n${server.output}`);
    return server;
  }

  /** Returns the exit code. */
  async stop(signal: NodeJS.Signals = 'SIGTERM'): Promise<unknown> {
    this.child.kill(signal);
    return (await this.ended)[0];
  }

  async send<Body>(path: string, init: RequestInit = {}): Promise<Reply<Body>> {
    const response = await fetch(this.url + path, { redirect: 'manual', ...init });
    const { status, headers } = response;
    const text = await response.text();
    return {
      status,
      headers,
      text,
      body: headers.get('Content-Type')?.includes('json') ? JSON.parse(text) : undefined,
    };
  }

  /** Text and bytes are sent as they are. */
  post<Body>(path: string, value: unknown = {}, init: RequestInit = {}): Promise<Reply<Body>> {
    const body = typeof value === 'string' || value instanceof Uint8Array ? (value as BodyInit) : JSON.stringify(value);
    return this.send(path, {
      ...init,
      method: 'POST',
      body,
      headers: { 'Content-Type': 'application/json', ...init.headers },
    });
  }

  /** Returns the path of the new scenario. */
  async create(scenario: Partial<Scenario>): Promise<string> {
    const { status, body, text } = await this.post<ScenarioSummary>('/api/scenarios', scenario);
    if (status !== 201) throw new Error(text);
    return `/api/scenarios/${body.id}`;
  }

  async read(path: string): Promise<StoredScenario> {
    return (await this.send<StoredScenario>(path)).body;
  }

  edit(path: string, baseRevision: number, edit: Edit, requestId?: string): Promise<Reply<{ revision: number }>> {
    return this.post(`${path}/edits`, { baseRevision, requestId, edits: [edit] });
  }

  async solvers(): Promise<{ running: number; waiting: number }> {
    return (await this.send<{ running: number; waiting: number }>('/api/status')).body;
  }

  /** Asks as the app does. There is no value if the last line is a failure. */
  async stream<Value>(path: string, body: object = {}): Promise<{ lines: AnswerLine[]; value?: Value }> {
    const headers = { 'Content-Type': 'application/json', Accept: STREAM };
    const response = await fetch(this.url + path, { method: 'POST', headers, body: JSON.stringify(body) });
    let rest = Buffer.from(await response.arrayBuffer());
    if (!response.ok) throw new Error(rest.toString());
    const lines: AnswerLine[] = [];
    while (lines.every((line) => 'progress' in line)) {
      const end = rest.indexOf('\n') + 1;
      lines.push(JSON.parse(rest.toString('utf8', 0, end)));
      rest = rest.subarray(end);
    }
    return { lines, value: rest.length > 0 ? decode(rest) : undefined };
  }
}
