import fc from 'fast-check';
import { expect, it } from 'vitest';
import { classesOfNumbers, classesOfWords } from '../../src/map/style/classes.ts';
import { zoneKindOf } from '../../src/map/style/zone-kinds.ts';
import { axeFindings, describeInBrowser, saved } from '../harness.ts';

it('puts each number in the range that its label states', () => {
  fc.assert(
    fc.property(fc.array(fc.integer({ min: 0, max: 999 }), { minLength: 1, maxLength: 80 }), (values) => {
      const { labels, classOf } = classesOfNumbers('x', Float64Array.from([...values, Number.NaN]));
      expect(classOf.at(-1)).toBe(labels.length);
      for (const [i, value] of values.entries()) {
        const label = labels[classOf[i]];
        const [first, second] = (label.match(/\d+/g) ?? []).map(Number);
        if (label.startsWith('Under')) expect(value).toBeLessThan(first);
        else if (/^\d+$/.test(label)) expect(value).toBe(first);
        else if (label !== 'Any value') expect(value >= first && !(value >= second)).toBe(true);
      }
    }),
    { seed: 3 },
  );
});

it('names the commonest words, and gathers the rest', () => {
  const { labels, classOf } = classesOfWords('x', [...'abcdefghijjj', undefined]);
  expect(labels).toEqual(['j', 'a', 'b', 'c', 'd', 'e', 'f', 'Others']);
  expect([...classOf.slice(-5)]).toEqual([7, 0, 0, 0, 8]);
});

it.each([
  [{ factors: { build: 2 } }, 'Dearer to build in'],
  [{ factors: { high: 3 } }, 'Dearer later'],
  [{ factors: { now: 2, upkeep: 3 } }, 'Dearer now and later'],
  [{ factors: { build: 0.5 } }, 'Cheaper'],
  [{ factors: {}, blocked: true }, 'Blocked'],
])('tells the zone %j by what it does', (zone, label) => expect(zoneKindOf(zone).label).toBe(label));

/** How many pixels of the network's sheet have exactly this colour. */
function pixelsOf(page, colour) {
  return page.locator('.map-sheet-network').evaluate((canvas, wanted) => {
    const { data } = canvas.getContext('2d').getImageData(0, 0, canvas.width, canvas.height);
    const hex = (at) => `#${[0, 1, 2].map((byte) => data[at + byte].toString(16).padStart(2, '0')).join('')}`;
    let count = 0;
    for (let at = 0; at < data.length; at += 4) if (data[at + 3] === 255 && hex(at) === wanted) count++;
    return count;
  }, colour);
}

describeInBrowser('the style of the map', (app) => {
  it('colours sites by a column, dims what a filter leaves out, and edits the rest together', async () => {
    const kinds = ['farm', 'farm', 'farm', 'mill', 'mill'];
    const { page, id } = await app().openScenario({
      settings: { coordinates: 'flat', currency: '', detourFactor: 1, rates: { now: 1, low: 1, high: 1 } },
      sites: kinds.map((kind, i) => ({ id: `s${i}`, lon: 1000 * i, lat: 300 * (i % 2), extra: { kind } })),
      links: [1, 2, 3, 4].map((i) => ({ id: `l${i}`, from: `s${i - 1}`, to: `s${i}` })),
    });
    const shows = (colour) => expect.poll(() => pixelsOf(page, colour), { timeout: 30_000 });
    await page.getByLabel('Colours, sizes and layers').click();
    await page.getByLabel('Colour sites by').selectOption({ label: 'kind' });
    expect(await page.getByRole('list', { name: 'kind' }).innerText()).toMatch(/farm\s+mill/);
    await shows('#0072b2').toBeGreaterThan(0);
    expect(await axeFindings(page)).toEqual([]);

    await page.getByRole('tab', { name: 'Sites' }).click();
    await page.getByRole('searchbox').fill('mill');
    await shows('#0072b2').toBe(0);
    await shows('#e69f00').toBeGreaterThan(0);
    await page.getByRole('button', { name: 'Edit these together' }).click();
    await page.getByRole('combobox', { name: 'Supplied' }).selectOption('yes');
    await page.locator('.map-legend').getByText('Supplied').waitFor();
    await saved(page);
    expect((await app().stored(id)).sites.map(({ supplied }) => supplied === true)).toEqual(
      kinds.map((kind) => kind === 'mill'),
    );
  });

  it('takes a long paste in slices, as one step of undo', async () => {
    const { page, id } = await app().openScenario({}, { permissions: ['clipboard-read', 'clipboard-write'] });
    await page.getByRole('tab', { name: 'Sites' }).click();
    const rows = Array.from({ length: 6000 }, (_, i) => `site-${i}\t${(i % 80) / 64}\t${Math.floor(i / 80) / 64}`);
    await page.evaluate((text) => navigator.clipboard.writeText(text), ['id\tlon\tlat', ...rows].join('\n'));
    await page.getByRole('grid').focus();
    await Promise.all([
      page.evaluate(
        () =>
          new Promise((seen) =>
            new MutationObserver(() => document.querySelector('[aria-label=Pasting]') && seen(true)).observe(
              document.body,
              { childList: true, subtree: true },
            ),
          ),
      ),
      page.keyboard.press('ControlOrMeta+v'),
    ]);
    await page.getByText('6,000 added').waitFor();
    await page.keyboard.press('ControlOrMeta+z');
    await page.getByText('0 sites', { exact: true }).waitFor();
    await saved(page);
    expect((await app().stored(id)).sites).toEqual([]);
  });
});
