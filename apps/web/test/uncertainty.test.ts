import { expect, it } from 'vitest';
import { axeFindings, describeInBrowser, downloaded, settled } from './harness.ts';
import { triangles } from './triangles.ts';

const PATIENCE = { timeout: 30_000 };
const marsh = {
  id: 'z',
  name: 'Marsh',
  factors: {},
  polygons: [
    [
      [
        [36.7, 0.3],
        [36.9, 0.3],
        [36.9, 0.5],
        [36.7, 0.5],
      ],
    ],
  ],
};

const button = (page, name) => page.getByRole('button', { name, exact: typeof name === 'string' });
const expectText = (locator, text) => expect.poll(() => locator.textContent(), PATIENCE).toContain(text);
const expectTotal = (page, total) =>
  expect.poll(() => page.getByTestId('answer-total').textContent(), PATIENCE).toBe(total);
const answer = (page) => page.getByRole('region', { name: 'Answer' });

async function enter(page, label, text) {
  const field = page.getByRole('textbox', { name: label, exact: true });
  await field.fill(text);
  await field.press('Enter');
}

async function exported(page, item) {
  await button(page, 'Export').last().click();
  return (await downloaded(page, () => page.getByRole('menuitem', { name: item }).first().click())).text;
}

async function openQuestion(page, name) {
  await page.getByRole('tab', { name: 'What if' }).click();
  await button(page, new RegExp(`^${name}`)).click();
}

describeInBrowser('deciding under uncertainty', (app) => {
  async function start(scenario = triangles()) {
    const { page } = await app().openScenario(scenario);
    await settled(page);
    await enter(page, 'Swaps allowed later', '3');
    await settled(page);
    return page;
  }

  it('recovers from prices that are typed, imported, zoned or lost, and keeps them over a reload', async () => {
    const page = await start({ ...triangles(), zones: [marsh] });
    await openQuestion(page, 'Recover');
    await expectTotal(page, '1,050');
    await enter(page, 'Swaps allowed', '0');
    await expectText(answer(page), 'One more swap would save 24,950');

    const upload = (text) =>
      page
        .getByLabel('File of prices')
        .setInputFiles({ name: 'day.csv', mimeType: 'text/csv', buffer: Buffer.from(text) });
    await upload('id,cost\nside0,60\nnope,1\n');
    await expectText(page.getByRole('alert'), 'day.csv, line 3');
    await upload('id,cost\nside0,60\nside1,60\n');
    await enter(page, 'Price of A2 – B2', '10');
    await expectTotal(page, '955');
    await expectText(answer(page), '(side2) the price lies outside');
    await button(page, 'A zone went to its high').click();
    await page.getByRole('menuitem', { name: 'Marsh' }).click();
    await expectTotal(page, '50,895');

    app().tolerate(/422/);
    await page.getByRole('checkbox', { name: 'A1 – B1 is lost' }).check();
    await expectText(answer(page), 'need at least 1 swap');
    await enter(page, 'Swaps allowed', '3');
    await expectTotal(page, '985');
    expect(await axeFindings(page)).toEqual([]);
    expect(await exported(page, 'CSV')).toMatch(/side1,.*drop_later[\s\S]*spare1,.*add_later/);

    await page.reload();
    await settled(page);
    await openQuestion(page, 'Recover');
    await expectTotal(page, '985');
  });

  it('stress-tests budgets beside the ordinary plan, colours the map, and goes out of date after an edit', async () => {
    const page = await start();
    await openQuestion(page, 'Stress test');
    await enter(page, 'Budgets', '0, 3');
    await button(page, 'Run').click();
    await expectText(page.getByRole('row', { name: /^0 swaps/ }), '15,200');
    await expectText(page.getByRole('row', { name: /^Ordinary/ }), '150,900');
    await button(page, 'Map of the swaps with a budget of 3 swaps').click();
    await page.getByText('Dropped in 50% or more').waitFor();
    expect(await axeFindings(page)).toEqual([]);
    expect(await exported(page, 'This table')).toMatch(/budget_3,3,(.*?,){5}1200,/);

    await app().server.api(`/scenarios/${new URL(page.url()).searchParams.get('scenario')}/edits`, {
      baseRevision: 1,
      edits: [{ links: { remove: ['spare0'] } }],
    });
    await page.evaluate("window.dispatchEvent(new Event('focus'))");
    await page.getByRole('tabpanel', { name: 'Stress test' }).getByText('Out of date').waitFor();
  });

  it('cancels a stress test that is under way', async () => {
    const page = await start();
    await page.route('**/stress?*', () => undefined);
    await openQuestion(page, 'Stress test');
    await button(page, 'Run').click();
    const progress = page.getByRole('progressbar', { name: 'Drawing prices and recovering' });
    await progress.waitFor();
    await Promise.all([
      page.waitForEvent('requestfailed', (request) => request.url().includes('/stress')),
      button(page, 'Cancel').click(),
    ]);
    expect(await progress.count()).toBe(0);
  });

  it('bounds a plan for a few setbacks, and calls it optimal only when the bounds meet', async () => {
    const { sites } = triangles();
    const links = ['x', 'y', 'z'].map((id) => ({ id, from: 'hub', to: 'A0', costNow: 5, costLow: 0, costHigh: 100 }));
    const { page } = await app().openScenario({ sites: sites.slice(0, 2), links });
    await settled(page);
    await openQuestion(page, 'Not everything goes wrong');
    await expectTotal(page, '105');
    await enter(page, 'Swaps allowed later', '1');
    await expectTotal(page, '5');
    await expectText(answer(page), 'Optimal: the two bounds meet');
    await page.getByText('A limited overrun', { exact: true }).click();
    // The worst overrun is a third on each link, which no amount in cents reaches.
    await enter(page, 'Extra cost in all', '100');
    await expectText(answer(page), '% of the best possible');
    expect(await answer(page).textContent()).not.toMatch(/optimal/i);
    expect(await axeFindings(page)).toEqual([]);
    expect(JSON.parse(await exported(page, 'Everything')).setback).toEqual({ overrun: 100 });
  });

  it('plans a backup, marks the link that has no alternative, and says what is possible', async () => {
    const scenario = triangles();
    const spur = { id: 'spur', from: 'hub', to: 'far', costNow: 1, costLow: 1, costHigh: 1 };
    const page = await start({
      ...scenario,
      sites: [...scenario.sites, { id: 'far', lon: 38, lat: 1 }],
      links: [...scenario.links, spur],
    });
    await openQuestion(page, 'Backup networks');
    // Over their whole life the two pay for every link, and twice for the stems and the spur.
    await expectTotal(page, '166,104');
    await page.getByRole('radio', { name: 'Main now, backup later' }).click();
    await expectTotal(page, '1,202');
    await page.getByRole('dialog').getByText('Shared: no alternative').waitFor();
    expect(await exported(page, 'Links of each network')).toContain('spur,hub,far,Hub,,yes,yes,yes,yes,2');
    app().tolerate(/422/);
    await enter(page, 'Shared links, at most', '0');
    await expectText(answer(page), 'at least 4 links must be shared');
    await page.getByLabel('Networks', { exact: true }).selectOption('3');
    await enter(page, 'Shared links, at most', '1');
    await expectTotal(page, '151,503');
    await page.getByRole('img', { name: /number of shared links/ }).click({ position: { x: 340, y: 40 } });
    await expectTotal(page, '1,803');
    expect(await axeFindings(page)).toEqual([]);
    await button(page, 'Show on the main map').click();
    await page.getByText('3 networks that share 4 links').waitFor();
  });

  it('says what a link is worth, until the budget changes', async () => {
    const page = await start();
    await page.getByText(/^Add \d link/).click();
    await page
      .getByRole('list', { name: 'Add later' })
      .getByRole('button', { name: /Hub – B0/ })
      .click();
    await button(page, 'Try the plan with and without it').click();
    const rules = page.getByRole('list', { name: 'Totals under a rule' }).getByRole('listitem');
    await expectText(rules.first(), '9,000 more');
    await expectText(rules.last(), '49,900 more');
    expect(await exported(page, 'These totals')).toContain('spare0,forbidden,both,51100,49900');
    expect(await axeFindings(page)).toEqual([]);
    await enter(page, 'Swaps allowed later', '1');
    await button(page, 'Work it out again').waitFor();
  });
});
