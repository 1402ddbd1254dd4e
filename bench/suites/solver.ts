import { complete, mesh, opposed, randomGraph, switching, terrain, ties } from '../families.ts';
import { benchFrontier, benchGrowth } from '../frontier.ts';
import { runApart } from '../measure.ts';

async function terrainBySize(): Promise<void> {
  await benchFrontier('terrain', terrain(1_000), { runs: 101, warmUps: 20 });
  await benchFrontier('terrain', terrain(10_000), { runs: 15, warmUps: 5 });
  await benchFrontier('terrain', terrain(100_000), { baselines: 5 });
  await benchGrowth(terrain, 10_000, 21);
}

export async function run(): Promise<void> {
  await runApart([
    terrainBySize,
    () => benchFrontier('switching', switching(100_000), {}),
    () => benchFrontier('mesh', mesh(100_000), {}),
    () => benchFrontier('ties', ties(100_000), { baselines: 12 }),
    () => benchFrontier('random', randomGraph(10_000), { baselines: 30 }),
    () => benchFrontier('opposed', opposed(10_000), { baselines: 60 }),
    () => benchFrontier('complete', complete(1_000), { baselines: 10 }),
  ]);
}
