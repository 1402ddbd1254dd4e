/** The command on a million sites, from the files to the proven plan in a CSV file. */
import { join } from 'node:path';
import { terrain } from '../families.ts';
import { solveStudy, writeStudy } from '../study.ts';
import { writeTables } from '../tables.ts';
import { compareJob, inTemporaryFolder } from '../whole-job.ts';

const GOALS = { runs: 1, time: 1 / 2, megabytes: 2000 };

export function run(): Promise<void> {
  return inTemporaryFolder((folder) => {
    const out = join(folder, 'plan.csv');
    compareJob('1,000,000 sites and 40 zones', solveStudy(writeStudy(1_000_000, folder)), out, GOALS);
    const args = ['solve', ...writeTables(terrain(1_000_000), folder), '--swaps', '100'];
    globalThis.gc?.();
    compareJob('terrain: tables of 1,000,000 sites and 3,000,000 priced links', args, out, GOALS);
  });
}
