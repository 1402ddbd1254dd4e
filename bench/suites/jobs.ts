/** What a user of the command waits for: from the files to the proven plan in a file. */
import { join } from 'node:path';
import { solveStudy, writeStudy } from '../study.ts';
import { compareJob, inTemporaryFolder } from '../whole-job.ts';

export function run(): Promise<void> {
  return inTemporaryFolder((folder) => {
    const args = solveStudy(writeStudy(100_000, folder));
    const goals = { time: 1 / 2, memory: 2 / 3 };
    compareJob('100,000 sites and 40 zones, to CSV', args, join(folder, 'plan.csv'), { ...goals, runs: 3 });
    compareJob('the same, to a workbook', args, join(folder, 'plan.xlsx'), { ...goals, runs: 2 });
  });
}
