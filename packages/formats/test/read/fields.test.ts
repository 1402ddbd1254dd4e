import { expect, test } from 'vitest';
import { readNetwork } from '../../src/read/index.ts';
import { NETWORK_FORMATS } from '../../src/write/index.ts';

const read = (text, options) => readNetwork([{ name: 'sites.csv', bytes: new TextEncoder().encode(text) }], options);
const written = async (scenario) =>
  new TextDecoder()
    .decode(await NETWORK_FORMATS.sites.write(scenario))
    .trim()
    .split('\r\n');

test("a site's added fields are read, and written after the user's columns where they are used", async () => {
  const { scenario } = await read(
    'id,lon,lat,Supplied,alone_now,joins,kind\na,1,1,yes,,,plant\nb,2,2,no,"1,200.5",never,farm',
  );
  expect(scenario.sites).toEqual([
    { id: 'a', lon: 1, lat: 1, supplied: true, extra: { kind: 'plant' } },
    { id: 'b', lon: 2, lat: 2, aloneNow: 1200.5, joins: 'never', extra: { kind: 'farm' } },
  ]);
  expect(await written(scenario)).toEqual([
    'id,name,lon,lat,joins,kind,supplied,alone_now',
    'a,,1,1,,plant,yes,',
    'b,,2,2,never,farm,,1200.5',
  ]);
});

test("a column with an added name and other values stays the user's, however late the misfit comes", async () => {
  const rows = Array.from({ length: 200 }, (_, i) => `s${i},${i / 100},1,${i === 150 ? 'by truck' : 'yes'}`);
  const text = `id,lon,lat,supplied\n${rows.join('\n')}`;
  const { scenario, warnings } = await read(text);
  expect(scenario.sites[0]).toEqual({ id: 's0', lon: 0, lat: 1, extra: { supplied: 'yes' } });
  expect(warnings.map(({ message }) => message).join()).toMatch(/"supplied" is not read.*"by truck" \(line 152\)/);
  expect((await written(scenario))[0]).toBe('id,name,lon,lat,joins,supplied');
  await expect(read(text, { columns: { supplied: 'supplied' } })).rejects.toThrow(
    /line 152.*"by truck" has no meaning/,
  );
});
