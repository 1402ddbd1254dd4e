import type { Penalty } from '../../problem.ts';
import type { OverlapRange, Structure } from '../structure.ts';
import { type CostScale, readCost } from './cost-scale.ts';
import { alternatives, Field } from './field.ts';
import { baseSizeOf, type GivenStructure, readStructures, withWholeCosts } from './read-structures.ts';

const OVERLAP_KINDS = ['atLeast', 'atMost', 'exactly', 'maxDistance', 'penalty'];
const UNBOUNDED = Number.POSITIVE_INFINITY;

/** An instance that has been checked, with whole costs. */
export interface Task {
  readonly structures: readonly Structure[];
  readonly scale: CostScale;
  readonly range: OverlapRange;
  /** Only with two matroids, and then `range` allows everything. */
  readonly penalty?: Penalty;
  /** The constraint in words: "an overlap of at least 3". */
  readonly demand: string;
}

export function readInstance(instance: unknown): Task {
  const root = new Field(instance, '');
  const given = readStructures(root.get('structures'));
  const overlap = root.get('overlap');
  const kinds = overlap.keys(OVERLAP_KINDS);
  if (kinds.length !== 1) {
    overlap.fail(
      kinds.length > 0 ? `has ${kinds.join(' and ')}` : 'is empty',
      `Give one of ${alternatives(OVERLAP_KINDS)}`,
    );
  }
  const field = overlap.get(kinds[0]);
  return kinds[0] === 'penalty'
    ? readPenalty(field, given)
    : { ...withWholeCosts(given), ...readBound(kinds[0], field, given) };
}

function readBound(kind: string, field: Field, given: GivenStructure[]): Pick<Task, 'range' | 'demand'> {
  const count = field.count();
  if (kind === 'atLeast')
    return { range: { least: count, most: UNBOUNDED }, demand: `an overlap of at least ${count}` };
  if (kind === 'atMost') return { range: { least: 0, most: count }, demand: `an overlap of at most ${count}` };
  if (kind === 'exactly') return { range: { least: count, most: count }, demand: `an overlap of exactly ${count}` };
  if (given.length > 2) field.fail(`is for two structures, not ${given.length}`, 'Bound the overlap with atLeast');
  // |x| + |y| = 2 |x ∧ y| + ‖x − y‖₁
  const [firstSize, secondSize] = given.map((structure) => BigInt(baseSizeOf(structure)));
  const least = Math.max(0, Number((firstSize + secondSize - BigInt(count) + 1n) / 2n));
  return {
    range: { least, most: UNBOUNDED },
    demand: `a distance of at most ${count}, that is an overlap of at least ${least}`,
  };
}

function readPenalty(field: Field, given: GivenStructure[]): Task {
  const { value, path } = field;
  if (given.length > 2 || given.some(({ matroid }) => !matroid)) {
    field.fail('is for two matroids', 'Bound the overlap with atLeast, atMost or exactly');
  }
  const listed = typeof value === 'function' ? undefined : field.items('penalties for the distances 0, 1, 2 and so on');
  const [firstRank, secondRank] = given.map(baseSizeOf);
  const bySwaps = Array.from({ length: secondRank + 1 }, (_, swaps) => {
    const distance = firstRank - secondRank + 2 * swaps;
    if (secondRank - swaps > firstRank) return undefined;
    const entry = typeof value === 'function' ? new Field(value(distance), `${path}(${distance})`) : listed?.[distance];
    return !entry || entry.value === null || entry.value === UNBOUNDED ? undefined : readCost(entry);
  });
  const { structures, scale } = withWholeCosts(
    given,
    bySwaps.filter((cost) => cost !== undefined),
  );
  const ratios = bySwaps.map((cost) =>
    cost === undefined ? undefined : { numerator: BigInt(scale.unitsOf(cost)), denominator: 1n },
  );
  const penalty: Penalty = (swaps) => ratios[swaps];
  return {
    structures,
    scale,
    penalty,
    range: { least: 0, most: UNBOUNDED },
    demand: 'a distance that the penalty allows',
  };
}
