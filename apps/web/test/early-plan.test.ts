import { expect, it } from 'vitest';
import { describeInBrowser, settled, shownTotal } from './harness.ts';
import { TOTALS, triangles } from './triangles.ts';

/** Dear links that no plan takes, and that make the network large. */
const padding = Array.from({ length: 10_000 }, (_, i) => ({
  id: `dear${i}`,
  from: 'hub',
  to: 'A2',
  costNow: 9e4,
  costLow: 9e4,
  costHigh: 9e4,
}));

describeInBrowser('a large network', (app) => {
  it('shows the new plan of its budget before the frontier has come, and calls it proven only after', async () => {
    const small = triangles();
    const { page } = await app().openScenario({ ...small, links: [...small.links, ...padding] }, { tiles: 'mocked' });
    expect(await shownTotal(page)).toBe(TOTALS[2]);
    let release = () => {};
    const released = new Promise((resolve) => {
      release = resolve;
    });
    await page.route('**/frontier?*', (route) => released.then(() => route.continue().catch(() => {})));
    const earlyTotal = async (total) => {
      await page.locator(`[data-stale=frontier] [data-testid=plan-total][title="${total}"]`).waitFor();
      expect(await page.locator('.map.dimmed').count()).toBe(0);
      expect(await page.getByText('Checking…', { exact: true }).count()).toBe(1);
    };

    await page.getByRole('tab', { name: /^Links/ }).click();
    await page.getByRole('gridcell', { name: 'stem0', exact: true }).click();
    await page.getByRole('textbox', { name: 'Cost now' }).fill('350');
    await page.keyboard.press('Enter');
    await earlyTotal('2,450');
    // Without its stem, the first triangle keeps its side and its spare, and the third gets the swap.
    await page.getByRole('button', { name: 'Delete the selection' }).click();
    await earlyTotal('60,100');

    release();
    await settled(page);
    expect(await shownTotal(page)).toBe(60_100);
  });
});
