import { OSM_CREDIT, packRoads } from '@regraft/domain';
import { expect, it } from 'vitest';
import { axeFindings, describeInBrowser } from './harness.ts';
import { openMap } from './map/hands.ts';

const LANES = [
  [
    [0, 0],
    [200, 0],
    [400, 0],
  ],
  [
    [150, 160],
    [250, 160],
  ],
  [
    [150, -160],
    [250, -160],
  ],
];
const VILLAGE = {
  settings: { coordinates: 'flat', rates: { now: 1000, low: 1000, high: 1000 } },
  sites: Object.entries({ west: [0, 0], east: [400, 0], hill: [200, 150], marsh: [200, -150] }).map(
    ([id, [lon, lat]]) => ({ id, lon, lat }),
  ),
  roads: packRoads(
    LANES.map((points) => ({ points })),
    'flat',
    OSM_CREDIT,
  ),
};

describeInBrowser('routes', (app) => {
  it('are one edit that can be cancelled or undone, and a reshaped one outlives the next routing', async () => {
    const { page, map, stored, click, drag, colourAt } = await openMap(app(), VILLAGE);
    const { width, height } = await map.boundingBox();
    const [x, y] = [width / 2, height / 2].map(Math.round);
    await page.getByText(`Roads: ${OSM_CREDIT}`).waitFor();
    await expect.poll(async () => (await colourAt([x, y], 'roads'))[3]).toBe(255);

    const dialog = page.getByRole('dialog', { name: 'Suggest links' });
    const add = () => dialog.getByRole('button', { name: 'Add links' }).click();
    await page.getByRole('tab', { name: 'Network' }).click();
    await page.getByRole('button', { name: 'Route the links' }).click();
    expect(await axeFindings(page)).toEqual([]);
    await dialog.getByLabel('Links may also cross country').uncheck();
    await page.context().route(/route-worker/, () => {}, { times: 1 });
    await add();
    await dialog.getByRole('button', { name: 'Cancel' }).click();
    expect((await stored()).links).toEqual([]);
    await add();
    await dialog.waitFor({ state: 'detached' });
    const routed = await stored();
    expect(routed.links).toMatchObject([{ from: 'west', to: 'east', bends: [[200, 0]], routed: true }]);
    await page.keyboard.press('Control+z');
    expect(await stored()).toMatchObject({ links: [], settings: expect.not.objectContaining({ offRoad: 'never' }) });
    await page.keyboard.press('Control+Shift+z');
    expect(await stored()).toEqual(routed);

    await click([x - 40, y]);
    await page.getByText('0.4 km on roads').waitFor();
    await drag([x, y], [x, y - 40]);
    const [reshaped] = (await stored()).links;
    expect([reshaped.along, reshaped.routed]).toEqual([[{ segments: 2 }], undefined]);
    await page.getByRole('button', { name: 'Suggest links…' }).click();
    await add();
    await page.getByText('The routes are as they were.').waitFor();
    await page.getByText(/in 3 pieces.*"hill" and "marsh"/).waitFor();
    await page.getByRole('button', { name: 'Show them' }).click();
    await page.getByRole('heading', { name: '2 sites' }).first().waitFor();
    expect((await stored()).links).toEqual([reshaped]);
  });
});
