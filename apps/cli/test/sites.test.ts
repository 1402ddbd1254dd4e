import { readdirSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { workspace } from './command.ts';

const FILES = {
  'villages.csv': 'id,lon,lat,people\nnear,8.01,47,900\nnext,8.02,47.005,700\nfar,8.3,47.2,12\nempty,8.1,47.1,\n',
  'plants.csv': 'id,lon,lat\nwest,8,47\neast,8.5,46.9\n',
};
const DISTRICT = 'villages.csv --grid plants.csv --demand people --alone 30 --build 20k --upkeep 2:4'.split(' ');
const CHOOSE = ['solve', ...DISTRICT, '--choose-sites', '--swaps', 1];

describe('choosing sites on the command line', () => {
  it('feeds villages from the points of a grid, and verifies and recovers the plan from the same files', async () => {
    const { json, regraft, write } = workspace(FILES);
    const plan = await json(...CHOOSE);
    expect(plan).toMatchObject({
      gap: 0,
      lowerBound: plan.total,
      joins: { now: ['near', 'next'], never: ['far', 'empty'] },
    });
    expect(plan.loads.map(({ load }) => load).sort()).toEqual([1600, 700]);
    // 12 people at 30 a year, for 30 years at 8%.
    expect(plan.parts.alone).toBeCloseTo((360 * (1 - 1.08 ** -30)) / 0.08, 1);
    write('plan.json', JSON.stringify(plan));
    write('actual.csv', `id,cost\n${plan.now[0]},0\n`);
    const [verified, recovered, sites, forced] = await Promise.all([
      regraft('verify', ...DISTRICT, '--plan', 'plan.json'),
      json('recover', ...DISTRICT, '--plan', 'plan.json', '--actual', 'actual.csv', '--swaps', 1),
      regraft(...CHOOSE, '--format', 'sites'),
      regraft('why', ...DISTRICT, '--site', 'far', '--swaps', 1),
    ]);
    expect(verified).toMatchObject({ code: 0, stdout: expect.stringMatching(/^Proven optimal, with its choice/) });
    expect(recovered).toMatchObject({ joins: plan.joins, parts: { alone: plan.parts.alone } });
    expect(sites.stdout).toMatch(/,outcome,paid_alone,reached_in_row\r?\n.*,now,0,1\r?\n/);
    expect(sites.stdout).toMatch(/^far,.*,alone,4052\.\d+,\r?$/m);
    expect(forced.stdout).toMatch(/Connect now .* Costs [\d,.]+ more.*Leave out .* The cheapest/s);
  });

  it('combines with futures and roads, and is verified so too', async () => {
    const road = {
      type: 'LineString',
      coordinates: [
        [8, 46.999],
        [8.03, 46.999],
        [8.3, 47.19],
      ],
    };
    const futures = 'future,weight,link,zone,site,outcome\ncalm,3,,,,\nsame,1,,,,\n';
    const { json, regraft, write } = workspace({
      ...FILES,
      'roads.geojson': JSON.stringify(road),
      'futures.csv': futures,
    });
    const more = ['--roads', 'roads.geojson', '--futures', 'futures.csv'];
    const plan = await json(...CHOOSE, ...more);
    expect(plan.futures).toHaveLength(2);
    expect(plan.joins).toMatchObject({
      now: expect.arrayContaining(['near', 'next']),
      never: expect.arrayContaining(['far']),
    });
    write('plan.json', JSON.stringify(plan));
    expect(await regraft('verify', ...DISTRICT, ...more, '--plan', 'plan.json')).toMatchObject({ code: 0 });
  });

  it("chooses at the futures' mean prices", async () => {
    const { json } = workspace({
      'sites.csv': 'id,supplied,alone_now,alone_later\nplant,yes,,\nfarm,no,10,40\n',
      'links.csv': 'id,from,to,cost_now,cost_low,cost_high\nline,plant,farm,20,0,100\n',
      'futures.csv': 'future,weight,link,outcome\ndry,9,line,low\nflood,1,line,high\n',
    });
    const asked = ['solve', 'sites.csv', 'links.csv', '--choose-sites', '--swaps', 0];
    const [likely, middling] = await Promise.all([
      json(...asked, '--futures', 'futures.csv'),
      json(...asked, '--basis', 'expected'),
    ]);
    expect([likely.total, likely.joins.now, middling.total, middling.joins.never]).toEqual([
      30,
      ['farm'],
      50,
      ['farm'],
    ]);
  });

  it('names the site whose demand is at fault, and what is missing', async () => {
    const { regraft } = workspace({
      ...FILES,
      'bad.csv': FILES['villages.csv'].replace('700', '-7').replace('900', 'many'),
    });
    const rest = ['--demand', 'people', '--alone', 30, '--choose-sites', '--swaps', 0];
    const [bad, unfed] = await Promise.all(['bad.csv', 'villages.csv'].map((file) => regraft('solve', file, ...rest)));
    expect(bad).toMatchObject({
      code: 2,
      stderr: expect.stringMatching(/line 2.*"near".*not a number.*line 3.*"next".*negative/s),
    });
    expect(unfed).toMatchObject({ code: 2, stderr: expect.stringMatching(/Mark the substations/) });
  });

  it.skipIf(!process.env.REGRAFT_SHARED)('finds the known optimum for the settlements of Djibouti', async () => {
    const folder = `${process.env.REGRAFT_SHARED}/cases/decisions/djibouti`;
    const files = readdirSync(folder).flatMap((name) => (name.endsWith('.csv') ? `${folder}/${name}` : []));
    const [none, many] = await Promise.all(
      [0, 100].map((swaps) => workspace().json('solve', ...files, '--choose-sites', '--swaps', swaps)),
    );
    expect(none).toMatchObject({ total: 24_926_522, gap: 0 });
    expect(none.sites.saving).toEqual({
      connectingAll: 93_118_807 - none.total,
      connectingNone: 43_012_251 - none.total,
    });
    expect(many.total).toBeLessThanOrEqual(none.total);
    expect(many.gap).toBeLessThan(0.01);
  });
});
