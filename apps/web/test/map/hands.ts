/** Works the map as a user does. Places are pixels from the map's top left corner. */
import { saved } from '../harness.ts';

export const FIVE_SITES = [
  [160, 200],
  [320, 110],
  [320, 290],
  [500, 110],
  [500, 290],
];
export const SEVEN_LINKS = [
  [0, 1],
  [0, 2],
  [1, 2],
  [1, 3],
  [2, 4],
  [3, 4],
  [2, 3],
];

export const between = ([x0, y0], [x1, y1], share = 0.5) => [x0 + share * (x1 - x0), y0 + share * (y1 - y0)];

/** An empty scenario, unless one is given. */
export async function openMap(app, scenario = {}, options = {}) {
  const { page, id } = await app.openScenario(scenario, options);
  const map = page.getByRole('application', { name: 'Map of the network' });
  const nextFrame = () => page.evaluate(() => new Promise((done) => requestAnimationFrame(() => setTimeout(done))));
  const onPage = async ([x, y]) => {
    await nextFrame();
    const box = await map.boundingBox();
    return [box.x + x, box.y + y];
  };
  const hands = {
    page,
    map,
    onPage,
    tool: (name) => page.getByRole('group', { name: 'Map tools' }).getByRole('button', { name, exact: true }).click(),
    hover: async (place) => page.mouse.move(...(await onPage(place))),
    async click(...places) {
      for (const place of places) await page.mouse.click(...(await onPage(place)));
    },
    doubleClick: async (place) => page.mouse.dblclick(...(await onPage(place))),
    async drag(from, to, beforeDrop = async () => {}) {
      await hands.hover(from);
      await page.mouse.down();
      await page.mouse.move(...(await onPage(to)), { steps: 4 });
      await beforeDrop();
      await page.mouse.up();
    },
    /** Rests before it lets go, so that the map does not glide on. */
    pan: (from, to) => hands.drag(from, to, () => page.waitForTimeout(120)),
    async enter(label, text) {
      await page.getByLabel(label, { exact: true }).fill(text);
      await page.keyboard.press('Enter');
    },
    async stored() {
      await nextFrame();
      await saved(page);
      return app.stored(id);
    },
    async drawNetwork() {
      await page.keyboard.press('s');
      await hands.click(...FIVE_SITES);
      await page.keyboard.press('l');
      await hands.click(...SEVEN_LINKS.flat().map((site) => FIVE_SITES[site]));
      await page.keyboard.press('Escape');
    },
    /** Red, green, blue and alpha on one of the map's canvases. */
    async colourAt(place, sheet = 'network') {
      await nextFrame();
      const canvas = page.locator(`.map-sheet-${sheet}`).first();
      return canvas.evaluate((element, [x, y]) => [...element.getContext('2d').getImageData(x, y, 1, 1).data], place);
    },
  };
  return hands;
}
