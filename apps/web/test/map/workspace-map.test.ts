import { expect, it } from 'vitest';
import { axeFindings, describeInBrowser, downloaded, settled, shownTotal } from '../harness.ts';
import { between, FIVE_SITES, openMap, SEVEN_LINKS } from './hands.ts';

const [A, B, C, D, E] = FIVE_SITES;
const EMPTY_GROUND = [620, 200];
const middleOf = (map) => map.boundingBox().then(({ width, height }) => [width / 2, height / 2]);
const eventually = (read) => expect.poll(read, { timeout: 20_000 });
const heading = (page, name) => page.getByRole('heading', { name, exact: true }).first().waitFor();

describeInBrowser('the map', (app) => {
  it('goes from nothing to a priced network, a comparison of two budgets and an export', async () => {
    const { page, click, enter, stored, drawNetwork } = await openMap(app());
    await drawNetwork();
    const drawn = await stored();
    expect(drawn.links.map(({ from, to }) => [from, to])).toEqual(
      SEVEN_LINKS.map((ends) => ends.map((i) => `S${i + 1}`)),
    );

    await page.getByRole('tab', { name: 'Costs' }).click();
    await page.getByRole('radio', { name: 'Five rates' }).click();
    await enter('Cost now', '100');
    await enter('Later, low', '50');
    await enter('Later, high', '100');
    await page.getByRole('tab', { name: 'Plan' }).click();
    await click(between(A, B));
    await page
      .getByText(/km × 100\/km$/)
      .first()
      .waitFor();
    // Free now and ruinous later: worth building only if it may be swapped.
    await enter('Cost now', '0');
    await enter('Later, high', '9,000,000');
    await settled(page);
    await page.getByRole('slider', { name: 'Recovery budget' }).press('Home');
    const rigid = await shownTotal(page);
    await page.keyboard.press('End');
    await eventually(() => shownTotal(page)).toBeLessThan(rigid);

    await page.getByRole('button', { name: 'Compare' }).click();
    const swapsUsed = page.getByRole('row', { name: /Swaps used later/ }).getByRole('cell');
    await eventually(() => swapsUsed.allTextContents()).toEqual(['0', '0', '1']);
    await page.getByRole('button', { name: 'Back to the map' }).click();
    const csv = await downloaded(page, () => page.getByRole('button', { name: 'Export CSV', exact: true }).click());
    expect(csv.text).toMatch(/,L1,.*,drop_later,/);
    expect(csv.text.match(/keep|drop_later|add_later/g).sort()).toEqual([
      'add_later',
      'drop_later',
      'keep',
      'keep',
      'keep',
    ]);
  });

  it('changes the plan when a zone is drawn, and when its corner is dragged away', async () => {
    const { page, click, drag, enter, tool, stored, drawNetwork } = await openMap(app());
    await drawNetwork();
    const before = await shownTotal(page);
    await tool('Draw a zone');
    const corners = [
      [110, 140],
      [250, 140],
      [250, 260],
      [110, 260],
    ];
    await click(...corners, [180, 270]);
    await page.keyboard.press('Backspace');
    await click(corners[0]);
    await heading(page, 'Zone 1');
    await enter('Factor later, high', '-3');
    await page.getByText('the high factor is -3').waitFor();
    expect(await page.getByLabel('Factor later, high').inputValue()).toBe('-3');
    await enter('Factor later, high', '5');
    const { zones } = await stored();
    expect([zones[0].polygons[0][0].length, zones[0].factors]).toEqual([4, { high: 5 }]);
    const withZone = await shownTotal(page);
    expect(withZone).toBeGreaterThan(before);

    await drag(corners[1], [190, 150]);
    await eventually(() => shownTotal(page)).toBeLessThan(withZone);
    expect(await axeFindings(page)).toEqual([]);
  });

  it('deletes a site with its three links, brings them back with undo, and keeps them through a reload', async () => {
    const { page, click, stored, drawNetwork } = await openMap(app());
    await drawNetwork();
    const before = await stored();
    await click(B);
    await heading(page, '3 links');
    await page.keyboard.press('Delete');
    await page.getByText('Deleted 1 site and 3 links.').waitFor();
    expect((await stored()).links.map(({ id }) => id)).toEqual(['L2', 'L5', 'L6', 'L7']);
    await page.keyboard.press('Control+z');
    expect(await stored()).toEqual(before);
    const total = await shownTotal(page);
    await page.reload();
    expect(await shownTotal(page)).toBe(total);
  });

  it('stores what is drawn on the next copy of the world within ±180', async () => {
    const { page, click, doubleClick, pan, stored } = await openMap(app());
    await page.keyboard.press('s');
    await click(A);
    // At the starting zoom the world is 1,024 pixels wide.
    for (let i = 0; i < 2; i++) await pan([700, 250], [188, 250]);
    await click([A[0], A[1] + 60]);
    await page.keyboard.press('l');
    await click(A, B);
    await doubleClick(D);
    await page.keyboard.press('z');
    await click(C, E, EMPTY_GROUND);
    await page.keyboard.press('Enter');
    const { sites, links, zones } = await stored();
    expect(sites[1].lon).toBeCloseTo(sites[0].lon, 5);
    expect(links).toMatchObject([{ from: 'S1', to: 'S3', bends: [expect.anything()] }]);
    const longitudes = [...sites.map(({ lon }) => [lon]), ...links[0].bends, ...zones[0].polygons[0][0]].map(
      ([lon]) => lon,
    );
    expect(longitudes.filter((lon) => Math.abs(lon) <= 180)).toHaveLength(7);
  });

  it('moves a site, bends a link and edits a box of links, each as one step of undo', async () => {
    const { page, click, doubleClick, drag, enter, stored, drawNetwork } = await openMap(app());
    await drawNetwork();
    const drawn = await stored();
    await drag(E, [600, 330], () => page.keyboard.press('Escape'));
    expect(await stored()).toEqual(drawn);
    await drag(E, [E[0] + 64, E[1]]);
    const moved = (await stored()).sites[4];
    expect([moved.lon - drawn.sites[4].lon, moved.lat - drawn.sites[4].lat]).toEqual([
      expect.closeTo(22.5, 4),
      expect.closeTo(0, 4),
    ]);

    await click(between(B, D, 0.25));
    await drag(between(B, D), [410, 60]);
    expect((await stored()).links[3].bends).toHaveLength(1);
    await doubleClick([410, 60]);
    expect((await stored()).links[3]).toEqual(drawn.links[3]);

    await page.keyboard.down('Shift');
    await drag([120, 80], [360, 320]);
    await page.keyboard.up('Shift');
    await heading(page, '3 sites and 3 links');
    await page.getByLabel('Rule later').selectOption('Required');
    await enter('Cost now', '1,500');
    const edited = (await stored()).links.filter(({ later, costNow }) => later === 'required' && costNow === 1500);
    expect(edited.map(({ id }) => id)).toEqual(['L1', 'L2', 'L3']);

    await click(EMPTY_GROUND);
    for (let step = 0; step < 5; step++) await page.keyboard.press('Control+z');
    expect(await stored()).toEqual(drawn);
  });

  it('goes to a country, to typed coordinates and to a site, so that drawing starts in the right place', async () => {
    const { page, map, tool, click, stored } = await openMap(app());
    const addSiteAt = async (query, found) => {
      await tool('Go to a place');
      await page.keyboard.type(query);
      await page.getByRole('button', { name: found }).click();
      await tool('Add sites');
      await click(await middleOf(map));
    };
    await addSiteAt('cote d', /^Côte d'Ivoire/);
    await addSiteAt('-1.29, 36.82', /^Latitude -1.29/);
    await addSiteAt('cordoba, spain', /^Córdoba Spain/);
    expect((await stored()).sites).toMatchObject([
      { lon: expect.closeTo(-5.5, 0), lat: expect.closeTo(7.5, 0) },
      { lon: expect.closeTo(36.82, 2), lat: expect.closeTo(-1.29, 2) },
      { lon: expect.closeTo(-4.77, 1), lat: expect.closeTo(37.89, 1) },
    ]);
    await tool('Go to a place');
    await page.keyboard.type('s1\n');
    await heading(page, 'S1');
  });

  it('draws, links and drags with a finger', async () => {
    const { page, onPage, tool, stored } = await openMap(
      app(),
      {},
      { hasTouch: true, viewport: { width: 1024, height: 768 } },
    );
    const tap = async (place) => page.touchscreen.tap(...(await onPage(place)));
    await tool('Add sites');
    for (const place of [A, D]) await tap(place);
    await tool('Add links');
    for (const [x, y] of [A, D]) await tap([x + 12, y - 9]);
    await tool('Select');
    const drawn = await stored();
    expect(drawn.links).toEqual([{ id: 'L1', from: 'S1', to: 'S2' }]);

    const touch = await page.context().newCDPSession(page);
    for (const [type, place] of [
      ['touchStart', D],
      ['touchMove', between(D, E)],
      ['touchMove', E],
    ]) {
      const [x, y] = await onPage(place);
      await touch.send('Input.dispatchTouchEvent', { type, touchPoints: [{ x, y }] });
    }
    await touch.send('Input.dispatchTouchEvent', { type: 'touchEnd', touchPoints: [] });
    await eventually(async () => (await stored()).sites[1].lat).toBeLessThan(drawn.sites[0].lat);
  });

  const name = '<img src=x onerror=alert(1)>';
  const sites = [
    { id: 'A', name, lon: 10, lat: 50 },
    { id: 'B', lon: 12, lat: 50 },
  ];
  const swapped = [
    { id: 'early', from: 'A', to: 'B', later: 'forbidden' },
    { id: 'late', from: 'A', to: 'B', now: 'forbidden' },
  ];

  it('shows names as text, reaches parallel links, and keeps a refused cost where it was typed', async () => {
    const { page, map, hover, click, enter, stored } = await openMap(app(), { sites, links: swapped });
    await settled(page);
    const middle = await middleOf(map);
    await hover(middle);
    expect(await page.getByRole('tooltip').textContent()).toContain(`${name} – B`);
    await click(middle);
    await page.getByText('Link early').waitFor();
    await click(middle);
    await page.getByText('Link late', { exact: true }).waitFor();

    await enter('Later, high', '10');
    await enter('Later, low', '20');
    await page.getByText('cost_low 20 is above cost_high 10').waitFor();
    await page.getByRole('button', { name: 'Clear the selection' }).click();
    await page.getByText(/^Add 1 link/).click();
    await page.getByRole('list', { name: 'Add later' }).getByRole('button').click();
    expect(await page.getByLabel('Later, low', { exact: true }).inputValue()).toBe('20');
    expect((await stored()).links[1]).toEqual({ ...swapped[1], costHigh: 10 });
    expect(await axeFindings(page)).toEqual([]);
  });

  it('cuts an existing line where a link is drawn onto it', async () => {
    const grid = {
      id: 'grid',
      from: 'A',
      to: 'B',
      existing: true,
      lengthKm: 100,
      bends: [
        [10.5, 50],
        [11.5, 50],
      ],
    };
    const { page, map, click, stored } = await openMap(app(), { sites, links: [grid] });
    const [x, y] = await middleOf(map);
    await page.keyboard.press('s');
    await click([x, y - 100]);
    await page.keyboard.press('l');
    await click([x, y - 100], [x, y - 5]);
    const after = await stored();
    expect(after.sites[3]).toEqual({ id: 'S4', lon: expect.closeTo(11, 1), lat: 50 });
    expect(after.links).toEqual([
      { ...grid, to: 'S4', bends: [[10.5, 50]], lengthKm: expect.closeTo(50, 0) },
      { ...grid, id: 'L2', from: 'S4', bends: [[11.5, 50]], lengthKm: expect.closeTo(50, 0) },
      { id: 'L3', from: 'S3', to: 'S4' },
    ]);
  });

  it('shows one stage at a time, and marks on the map the swap that is pointed at in the list', async () => {
    const { page, map, colourAt } = await openMap(app(), { sites, links: swapped });
    await settled(page);
    const middle = await middleOf(map);
    const hueAtMiddle = async () => {
      const [red, green] = await colourAt(middle);
      return red > green ? 'orange' : 'green';
    };
    await page.getByRole('radio', { name: 'Now', exact: true }).check();
    expect(await hueAtMiddle()).toBe('orange');
    await page.getByRole('radio', { name: 'Later', exact: true }).check();
    expect(await hueAtMiddle()).toBe('green');

    expect((await colourAt(middle, 'marks'))[3]).toBe(0);
    await page.getByText(/^Add 1 link/).click();
    await page.getByRole('list', { name: 'Add later' }).getByRole('button').hover();
    expect((await colourAt(middle, 'marks'))[3]).toBeGreaterThan(0);
  });

  it('shows credited tiles, or outlines and no broken image when they fail', async () => {
    const online = await openMap(app(), { sites }, { tiles: 'mocked' });
    await online.page.locator('img.leaflet-tile-loaded').first().waitFor();
    await online.map.getByRole('link', { name: /OpenStreetMap/ }).waitFor();

    const { map, colourAt } = await openMap(app(), { sites });
    await map.getByText('Natural Earth').waitFor();
    await eventually(async () => (await colourAt([50, 300], 'outlines'))[3]).toBe(255);
    await eventually(() => map.locator('img').count()).toBe(0);
  });

  it('lays out sites that have no position, and takes one typed in two halves', async () => {
    const links = [{ id: 'L', from: 'A', to: 'B', lengthKm: 3 }];
    const { page, map, click, enter, stored } = await openMap(app(), { sites: [{ id: 'A' }, { id: 'B' }], links });
    await page.getByText('Placed by guess').waitFor();
    await click(await middleOf(map));
    await heading(page, 'A – B');
    await page.getByRole('list', { name: 'Ends' }).getByRole('button').first().click();
    await enter('Longitude', '10');
    await page.getByText('half a position').waitFor();
    await enter('Latitude', '50');
    expect((await stored()).sites[0]).toEqual({ id: 'A', lon: 10, lat: 50 });
  });
});
