/** Times the built command as a whole process, beside the last release. */
import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { median } from './measure.ts';
import { RELEASE, releasedCheckout } from './released.ts';
import { report, rounded } from './report.ts';

interface Usage {
  seconds: number;
  cpuSeconds: number;
  megabytes: number;
}

export interface JobGoals {
  runs: number;
  /** As shares of the release's. */
  time?: number;
  memory?: number;
  megabytes?: number;
}

/** Loaded into the command, and into the second Node that it starts for large input. Their figures are added up. */
const METER = `if (require('node:worker_threads').isMainThread) process.on('exit', () => {
  const { userCPUTime, systemCPUTime, maxRSS } = process.resourceUsage();
  require('node:fs').appendFileSync(__filename + '.log', [userCPUTime + systemCPUTime, maxRSS] + '\\n');
});`;

export async function inTemporaryFolder(work: (folder: string) => unknown): Promise<void> {
  const folder = mkdtempSync(join(tmpdir(), 'regraft-bench-'));
  try {
    await work(folder);
  } finally {
    rmSync(folder, { recursive: true });
  }
}

export function runOnce(dist: string, args: string[], out: string): Usage {
  const meter = `${out}.cjs`;
  writeFileSync(meter, METER);
  for (const file of [out, `${meter}.log`]) rmSync(file, { force: true });
  const start = performance.now();
  execFileSync(process.execPath, ['-r', meter, join(dist, 'cli.js'), ...args, '--out', out], {
    env: {},
    stdio: 'pipe',
  });
  const seconds = (performance.now() - start) / 1000;
  const lines = readFileSync(`${meter}.log`, 'utf8').trim().split('\n');
  const sum = (field: number): number => lines.reduce((total, line) => total + Number(line.split(',')[field]), 0);
  return { seconds, cpuSeconds: sum(0) / 1e6, megabytes: (sum(1) * 1024) / 1e6 };
}

/** The `plan_cost` column, in cents. No cell before it holds a comma here. */
function totalOf(csvFile: string): number {
  const [header, ...rows] = readFileSync(csvFile, 'latin1').trim().split('\n');
  const column = header.split(',').indexOf('plan_cost');
  return rows.reduce((sum, row) => sum + Math.round(100 * Number(row.split(',', column + 1)[column])), 0);
}

/** The two builds take turns. Their CSV files must add up to the same total. */
export function compareJob(label: string, args: string[], out: string, goals: JobGoals): void {
  const dists = [resolve(process.env.REGRAFT_DIST ?? 'dist'), join(releasedCheckout(), 'dist')];
  const outs = [out, out.replace(/\.\w+$/, '-released$&')];
  const turns = Array.from({ length: goals.runs }, () => dists.map((dist, i) => runOnce(dist, args, outs[i])));
  const totals = out.endsWith('.csv') ? outs.map(totalOf) : [];
  if (totals[0] !== totals[1]) throw new Error(`The totals differ: ${totals.join(' and ')} cents.`);
  console.log(` ${label}`);
  const compare = (name: string, key: keyof Usage, unit: string, share?: number, most?: number): void => {
    const [now, before] = dists.map((_, i) => median(turns.map((turn) => turn[i][key])));
    report(name, now, unit, most ? { atMost: most } : undefined);
    report(
      `  against ${rounded(before)} ${unit} in ${RELEASE}`,
      now / before,
      '×',
      share ? { atMost: share } : undefined,
    );
  };
  compare('time', 'seconds', 's', goals.time);
  compare('processor time, on all threads', 'cpuSeconds', 's');
  compare('peak memory', 'megabytes', 'MB', goals.memory, goals.megabytes);
}
