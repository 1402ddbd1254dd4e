/** The built app in real Chromium. Knows nothing of the test runner, so that scripts can use it too. */
import { existsSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { delimiter, join } from 'node:path';
import type { Scenario } from '@regraft/domain';
import { type Browser, type BrowserContext, type BrowserContextOptions, chromium, type Page } from 'playwright-core';
import { RestartableServer } from './test-server.ts';

/** The headless shell is Chromium without the window around each page, which takes much of a test's time. */
const BROWSER_NAMES = [
  'chromium-headless-shell',
  'chromium',
  'chromium-browser',
  'google-chrome',
  'google-chrome-stable',
];
const TILE_HOST = 'tile.openstreetmap.org';
const BLANK_TILE = '<svg xmlns="http://www.w3.org/2000/svg"><rect width="100%" height="100%" fill="#eef0e8"/></svg>';
/** Only catches hangs. */
const PATIENCE_MS = 30_000;

export function findChromium(): string | undefined {
  const folders = (process.env.PATH ?? '').split(delimiter);
  return BROWSER_NAMES.flatMap((name) => folders.map((folder) => join(folder, name))).find(existsSync);
}

export interface PageOptions extends BrowserContextOptions {
  /** Refused by default, which shows the built-in outlines. No real tile is ever requested. */
  tiles?: 'refused' | 'mocked';
}

export class App {
  readonly server = new RestartableServer();
  /** Console errors, uncaught errors, and requests that would have left the machine. */
  faults: string[] = [];
  private tolerated: RegExp[] = [];
  private browser!: Browser;

  async start(): Promise<this> {
    this.browser = await chromium.launch({ executablePath: findChromium(), args: ['--disable-gpu'] });
    await this.server.start();
    return this;
  }

  async close(): Promise<void> {
    await this.browser?.close();
    await this.server.remove();
  }

  /** Closes every page, and gives the faults since the last call. */
  async reset(): Promise<string[]> {
    const faults = this.faults.filter((fault) => !this.tolerated.some((pattern) => pattern.test(fault)));
    await Promise.all(this.browser.contexts().map((context) => context.close()));
    this.faults = [];
    this.tolerated = [];
    return faults;
  }

  /** For a test that makes a request fail on purpose: Chromium logs each as a console error. */
  tolerate(pattern: RegExp): void {
    this.tolerated.push(pattern);
  }

  /** Stores a scenario, and gives its id. */
  async store(scenario: Partial<Scenario>): Promise<string> {
    return (await this.server.api('/scenarios', scenario)).id;
  }

  async stored(id: string): Promise<Scenario> {
    return (await this.server.api(`/scenarios/${id}`)).scenario;
  }

  /** A page of a new browser profile, once the workspace is on it. */
  async open(address = '/', { tiles = 'refused', ...options }: PageOptions = {}): Promise<Page> {
    const context = await this.browser.newContext({ viewport: { width: 1280, height: 720 }, ...options });
    context.setDefaultTimeout(PATIENCE_MS);
    await this.watch(context, tiles);
    const page = await context.newPage();
    await page.goto(this.server.url + address);
    await page.getByRole('tab', { name: 'Plan' }).waitFor();
    return page;
  }

  async openScenario(scenario: Partial<Scenario>, options?: PageOptions): Promise<{ page: Page; id: string }> {
    const id = await this.store(scenario);
    return { page: await this.open(`/?scenario=${id}`, options), id };
  }

  private async watch(context: BrowserContext, tiles: PageOptions['tiles']): Promise<void> {
    context.on('weberror', (error) => this.faults.push(`Uncaught: ${error.error().stack}`));
    context.on('console', (message) => {
      const { url } = message.location();
      if (message.type() === 'error' && !url.includes(TILE_HOST)) this.faults.push(`${message.text()} (${url})`);
    });
    await context.route(
      ({ protocol, hostname }) => protocol.startsWith('http') && hostname !== '127.0.0.1',
      (route) => {
        const { hostname, href } = new URL(route.request().url());
        if (hostname !== TILE_HOST) this.faults.push(`A request would have left the machine: ${href}`);
        else if (tiles === 'mocked') return route.fulfill({ contentType: 'image/svg+xml', body: BLANK_TILE });
        return route.abort();
      },
    );
  }
}

/** Waits until every edit is saved, and the plan on show is up to date and proven. Needs the Plan panel. */
export async function settled(page: Page): Promise<void> {
  await saved(page);
  await page.getByText('Proven optimal', { exact: true }).first().waitFor();
}

export async function saved(page: Page): Promise<void> {
  await page.getByText('Saved', { exact: true }).waitFor();
}

export async function shownTotal(page: Page): Promise<number> {
  await settled(page);
  return Number((await page.getByTestId('plan-total').getAttribute('title'))?.replaceAll(',', ''));
}

export async function downloaded(page: Page, act: () => Promise<unknown>): Promise<{ name: string; text: string }> {
  const [download] = await Promise.all([page.waitForEvent('download'), act()]);
  return { name: download.suggestedFilename(), text: readFileSync(await download.path(), 'utf8') };
}

/** What axe-core finds serious or critical on the page as it is. */
export async function axeFindings(page: Page): Promise<string[]> {
  await page.evaluate(readFileSync(createRequire(import.meta.url).resolve('axe-core/axe.min.js'), 'utf8'));
  const { violations }: import('axe-core').AxeResults = await page.evaluate("axe.run({ resultTypes: ['violations'] })");
  return violations
    .filter(({ impact }) => impact === 'serious' || impact === 'critical')
    .flatMap(({ id, nodes }) => nodes.map(({ html, failureSummary }) => `${id}: ${html}\n${failureSummary}`));
}
