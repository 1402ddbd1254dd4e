/** The built app in Chromium at 1280 × 720, on its built-in outlines, worked with real mouse and keyboard input. */
import { existsSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { createScenario, formatCount, type Scenario, withCandidateLinks } from '@regraft/domain';
import { readNetwork } from '@regraft/formats/read';
import type { Page } from 'playwright-core';
import { App, findChromium, settled } from '../../apps/web/test/app.ts';
import { terrain } from '../families.ts';
import { median } from '../measure.ts';
import { seededRandom } from '../random.ts';
import { report } from '../report.ts';
import { installStopwatch, timeSince } from '../stopwatch.ts';
import { writeTables } from '../tables.ts';

/** In milliseconds. */
type Goals = Partial<Record<'open' | 'slider' | 'view' | 'move' | 'replan', number>>;
type Place = [x: number, y: number];

const SMALL: Goals = { slider: 16, replan: 300 };
const LARGE: Goals = { open: 3000, slider: 50, view: 100, move: 100 };

export async function run(): Promise<void> {
  if (!findChromium()) {
    console.log('  Skipped: there is no Chromium on PATH.');
    return;
  }
  const cities = join(process.env.REGRAFT_SHARED ?? '', 'data/world-cities/world_cities_15000.csv');
  const app = await new App().start();
  try {
    await measure(app, 'terrain', await terrainScenario(2000), SMALL);
    if (existsSync(cities)) await measure(app, 'world cities', await citiesScenario(cities), LARGE);
    else console.log('  World cities are skipped: REGRAFT_SHARED does not name the folder that holds them.');
    await measure(app, 'terrain', await terrainScenario(100_000), LARGE);
  } finally {
    await app.close();
  }
}

export async function read(paths: string[]): Promise<Scenario> {
  return (await readNetwork(paths.map((path) => ({ name: basename(path), bytes: readFileSync(path) })))).scenario;
}

/** Costs now come from lengths, so that moving a site changes the problem, and its new plan is not in the cache. */
export async function terrainScenario(sites: number): Promise<Scenario> {
  const folder = mkdtempSync(join(tmpdir(), 'regraft-bench-'));
  const scenario = await read(writeTables(terrain(sites), folder)).finally(() => rmSync(folder, { recursive: true }));
  return { ...scenario, links: scenario.links.map(({ costNow: _, ...link }) => link) };
}

/** Costs from length alone would leave the slider nothing to do, so half of the links get a dearer later cost. */
async function citiesScenario(path: string): Promise<Scenario> {
  const { scenario } = withCandidateLinks(await read([path]));
  const random = seededRandom(1);
  const links = scenario.links.map((link) =>
    random(0, 1) < 0.5 ? link : { ...link, costHigh: Math.round(random(1e5, 2e6)) },
  );
  return createScenario({ ...scenario, links });
}

function reportTimes(label: string, times: number[], goal?: number): void {
  report(`  ${label}`, median(times), 'ms', goal === undefined ? undefined : { atMost: goal });
  report(`    slowest of ${times.length}`, Math.max(...times), 'ms');
}

async function repeat(count: number, step: (turn: number) => Promise<number>): Promise<number[]> {
  const times: number[] = [];
  for (let turn = 0; turn < count; turn++) times.push(await step(turn));
  return times;
}

async function measure(app: App, name: string, scenario: Scenario, goals: Goals): Promise<void> {
  console.log(`  ${name}, ${formatCount(scenario.sites.length)} sites and ${formatCount(scenario.links.length)} links`);
  const page = await app.open(`/?scenario=${await app.store({})}`);
  await installStopwatch(page);
  const address = `${app.server.url}/?scenario=${await app.store(scenario)}`;
  const open = async (): Promise<number> => {
    await page.goto(address);
    const time = await timeSince(page, 'navigation', 'plan');
    await settled(page);
    return time;
  };
  report('  open for the first time, with the solve', await open(), 'ms');
  reportTimes('open with its plan', await repeat(3, open), goals.open);
  await measureSlider(page, goals);
  if (goals.view) await measureView(page, goals.view);
  await measureEdits(page, goals);
  const faults = await app.reset();
  if (faults.length > 0) throw new Error(faults.join('\n'));
}

async function measureSlider(page: Page, goals: Goals): Promise<void> {
  await page.getByRole('slider', { name: 'Recovery budget' }).focus();
  let requests = 0;
  const count = (): number => requests++;
  page.on('request', count);
  // The outlines may still be on their way.
  do {
    requests = 0;
    await page.waitForTimeout(2000);
  } while (requests > 0);
  const press = async (key: string): Promise<number> => {
    await page.keyboard.press(key);
    return timeSince(page, 'keydown');
  };
  reportTimes('slider, one swap', await repeat(30, () => press('ArrowLeft')), goals.slider);
  reportTimes('slider, from end to end', await repeat(6, (turn) => press(turn % 2 ? 'End' : 'Home')));
  await settled(page);
  page.off('request', count);
  report('  requests made by the slider', requests, '', { atMost: 0 });
}

async function middleOfMap(page: Page): Promise<Place> {
  const box = await page.getByRole('application').boundingBox();
  if (!box) throw new Error('The map is not on show.');
  return [box.x + box.width / 2, box.y + box.height / 2];
}

/** One step of a drag, timed; the button stays down. */
async function startDrag(page: Page, [x, y]: Place, by: number): Promise<number> {
  await page.mouse.move(x, y);
  await page.mouse.down();
  await page.mouse.move(x + by, y);
  const time = await timeSince(page, 'pointermove');
  // Letting go at once would fling the map.
  await page.waitForTimeout(150);
  return time;
}

/** Pans with the whole network on show, which is the most work, then zooms in to single sites and out again. */
async function measureView(page: Page, goal: number): Promise<void> {
  const middle = await middleOfMap(page);
  const pans = await repeat(10, async (turn) => {
    const time = await startDrag(page, middle, turn % 2 ? 40 : -40);
    await page.mouse.up();
    await page.waitForTimeout(200);
    return time;
  });
  reportTimes('pan', pans, goal);
  const zooms = await repeat(12, async (turn) => {
    await page.mouse.wheel(0, turn < 6 ? -120 : 120);
    const time = await timeSince(page, 'wheel');
    await page.waitForTimeout(200);
    return time;
  });
  reportTimes('zoom', zooms, goal);
}

/** Clicks along a spiral until a site is selected. */
async function selectSite(page: Page): Promise<Place> {
  const [x, y] = await middleOfMap(page);
  for (let turn = 0; turn < 200; turn++) {
    const place: Place = [
      x + 12 * Math.sqrt(turn) * Math.cos(2.4 * turn),
      y + 12 * Math.sqrt(turn) * Math.sin(2.4 * turn),
    ];
    await page.mouse.click(...place);
    if (await page.getByLabel('Longitude', { exact: true }).isVisible()) return place;
  }
  throw new Error('No site was found near the middle of the map.');
}

/** Moves a site five times. */
export async function timeEdits(page: Page): Promise<Record<'drags' | 'drops' | 'plans' | 'frontiers', number[]>> {
  await page.getByRole('button', { name: 'Show the whole network' }).click();
  const [x, y] = await selectSite(page);
  const drops: number[] = [];
  const plans: number[] = [];
  const frontiers: number[] = [];
  const drags = await repeat(5, async (turn) => {
    const longitude = page.getByLabel('Longitude', { exact: true });
    const before = await longitude.inputValue();
    const time = await startDrag(page, [x + 9 * turn, y], 9);
    await page.mouse.up();
    drops.push(await timeSince(page, 'pointerup'));
    plans.push(await timeSince(page, 'pointerup', 'plan'));
    frontiers.push(await timeSince(page, 'pointerup', 'frontier'));
    await settled(page);
    if ((await longitude.inputValue()) === before) throw new Error('The drag did not move the site.');
    return time;
  });
  return { drags, drops, plans, frontiers };
}

async function measureEdits(page: Page, goals: Goals): Promise<void> {
  const { drags, drops, plans } = await timeEdits(page);
  reportTimes('move a site, during the drag', drags, goals.move);
  reportTimes('move a site, on the drop', drops, goals.move);
  reportTimes('from that edit to the new plan', plans, goals.replan);
}
