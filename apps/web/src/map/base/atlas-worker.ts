/** Fetches and projects one level of outlines. The finest would hold up the screen for a good part of a second. */
import { type Country, countriesOf } from './countries.ts';

addEventListener('message', async ({ data: url }: MessageEvent<string>) => {
  // Without this file the map makes do with another level, or with plain ground.
  const countries: Country[] | undefined = await fetch(url)
    .then(async (response) => countriesOf(await response.json()))
    .catch(() => undefined);
  postMessage(countries);
});
