import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { createScenario, priceNetwork, type Scenario, toScenarioFile } from '@regraft/domain';
import { chosenIds, gapOf, PlanReplay, planBackup, recover, solveBounded, solveFrontier } from '@regraft/planner';
import { terrain } from '../families.ts';
import { medianTime } from '../measure.ts';
import { report } from '../report.ts';

const FEW_RUNS = { runs: 3, warmUps: 0 };

/** The terrain family in cents, where a later cost lies between half its high and its high. */
function terrainScenario(siteCount: number): Scenario {
  const { from, to, now, later } = terrain(siteCount);
  const links = Array.from(from, (_, link) => ({
    id: `l${link}`,
    from: `s${from[link]}`,
    to: `s${to[link]}`,
    costNow: now[link] / 100,
    costLow: Math.round(later[link] / 2) / 100,
    costHigh: later[link] / 100,
  }));
  return createScenario({ links, sites: Array.from({ length: siteCount }, (_, site) => ({ id: `s${site}` })) });
}

/** The whole command, from its start to its output. */
async function benchCommand(scenario: Scenario): Promise<void> {
  const folder = mkdtempSync(join(tmpdir(), 'regraft-bench-'));
  const file = join(folder, 'terrain.json');
  writeFileSync(file, JSON.stringify(toScenarioFile(scenario)));
  const command = [
    resolve(process.env.REGRAFT_DIST ?? 'dist', 'cli.js'),
    'stress',
    file,
    '--swaps',
    '5,20,100',
    '--draws',
    '1000',
  ];
  try {
    for (const workers of ['1', '2']) {
      const time = await medianTime(() => execFileSync(process.execPath, [...command, '--workers', workers]), FEW_RUNS);
      report(`1,000 draws, 3 budgets, 1,000 sites, --workers ${workers}`, time / 1000, 's', { atMost: 10 });
    }
  } finally {
    rmSync(folder, { recursive: true });
  }
}

async function benchBounds(scenario: Scenario): Promise<void> {
  const network = priceNetwork(scenario);
  for (const setback of [{ gamma: 5 }, { gamma: 100 }, { overrun: 1_000_000 }]) {
    const label = `--${Object.entries(setback)[0].join(' ')}, 20 swaps, 1,000 sites`;
    let gap = Number.NaN;
    const solve = (): void => {
      gap = gapOf(solveBounded(network, setback, 20)) ?? Number.NaN;
    };
    report(label, (await medianTime(solve, FEW_RUNS)) / 1000, 's');
    report('  between its bounds', 100 * gap, '%');
  }
}

async function benchExactAnswers(scenario: Scenario): Promise<void> {
  const network = priceNetwork(scenario);
  const built = chosenIds(scenario, new PlanReplay(solveFrontier(network)).at(20).now);
  const request = { built, swaps: 20, prices: [], lost: [] };
  report('recovery with its proof, 10,000 sites', await medianTime(() => recover(scenario, network, request)), 'ms');
  for (const networks of [2, 3]) {
    const time = await medianTime(() => planBackup(network, { networks }), FEW_RUNS);
    report(`${networks} networks that share the fewest links, 10,000 sites`, time, 'ms');
  }
}

export async function run(): Promise<void> {
  const small = terrainScenario(1_000);
  await benchCommand(small);
  await benchBounds(small);
  await benchExactAnswers(terrainScenario(10_000));
}
