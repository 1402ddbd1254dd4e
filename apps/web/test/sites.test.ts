import { readFileSync } from 'node:fs';
import type { Page } from 'playwright-core';
import { expect, it } from 'vitest';
import { village } from '../../../packages/planner/test/sites/scenarios.ts';
import { axeFindings, describeInBrowser, downloaded, saved, shownTotal } from './harness.ts';

const shared = process.env.REGRAFT_SHARED;

/** Cells of a km, some of them empty, and two substations whose columns are in another order. */
function madeUpDistrict(): Record<string, string> {
  const cells = Array.from({ length: 64 }, (_, i) => {
    const people = i % 3 === 0 ? '' : i % 7 === 0 ? 900 : 4;
    return `${i},${220_000 + 1000 * (i % 8)},${8_100_000 + 1000 * Math.floor(i / 8)},${people}`;
  });
  return {
    'cells.csv': ['ID,X,Y,Population', ...cells].join('\n'),
    'substations.csv': 'ID,Y,X\n0,8100400,220300\n1,8106600,226500',
  };
}

function namajavira(): Record<string, string> {
  const read = (name: string) => readFileSync(`${shared}/data/gisele/${name}`, 'utf8');
  return {
    'cells.csv': read('Namajavira-Mozambique-32737-1000.csv'),
    'substations.csv': read('Substations-Namajavira.csv'),
  };
}

const tab = (page: Page, name: string) => page.getByRole('tab', { name }).first().click();
const press = (page: Page, name: string | RegExp) => page.getByRole('button', { name, exact: true }).first().click();

async function enter(page: Page, label: string | RegExp, text: string) {
  await page.getByLabel(label, { exact: true }).fill(text);
  await page.keyboard.press('Enter');
}

async function totalOf(page: Page) {
  await tab(page, 'Plan');
  return shownTotal(page);
}

describeInBrowser('choosing sites', (app) => {
  async function planDistrict(files: Record<string, string>, substations: number) {
    const { page, id } = await app().openScenario({ name: 'Empty' });
    await press(page, 'Import');
    const given = Object.entries(files).map(([name, text]) => ({ name, mimeType: '', buffer: Buffer.from(text) }));
    await page.getByLabel('Files to import').setInputFiles(given);
    await enter(page, 'Coordinate system', '32737');
    await page.getByLabel('Read substations.csv as').selectOption('Existing grid');
    const dialog = page.getByRole('dialog', { name: 'Import' });
    await dialog.getByText(/join the sites to the existing grid/).waitFor();
    await dialog.getByRole('button', { name: 'Import', exact: true }).click();
    await dialog.waitFor({ state: 'detached' });

    await tab(page, 'Costs');
    await enter(page, 'Build cost', '15k');
    await tab(page, 'Network');
    await page.getByText('Who gets the network').click();
    await page.getByLabel('Demand', { exact: true }).selectOption('Population');
    await enter(page, /Standing alone, per unit/, '40');
    const connectingAll = await totalOf(page);
    await tab(page, 'Network');
    await press(page, 'Choose sites');
    await page.getByText(/The choice saves .* against connecting all/).waitFor();
    expect(await axeFindings(page)).toEqual([]);
    const chosen = await totalOf(page);
    expect(chosen).toBeLessThan(connectingAll);

    await press(page, /^Undo/);
    await expect.poll(() => totalOf(page), { timeout: 30_000 }).toBe(connectingAll);
    await press(page, /^Redo/);
    await expect.poll(() => totalOf(page), { timeout: 30_000 }).toBe(chosen);
    const { sites } = await app().stored(id);
    expect(sites.filter(({ supplied }) => supplied)).toHaveLength(substations);

    const plan = await downloaded(page, () => press(page, 'Export CSV'));
    const [header, ...rows] = plan.text.trim().split(/\r?\n/);
    expect(header).toMatch(/,load$/);
    expect(rows).toHaveLength(sites.filter(({ supplied, joins }) => !supplied && joins !== 'never').length);
    await press(page, 'Other formats');
    const table = await downloaded(page, () =>
      page.getByRole('menuitem', { name: /Sites with their outcome/ }).click(),
    );
    const count = (outcome: string) => table.text.split(`,${outcome},`).length - 1;
    expect(count('alone') + count('left_out')).toBe(sites.filter(({ joins }) => joins === 'never').length);
    expect(Math.min(count('alone'), count('now'))).toBeGreaterThan(0);
  }

  it('takes cells and substations from import to export, as one step of undo', () => planDistrict(madeUpDistrict(), 2));

  it.skipIf(!shared)('does so for the district of Namajavira', () => planDistrict(namajavira(), 15));

  it('says when the choice is stale, what forcing a site costs, and pins it', async () => {
    const sites = village().sites.map((site, i) => ({ ...site, lon: 8 + i / 10, lat: 47 + (i % 2) / 20 }));
    const { page, id } = await app().openScenario({ ...village(), sites });
    await tab(page, 'Network');
    await enter(page, 'Swaps to allow', '1');
    await press(page, 'Choose sites');
    await page.getByRole('row', { name: 'Connected later 1 80' }).waitFor();
    expect(await totalOf(page)).toBe(235);

    await page.getByRole('tab', { name: 'Sites' }).click();
    await page.getByRole('row', { name: /farm.*Stands alone/ }).waitFor();
    await page.getByRole('gridcell', { name: 'farm', exact: true }).click();
    await press(page, 'Try forcing it in and out');
    await page.getByText('Costs 160 more, and changes 1 other site.').waitFor();
    await press(page, /Pin it to "Connect now"/);
    await expect.poll(() => totalOf(page), { timeout: 30_000 }).toBe(395);

    await page.getByRole('combobox', { name: 'Pinned' }).selectOption('no');
    await page.getByText(/changed since the sites were chosen/).waitFor();
    await press(page, 'Choose again');
    await page.getByText(/changed since the sites were chosen/).waitFor({ state: 'detached' });
    await saved(page);
    expect((await app().stored(id)).sites.map(({ joins }) => joins)).toEqual([undefined, undefined, 'later', 'never']);
  });
});
