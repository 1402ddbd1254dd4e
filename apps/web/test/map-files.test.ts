import { expect, it } from 'vitest';
import { geoTiff, osmXml, TOWN } from '../../../packages/formats/test/read/map-files.ts';
import { axeFindings, describeInBrowser, saved } from './harness.ts';

const NETWORK = {
  name: 'Lane',
  sites: [
    { id: 'A', lon: 10, lat: 50.0005 },
    { id: 'B', lon: 10.002, lat: 50.0005 },
  ],
  links: [{ id: 'ab', from: 'A', to: 'B' }],
};

describeInBrowser('map files', (app) => {
  it('adds roads and a zone by its threshold, and reads its own GeoPackage', async () => {
    const { page, id } = await app().openScenario(NETWORK);
    const dialog = page.getByRole('dialog', { name: 'Import' });
    const choose = async (files: Record<string, Buffer>) => {
      await page.getByRole('button', { name: 'Import', exact: true }).click();
      const given = Object.entries(files).map(([name, buffer]) => ({ name, mimeType: '', buffer }));
      await page.getByLabel('Files to import').setInputFiles(given);
    };
    await choose({ 'town.osm': osmXml(TOWN), 'flood.tif': geoTiff([[0, 0.5, 2]]) });
    await dialog.getByLabel('The zone is the cells above').fill('0.1');
    await page.keyboard.press('Enter');
    await dialog.getByText('2 of 3 cells are in the zone').waitFor();
    await dialog.getByLabel('Factor later, high').fill('4');
    await page.keyboard.press('Enter');
    await dialog.getByText('without a factor').waitFor({ state: 'detached' });
    expect(await axeFindings(page)).toEqual([]);
    await dialog.getByRole('button', { name: 'Import', exact: true }).click();
    await dialog.waitFor({ state: 'detached' });
    await saved(page);
    expect(await app().stored(id)).toMatchObject({
      sites: NETWORK.sites,
      zones: [{ name: 'flood above 0.1', factors: { high: 4 } }],
      roads: { classes: [{ name: 'primary' }, { name: 'service' }], credit: expect.stringContaining('OpenStreetMap') },
    });

    await page.getByRole('button', { name: 'Other formats' }).click();
    const [download] = await Promise.all([
      page.waitForEvent('download'),
      page.getByRole('menuitem', { name: 'Network as GeoPackage' }).click(),
    ]);
    await choose({ 'lane.gpkg': Buffer.concat(await (await download.createReadStream()).toArray()) });
    await dialog.getByText('2 sites, 1 link and 1 zone, with roads').waitFor();
  });
});
