/** From dropping a moved site to the picture of the new plan, at 100,000 sites, beside the last release. */
import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { type Scenario, withCandidateLinks } from '@regraft/domain';
import { App, findChromium, settled } from '../../apps/web/test/app.ts';
import { median } from '../measure.ts';
import { RELEASE, releasedCheckout } from '../released.ts';
import { report, rounded } from '../report.ts';
import { installStopwatch } from '../stopwatch.ts';
import { RATES, writeStudy } from '../study.ts';
import { inTemporaryFolder } from '../whole-job.ts';
import { read, terrainScenario, timeEdits } from './app.ts';

const SITES = 100_000;

type Waits = Record<'plan' | 'frontier', number>;

async function studyScenario(folder: string): Promise<Scenario> {
  const { scenario } = withCandidateLinks(await read(writeStudy(SITES, folder)));
  return { ...scenario, settings: { ...scenario.settings, rates: RATES } };
}

async function timeToPlan(scenarioFile: string): Promise<Waits> {
  const app = await new App().start();
  try {
    const page = await app.open(`/?scenario=${await app.store({})}`);
    page.setDefaultTimeout(300_000);
    await installStopwatch(page);
    await page.goto(`${app.server.url}/?scenario=${await app.store(JSON.parse(readFileSync(scenarioFile, 'utf8')))}`);
    await settled(page);
    const { plans, frontiers } = await timeEdits(page);
    return { plan: median(plans), frontier: median(frontiers) };
  } finally {
    await app.close();
  }
}

/** Each build is timed by a copy of this process, since the server's harness reads `REGRAFT_DIST` as it loads. */
function compare(label: string, scenario: Scenario, folder: string): void {
  const file = join(folder, 'scenario.json');
  writeFileSync(file, JSON.stringify(scenario));
  const [now, before] = [process.env.REGRAFT_DIST ?? 'dist', join(releasedCheckout(), 'dist')].map((dist): Waits => {
    const env = { ...process.env, REGRAFT_DIST: dist };
    return JSON.parse(execFileSync(process.execPath, [process.argv[1], file], { env, encoding: 'utf8' }));
  });
  console.log(` ${label}`);
  report('to the new plan', now.plan, 'ms');
  report(`  against ${rounded(before.plan)} ms in ${RELEASE}`, now.plan / before.plan, '×', { atMost: 1 / 3 });
  report('to the totals of all other budgets', now.frontier, 'ms');
  report(`  against ${rounded(before.frontier)} ms in ${RELEASE}`, now.frontier / before.frontier, '×');
}

export async function run(): Promise<void> {
  const [, , scenarioFile] = process.argv;
  if (scenarioFile) return console.log(JSON.stringify(await timeToPlan(scenarioFile)));
  if (!findChromium()) return console.log('  Skipped: there is no Chromium on PATH.');
  await inTemporaryFolder(async (folder) => {
    compare('the study, with zones and switching costs', await studyScenario(folder), folder);
    compare('terrain, whose frontier has 37,000 budgets', await terrainScenario(SITES), folder);
  });
}
