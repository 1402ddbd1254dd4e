import { mesh, terrain } from '../families.ts';
import { benchFrontier } from '../frontier.ts';
import { runApart } from '../measure.ts';
import { report } from '../report.ts';

/** At this size the untimed run that measures memory is warm-up enough. */
const REPEATS = { runs: 3, warmUps: 0 };

async function terrainBySize(): Promise<void> {
  const small = await benchFrontier('terrain', terrain(100_000), { baselines: 5 });
  const large = await benchFrontier('terrain', terrain(1_000_000), { ...REPEATS, baselines: 10, megabytes: 1000 });
  report('ten times the sites, from 100,000', large / small, '× the time', { atMost: 20 });
}

export async function run(): Promise<void> {
  await runApart([terrainBySize, () => benchFrontier('mesh', mesh(1_000_000), { runs: 1, warmUps: 0, baselines: 20 })]);
}
