import type { Page } from 'playwright-core';
import { expect, it } from 'vitest';
import { type App, axeFindings, describeInBrowser, downloaded, saved, shownTotal } from '../harness.ts';
import { triangle } from './sheets.ts';
import { wager } from './wager.ts';

const [ID, FROM, TO, COST_NOW, LOW, HIGH] = [0, 1, 2, 3, 4, 5];
const PATIENT = { timeout: 30_000 };

async function openTable(app: App, scenario: Parameters<App['openScenario']>[0], tab = 'Links') {
  const { page, id } = await app.openScenario(scenario, { permissions: ['clipboard-read', 'clipboard-write'] });
  await page.getByRole('tab', { name: tab }).click();
  const stored = async () => {
    await saved(page);
    return app.stored(id);
  };
  return { page, stored };
}

function cell(page: Page, row: number, column: number) {
  return page
    .getByRole('grid')
    .locator(`[aria-rowindex="${row + 2}"] td`)
    .nth(column);
}

async function press(page: Page, ...keys: string[]) {
  for (const key of keys) await page.keyboard.press(key);
}

/** Playwright would insert a tab as text. */
async function type(page: Page, text: string) {
  for (const sign of text) await (sign === '\t' ? press(page, 'Tab') : page.keyboard.type(sign));
}

async function paste(page: Page, text: string) {
  await page.evaluate((copied) => navigator.clipboard.writeText(copied), text);
  await press(page, 'ControlOrMeta+v');
}

describeInBrowser('tables and comparison', (app) => {
  it('builds a network from nothing with the keyboard alone', async () => {
    const { page, stored } = await openTable(app(), { settings: triangle().settings }, 'Sites');
    await page.getByRole('button', { name: 'New site' }).press('Enter');
    await type(page, 'Mill\t0\t0\nFarm\t3000\t4000\nSpare\n');
    await press(page, 'ArrowUp', 'Shift+Space', 'Delete');
    await page.getByRole('tab', { name: 'Links' }).press('Enter');
    await page.getByRole('button', { name: 'New link' }).press('Enter');
    await type(page, 'mill\tS2\n');
    expect(await shownTotal(page)).toBe(5 * 100 + 5 * 150);
    await press(page, 'ArrowUp', 'End', 'ArrowLeft', 'ArrowLeft', 'ArrowLeft', 'r', 'Enter', 'ControlOrMeta+Home');
    await type(page, 'main\n');
    expect(await stored()).toMatchObject({
      sites: [{ name: 'Mill' }, { name: 'Farm', lon: 3000, lat: 4000 }],
      links: [{ id: 'main', from: 'S1', to: 'S2', later: 'required' }],
    });
    await press(page, 'Escape', 'Shift+Tab');
    expect(await page.locator(':focus').textContent()).toBe('New link');
  });

  it('keeps an invalid value marked through tabs and a reload, and applies it once it fits', async () => {
    const { page, stored } = await openTable(app(), triangle());
    await cell(page, 1, LOW).click();
    await type(page, '25\n');
    await page.getByRole('alert').getByText('"Later, low" 25 is above "Later, high" 20.').waitFor();
    expect(await axeFindings(page)).toEqual([]);
    await page.getByRole('tab', { name: 'Sites' }).click();
    expect((await stored()).links[1].costLow).toBe(10);
    await page.reload();
    await page.getByRole('tab', { name: 'Links' }).click();
    expect(await page.locator('td[aria-invalid]').textContent()).toBe('25');

    await cell(page, 1, ID).click();
    await page.getByRole('textbox', { name: 'Later, high' }).fill('30');
    await press(page, 'Enter');
    await page.locator('td[aria-invalid]').waitFor({ state: 'detached' });
    expect((await stored()).links[1]).toMatchObject({ costLow: 25, costHigh: 30 });
  });

  it('takes a paste from Excel as one step of undo, and asks about what it cannot know', async () => {
    const { page, stored } = await openTable(app(), triangle());
    await cell(page, 2, FROM).click();
    await paste(page, 'C\tA\t1.200 €\r\nBro\tCove\t70 €\r\nC\tDale\t80 €\r\n');
    await page.getByText('Amounts in € were not converted.').waitFor();
    expect(await page.locator('td[aria-invalid]').allTextContents()).toEqual(['1.200 €', 'Dale']);
    await press(page, 'ControlOrMeta+z');
    expect(await page.locator('td[aria-invalid]').count()).toBe(0);
    expect((await stored()).links).toEqual(triangle().links);

    await press(page, 'ControlOrMeta+y');
    await page.getByRole('button', { name: 'Point for thousands' }).click();
    // The new site has no position, so its link has no later cost and there is no plan.
    app().tolerate(/400.*frontier/);
    await page.getByRole('button', { name: 'Add 1 missing site' }).click();
    expect((await stored()).links.slice(2).map(({ to, costNow }) => [to, costNow])).toEqual([
      ['A', 1200],
      ['C', 70],
      ['Dale', 80],
    ]);
  });

  it('selects with the mouse, fills, copies and clears back to derived costs', async () => {
    const { page, stored } = await openTable(app(), triangle());
    const costsNow = async () => (await stored()).links.map(({ costNow }) => costNow);
    await cell(page, 0, COST_NOW).dblclick();
    await type(page, '7.5');
    await press(page, 'Enter', 'ArrowUp');
    await page.locator('.sheet-handle').dragTo(cell(page, 1, COST_NOW));
    expect(await costsNow()).toEqual([7.5, 7.5, undefined]);
    await press(page, 'Shift+ArrowDown', 'ControlOrMeta+d');
    expect(await costsNow()).toEqual([7.5, 7.5, 7.5]);

    await cell(page, 1, TO).dragTo(cell(page, 2, HIGH));
    await page.getByRole('heading', { name: '2 links', exact: true }).waitFor();
    await press(page, 'Delete', 'ControlOrMeta+c');
    expect(await page.evaluate(() => navigator.clipboard.readText())).toMatch(
      /^C\t400\t320\t600\r?\nA\t500\t400\t750\r?\n$/,
    );
    expect(await costsNow()).toEqual([7.5, undefined, undefined]);
    expect(await cell(page, 2, COST_NOW).getAttribute('title')).toContain('Derived');
  });

  it('sorts and filters, leaves an edited row in its place, and follows a selection made elsewhere', async () => {
    const { page } = await openTable(app(), wager());
    const ids = () => page.getByRole('grid').locator('td[data-column="0"]').allTextContents();
    await cell(page, 0, HIGH).click();
    await press(page, 'ArrowUp', 'Enter', 'Enter', 'ArrowDown');
    await type(page, '89\n8\n');
    await page.getByRole('button', { name: 'Discard' }).click();
    await type(page, '95\n');
    expect(await ids()).toEqual(['cheap', 'safe', 'trunk', 'New link']);
    await press(page, 'End', 'Alt+ArrowDown');
    await type(page, 'keep\n');
    await expect.poll(ids, PATIENT).toEqual(['cheap', 'New link']);
    await page.getByRole('button', { name: 'Remove the filter' }).click();

    await page.getByRole('application').click({ position: { x: 90, y: 120 } });
    await press(page, 'ControlOrMeta+a');
    await expect.poll(() => page.locator('tr.selected').count(), PATIENT).toBe(3);
  });

  it('draws only the rows in view, and keeps an entry that is scrolled away', async () => {
    const links = Array.from({ length: 3000 }, (_, i) => ({ id: `L${i}`, from: 'A', to: 'B' }));
    const { page, stored } = await openTable(app(), { ...triangle(), links });
    await cell(page, 0, COST_NOW).click();
    await type(page, '4');
    await page.mouse.wheel(0, 100_000);
    await page.getByRole('gridcell', { name: 'L2999' }).waitFor();
    expect(await page.getByRole('row').count()).toBeLessThan(30);
    await type(page, '2\n');
    expect((await stored()).links[0].costNow).toBe(42);
  });

  it('compares budgets and scenarios, pans their maps together, and exports the comparison', async () => {
    const euros = { ...wager(), name: 'In euros', settings: { ...wager().settings, currency: 'EUR' } };
    await app().store(euros);
    const { page } = await app().openScenario(wager());
    await page.getByRole('button', { name: 'Compare' }).click();
    const view = page.getByRole('region', { name: 'Comparison' });
    await view.getByRole('button', { name: 'Remove A' }).click();
    await view.getByRole('button', { name: 'Add a plan' }).click();
    await view.getByLabel('Scenario of C').selectOption({ label: 'In euros' });
    await view.getByText('The currencies differ (A and B: USD; C: EUR).').waitFor();
    await view.getByText('Proven optimal').nth(2).waitFor();
    const against = view.getByRole('row', { name: 'Total against A' }).getByRole('cell');
    expect(await against.allTextContents()).toEqual(['–', '24.7% less−19.75', 'another currency–']);

    const scales = () => view.locator('.leaflet-control-scale-line').allTextContents();
    const [before] = await scales();
    await view.getByRole('application').first().press('+');
    await expect
      .poll(async () => (await scales()).map((scale) => scale !== before), PATIENT)
      .toEqual([true, true, true]);

    await view.getByRole('radio', { name: 'Differences' }).check();
    const listed = await view
      .getByRole('table', { name: 'Links that differ' })
      .getByRole('rowheader')
      .allTextContents();
    expect(listed).toEqual(['Arusha – Kondoa', 'Babati – Kondoa']);
    expect(await axeFindings(page)).toEqual([]);
    const { text } = await downloaded(page, () => view.getByRole('button', { name: 'Export comparison' }).click());
    expect(text).toMatch(
      /\nB,Wager,worst,USD,1,1,60.25,20.25,40,0,0,-19.75,.*,1,1,yes,no,.*\r\nC,In euros,worst,EUR,2,1,60.25,20.25,40,0,0,,,/,
    );
  });
});
