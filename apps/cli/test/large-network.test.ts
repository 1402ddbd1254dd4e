import { expect, test } from 'vitest';
import { workspace } from './command.ts';

/** Enough dear links that the command solves on a thread of its own. */
const padding = 'A,B,50,50,50,\n'.repeat(750_000);
const links = `from,to,cost_now,cost_low,cost_high,later\nA,B,1,1,9,forbidden\nB,C,2,2,2,\nA,C,8,3,3,\n${padding}`;

test('a very large network gets its plan with its costs, and its refusal with its exit code', async () => {
  const { regraft } = workspace({ 'links.csv': links });
  const solved = await regraft('solve', 'links.csv', '--swaps', 1, '--format', 'csv');
  const [header, ...rows] = solved.stdout
    .trim()
    .split('\r\n')
    .map((line) => line.split(','));
  expect(rows.map((row) => [row[header.indexOf('action')], row[header.indexOf('plan_cost')]])).toEqual([
    ['drop_later', '1'],
    ['keep', '4'],
    ['add_later', '3'],
  ]);
  const refused = await regraft('solve', 'links.csv', '--exact-swaps', 3);
  expect([refused.code, refused.stderr]).toEqual([3, expect.stringContaining('3 swaps')]);
}, 300_000);
