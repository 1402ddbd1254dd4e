import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { isJunction } from '@regraft/domain';
import { readNetwork } from '@regraft/formats/read';
import { expect, it } from 'vitest';
import { describeInBrowser, shownTotal } from './harness.ts';

const shared = process.env.REGRAFT_SHARED;
const FILES = [
  'cases/decisions/djibouti/sites.csv',
  'data/open-gira/djibouti-main-roads.osm.pbf',
  'data/open-gira/flood-depth-100-years.tif',
];

describeInBrowser('a whole study', (app) => {
  it.skipIf(!shared)('goes from settlements, roads and a flood map to a GeoPackage and a report', async () => {
    const { page, id } = await app().openScenario({ name: 'Djibouti' });
    const dialog = page.getByRole('dialog');
    const press = (name, within = page) => within.getByRole('button', { name, exact: true }).click();
    const tab = (name) => page.getByRole('tab', { name }).click();
    const enter = async (label, text) => {
      await page.getByLabel(label).fill(text);
      await page.keyboard.press('Enter');
    };
    const exported = async (name) => {
      await press('Other formats');
      const [download] = await Promise.all([
        page.waitForEvent('download'),
        page.getByRole('menuitem', { name }).first().click(),
      ]);
      return readFileSync(await download.path());
    };

    await press('Import', page.getByRole('banner'));
    await page.getByLabel('Files to import').setInputFiles(FILES.map((file) => join(shared, file)));
    await enter('The zone is the cells above', '0.1');
    await dialog.getByText(/2,285 of .* cells are in the zone/).waitFor();
    await enter('Factor later, high', '4');
    await dialog.getByText('without a factor').waitFor({ state: 'detached' });
    await press('Import', dialog);
    await dialog.waitFor({ state: 'detached' });

    await tab('Costs');
    await press('Examples');
    await page.getByRole('menuitem', { name: 'Power line' }).click();
    await tab('Network');
    await press('Suggest links…');
    await press('Add links', dialog);
    await dialog.waitFor({ state: 'detached' });
    await page.getByText(/618 sites lie more than 5 km from any road/).waitFor();
    await tab('Plan');
    // The optimum on these roads at these costs, as `solve --choose-sites` proves it.
    expect((await shownTotal(page)) / 25_626_833).toBeCloseTo(1, 3);

    await tab('What if');
    await page.getByRole('button', { name: /^Futures/ }).click();
    await press('One for each zone');
    await press('Plan for these futures');
    await page.getByText('Mean total').waitFor();
    const total = await shownTotal(page);
    expect(total).toBeLessThan(25_626_833);
    const { sites, futures } = await app().stored(id);
    expect(futures).toHaveLength(2);
    expect(sites.filter((site) => !isJunction(site))).toHaveLength(1473);
    const report = String(await exported(/Printable report/));
    for (const text of ['OpenStreetMap contributors', 'of that, on trunk', futures[1].name])
      expect(report).toContain(text);
    const { scenario } = await readNetwork([{ name: 'plan.gpkg', bytes: await exported(/^GeoPackage/) }]);
    expect(scenario.links.some(({ bends }) => bends?.length > 10)).toBe(true);
    expect(scenario.sites.filter(({ id }) => id.startsWith('J')).length).toBeGreaterThan(10);
  });
});
