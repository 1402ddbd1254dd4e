/** Choosing among 100,000 sites. */
import { peakMegabytes, runApart } from '../measure.ts';
import { report } from '../report.ts';
import { benchChoice, settlements } from '../settlements.ts';

async function choose(swaps: number): Promise<void> {
  benchChoice('100,000 sites', settlements(100_000), swaps, 180);
  report('peak memory', peakMegabytes(), 'MB', { atMost: 2000 });
}

export async function run(): Promise<void> {
  await runApart([() => choose(0), () => choose(1000)]);
}
