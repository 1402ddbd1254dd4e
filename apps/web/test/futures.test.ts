import { expect, it } from 'vitest';
import { axeFindings, describeInBrowser, downloaded, settled, shownTotal } from './harness.ts';
import { triangles } from './triangles.ts';

const PATIENCE = { timeout: 30_000 };

/** The triangles, with a zone on the middle of each of the first two sides. */
function withZones() {
  const scenario = triangles();
  const zones = ['Marsh', 'Delta'].map((name, i) => {
    const [a, b] = [`A${i}`, `B${i}`].map((id) => scenario.sites.find((site) => site.id === id));
    const corners = [
      [-1, -1],
      [1, -1],
      [1, 1],
      [-1, 1],
    ].map(([x, y]) => [(a.lon + b.lon + x / 5) / 2, (a.lat + b.lat + y / 5) / 2]);
    return { id: name, name, factors: {}, polygons: [[corners]] };
  });
  return { ...scenario, zones, links: scenario.links.map((link) => ({ ...link, costExpected: 50 })) };
}

describeInBrowser('futures', (app) => {
  it("makes two futures from zones, plans for them, shows each one's swaps, and exports, saves and compares the plan", async () => {
    const { page, id } = await app().openScenario(withZones());
    const button = (name) => page.getByRole('button', { name, exact: typeof name === 'string' });
    const expectTotal = (total) => expect.poll(() => shownTotal(page), PATIENCE).toBe(total);
    await settled(page);
    await page.getByRole('tab', { name: 'What if' }).click();
    await button(/^Futures/).click();
    await button('One for each zone').click();
    await button('Delete Nothing special happens').click();
    expect(await axeFindings(page)).toEqual([]);
    await button('Plan for these futures').click();

    // Six links at 100 now and 50 later. Without a swap, both spares must be built, at 9,000 and 4,000 more.
    const budget = page.getByRole('slider', { name: 'Recovery budget' });
    await budget.fill('0');
    await expectTotal(13_900);
    await budget.fill('1');
    await expectTotal(900);
    expect((await app().stored(id)).futures.map(({ name }) => name)).toEqual([
      'Marsh at its high',
      'Delta at its high',
    ]);
    for (const [i, zone] of ['Marsh', 'Delta'].entries()) {
      await button(`${zone} at its high`).click();
      await expect.poll(() => page.getByLabel('Add later').first().textContent(), PATIENCE).toContain(`Hub – B${i}`);
      expect(await page.getByLabel('Retire later').first().textContent()).toContain(`A${i} – B${i}`);
    }
    expect(await axeFindings(page)).toEqual([]);

    const { text } = await downloaded(page, () => button('Export CSV').click());
    expect(text).toMatch(/,side0,.*,drop_later,.*,Marsh at its high,\r\n/);
    expect(text).toMatch(/,spare1,.*,add_later,.*,Delta at its high\r\n/);

    await button('Save plan').click();
    await button('Save').click();
    await button('Show Weighted mean of 2 futures, at most 1 swap').waitFor();
    await page.keyboard.press('Escape');
    await page.getByRole('tab', { name: 'Frontier' }).click();
    await page.getByText('Going from 0 to 1 swap saves 13,000.').waitFor();

    await page.reload();
    await button('Compare').click();
    const totals = page.getByRole('row', { name: /^Weighted mean of 2 futures/ });
    await expect.poll(() => totals.textContent(), PATIENCE).toMatch(/900.*13,900.*900/);
  });
});
