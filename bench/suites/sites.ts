/** Choosing sites: real settlements, and 10,000 made-up ones. */
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { readNetwork } from '@regraft/formats/read';
import { runApart } from '../measure.ts';
import { benchChoice, settlements } from '../settlements.ts';

async function djibouti(swaps: number, gap: number): Promise<void> {
  const folder = join(process.env.REGRAFT_SHARED ?? '', 'cases/decisions/djibouti');
  if (!existsSync(folder)) {
    console.log('  Djibouti is skipped: REGRAFT_SHARED does not name the folder that holds it.');
    return;
  }
  const { scenario } = await readNetwork(
    ['sites.csv', 'links.csv'].map((name) => ({ name, bytes: readFileSync(join(folder, name)) })),
  );
  benchChoice('Djibouti, 1,473 sites', scenario, swaps, 2, gap);
}

export async function run(): Promise<void> {
  await runApart([
    () => djibouti(0, 0.5),
    () => djibouti(100, 1),
    ...[0, 100, 1000].map((swaps) => async () => benchChoice('10,000 sites', settlements(10_000), swaps, 20, 2)),
  ]);
}
