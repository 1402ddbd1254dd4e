import { applyEdit, describeIssue } from '@regraft/domain';
import { expect, it } from 'vitest';
import { importTarget, mergeImport, readFutures } from '../../src/read/index.ts';
import { NETWORK_FORMATS } from '../../src/write/index.ts';
import { feature, filesOf, read, refusal } from './files.ts';

const NETWORK = {
  'sites.csv': 'id,lon,lat,joins\nA,0,0,\nB,1,0,\nMine,0,1,later',
  'links.csv': 'id,from,to\n007,A,B\n=am,A,Mine\nbm,B,Mine',
  'zones.geojson': feature(
    'Polygon',
    [
      [
        [0, 0],
        [1, 0],
        [1, 1],
        [0, 0],
      ],
    ],
    { id: 'z', name: 'Marsh' },
  ),
};
const HEADER = 'future,weight,link,zone,site,outcome\n';
const STORIES = `${HEADER}Calm,3,,,,\nFlood,1.5,,Marsh,,HIGH\nFlood,,007,,,lost\nNo mine,0,,,Mine,absent\nFlood,1.5,=am,,,"1,200.50"`;
const EXPECTED = [
  { name: 'Calm', weight: 3 },
  {
    name: 'Flood',
    weight: 1.5,
    zones: [{ id: 'z', outcome: 'high' }],
    links: [
      { id: '007', outcome: 'lost' },
      { id: '=am', outcome: 1200.5 },
    ],
  },
  { name: 'No mine', weight: 0, absentSites: ['Mine'] },
].map((future, i) => ({ id: `F${i + 1}`, ...future }));

it('finds a table of futures among the files, and reads its own export back', async () => {
  const { scenario } = await read({ 'f.csv': STORIES, ...NETWORK });
  expect(scenario.futures).toEqual(EXPECTED);
  expect((await read({ ...NETWORK, 'f.csv': await NETWORK_FORMATS.futures.write(scenario) })).futures).toEqual(
    EXPECTED,
  );
});

it('takes percentages, decimal commas, and no weights at all', async () => {
  const futuresOf = async (text) => (await read({ ...NETWORK, 'f.csv': text })).futures;
  expect(await futuresOf('Future;Weight;Link;Outcome\na;30%;bm;12,5\nb;0,7;;')).toMatchObject([
    { weight: 0.3, links: [{ outcome: 12.5 }] },
    { weight: 0.7 },
  ]);
  expect(await futuresOf('future,zone,outcome\na,z,low\nb,z,high')).toMatchObject([{ weight: 1 }, { weight: 1 }]);
});

it('warns of weights that it does not read, and of one future that may be spelt in two ways', async () => {
  const { said } = await read({ ...NETWORK, 'f.csv': 'future,odds,link,outcome\nFlood,3,bm,high\nflood,3,007,lost' });
  expect(said).toContain('all futures weigh alike. Not read: "odds"');
  expect(said).toContain('"Flood" and "flood" are read as two futures');
});

it('imports into a scenario as one step of undo, in place of futures of the same name', async () => {
  const { scenario } = await read({ ...NETWORK, 'f.csv': STORIES });
  const table = await read({ 'f.csv': `${HEADER}Dry,2,,z,,low\nFlood,9,bm,,,high` }, { into: importTarget(scenario) });
  const { scenario: after, inverse } = applyEdit(scenario, mergeImport(scenario, table, 'add').edit);
  expect(after.futures.map(({ id, name, weight }) => [id, name, weight])).toEqual([
    ['F1', 'Calm', 3],
    ['F2', 'Flood', 9],
    ['F3', 'No mine', 0],
    ['F4', 'Dry', 2],
  ]);
  expect(applyEdit(after, inverse).scenario).toEqual(scenario);
});

it("leaves a column of the user's own that is called future", async () => {
  expect((await read('id,lon,lat,future,weight\nA,0,0,yes,3\nB,1,1,no,2')).sites[0].extra).toEqual({
    future: 'yes',
    weight: '3',
  });
});

it.each([
  ['a,1,nope,,,high', 'line 3, column link: There is no link "nope"'],
  ['a,1,,Lake,,high', 'line 3, column zone: There is no zone "Lake"'],
  ['a,1,,,Z,absent', 'line 3, column site: There is no site "Z"'],
  ['a,1,,,A,absent', 'line 3, column site: The site "A" joins now'],
  ['b,-1,,,,', 'line 3, column weight: The weight of "b" is -1'],
  ['a,2,,,,', 'line 3, column weight: The future "a" has two weights: 2 here, and 1 on line 2'],
  ['b,,,,,', 'line 3, column weight: The future "b" has no weight'],
  ['a,1,bm,,,high', 'line 3, column outcome: In the future "a", the link "bm" is high here and low on line 2'],
  ['a,1,007,,,dear', 'line 3, column outcome: "dear" is not a number. The outcome of a link'],
  ['a,1,,z,,lost', 'line 3, column outcome: The outcome "lost" does not fit a zone'],
  ['a,1,007,,,', 'line 3, column outcome: The outcome is missing'],
  ['a,1,,,,high', 'line 3, column outcome: The outcome "high" has no link, zone or site'],
  ['a,1,007,z,,high', 'line 3, column zone: The row names both a link and a zone'],
  [',1,007,,,high', 'line 3, column future: The row names no future'],
])('refuses the row %s', async (row, fault) => {
  expect(await refusal({ ...NETWORK, 'f.csv': `${HEADER}a,1,bm,,,low\n${row}` })).toContain(`f.csv, ${fault}`);
});

it('says which columns a file of futures needs', async () => {
  const { scenario } = await read(NETWORK);
  const { issues } = await readFutures(filesOf({ 'f.csv': 'story,odds\na,1' })[0], scenario).catch((error) => error);
  expect(describeIssue(issues[0])).toMatch(/^f.csv: A table of futures has the columns .* this has "story" and "odds"/);
});
