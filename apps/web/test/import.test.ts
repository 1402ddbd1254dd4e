import { utils, write } from '@e965/xlsx';
import type { Page } from 'playwright-core';
import { expect, it } from 'vitest';
import writeWorkbook from 'write-excel-file/node';
import { axeFindings, describeInBrowser, downloaded, saved, settled } from './harness.ts';

const NETWORK = {
  name: 'Valley',
  sites: [
    { id: 'A', lon: 8, lat: 47 },
    { id: 'B', lon: 8.2, lat: 47 },
  ],
  links: [{ id: 'ab', from: 'A', to: 'B', costNow: 1, costLow: 2, costHigh: 3 }],
};

const dialogOf = (page: Page) => page.getByRole('dialog', { name: 'Import' });
const confirmOf = (page: Page) => dialogOf(page).getByRole('button', { name: 'Import', exact: true });

async function choose(page: Page, files: Record<string, string | Buffer>) {
  if (!(await dialogOf(page).isVisible())) await page.getByRole('button', { name: 'Import', exact: true }).click();
  const given = Object.entries(files).map(([name, content]) => ({ name, mimeType: '', buffer: Buffer.from(content) }));
  await page.getByLabel('Files to import').setInputFiles(given);
}

async function confirm(page: Page) {
  await confirmOf(page).click();
  await dialogOf(page).waitFor({ state: 'detached' });
  await saved(page);
}

describeInBrowser('importing', (app) => {
  it('previews dropped sites with their candidates, and opens them as a new scenario', async () => {
    const { page, id } = await app().openScenario(NETWORK);
    await page.evaluate(() => {
      const dataTransfer = new DataTransfer();
      const text = 'Name;Lat;Lon\nThi\xe8s;14,79;-16,93\n<b>Ndam</b>;15,37;-16,45\nMeckhe;15,11;-16,9';
      dataTransfer.items.add(new File([Uint8Array.from(text, (letter) => letter.charCodeAt(0))], 'villages.csv'));
      document
        .querySelector('.leaflet-container')
        .dispatchEvent(new DragEvent('drop', { dataTransfer, bubbles: true }));
    });
    const dialog = dialogOf(page);
    await dialog.getByText('3 sites and 3 links').waitFor();
    expect(await dialog.innerText()).toMatch(/Windows-1252 · semicolon-separated · decimal commas.*3 candidate links/s);
    await dialog.getByText('Correct the columns').click();
    await dialog.getByText('Thiès · <b>Ndam</b>').waitFor();
    expect(await axeFindings(page)).toEqual([]);
    await confirm(page);
    await settled(page);
    const opened = new URL(page.url()).searchParams.get('scenario');
    expect((await app().stored(opened)).sites[0]).toEqual({ id: 'Thiès', name: 'Thiès', lon: -16.93, lat: 14.79 });
    expect((await app().stored(id)).sites).toEqual(NETWORK.sites);
  });

  it('lets the user name the columns and the coordinate system before anything changes', async () => {
    const { page, id } = await app().openScenario({ name: 'Empty' });
    await choose(page, { 'survey.csv': 'Tag,P,Q\na,2600000,1200000\nb,2601000,1200000' });
    await dialogOf(page).getByText('No column says what the rows are').waitFor();
    expect(await confirmOf(page).isDisabled()).toBe(true);
    await page.getByLabel('Read the column P as').selectOption('lon');
    await page.getByLabel('Read the column Q as').selectOption('lat');
    await page.getByLabel('Coordinate system', { exact: true }).fill('2056');
    await page.keyboard.press('Enter');
    await dialogOf(page).getByText('CH1903+ / LV95').waitFor();
    expect((await app().stored(id)).sites).toEqual([]);
    await confirm(page);
    expect((await app().stored(id)).sites[0]).toMatchObject({ lon: expect.closeTo(7.4386, 3), extra: { Tag: 'a' } });
  });

  it('lets one column of an old workbook give several costs', async () => {
    const { page, id } = await app().openScenario({ name: 'Empty' });
    const book = utils.book_new(
      utils.aoa_to_sheet([
        ['From', 'To', 'Minutes'],
        ['A', 'B', 95],
      ]),
    );
    await choose(page, { 'trips.xls': write(book, { bookType: 'xls', type: 'buffer' }) });
    await dialogOf(page).getByText('Correct the columns').click();
    await page.getByLabel('Read the column Minutes as').selectOption('cost_now');
    for (const role of ['cost_low', 'cost_high']) {
      await page.getByRole('button', { name: 'Give Minutes another role' }).click();
      await page.getByLabel('Also read the column Minutes as').last().selectOption(role);
    }
    await dialogOf(page).getByText('Cost now + Later cost, low + Later cost, high').waitFor();
    expect(await axeFindings(page)).toEqual([]);
    await confirm(page);
    expect((await app().stored(id)).links).toMatchObject([{ costNow: 95, costLow: 95, costHigh: 95 }]);
  });

  it('adds an existing grid once, as one step of undo', async () => {
    const { page, id } = await app().openScenario(NETWORK);
    const grid = {
      'grid.geojson': JSON.stringify({
        type: 'LineString',
        coordinates: [
          [7.9, 47.1],
          [8.3, 47.1],
        ],
      }),
    };
    async function offerGrid() {
      await choose(page, grid);
      await page.getByLabel('Read grid.geojson, lines as').selectOption('grid');
      await dialogOf(page)
        .getByRole('radio', { name: 'Add to this one', checked: true })
        .waitFor({ state: 'attached' });
    }
    await offerGrid();
    await confirm(page);
    expect((await app().stored(id)).links.filter(({ existing }) => existing)).toHaveLength(3);
    await offerGrid();
    await dialogOf(page).getByText('The scenario has all of this already').waitFor();
    await dialogOf(page).getByRole('button', { name: 'Cancel' }).click();
    await page.keyboard.press('Control+z');
    await expect.poll(async () => (await app().stored(id)).links).toEqual(NETWORK.links);
  });

  it('updates costs from a workbook, once its fault is mended', async () => {
    const { page, id } = await app().openScenario(NETWORK);
    const workbook = async (cost) => ({
      'prices.xlsx': await writeWorkbook([
        ['id', 'Cost now'],
        ['ab', cost],
      ]).toBuffer(),
    });
    await choose(page, await workbook('soon'));
    await dialogOf(page).getByText('line 2, column Cost now: "soon" is not a number').waitFor();
    await choose(page, await workbook(7.5));
    await dialogOf(page).getByText('1 link updated').waitFor();
    await confirm(page);
    expect((await app().stored(id)).links).toEqual([{ ...NETWORK.links[0], costNow: 7.5 }]);
  });

  it('offers blank templates', async () => {
    const { page } = await app().openScenario(NETWORK);
    await page.getByRole('button', { name: 'Import', exact: true }).click();
    const { text } = await downloaded(page, () => page.getByRole('button', { name: 'sites.csv' }).click());
    expect(text.trim()).toBe('id,name,lon,lat,joins');
  });
});
