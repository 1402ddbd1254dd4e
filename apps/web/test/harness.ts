import { afterAll, afterEach, beforeAll, describe, expect, it } from 'vitest';
import { App, findChromium } from './app.ts';

export * from './app.ts';

const NO_BROWSER = 'there is no Chromium on PATH';

/**
 * A suite with one server and one browser. A console error, or a request beyond this machine, fails the test that
 * caused it.
 */
export function describeInBrowser(name: string, define: (app: () => App) => void): void {
  if (!findChromium() && process.env.CI) {
    it(name, () => expect.fail(`The browser tests must run in CI, but ${NO_BROWSER}.`));
    return;
  }
  if (!findChromium()) process.stderr.write(`Skipped the browser tests of "${name}": ${NO_BROWSER}.\n`);
  describe.skipIf(!findChromium())(name, () => {
    let app: App;
    beforeAll(async () => {
      app = new App();
      await app.start();
    });
    afterEach(async () => expect(await app.reset()).toEqual([]));
    afterAll(() => app.close());
    define(() => app);
  });
}
