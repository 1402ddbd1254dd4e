import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { workspace } from './command.ts';

/** With a swap, the cheap links are built and the one that turns dear is replaced. */
const FILES = {
  'links.csv': 'id,from,to,cost_now,cost_low,cost_high,cost_add\nab,A,B,10,2,90,5\nbc,B,C,10,2,90,5\nac,A,C,40,4,4,5',
  'f.csv': 'future,weight,link,outcome\nWest,3,ab,high\nWest,,bc,low\nEast,1,bc,lost\nEast,,ab,low',
};
const ASKED = ['links.csv', '--futures', 'f.csv', '--swaps', 1];

it('plans for futures, and its plan can be verified, recovered from and exported', async () => {
  const { regraft, json, write } = workspace(FILES);
  const plan = await json('solve', ...ASKED);
  expect(plan).toMatchObject({
    total: 31,
    lowerBound: 31,
    gap: 0,
    now: ['ab', 'bc'],
    futures: [
      { name: 'West', weight: 0.75, total: 31, swaps: 1, later: ['bc', 'ac'] },
      { name: 'East', weight: 0.25, total: 31, swaps: 1, later: ['ab', 'ac'] },
    ],
  });
  write('plan.json', JSON.stringify(plan));
  write('raised.json', JSON.stringify({ ...plan, lowerBound: 31.5 }));
  write('other.csv', FILES['f.csv'].replace('bc,low', 'bc,3'));
  const [verified, raised, forOthers, recovered, csv] = await Promise.all([
    regraft('verify', 'links.csv', '--plan', 'plan.json'),
    regraft('verify', 'links.csv', '--plan', 'raised.json'),
    regraft('verify', 'links.csv', '--futures', 'other.csv', '--plan', 'plan.json'),
    json('recover', ...ASKED, '--plan', 'plan.json', '--future', 'East'),
    regraft('solve', ...ASKED, '--format', 'csv'),
  ]);
  expect(verified).toMatchObject({ code: 0, stdout: expect.stringContaining('Proven optimal for these futures') });
  expect(raised).toMatchObject({ code: 4, stderr: expect.stringContaining('certificate proves 31') });
  expect(forOthers.code).toBe(4);
  expect(recovered).toMatchObject({ total: 31, drop: ['bc'], add: ['ac'] });
  expect(csv.stdout).toMatch(
    /dropped_in,added_in\r\n.*,ab,.*drop_later.*,West,\r\n.*,bc,.*,East,\r\n.*,ac,.*add_later.*,West; East\r\n$/,
  );
});

it('exits 3 where no one network serves the budget, and 2 with the line of a bad row', async () => {
  const { regraft } = workspace({
    ...FILES,
    'lost.csv': 'future,link,outcome\nWest,ab,lost\nEast,bc,lost',
    'bad.csv': 'future,link,outcome\nWest,zz,lost',
  });
  const [lost, bad] = await Promise.all(
    ['lost.csv', 'bad.csv'].map((file) => regraft('solve', 'links.csv', '--futures', file, '--swaps', 0)),
  );
  expect(lost).toMatchObject({ code: 3, stderr: expect.stringMatching(/"West" and "East".*at least 1 swap/) });
  expect(bad).toMatchObject({ code: 2, stderr: expect.stringContaining('bad.csv, line 2') });
});

it('draws futures, with the same answer on any number of threads', async () => {
  const { regraft } = workspace({ 'fibre.json': readFileSync('examples/fibre.json') });
  const asked = [
    'solve',
    'fibre.json',
    '--draw-futures',
    5,
    '--by-zone',
    '--swaps',
    4,
    '--criterion',
    'worst',
    '--gap',
    0.05,
    '--format',
    'json',
  ];
  const [one, three] = await Promise.all([1, 3].map((workers) => regraft(...asked, '--workers', workers)));
  expect(JSON.parse(one.stdout).futures).toHaveLength(5);
  expect(three.stdout).toBe(one.stdout);
});
