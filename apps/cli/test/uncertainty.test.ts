import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { workspace } from './command.ts';

const zone = {
  type: 'Feature',
  properties: { name: 'Marsh' },
  geometry: {
    type: 'Polygon',
    coordinates: [
      [
        [8.04, 46.99],
        [8.06, 46.99],
        [8.06, 47.01],
        [8.04, 47.01],
        [8.04, 46.99],
      ],
    ],
  },
};
const files = {
  'sites.csv': 'id,name,lon,lat\nA,Aue,8,47\nB,Berg,8.1,47\nC,Cham,8.1,47.1\n',
  'links.csv': 'id,from,to,cost_now,cost_low,cost_high\nab,A,B,1,1,9\nbc,B,C,2,2,2\nac,A,C,8,3,3\n',
  'plan.json': '{"now":["ab","bc"]}',
  'zones.geojson': JSON.stringify({ type: 'FeatureCollection', features: [zone] }),
};
const network = ['sites.csv', 'links.csv'];
const recover = ['recover', ...network, '--plan', 'plan.json'];

test('recover takes prices from a table, and verify accepts what it wrote', async () => {
  const { regraft, path } = workspace({ ...files, 'actual.csv': 'id,cost\nab,12.345\n' });
  const { stderr } = await regraft(...recover, '--actual', 'actual.csv', '--swaps', 0, '--out', 'day.json');
  expect(stderr).toContain('(ab) the price lies outside');
  expect(JSON.parse(readFileSync(path('day.json'), 'utf8'))).toMatchObject({
    total: 17.345,
    swaps: 0,
    further: [{ swaps: 1, saves: 9.345 }],
  });
  expect(await regraft('verify', ...network, '--plan', 'day.json')).toMatchObject({
    code: 0,
    stdout: expect.stringContaining('Prices that arrived'),
  });
});

test('recover takes a zone at its high, and a lost link from the table or a flag', async () => {
  const { json, regraft } = workspace({ ...files, 'actual.csv': 'id,cost\nbc,lost\n' });
  expect((await json(...recover, '--zones', 'zones.geojson', '--zone-high', 'Marsh', '--swaps', 0)).total).toBe(14);
  expect(await json(...recover, '--actual', 'actual.csv', '--swaps', 1)).toMatchObject({
    total: 11,
    drop: ['bc'],
    add: ['ac'],
  });
  expect(await regraft(...recover, '--lost', 'bc', '--swaps', 0)).toMatchObject({
    code: 3,
    stderr: expect.stringContaining('at least 1 swap'),
  });
});

test.each([
  [{ 'plan.json': '{"now":["ab","xy"]}' }, /plan\.json: .*"xy"/],
  [{ 'actual.csv': 'id,cost\nab,1\nxy,2\n' }, /actual\.csv, line 3.*"xy"/],
])('recover refuses %j, naming the place', async (bad, message) => {
  const { regraft } = workspace({ ...files, 'actual.csv': 'id,cost\nab,1\n', ...bad });
  expect(await regraft(...recover, '--actual', 'actual.csv', '--swaps', 1)).toMatchObject({
    code: 2,
    stderr: expect.stringMatching(message),
  });
});

test('stress gives a row per budget, the same on one thread and on three', async () => {
  const { json, regraft } = workspace(files);
  const stress = ['stress', ...network, '--swaps', '1,0', '--draws', 200, '--seed', 5];
  const result = await json(...stress, '--workers', 1);
  expect(result.rows).toMatchObject([
    { swaps: 1, worst: 8 },
    { swaps: 0, worst: 14 },
  ]);
  expect(result.ordinary.mean).toBeGreaterThan(result.rows[0].mean);
  expect(await json(...stress, '--workers', 3)).toEqual(result);
  expect((await regraft(...stress, '--format', 'csv', '--list', 'draws')).stdout.trim().split('\n')).toHaveLength(201);
});

test('solve --gamma and --overrun give bounds, and verify does not call them proven', async () => {
  const { json, regraft } = workspace(files);
  expect(await json('solve', ...network, '--swaps', 0, '--overrun', 2.5)).toMatchObject({
    total: 8.5,
    lowerBound: 8.5,
    upperBound: 8.5,
  });
  await regraft('solve', ...network, '--swaps', 1, '--gamma', 1, '--out', 'bounded.json');
  expect((await regraft('verify', ...network, '--plan', 'bounded.json')).code).toBe(4);
  expect((await regraft('solve', ...network, '--gamma', 1)).code).toBe(2);
});

test('backup prices the first network now and the others later, and says what is possible', async () => {
  const { json, regraft } = workspace(files);
  expect(await json('backup', ...network, '--max-shared', 1)).toMatchObject({
    total: 8,
    shared: 1,
    networks: [
      ['ab', 'bc'],
      ['bc', 'ac'],
    ],
  });
  expect(await json('backup', ...network, '--max-shared', 0, '--networks', 3)).toMatchObject({ total: 20, shared: 0 });
  expect(await regraft('backup', ...network, '--max-shared', 0)).toMatchObject({
    code: 3,
    stderr: expect.stringContaining('at least 1 link must be shared'),
  });
  expect(await json('backup', ...network, '--max-shared', 1, '--rate-add', 5, '--pricing', 'whole-life')).toMatchObject(
    { total: 29, warnings: [expect.stringContaining('play no part')] },
  );
});

test('why gives the total with the link required, and with it forbidden', async () => {
  const { json } = workspace(files);
  expect(await json('why', ...network, '--link', 'ab', '--swaps', 1)).toMatchObject({
    total: 8,
    required: { total: 14 },
    forbidden: { total: 15, change: 7 },
  });
});

const cases = join(process.env.REGRAFT_SHARED ?? '', 'cases/networks');

test.skipIf(!process.env.REGRAFT_SHARED)('backup gives every known answer', async () => {
  const { regraft } = workspace();
  const known = readdirSync(cases).flatMap((name) => {
    const { backup } = JSON.parse(readFileSync(join(cases, name, 'expected.json'), 'utf8'));
    return (backup ?? []).map((answer) => ({ name, ...answer }));
  });
  expect(known.length).toBeGreaterThan(0);
  for (const { name, maxShared, total } of known) {
    const { code, stdout } = await regraft(
      'backup',
      ...network.map((file) => join(cases, name, file)),
      '--max-shared',
      maxShared,
      '--format',
      'json',
    );
    expect([name, maxShared, code === 3 ? null : JSON.parse(stdout).total]).toEqual([name, maxShared, total]);
  }
});
