import { priceNetwork } from '@regraft/domain';
import { solveFrontier } from '@regraft/planner';
import { encode } from 'cbor-x';
import type { Page } from 'playwright-core';
import { expect, it } from 'vitest';
import { axeFindings, describeInBrowser, downloaded, saved, settled, shownTotal } from './harness.ts';
import { TOTALS, triangles } from './triangles.ts';

const REFUSED = /net::ERR_(CONNECTION_(REFUSED|RESET)|EMPTY_RESPONSE|FAILED)/;
/** Spares each page the reading of the built-in outlines. */
const WITH_TILES = { tiles: 'mocked' } as const;
const PATIENTLY = { timeout: 30_000 };

const button = (page: Page, name: string) => page.getByRole('button', { name, exact: true });
const slider = (page: Page) => page.getByRole('slider', { name: 'Recovery budget' });
const showTab = (page: Page, name: string) => page.getByRole('tab', { name }).click();
const exportCsv = (page: Page) => downloaded(page, () => button(page, 'Export CSV').click());

async function enter(page: Page, label: string, text: string) {
  await page.getByLabel(label, { exact: true }).click();
  await page.keyboard.press('ControlOrMeta+A');
  await page.keyboard.type(text);
  await page.keyboard.press('Enter');
}

async function choose(page: Page, menu: string | RegExp, item: string) {
  await page.getByRole('button', { name: menu }).click();
  await page.getByRole('menuitem', { name: item }).first().click();
}

async function showRates(page: Page) {
  await showTab(page, 'Costs');
  await page.getByRole('radio', { name: 'Five rates' }).click();
}

const fromScenarioMenu = (page: Page, item: string) => choose(page, /^Scenario:/, item);

function actionsIn(csv: string) {
  const rows = csv.trim().split(/\r?\n/).slice(1);
  return Object.fromEntries(rows.map((row) => [row.split(',')[1], row.split(',')[6]]));
}

describeInBrowser('the workspace', (app) => {
  it('starts on a solved example with three ways on, and no panel has a serious accessibility finding', async () => {
    const page = await app().open();
    await settled(page);
    expect(await page.getByRole('region', { name: 'Welcome' }).getByRole('button').allInnerTexts()).toEqual(
      expect.arrayContaining(['Draw your own', 'Use your files', 'Other examples']),
    );
    await choose(page, /^Penalty curve/, 'Steps');
    await settled(page);
    expect(await axeFindings(page)).toEqual([]);
    for (const tab of ['Network', 'Costs', 'What if']) {
      await showTab(page, tab);
      expect(await axeFindings(page)).toEqual([]);
    }
    for (const item of ['Open…', 'Examples…', 'Versions…', 'Saved plans…']) {
      await fromScenarioMenu(page, item);
      await page.locator('.record, .records .empty').first().waitFor();
      expect(await axeFindings(page)).toEqual([]);
      await page.keyboard.press('Escape');
    }
    await page.keyboard.press('?');
    await page.getByRole('dialog', { name: 'Help and shortcuts' }).waitFor();
    expect(await axeFindings(page)).toEqual([]);
    await page.keyboard.press('Escape');
    await button(page, 'Draw your own').click();
    await button(page, 'Place sites').waitFor();
    expect(await axeFindings(page)).toEqual([]);
  });

  it('imports a network, exports the plan of a budget, and finds the scenario after a restart', async () => {
    const page = await app().open();
    const { sites, links } = triangles();
    const file = (name: string, rows: object[], header: string) => ({
      name,
      mimeType: 'text/csv',
      buffer: Buffer.from([header, ...rows.map((row) => Object.values(row).join())].join('\n')),
    });
    await button(page, 'Import').click();
    const [chooser] = await Promise.all([page.waitForEvent('filechooser'), button(page, 'Choose files').click()]);
    await chooser.setFiles([
      file(
        'villages.csv',
        sites.map(({ id, lon, lat }) => [id, lon, lat]),
        'id,X_deg,Y_deg',
      ),
      file('routes.csv', links, 'id,from,to,cost_now,cost_low,cost_high'),
    ]);
    await page.getByRole('dialog').getByRole('button', { name: 'Import', exact: true }).click();
    await page.getByRole('dialog').waitFor({ state: 'detached' });
    expect(await shownTotal(page)).toBe(TOTALS[2]);

    const track = await slider(page).boundingBox();
    await slider(page).click({ position: { x: (track?.width ?? 0) / 3, y: 10 } });
    const { name, text } = await exportCsv(page);
    expect(name).toMatch(/plan.1.swap\.csv$/);
    expect(actionsIn(text)).toEqual({
      ...{ stem0: 'keep', stem1: 'keep', stem2: 'keep', spare1: 'keep', spare2: 'keep' },
      ...{ side0: 'drop_later', spare0: 'add_later' },
    });

    await app().server.stop();
    await app().server.start();
    const again = await app().open();
    await slider(again).press('Home');
    expect(await shownTotal(again)).toBe(TOTALS[0]);
  });

  it('follows the slider, the chart and the keys with no request, and finds the same plan after a reload', async () => {
    const { page } = await app().openScenario(triangles(), WITH_TILES);
    expect(await shownTotal(page)).toBe(TOTALS[2]);
    const requests: string[] = [];
    // The map's outlines and tiles arrive in their own time, whatever the slider does.
    const isBaseMap = (url: string) => /atlas|countries|tile\./.test(url);
    page.on('request', (request) => isBaseMap(request.url()) || requests.push(request.url()));
    await slider(page).press('Home');
    expect(await shownTotal(page)).toBe(TOTALS[0]);
    const chart = page.locator('.frontier-marks');
    await chart.click({ position: { x: ((await chart.boundingBox())?.width ?? 0) - 5, y: 30 } });
    expect(await slider(page).inputValue()).toBe('3');
    await page.keyboard.press('[');
    await page.keyboard.press('[');
    expect(await shownTotal(page)).toBe(TOTALS[1]);
    await page.getByText(/^Add 1 link/).click();
    expect(await page.getByRole('list', { name: 'Add later' }).innerText()).toContain('Hub – B0');
    expect(requests).toEqual([]);

    await page.getByRole('radio', { name: 'Expected' }).click();
    const expected = await shownTotal(page);
    expect(expected).toBe(TOTALS[1] - 6 * 25);
    await expect.poll(() => page.url(), PATIENTLY).toContain('budget=1&basis=expected');
    await page.reload();
    expect(await shownTotal(page)).toBe(expected);
  });

  it('moves the optimum with a penalty curve that is typed or dragged, and keeps the curve', async () => {
    const { page, id } = await app().openScenario(triangles(), WITH_TILES);
    await choose(page, /^Penalty curve/, 'Per swap');
    await enter(page, 'Penalty per swap', '500');
    expect(await shownTotal(page)).toBe(TOTALS[3] + 3 * 500);
    await enter(page, 'Penalty per swap', '5,000');
    expect(await shownTotal(page)).toBe(TOTALS[1] + 5000);
    expect(await slider(page).inputValue()).toBe('1');
    await page.getByText('Least sum: 1 swap').waitFor();

    await page.locator('.curve-handle').hover();
    await page.mouse.down();
    await page.mouse.move(250, 715, { steps: 4 });
    await page.mouse.up();
    expect(await shownTotal(page)).toBe(TOTALS[3]);
    await page.keyboard.press('ControlOrMeta+Z');
    await settled(page);
    await expect.poll(() => page.url(), PATIENTLY).toContain('curve=');
    await page.reload();
    expect(await shownTotal(page)).toBe(TOTALS[1] + 5000);
    expect((await app().stored(id)).curves.map(({ curve }) => curve)).toEqual([{ perSwap: 5000 }]);
  });

  it('keeps an invalid rate where it was typed, and sends a valid one without the network', async () => {
    const { page, id } = await app().openScenario(triangles(), WITH_TILES);
    await showRates(page);
    await enter(page, 'To add later', '1,2,3');
    await page.getByText('"1,2,3" is not a number').waitFor();
    await enter(page, 'Detour factor', '-2');
    await page.getByText('Give a number above 0').waitFor();
    await showTab(page, 'Plan');
    await showRates(page);
    expect(await page.locator('[aria-invalid=true]').evaluateAll((all) => all.map(({ value }) => value))).toEqual([
      '1,2,3',
      '-2',
    ]);
    expect((await app().stored(id)).settings).toEqual(triangles().settings);

    const [request] = await Promise.all([page.waitForRequest(/\/edits$/), enter(page, 'Detour factor', '1.3')]);
    expect(request.postDataJSON().edits).toEqual([{ settings: { ...triangles().settings, detourFactor: 1.3 } }]);

    await page.getByLabel('Currency').fill('KES');
    await showTab(page, 'Plan');
    await settled(page);
    expect((await app().stored(id)).settings.currency).toBe('KES');
  });

  it('offers to bridge parts, and undoes that', async () => {
    const scenario = triangles();
    scenario.sites.push({ id: 'far', lon: 39, lat: 0 });
    const { page, id } = await app().openScenario(scenario, WITH_TILES);
    await button(page, 'Bridge the parts').first().click();
    await settled(page);
    expect((await app().stored(id)).links.at(-1)).toMatchObject({ from: 'A0', to: 'far' });
    await page.getByText('placeholder rates').waitFor();
    await page.keyboard.press('ControlOrMeta+Z');
    await settled(page);
    expect(await app().stored(id)).toEqual(scenario);
  });

  it('shows why there is no plan', async () => {
    app().tolerate(/400/);
    const { page } = await app().openScenario({
      sites: [{ id: 'a' }, { id: 'b' }],
      links: [{ id: 'L1', from: 'a', to: 'b' }],
    });
    await page.getByRole('alert').getByText('no length to derive a cost from').waitFor();
    expect(await button(page, 'Export CSV').isDisabled()).toBe(true);
  });

  it('marks the plan as out of date during a long solve, which can be cancelled and taken up again', async () => {
    const { page } = await app().openScenario(triangles(), WITH_TILES);
    await settled(page);
    await page.route('**/frontier?*', () => {}, { times: 1 });
    await page.getByRole('radio', { name: 'Best case' }).click();
    await slider(page).press('Home');
    expect(await slider(page).inputValue()).toBe('0');
    await button(page, 'Cancel').click();
    await page.getByText('Out of date', { exact: true }).waitFor();
    await button(page, 'Export CSV').click();
    await page.getByText('There is no up-to-date plan').waitFor();
    await button(page, 'Solve now').click();
    expect(await shownTotal(page)).toBe(6 * (100 + 50));
  });

  it('does not call a plan proven when the server sends one that is not the best', async () => {
    const { page } = await app().openScenario(triangles(), WITH_TILES);
    await settled(page);
    await page.route('**/frontier?*', async (route) => {
      const solution = solveFrontier(priceNetwork(triangles()), 'worst');
      solution.network.costs.now[2] = 0;
      const bytes = encode(solution);
      const line = `${JSON.stringify({ answer: { bytes: bytes.length } })}\n`;
      await route.fulfill({ body: Buffer.concat([Buffer.from(line), bytes]) });
    });
    await page.reload();
    await page.getByText('Not proven', { exact: true }).waitFor();
    expect(await page.getByText('Proven optimal', { exact: true }).count()).toBe(0);
  });

  it('gets a second opinion, and exports other formats', async () => {
    const { page } = await app().openScenario(triangles(), WITH_TILES);
    await button(page, 'Proven optimal').click();
    await button(page, 'Cross-check').click();
    await page.getByText('The two methods agree').waitFor();
    await page.keyboard.press('Escape');
    const json = await downloaded(page, () => choose(page, 'Other formats', 'JSON with its proof'));
    expect(JSON.parse(json.text)).toMatchObject({ total: TOTALS[2], swaps: 2, certificate: expect.anything() });
    const workbook = await downloaded(page, () => choose(page, 'Other formats', 'Excel workbook'));
    expect(workbook.text.slice(0, 2)).toBe('PK');
    const file = await downloaded(page, () => choose(page, 'Other formats', 'Whole scenario'));
    expect(JSON.parse(file.text).scenario).toEqual(triangles());
  });

  it('says that a second opinion leaves the penalty out', async () => {
    const { page } = await app().openScenario(triangles(), WITH_TILES);
    await choose(page, /^Penalty curve/, 'Steps');
    await settled(page);
    await button(page, 'Proven optimal').click();
    await button(page, 'Cross-check').click();
    await page.getByText('The two methods agree').waitFor();
    expect(await page.getByRole('dialog').textContent()).toMatch(/Both leave out the penalty of \d/);
  });

  it('goes on planning while the server is down, and saves when it is back, also after the page was closed', async () => {
    app().tolerate(REFUSED);
    const { page, id } = await app().openScenario(triangles(), WITH_TILES);
    await settled(page);
    await app().server.stop();
    await showRates(page);
    await enter(page, 'To add later', '1,000');
    await button(page, 'Not saved').waitFor();
    expect(Object.values(actionsIn((await exportCsv(page)).text))).not.toContain('add_later');
    await app().server.start();
    await saved(page);
    expect((await app().stored(id)).settings.rates).toEqual({ add: 1000 });

    await page.route('**/edits', (route) => route.abort());
    await enter(page, 'Currency', 'KES');
    await enter(page, 'Detour factor', '2');
    await button(page, 'Not saved').click();
    await page.getByText('2 changes waiting').waitFor();
    const later = await page.context().newPage();
    await page.close();
    await later.goto(`${app().server.url}/?scenario=${id}`);
    await settled(later);
    expect((await app().stored(id)).settings).toMatchObject({ currency: 'KES', detourFactor: 2 });
  });

  it('applies each edit once when answers are lost, before a reload and after it', async () => {
    app().tolerate(REFUSED);
    const { page, id } = await app().openScenario(triangles(), WITH_TILES);
    let isAnswered = (_: string) => false;
    await page.route('**/edits', async (route) => {
      const response = await route.fetch();
      await (isAnswered(route.request().postData() ?? '') ? route.fulfill({ response }) : route.abort());
    });
    await showTab(page, 'Costs');
    await enter(page, 'Currency', 'KES');
    await showTab(page, 'Plan');
    await choose(page, /^Penalty curve/, 'Steps');
    await button(page, 'Not saved').waitFor();
    isAnswered = (body) => body.includes('KES');
    await page.reload();
    await button(page, 'Try again').waitFor();
    isAnswered = () => true;
    await button(page, 'Try again').click();
    await settled(page);
    expect(await app().server.api(`/scenarios/${id}`)).toMatchObject({
      revision: 3,
      scenario: { settings: { currency: 'KES' }, curves: [{ name: 'Steps' }] },
    });
  });

  it('shows a conflict between two tabs, and combines their changes or keeps them apart', async () => {
    app().tolerate(/409/);
    const { page: first, id } = await app().openScenario(triangles('Shared'), WITH_TILES);
    const second = await app().open(`/?scenario=${id}`, WITH_TILES);
    for (const page of [first, second]) {
      await settled(page);
      await showTab(page, 'Costs');
    }
    await enter(first, 'Currency', 'KES');
    await saved(first);
    await enter(second, 'Detour factor', '1.5');
    await second.getByText('do not overlap').waitFor();
    expect(await axeFindings(second)).toEqual([]);
    expect((await app().stored(id)).settings.detourFactor).toBe(1);
    await second.reload();
    await button(second, 'Combine both').click();
    await saved(second);
    expect((await app().stored(id)).settings).toMatchObject({ currency: 'KES', detourFactor: 1.5 });

    await enter(first, 'Detour factor', '3');
    await first.getByText('You both changed').waitFor();
    await button(first, 'Save mine as a copy').click();
    await button(first, 'Scenario: Shared (my changes)').waitFor();
    const copy = new URL(first.url()).searchParams.get('scenario') ?? '';
    expect((await app().stored(copy)).settings.detourFactor).toBe(3);
    expect((await app().stored(id)).settings.detourFactor).toBe(1.5);
  });

  it('goes back to a version, and keeps a saved plan with the inputs it was made from', async () => {
    const { page, id } = await app().openScenario(triangles(), WITH_TILES);
    await button(page, 'Save plan').click();
    await enter(page, 'Name the plan on show', 'Board');
    await button(page, 'Show Board').waitFor();
    await page.keyboard.press('Escape');
    await fromScenarioMenu(page, 'Versions…');
    await enter(page, 'Name the scenario as it is now', 'First');
    await button(page, 'Go back to First').waitFor();
    await page.keyboard.press('Escape');

    await showRates(page);
    await enter(page, 'To add later', '1000');
    await showTab(page, 'Plan');
    expect(await shownTotal(page)).toBe(TOTALS[0]);
    await fromScenarioMenu(page, 'Saved plans…');
    const { text } = await downloaded(page, () => button(page, 'Download Board as CSV').click());
    expect(actionsIn(text)).toMatchObject({ spare0: 'add_later', spare1: 'add_later', spare2: 'keep' });
    await button(page, 'Show Board').click();
    await page.getByText('Saved plan "Board": 2 swaps').first().waitFor();

    await fromScenarioMenu(page, 'Versions…');
    await button(page, 'Go back to First').click();
    await page.getByText('Back at "First"').waitFor();
    expect(await shownTotal(page)).toBe(TOTALS[2]);
    await button(page, 'Undo').click();
    expect(await shownTotal(page)).toBe(TOTALS[0]);
    expect((await app().stored(id)).settings.rates).toEqual({ add: 1000 });
  });

  it('renames, duplicates, deletes and restores a scenario', async () => {
    const { page, id } = await app().openScenario(triangles(), WITH_TILES);
    const name = '<b>Côte</b> & "co"';
    await fromScenarioMenu(page, 'Rename…');
    await page.getByRole('dialog').waitFor();
    await page.keyboard.type(name);
    await page.keyboard.press('Enter');
    await fromScenarioMenu(page, 'Duplicate');
    await page.getByText('You are now working in').waitFor();
    expect(page.url()).not.toContain(id);
    await page.goBack();
    await button(page, `Scenario: ${name}`).waitFor();

    await fromScenarioMenu(page, 'Delete');
    await page.getByText('to the bin.').waitFor();
    await fromScenarioMenu(page, 'Open…');
    await page.getByRole('radio', { name: 'Bin' }).click();
    await button(page, `Restore ${name}`).click();
    await page.getByText('The bin is empty').waitFor();
    await page.getByRole('radio', { name: 'Scenarios' }).click();
    await button(page, `Open ${name}`).click();
    await button(page, `Scenario: ${name}`).waitFor();
    expect(await app().stored(id)).toEqual(triangles(name));
  });
});
