import { describe, expect, it } from 'vitest';
import { InvalidProblemError, overlapFrontier, solveInstance, verifyAnswer } from '../../src/index.ts';

const costs = [4, 1, 3];
const uniform = { type: 'uniform', rank: 2, costs: [1, 5, 2] };
const pair = (spec, overlap = { atLeast: 2 }) => ({ overlap, structures: [uniform, { costs, ...spec }] });
const group = (...elements) => ({ elements, capacity: 1 });

describe('a malformed instance', () => {
  it.each([
    [null, 'The instance is null'],
    [{ overlap: { atLeast: 1 } }, 'structures is missing'],
    [{ overlap: { atLeast: 1 }, structures: [uniform] }, 'structures has a length of 1'],
    [{ structures: [uniform, uniform] }, 'overlap is missing'],
    [pair(uniform, {}), 'overlap is empty'],
    [pair(uniform, { atLeast: 1, atMost: 2 }), 'overlap has atLeast and atMost'],
    [pair(uniform, { atleast: 1 }), 'overlap.atleast is not a known field'],
    [pair(uniform, { exactly: -1 }), 'overlap.exactly is -1'],
    [pair(uniform, { atMost: '2' }), 'overlap.atMost is the text "2"'],
    [pair(uniform, { penalty: ['x'] }), 'overlap.penalty[0] is the text'],
    [pair({ type: 'capacities', limits: [2, 2, 2] }, { penalty: [0] }), 'overlap.penalty is for two matroids'],
    [pair({ type: 'constructor' }), 'structures[1].type is the text "constructor". Give graphic, uniform'],
    [pair({ ...uniform, costs: [1, 2] }), 'structures[1].costs has a length of 2, not 3'],
    [pair({ ...uniform, costs: [1, null, 2] }), 'structures[1].costs[1] is null'],
    [pair({ ...uniform, costs: [1, 1e15, 2] }), 'structures[1].costs[1] is 1000000000000000'],
    [pair({ type: 'uniform', rank: 4 }), 'structures[1].rank is 4'],
    [pair({ type: 'graphic', edges: [[0, 1], [1, 2], [2]] }), 'structures[1].edges[2] has a length of 1'],
    [
      pair({
        type: 'graphic',
        edges: [
          [0, 1],
          [1, 2],
          [2, 0.5],
        ],
      }),
      'structures[1].edges[2][1] is 0.5',
    ],
    [
      pair({
        type: 'partition',
        blocks: [
          [0, 1],
          [1, 2],
        ],
        capacities: [1, 1],
      }),
      'structures[1].blocks[0] and structures[1].blocks[1] both hold element 1',
    ],
    [pair({ type: 'partition', blocks: [[0, 1]], capacities: [1] }), 'structures[1].blocks leaves out element 2'],
    [pair({ type: 'partition', blocks: [[0, 1, 2]], capacities: [] }), 'structures[1].capacities has a length of 0'],
    [pair({ type: 'transversal', sets: [[0, 3]] }), 'structures[1].sets[0][1] is 3'],
    [pair({ type: 'transversal', sets: [[0, 0]] }), 'structures[1].sets[0][1] repeats element 0'],
    [pair({ type: 'linear', prime: 4, columns: [[1], [1], [1]] }), 'structures[1].prime is 4'],
    [pair({ type: 'linear', prime: 2, columns: [[1], [1, 0], [1]] }), 'structures[1].columns[1] has a length of 2'],
    [
      pair({ type: 'dual', of: { type: 'capacities', limits: costs } }),
      'structures[1].of.type is the text "capacities"',
    ],
    [pair({ type: 'dual', of: { type: 'uniform' } }), 'structures[1].of.rank is missing'],
    [pair({ type: 'minor', of: uniform, contract: [1], delete: [1] }), 'both contracts and deletes element 1'],
    [pair({ type: 'directSum', parts: [{ type: 'uniform', rank: 1, size: 2 }] }), 'parts has sizes that add up to 2'],
    [pair({ type: 'capacities', limits: costs, group: [] }), 'structures[1].group is not a known field'],
    [pair({ type: 'capacities', limits: [1, 2.5, 1] }), 'structures[1].limits[1] is 2.5'],
    [pair({ type: 'capacities', limits: [9e15, 9e15, 1] }), 'structures[1].limits allows 2^53 or more'],
    [
      pair({ type: 'capacities', limits: costs, groups: [group(0, 1, 2), group(0, 1), group(1, 2)] }),
      'structures[1].groups[1] and structures[1].groups[2] share element 1',
    ],
    [pair({ type: 'laminar', groups: [group(0, 1), group(2, 1)] }), 'nested or disjoint'],
    [
      pair({ type: 'oracle', isIndependent: async () => true }),
      'The result of structures[1].isIndependent is an object',
    ],
    [pair({ type: 'oracle', isIndependent: (set) => set.length < 2 || !set.includes(0) }), 'describes no matroid'],
    [pair({ type: 'rankFunction', rank: ({ length }) => length ** 2 }), 'rank([0, 1]) + rank([]) must be at most'],
    [pair({ type: 'rankFunction', rank: ({ length }) => length % 2 }), 'rank([0, 1]) must be at least rank([1])'],
  ])('is refused by its field (%#)', async (instance, message) => {
    const error = await solveInstance(instance).catch((thrown) => thrown);
    expect(error).toBeInstanceOf(InvalidProblemError);
    expect(error.message).toContain(message);
  });

  it('is told which methods fit when the chosen one does not', async () => {
    const asked = solveInstance(pair(uniform, { exactly: 1 }), { method: 'reduction' });
    await expect(asked).rejects.toThrow('For this instance use primal-dual or mip');
  });
});

describe('costs', () => {
  const priced = (first, second) => ({
    overlap: { atLeast: 0 },
    structures: [first, second].map((own) => ({ ...uniform, costs: own })),
  });

  it('add up exactly as decimals', async () => {
    const answer = await solveInstance(priced([0.1, 0.2, 9], [-1.005, 1e-7, 9]));
    expect(answer).toMatchObject({ total: -0.7049999, exactTotal: '-0.7049999', warnings: [] });
  });

  it('keep every digit of a total that no double can hold', async () => {
    const spec = { type: 'capacities', limits: [999_999_999_999], costs: [99_999_999.99] };
    const { exactTotal } = await solveInstance({ overlap: { atLeast: 1 }, structures: [spec, spec] });
    expect(exactTotal).toBe('199999999979800000000.02');
  });

  it('are rounded with a warning when they have too many digits', async () => {
    const answer = await solveInstance(priced([1 / 3, 2 / 3, 9], [1, 1, 9]));
    expect([answer.total, answer.warnings]).toEqual([3, [expect.stringContaining('rounded to 11 decimal places')]]);
  });
});

describe('an answer', () => {
  const instance = pair({
    type: 'graphic',
    edges: [
      ['a', 'b'],
      ['b', 'c'],
      ['a', 'c'],
    ],
  });

  it('is verified after a trip through JSON, and not once it is changed', async () => {
    const answer = JSON.parse(JSON.stringify(await solveInstance(instance)));
    const dearer = {
      bases: [
        [0, 1, 1],
        [0, 1, 1],
      ],
      total: 11,
      exactTotal: '11',
    };
    expect([answer.total, verifyAnswer(instance, answer)]).toEqual([10, { proven: true }]);
    for (const change of [
      dearer,
      { total: 9 },
      { overlap: 1 },
      {
        bases: [
          [1, 0, 257],
          [1, 0, 1],
        ],
      },
      { certificate: {} },
    ]) {
      expect(verifyAnswer(instance, { ...answer, ...change }).proven).toBe(false);
    }
  });

  it('says what is feasible when the constraint is not', async () => {
    const { reason } = await solveInstance({ ...instance, overlap: { atMost: 0 } });
    expect(reason).toBe('No bases have an overlap of at most 0. The overlap can be from 1 to 2.');
    expect(() => overlapFrontier(instance.structures).basesAt(0)).toThrow('Give one from 1 to 2');
  });
});
