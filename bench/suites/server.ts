/** The built server over loopback: saving, opening, staying responsive, cancelling, and a minute under load. */
import { setTimeout as sleep } from 'node:timers/promises';
import { createScenario, type Edit, formatCount, type Scenario } from '@regraft/domain';
import type { ScenarioSummary } from '@regraft/server/api';
import { cleanUp, TestServer, until } from '../../apps/server/test/harness.ts';
import { terrain } from '../families.ts';
import { medianTime } from '../measure.ts';
import { report } from '../report.ts';

const CLIENTS = 20;
const LOAD_SECONDS = 60;

/** The terrain family as a planner would hold it: sites about 1 km apart, and costs from rates and a zone. */
function zonedTerrain(siteCount: number, seed = 1): Scenario {
  const { from, to, points } = terrain(siteCount, seed);
  const degrees = (distance: number): number => Math.round(distance * 1e4) / 1e6;
  const side = degrees(Math.sqrt(siteCount));
  const sites = Array.from({ length: siteCount }, (_, i) => ({
    id: `s${i}`,
    lon: degrees(points[2 * i]),
    lat: degrees(points[2 * i + 1]),
  }));
  // Every other link has a later cost of its own, or there would be next to nothing to swap.
  const links = Array.from(from, (_, i) => ({
    id: `l${i}`,
    from: `s${from[i]}`,
    to: `s${to[i]}`,
    ...(i % 2 ? { costLow: 0, costHigh: 500 + ((i * 7919) % 3000) } : {}),
  }));
  const zones: Scenario['zones'] = [
    {
      id: 'z',
      polygons: [
        [
          [
            [0, 0],
            [side / 2, 0],
            [0, side / 2],
          ],
        ],
      ],
      factors: { high: 2 },
    },
  ];
  return createScenario({ sites, links, zones, settings: { rates: { now: 1000, low: 500, high: 2000 } } });
}

/** A new place for one site, so that no frontier is in the cache. */
function moveSite({ sites }: Scenario, turn: number): Edit {
  const site = sites[turn % sites.length];
  return { sites: { update: [{ ...site, lon: (site.lon ?? 0) + 0.001 }] } };
}

function percentile95(values: number[]): number {
  return values.toSorted((a, b) => a - b)[Math.ceil(0.95 * values.length) - 1];
}

async function timed(work: () => Promise<unknown>): Promise<number> {
  const start = performance.now();
  await work();
  return performance.now() - start;
}

/** The times of requests for the list of scenarios, made one after another for as long as `work` runs. */
async function latenciesDuring(server: TestServer, work: () => Promise<unknown>): Promise<number[]> {
  const times: number[] = [];
  let isWorking = true;
  const probe = async (): Promise<void> => {
    for (; isWorking; await sleep(10)) times.push(await timed(() => server.send('/api/scenarios')));
  };
  const stop = (): void => {
    isWorking = false;
  };
  await Promise.all([probe(), work().finally(stop)]);
  return times;
}

function editorOf(server: TestServer, path: string, scenario: Scenario): () => Promise<void> {
  let revision = 1;
  return async (): Promise<void> => {
    const { status, text } = await server.edit(path, revision, moveSite(scenario, revision++));
    if (status !== 200) throw new Error(text);
  };
}

async function benchSmall(server: TestServer): Promise<void> {
  const scenario = zonedTerrain(2000);
  const path = await server.create(scenario);
  const edit = editorOf(server, path, scenario);
  const repeats = { runs: 21, warmUps: 3 };
  report('2,000 sites: save an edit', await medianTime(edit, repeats), 'ms');
  const replan = (): Promise<unknown> => edit().then(() => server.stream(`${path}/frontier`));
  report('2,000 sites: save an edit and get the new frontier', await medianTime(replan, repeats), 'ms', {
    atMost: 200,
  });
}

async function benchLarge(server: TestServer): Promise<void> {
  const scenario = zonedTerrain(100_000);
  const body = Buffer.from(JSON.stringify(scenario));
  let path = '';
  const frontier = (): Promise<unknown> => server.stream(`${path}/frontier`);
  const store = async (): Promise<void> => {
    path = `/api/scenarios/${(await server.post<ScenarioSummary>('/api/scenarios', body)).body.id}`;
  };
  const times = await latenciesDuring(server, async () => {
    report('100,000 sites: store', await timed(store), 'ms');
    report('100,000 sites: price and solve for the first time', await timed(frontier), 'ms');
  });
  report('  other requests meanwhile, 95th percentile', percentile95(times), 'ms', { atMost: 50 });
  report(`  the slowest of ${times.length}`, Math.max(...times), 'ms');

  const edit = editorOf(server, path, scenario);
  report('100,000 sites: save an edit', await medianTime(edit), 'ms');
  report(
    '100,000 sites: save an edit and get the new frontier',
    await medianTime(() => edit().then(frontier), { runs: 3, warmUps: 0 }),
    'ms',
  );
  const open = (on: TestServer): Promise<number> =>
    timed(() => Promise.all([on.read(path), on.stream(`${path}/frontier`)]));
  report('100,000 sites: open with the frontier, just after edits', await open(server), 'ms', { atMost: 1500 });
  await server.stop();
  report(
    '100,000 sites: open with the frontier, after a restart',
    await open(await TestServer.start({ db: server.db })),
    'ms',
    { atMost: 1500 },
  );
}

async function benchCancel(server: TestServer): Promise<void> {
  const path = await server.create(zonedTerrain(10_000));
  await server.stream(`${path}/frontier`);
  const leave = new AbortController();
  const asked = server
    .post(`${path}/stress`, { swaps: [100], draws: 100_000 }, { signal: leave.signal })
    .catch(() => {});
  await until(async () => (await server.solvers()).running > 0);
  const times = await latenciesDuring(server, () => sleep(3000));
  report('other requests while every core solves, 95th percentile', percentile95(times), 'ms', { atMost: 50 });
  leave.abort();
  const stopping = await timed(() => until(async () => (await server.solvers()).running === 0));
  report('from a cancel until the work has stopped', stopping, 'ms', { atMost: 1000 });
  await asked;
}

/** Two clients share each scenario, so that their saves collide. Each save adds a site, to be looked for at the end. */
async function benchLoad(server: TestServer): Promise<void> {
  const paths = await Promise.all(
    Array.from({ length: CLIENTS / 2 }, (_, i) => server.create(zonedTerrain(500, i + 1))),
  );
  const statuses: number[] = [];
  const saves: { path: string; id: string; time: number }[] = [];
  const end = Date.now() + 1000 * LOAD_SECONDS;
  const client = async (_: unknown, index: number): Promise<void> => {
    const path = paths[index >> 1];
    for (let turn = 0, revision = 1; Date.now() < end; turn++) {
      const id = `client ${index} turn ${turn}`;
      const link = { id, from: id, to: `s${turn % 500}`, lengthKm: 1 };
      const start = performance.now();
      const { status, body } = await server.edit(
        path,
        revision,
        { sites: { add: [{ id }] }, links: { add: [link] } },
        `${index}-${turn}`,
      );
      statuses.push(status);
      revision = body.revision ?? body.error.revision ?? revision;
      if (status !== 200) continue;
      saves.push({ path, id, time: performance.now() - start });
      statuses.push((await server.post(`${path}/solve`, { goal: { swaps: 5 } })).status);
    }
  };
  await Promise.all(Array.from({ length: CLIENTS }, client));

  const stored = await Promise.all(
    paths.map(async (path) => new Set((await server.read(path)).scenario.sites.map(({ id }) => id))),
  );
  const lost = saves.filter(({ path, id }) => !stored[paths.indexOf(path)].has(id)).length;
  const failed = statuses.filter((status) => ![200, 409].includes(status)).length;
  report(
    `${CLIENTS} clients for ${LOAD_SECONDS} s, 500 sites: edits saved and solved`,
    saves.length / LOAD_SECONDS,
    'a second',
  );
  report('  a save, 95th percentile', percentile95(saves.map(({ time }) => time)), 'ms');
  report(`  answers other than 200 and 409, of ${formatCount(statuses.length)}`, failed, '', { atMost: 0 });
  report(`  edits lost, of ${formatCount(saves.length)}`, lost, '', { atMost: 0 });
  if (failed + lost > 0) throw new Error(`The load test failed.\n${server.output}`);
}

export async function run(): Promise<void> {
  for (const bench of [benchSmall, benchLarge, benchCancel, benchLoad]) {
    await bench(await TestServer.start()).finally(cleanUp);
  }
}
