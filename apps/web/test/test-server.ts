import { type ChildProcess, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';

/** The built `regraft serve`, on a scratch database. Started again, it keeps its port and its data. */
export class TestServer {
  url = '';
  private readonly folder = mkdtempSync(join(tmpdir(), 'regraft-web-'));
  private process?: ChildProcess;

  async start(): Promise<void> {
    const cli = resolve(process.env.REGRAFT_DIST ?? 'dist', 'cli.js');
    const port = this.url ? new URL(this.url).port : '0';
    const child = spawn(process.execPath, [cli, 'serve', '--port', port, '--db', join(this.folder, 'test.db')]);
    this.process = child;
    let output = '';
    this.url = await new Promise((found, failed) => {
      child.stderr.on('data', (chunk) => {
        output += chunk;
      });
      child.stdout.on('data', (chunk) => {
        output += chunk;
        const address = /(http:\/\/127\.0\.0\.1:\d+)\D/.exec(output);
        if (address) found(address[1]);
      });
      child.on('exit', () => failed(new Error(`The server stopped:\n${output}`)));
    });
  }

  async stop(): Promise<void> {
    if (!this.process || this.process.exitCode !== null || this.process.signalCode !== null) return;
    this.process.kill();
    await once(this.process, 'exit');
  }

  async remove(): Promise<void> {
    await this.stop();
    rmSync(this.folder, { recursive: true, force: true });
  }

  /** GET, or POST if there is a body. */
  async api(path: string, body?: object) {
    const post = { method: 'POST', headers: { 'Content-Type': 'application/json' }, body: JSON.stringify(body) };
    const response = await fetch(`${this.url}/api${path}`, body && post);
    if (!response.ok) throw new Error(`${path}: ${response.status} ${await response.text()}`);
    return response.json();
  }
}
