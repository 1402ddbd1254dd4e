import { createScenario } from '@regraft/domain';
import { expect, it } from 'vitest';
import { axeFindings, describeInBrowser, downloaded, saved, shownTotal } from './harness.ts';

const WITH_TILES = { tiles: 'mocked' } as const;

/** Two towns 10 km apart across a flood plain, and a third from which 12 km of line stay dry. */
function floodPlain() {
  const link = (from, to, lengthKm) => ({ id: from + to, from, to, lengthKm });
  const plain = [
    [2500, -500],
    [7500, -500],
    [7500, 500],
    [2500, 500],
  ];
  return createScenario({
    settings: { coordinates: 'flat', currency: 'USD' },
    sites: [
      { id: 'A', lon: 0, lat: 0 },
      { id: 'B', lon: 10_000, lat: 0 },
      { id: 'C', lon: 0, lat: 5000 },
    ],
    links: [link('A', 'B', 10), link('A', 'C', 5), link('C', 'B', 12)],
    zones: [{ id: 'flood', polygons: [[plain]], factors: { high: 7 } }],
  });
}

/** What 1 a year is worth today at 8%, added up year by year. */
function yearly(first, last) {
  let sum = 0;
  for (let year = first; year <= last; year++) sum += 1.08 ** -year;
  return sum;
}

describeInBrowser('costs as planners know them', (app) => {
  it('takes a build cost, and shows the saving against the ordinary plan on the screen and in the report', async () => {
    const { page, id } = await app().openScenario(floodPlain(), WITH_TILES);
    const enter = async (label, text) => {
      await page.getByLabel(label, { exact: true }).fill(text);
      await page.keyboard.press('Enter');
    };
    await page.getByRole('button', { name: 'Set the costs' }).first().click();
    await enter('Build cost', '25.000');
    await page.getByRole('button', { name: 'Use 25,000' }).click();
    await enter('Upkeep a year, high', '5%');
    await enter('Later year', '31');
    await page.getByText('is past the horizon of 30 years').waitFor();
    await page.keyboard.press('Escape');
    await page.getByText('What that comes to').click();
    await page.getByText(/25,000.* \+ 500.* × 3.99/).waitFor();
    await page.locator('.plan-bars').waitFor();
    await page.locator('.workspace[data-stale=false]').waitFor();
    expect(await axeFindings(page)).toEqual([]);
    await page.getByRole('radio', { name: 'Five rates' }).click();
    await enter('To drop later', '-2k');
    await page.getByRole('button', { name: 'Use -2,000' }).waitFor();
    await saved(page);
    expect((await app().stored(id)).settings).toMatchObject({
      rates: {},
      money: { build: 25_000, upkeep: { low: 2, high: 5 } },
    });

    // Half of the short way is in the flood plain, so its later upkeep is four times as high.
    const [now, later] = [25_000 + 500 * yearly(1, 5), 1250 * yearly(6, 30)];
    const [best, ordinary] = [17 * (now + later), 15 * now + (5 + 4 * 10) * later];
    const saving = Math.round(ordinary - best).toLocaleString('en');
    const share = `${(100 - (100 * best) / ordinary).toFixed(1)}%`;
    await page.getByRole('tab', { name: 'Plan' }).click();
    expect(await shownTotal(page)).toBeCloseTo(best, 1);
    expect(await page.getByTestId('build-now').innerText()).toContain('17 km');
    expect(await page.getByTestId('saving').innerText()).toBe(`${share}\n${saving} USD`);
    await page.getByText(/Swapping saves nothing here.*to add and retire/).waitFor();
    await page.getByRole('button', { name: 'Show where' }).click();
    await page.getByText('Only the ordinary plan').waitFor();

    await page.getByRole('button', { name: 'Compare' }).click();
    await page.getByRole('row', { name: 'Total against A' }).getByText(`${share} less`).waitFor();
    await page.goBack();
    await page.getByRole('button', { name: 'Other formats' }).click();
    await page.getByRole('application', { name: 'Map of the network', includeHidden: true }).waitFor();
    const report = await downloaded(page, () => page.getByRole('menuitem', { name: 'Printable report' }).click());
    expect(report.text).toContain(`${saving} USD (${share}) less than the ordinary plan`);
  });

  it('shows the plan on a phone, changes its budget, and links to the guide', async () => {
    const phone = { viewport: { width: 390, height: 844 }, hasTouch: true, isMobile: true };
    const page = await app().open('/', { ...WITH_TILES, ...phone });
    await page.getByRole('button', { name: /^Scenario:/ }).click();
    await page.getByRole('menuitem', { name: 'Examples…' }).click();
    await page.getByRole('button', { name: /Ten towns/ }).click();
    await page.getByText('Ten towns share').waitFor();
    const total = await shownTotal(page);
    await page.getByRole('slider', { name: 'Recovery budget' }).tap({ position: { x: 2, y: 10 } });
    await page.getByText('Every link stays in use').waitFor();
    expect(await shownTotal(page)).toBeGreaterThan(total);
    expect(await page.evaluate('document.documentElement.scrollWidth')).toBe(390);

    await page.getByRole('button', { name: 'Help and shortcuts' }).tap();
    const guide = await page.getByRole('link', { name: 'Read the guide' }).getAttribute('href');
    await page.goto(app().server.url + guide);
    await page.getByRole('link', { name: 'Rules' }).first().click();
    await page.locator('h2:target').waitFor();
  });
});
