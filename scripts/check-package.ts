/** Installs the package outside the checkout, from `npm pack` or with `--git` from the last commit, and uses it there. */
import assert from 'node:assert/strict';
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { root } from './build/paths.ts';

const project = mkdtempSync(join(tmpdir(), 'regraft-package-'));

function node(args: string[], cwd: string = project): string {
  return execFileSync(process.execPath, args, { cwd, encoding: 'utf8', stdio: ['ignore', 'pipe', 'inherit'] });
}

function npm(args: string[], cwd?: string): string {
  assert(process.env.npm_execpath, 'Run this as `npm run check:package`.');
  return node([process.env.npm_execpath, ...args], cwd);
}

function install(): void {
  writeFileSync(join(project, 'package.json'), '{ "private": true, "type": "module" }');
  if (!process.argv.includes('--git')) npm(['pack', '--loglevel=error', '--pack-destination', project], root);
  const tarball = readdirSync(project).find((file) => file.endsWith('.tgz'));
  const source = tarball ? [`./${tarball}`] : ['--allow-git=root', `git+${pathToFileURL(root)}`];
  npm(['install', '--loglevel=error', '--no-audit', ...source]);
}

function checkSolve(): void {
  writeFileSync(
    join(project, 'links.csv'),
    'id,from,to,cost_now,cost_low,cost_high\nquick,A,B,2,7,8\nlasting,A,B,7,1,3\n',
  );
  const plan = JSON.parse(
    npm(['exec', '--no', '--', 'regraft', 'solve', 'links.csv', '--swaps', '1', '--format', 'json']),
  );
  assert.deepEqual([plan.total, plan.now, plan.later], [5, ['quick'], ['lasting']]);
}

function checkLibrary(): void {
  cpSync(join(root, 'test/fixtures/consumer.ts'), join(project, 'consumer.ts'));
  const compilerOptions = { strict: true, module: 'nodenext', target: 'es2022', types: [] };
  writeFileSync(join(project, 'tsconfig.json'), JSON.stringify({ compilerOptions, files: ['consumer.ts'] }));
  execFileSync(process.execPath, [join(root, 'node_modules/typescript/bin/tsc'), '-p', project], { stdio: 'inherit' });
  assert.deepEqual(JSON.parse(node(['consumer.js'])), { network: '5', matroids: 7, threeBases: 9 });
}

async function checkServe(): Promise<void> {
  const args = ['node_modules/regraft/dist/cli.js', 'serve', '--port', '0', '--db', 'check.db'];
  const server = spawn(process.execPath, args, { cwd: project, timeout: 60_000 });
  const exited = once(server, 'exit');
  try {
    const url = await new Promise<string>((resolve, reject) => {
      let said = '';
      const listen = (chunk: Buffer): void => {
        said += chunk;
        const found = /http:\/\/127\.0\.0\.1:\d+/.exec(said);
        if (found) resolve(found[0]);
      };
      server.stdout.on('data', listen);
      server.stderr.on('data', listen);
      exited.then(() => reject(new Error(`The server ended: ${said}`)));
    });
    assert.match(await (await fetch(url)).text(), /<script type="module"/);
    const { scenarios } = await (await fetch(`${url}/api/scenarios`)).json();
    const frontier = await (await fetch(`${url}/api/scenarios/${scenarios[0].id}/frontier`, { method: 'POST' })).json();
    assert(frontier.rows.length > 1, 'The example has a frontier.');
  } finally {
    server.kill();
    await exited;
  }
}

try {
  install();
  checkSolve();
  checkLibrary();
  await checkServe();
  console.log('The installed package solves, serves, and imports with its types.');
} finally {
  rmSync(project, { recursive: true, force: true });
}
