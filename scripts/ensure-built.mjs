// Installs and builds whatever is missing or out of date. Plain JavaScript, since it runs before anything is installed.
import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync, statSync } from 'node:fs';
import { join, resolve } from 'node:path';

const root = resolve(import.meta.dirname, '..');
const NOT_SOURCE = new Set(['node_modules', 'generated', 'test']);

/** @type {(path: string) => number} */
function lastChange(path) {
  if (!existsSync(path)) return 0;
  const stats = statSync(path);
  if (!stats.isDirectory()) return stats.mtimeMs;
  const entries = readdirSync(path).filter((name) => !NOT_SOURCE.has(name));
  return Math.max(0, ...entries.map((name) => lastChange(join(path, name))));
}

/** @type {(stamp: string, sources: string[]) => boolean} */
function isStale(stamp, sources) {
  const made = lastChange(join(root, stamp));
  return sources.some((source) => lastChange(join(root, source)) > made);
}

/** @type {(...args: string[]) => void} */
function npm(...args) {
  const cli = process.env.npm_execpath;
  if (!cli) throw new Error('Run this through npm: `npm start` or `npm test`.');
  const { status } = spawnSync(process.execPath, [cli, ...args], { cwd: root, stdio: 'inherit' });
  if (status !== 0) process.exit(status ?? 1);
}

// Installing runs `prepare`, which builds.
if (isStale('node_modules/.package-lock.json', ['package-lock.json'])) npm('ci', '--include=dev');
if (isStale('dist/.built', ['src', 'packages', 'apps', 'prisma', 'examples', 'docs', 'scripts', 'package.json']))
  npm('run', 'build');
