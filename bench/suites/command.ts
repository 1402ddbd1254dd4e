/** The built `regraft` command, as a whole process. */
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { traceFrontier } from '@regraft/solver';
import Papa from 'papaparse';
import { problemOf, terrain } from '../families.ts';
import { medianTime, medianTimes } from '../measure.ts';
import { report, rounded } from '../report.ts';
import { runCommand, runNode, writeTables } from '../tables.ts';

async function benchTinyFile(folder: string): Promise<void> {
  const file = join(folder, 'tiny.csv');
  writeFileSync(file, 'id,from,to,cost_now,cost_low,cost_high\na,A,B,1,1,9\nb,B,C,2,2,2\nc,A,C,8,3,3\n');
  const repeats = { runs: 21, warmUps: 2 };
  const [bare, time] = await medianTimes(
    [() => runNode(['-e', '0']), () => runCommand(['solve', file, '--swaps', '1'])],
    repeats,
  );
  report(`solve on a tiny file, ${rounded(time)} ms against ${rounded(bare)} ms`, time / bare, '× node -e 0', {
    atMost: 3,
  });
}

async function benchFrontier(folder: string): Promise<void> {
  const instance = terrain(100_000);
  const files = writeTables(instance, folder);
  const solver = await medianTime(() => traceFrontier(problemOf(instance)));
  const library = await medianTime(() => files.map((file) => Papa.parse(readFileSync(file, 'utf8'))));
  const time = await medianTime(() => runCommand(['frontier', ...files, '--format', 'json']));
  report('frontier from CSV to JSON, 100,000 sites', time, 'ms');
  report(`against solver ${rounded(solver)} ms + CSV library ${rounded(library)} ms`, time / (solver + library), '×', {
    atMost: 2,
  });
}

export async function run(): Promise<void> {
  const folder = mkdtempSync(join(tmpdir(), 'regraft-bench-'));
  try {
    await benchTinyFile(folder);
    await benchFrontier(folder);
  } finally {
    rmSync(folder, { recursive: true });
  }
}
