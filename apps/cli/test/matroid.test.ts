import { expect, test } from 'vitest';
import { workspace } from './command.ts';

const triangle = {
  type: 'graphic',
  edges: [
    [0, 1],
    [1, 2],
    [0, 2],
  ],
  costs: [4, 1, 3.1],
};
const anyTwo = { type: 'uniform', rank: 2, costs: [1, 5, 2.2], name: 'Later' };
const instance = (overlap, structures = [triangle, anyTwo]) =>
  workspace({ 'i.json': JSON.stringify({ overlap, structures }) });

test('matroid gives the optimum as JSON and as a table', async () => {
  const { json, regraft } = instance({ atLeast: 2 });
  const expected = {
    status: 'optimal',
    total: 10.3,
    bases: [
      [1, 0, 1],
      [1, 0, 1],
    ],
  };
  expect(await json('matroid', 'i.json')).toMatchObject({ ...expected, certificate: { version: 1 } });
  expect(await json('matroid', 'i.json', '--method', 'matching')).toMatchObject({ ...expected, method: 'matching' });
  expect((await regraft('matroid', 'i.json')).stdout).toMatch(
    /Base 1 +Later +Overlap.*Total 10\.30, with an overlap of 2/s,
  );
});

test('matroid --frontier gives every overlap', async () => {
  const { rows, breakpoints } = await instance(undefined).json('matroid', 'i.json', '--frontier');
  expect(rows).toEqual([
    { overlap: 1, total: 7.3 },
    { overlap: 2, total: 10.3 },
  ]);
  expect(breakpoints).toEqual([{ lambda: 3, value: 4.3, overlapBelow: 1, overlapAbove: 2 }]);
});

test('an infeasible instance exits with 3 and still prints its JSON', async () => {
  const { code, stdout, stderr } = await instance({ atMost: 0 }).regraft('matroid', 'i.json', '--format', 'json');
  expect(code).toBe(3);
  expect(JSON.parse(stdout)).toMatchObject({ status: 'infeasible', total: null, feasible: { least: 1, most: 2 } });
  expect(stderr).toContain('from 1 to 2');
});

test('an NP-hard case is solved in HiGHS, and is not called optimal when time runs out first', async () => {
  const { json } = instance({ atLeast: 2 }, [triangle, anyTwo, triangle]);
  expect(await json('matroid', 'i.json')).toMatchObject({ status: 'optimal', total: 15.4, method: 'mip' });
  const rushed = await json('matroid', 'i.json', '--time-limit', 0);
  expect(rushed).toMatchObject({ status: 'limit', bound: 11.4, overlap: 2 });
  expect(rushed.gap).toBeCloseTo(rushed.total - 11.4);
});

test('a total keeps digits that a double would lose', async () => {
  const ducts = { type: 'capacities', limits: [999_999_999_999], costs: [99_999_999.99] };
  const { stdout } = await instance({ atLeast: 1 }, [ducts, ducts]).regraft('matroid', 'i.json', '--format', 'json');
  expect(stdout).toContain('"total":199999999979800000000.02,');
});

test('bad input exits with 2 and names the file and the field', async () => {
  const { regraft, write } = instance({ atLeast: 1 }, [triangle, { ...anyTwo, rank: 7 }]);
  write('broken.json', '{"overlap":');
  const faults = {
    'i.json': 'structures[1].rank is 7',
    'broken.json': 'This is not JSON',
    'none.json': 'This file cannot be read',
  };
  for (const [file, fault] of Object.entries(faults)) {
    expect(await regraft('matroid', file)).toEqual({
      code: 2,
      stdout: '',
      stderr: expect.stringContaining(`${file}: ${fault}`),
    });
  }
});
