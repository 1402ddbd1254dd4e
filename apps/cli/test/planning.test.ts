import { readFileSync } from 'node:fs';
import readExcelFile from 'read-excel-file/node';
import { expect, test } from 'vitest';
import { workspace } from './command.ts';

const HEADER = 'id,from,to,cost_now,cost_low,cost_high';
const files = {
  'sites.csv': 'id,name,lon,lat\nA,Aue,8,47\nB,Berg,8.1,47\nC,Cham,8.1,47.1\n',
  'links.csv': `${HEADER},owner\nab,A,B,1,1,9.5,town\nbc,B,C,2,2,2,\nac,A,C,8,3,3,canton\n`,
};
const network = Object.keys(files);

test('frontier gives the least total of every budget, on each basis, with the files in any order', async () => {
  const { json, regraft } = workspace(files);
  expect((await json('frontier', ...network)).rows).toEqual([
    { swaps: 0, total: 14.5 },
    { swaps: 1, total: 8 },
  ]);
  expect((await json('frontier', 'links.csv', 'sites.csv', '--basis', 'expected')).rows[0].total).toBe(10.25);
  expect((await regraft('frontier', ...network)).stdout).toMatch(/1 +8\.00 +6\.50/);
});

test('solve writes the build plan as CSV, with a byte-order mark and the own columns', async () => {
  const { regraft, path } = workspace(files);
  expect(await regraft('solve', ...network, '--swaps', 1, '--out', 'plan.csv')).toEqual({
    code: 0,
    stdout: '',
    stderr: expect.stringMatching(/^warning: This plan adds 1 link later at no cost to build\..*\n$/),
  });
  expect(readFileSync(path('plan.csv'), 'utf8').split('\r\n')).toEqual([
    '\uFEFForder,id,from,to,from_name,to_name,action,length_km,cost_now,cost_low,cost_high,plan_cost,wkt,owner,route_km',
    expect.stringMatching(
      /^1,ab,A,B,Aue,Berg,drop_later,7\.60\d*,1,1,9\.5,1,"LINESTRING \(8 47, 8\.1 47\)",town,7\.60\d*$/,
    ),
    expect.stringMatching(/^2,bc,B,C,Berg,Cham,keep,11\.1\d*,2,2,2,4,/),
    expect.stringMatching(/^3,ac,A,C,Aue,Cham,add_later,13\.4\d*,8,3,3,3,.*,canton,13\.4\d*$/),
    '',
  ]);
});

test.each(['table', 'csv', 'html'])('the direct method writes the same %s as the frontier does', async (format) => {
  const { regraft } = workspace(files);
  for (const swaps of [0, 5]) {
    const solve = (...method) => regraft('solve', ...network, '--swaps', swaps, '--format', format, ...method);
    const [direct, usual] = await Promise.all([solve('--method', 'direct'), solve()]);
    expect(direct).toEqual({ ...usual, code: 0 });
  }
});

test.each([
  [['--swaps', 5], 8],
  [['--swaps', 1, '--method', 'reduction'], 8],
  [['--swaps', 1, '--method', 'direct'], 8],
  [['--swaps', 0, '--method', 'direct'], 14.5],
  [['--exact-swaps', 0], 14.5],
  [['--penalty', '0:0,3:1'], 8.333333],
  [['--penalty', 7, '--basis', 'best'], 6],
])('verify accepts what solve %j wrote', async (goal, total) => {
  const { json, regraft, write } = workspace(files);
  const plan = await json('solve', ...network, ...goal);
  expect(plan.total).toBe(total);
  write('plan.json', JSON.stringify(plan));
  expect(await regraft('verify', ...network, '--plan', 'plan.json')).toMatchObject({
    code: 0,
    stdout: expect.stringMatching(/^Proven optimal/),
  });
});

test.each([
  [{ now: ['ac', 'bc'], swaps: 0, total: 15 }, /feasible, but not proven optimal/],
  [{ now: ['ac', 'bc'], swaps: 0 }, /total of 8, but its links add up to 15/],
  [{ now: ['bc'], total: 7 }, /network now is not complete/],
  [{ now: ['ab', 'zz'] }, /link "zz" now, but the network has no such link/],
  [{ goal: { swaps: 0 } }, /does not allow/],
  [{ certificate: null }, /no certificate/],
])('verify exits 4 on a plan changed by %j', async (change, message) => {
  const { json, regraft, write } = workspace(files);
  write(
    'plan.json',
    JSON.stringify({ ...(await json('solve', ...network, '--swaps', 1)), parts: undefined, ...change }),
  );
  expect(await regraft('verify', ...network, '--plan', 'plan.json')).toMatchObject({
    code: 4,
    stderr: expect.stringMatching(message),
  });
});

test.each([['frontier'], ['stress', '--swaps', 1, '--draws', 5]])(
  '%s writes a workbook to a name that ends in .xlsx',
  async (command, ...flags) => {
    const { regraft, path } = workspace(files);
    await regraft(command, ...network, ...flags, '--out', 'out.xlsx');
    const [{ data }] = await readExcelFile(path('out.xlsx'));
    expect(data.find((row) => row.includes(1))).toContain(8);
  },
);

test('sites alone get candidate links and placeholder rates, and both are announced', async () => {
  const { regraft, json } = workspace(files);
  const { stderr } = await regraft('solve', 'sites.csv', '--swaps', 1);
  expect(stderr).toMatch(/3 candidate links[\s\S]*placeholder rates[\s\S]*saves nothing/);
  const { links, warnings } = await json(
    'inspect',
    'sites.csv',
    '--rate-now',
    100,
    '--rate-low',
    1,
    '--rate-high',
    2,
    '--detour',
    2,
  );
  expect(links[0].costNow).toBeCloseTo(200 * links[0].lengthKm, 2);
  expect(warnings.join()).not.toMatch(/placeholder/);
});

test('money over time gives the rates, shows their sums, and compares the plan with the ordinary one', async () => {
  const { json, regraft } = workspace({
    'links.csv': 'id,from,to,length_km,cost_high\nflooded,A,B,10,200000\nround,A,B,12,\n',
  });
  const money = [
    'links.csv',
    '--build',
    '25k',
    '--upkeep',
    '2%:4%',
    '--discount',
    0,
    '--later-year',
    5,
    '--years',
    10,
    '--detour',
    1.5,
  ];
  const plan = await json('solve', ...money, '--swaps', 1);
  expect(plan.rates.map(({ perKm }) => perKm)).toEqual([27_500, 2_500, 5_000, 25_000, 0]);
  expect(plan).toMatchObject({
    total: 18 * 32_500,
    ordinary: { total: 15 * 27_500 + 200_000 },
    saving: { total: 27_500, building: 27_500, swapping: 0 },
    quantities: { now: { links: 1, routeKm: 18 }, added: { links: 0 } },
  });
  expect(await json('frontier', ...money)).toMatchObject({
    ordinary: plan.ordinary,
    summary: expect.stringContaining('would cost 450,000 to add'),
  });
  const { stdout } = await regraft('solve', ...money, '--swaps', 1, '--rate-add', 7, '--currency', 'KWD');
  expect(stdout).toMatch(/now +27,500\.000 +25,000 \+ 500 × 5 .*add a link +7\.000 +set directly/s);
});

test('a price on the command line sets aside the rates of a scenario file', async () => {
  const { json, regraft } = workspace({ 'links.csv': 'from,to,length_km\nA,B,2\n' });
  await regraft('export', 'links.csv', '--rate-now', 5, '--out', 'saved.json');
  expect((await json('inspect', 'saved.json', '--build', 100)).links[0].costNow).toBe(200);
  expect((await json('inspect', 'saved.json', '--years', 20)).warnings.join()).toMatch(/no effect without --build/);
});

test('a cell that Excel cannot hold is warned of', async () => {
  const { regraft } = workspace({ 'links.csv': `${HEADER},note\nab,A,B,1,1,1,${'x'.repeat(40_000)}\n` });
  for (const command of [
    ['export', '--format', 'links'],
    ['solve', '--swaps', 0, '--out', 'plan.xlsx'],
  ])
    expect((await regraft(...command, 'links.csv')).stderr).toMatch(/32,767 characters .* column note/);
});

test('inspect shows a network that has no costs yet', async () => {
  const { json } = workspace({ 'links.csv': 'from,to\nA,B\nC,D\n' });
  const { links, parts, warnings } = await json('inspect', 'links.csv');
  expect([links.length, links[0].costNow, parts]).toEqual([2, null, 2]);
  expect(warnings.join()).toMatch(/2 links cannot be priced/);
});

test('a budget below the fewest feasible swaps exits 3 and states that number', async () => {
  const { regraft } = workspace({ ...files, 'sites.csv': 'id,lon,lat,joins\nA,8,47,\nB,8.1,47,\nC,8.1,47.1,later\n' });
  expect(await regraft('solve', ...network, '--swaps', 0)).toMatchObject({
    code: 3,
    stderr: expect.stringMatching(/at least 1 swap\./),
  });
});

test.each([
  [['solve', 'links.csv'], /--swaps N, --exact-swaps N or --penalty/],
  [['solve', 'links.csv', '--swaps', '1.5'], /--swaps.*whole number/],
  [['solve', 'links.csv', '--swaps', 1, '--penalty', 2], /cannot be used with/],
  [['solve', 'links.csv', '--penalty', '5:0,2:1'], /rising order/],
  [['solve', 'links.csv', '--swaps', 1, '--root', 'Z'], /no site "Z"/],
  [['solve', 'links.csv', '--swaps', 1, '--out', 'links.csv'], /one of the input files/],
  [['solve', 'links.csv', '--swaps', 1, '--out', 'nowhere/plan.csv'], /cannot be written/],
  [['export', 'links.csv', '--out', 'net.csv'], /net\.csv: .*--format sites or --format links/],
  [['frontier', 'links.csv', '--out', 'f.kml'], /cannot write a \.kml file.*xlsx/],
  [['frontier', 'links.csv', '--build', 9, '--later-year', 40], /later year, 40, is past the horizon of 30/],
  [['frontier', 'links.csv', '--build', '25.000'], /two ways: write 25000/],
  [['frontier', 'missing.csv'], /missing\.csv/],
  [['frontier', 'typo.csv'], /typo\.csv, line 3, column cost_now: .*"abc"/],
  [['frontier', 'gap.csv'], /gap\.csv, line 3, column cost_now: .*no cost_now.*Give the costs/],
  [['verify', 'links.csv', '--plan', 'sites.csv'], /sites\.csv: This is not valid JSON/],
  [['dance'], /unknown command/],
])('%j exits 2 with the place and the fix, and no stack trace', async (args, message) => {
  const { regraft } = workspace({
    ...files,
    'typo.csv': `${HEADER}\na,A,B,1,1,1\nb,B,C,abc,1,1\n`,
    'gap.csv': `${HEADER}\na,A,B,1,1,1\nb,B,C,,1,1\n`,
  });
  const { code, stdout, stderr } = await regraft(...args);
  expect([code, stdout]).toEqual([2, '']);
  expect(stderr).toMatch(message);
  expect(stderr).not.toMatch(/\n\s+at /);
});

test('a large file is handled by a second process, whose output and exit code are passed on', async () => {
  const { json, regraft } = workspace({
    'links.csv': `${HEADER},note\n${Array.from({ length: 1700 }, (_, i) => `l${i},A,B,${i + 1},1,2,${'x'.repeat(10_000)}\n`).join('')}`,
  });
  expect((await json('frontier', 'links.csv')).rows).toEqual([{ swaps: 0, total: 3 }]);
  expect((await regraft('solve', 'links.csv', '--exact-swaps', 2)).code).toBe(3);
});
