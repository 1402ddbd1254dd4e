import { mesh, terrain } from '../families.ts';
import { benchFrontier, benchGrowth } from '../frontier.ts';
import { runApart } from '../measure.ts';

/** At this size the untimed run that measures memory is warm-up enough. */
const REPEATS = { runs: 3, warmUps: 0 };

async function terrainBySize(): Promise<void> {
  await benchFrontier('terrain', terrain(1_000_000), { ...REPEATS, baselines: 10, megabytes: 1000 });
  await benchGrowth(terrain, 100_000, 5);
}

export async function run(): Promise<void> {
  await runApart([terrainBySize, () => benchFrontier('mesh', mesh(1_000_000), { runs: 1, warmUps: 0, baselines: 20 })]);
}
