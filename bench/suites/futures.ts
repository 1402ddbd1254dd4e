/** `solve --futures` as a whole process, from files to JSON with its checked bound, and `verify` on that JSON. */
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { NETWORK_FORMATS } from '@regraft/formats/write';
import { floods } from '../floods.ts';
import { median } from '../measure.ts';
import { report } from '../report.ts';
import { inTemporaryFolder, runOnce } from '../whole-job.ts';

const dist = resolve(process.env.REGRAFT_DIST ?? 'dist');

interface Case {
  label: string;
  files: string[];
  flags: string[];
  runs?: number;
  /** Goals: in seconds, megabytes and percent. */
  time?: number;
  memory?: number;
  gap: number;
}

function timeCase(folder: string, { label, files, flags, runs = 1, time, memory, gap }: Case): void {
  const out = join(folder, 'plan.json');
  const usages = Array.from({ length: runs }, () => runOnce(dist, ['solve', ...files, ...flags], out));
  report(label, median(usages.map(({ seconds }) => seconds)), 's', time === undefined ? undefined : { atMost: time });
  report('  gap', 100 * JSON.parse(readFileSync(out, 'utf8')).gap, '%', { atMost: gap });
  if (memory === undefined) return;
  report('  peak memory', median(usages.map(({ megabytes }) => megabytes)), 'MB', { atMost: memory });
  report('  verify', runOnce(dist, ['verify', ...files, '--plan', out], join(folder, 'verdict.json')).seconds, 's');
}

function benchKnownCase(folder: string): void {
  const [sites, links, futures] = ['sites', 'links', 'futures'].map((name) =>
    join(process.env.REGRAFT_SHARED ?? '', 'cases/decisions/floods', `${name}.csv`),
  );
  if (!existsSync(futures)) {
    console.log('  The 1,024 sites are skipped: REGRAFT_SHARED does not name the folder that holds them.');
    return;
  }
  const files = [sites, links];
  const flags = ['--futures', futures, '--swaps', '50'];
  const label = '1,024 sites, 10 futures, 50 swaps';
  timeCase(folder, {
    label: `${label}, to 0.1%`,
    files,
    flags: [...flags, '--gap', '0.1'],
    runs: 5,
    time: 2,
    gap: 0.1,
  });
  timeCase(folder, { label: `${label}, by default`, files, flags, gap: 0.1 });
  timeCase(folder, {
    label: `${label}, the worst by default`,
    files,
    flags: [...flags, '--criterion', 'worst'],
    gap: 0.5,
  });
}

async function benchLargeCase(folder: string): Promise<void> {
  const scenario = floods(10_000, 20);
  const [sites, links, futures] = await Promise.all(
    (['sites', 'links', 'futures'] as const).map(async (name) => {
      writeFileSync(join(folder, `${name}.csv`), await NETWORK_FORMATS[name].write(scenario));
      return join(folder, `${name}.csv`);
    }),
  );
  const common = { files: [sites, links], gap: 0.1 };
  const goals = { time: 60, memory: 1000 };
  const flags = ['--swaps', '500', '--gap', '0.1'];
  const flooded = [...flags, '--futures', futures];
  timeCase(folder, { label: '10,000 sites, 20 floods, 500 swaps, to 0.1%', flags: flooded, ...common, ...goals });
  timeCase(folder, { label: 'the same on one thread', flags: [...flooded, '--workers', '1'], ...common });
  timeCase(folder, {
    label: '10,000 sites, 20 drawn futures, 500 swaps, to 0.1%',
    flags: [...flags, '--draw-futures', '20'],
    ...common,
    ...goals,
  });
}

export function run(): Promise<void> {
  return inTemporaryFolder((folder) => {
    benchKnownCase(folder);
    return benchLargeCase(folder);
  });
}
