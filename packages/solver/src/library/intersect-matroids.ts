import { costOf } from './amounts.ts';
import { CostScale, readCost } from './instance/cost-scale.ts';
import { Field } from './instance/field.ts';
import { readMatroid } from './instance/read-matroid.ts';
import type { Costed, MatroidSpec, Total } from './instance/types.ts';
import { membersOf } from './matroids/greedy.ts';
import { cheapestCommonSet, cheapestCommonSetOfAnySize, commonRank } from './reductions/intersection.ts';

/** Two matroids on the same elements, with a cost for each element. */
export type IntersectionInstance = Costed<{
  first: MatroidSpec;
  second: MatroidSpec;
  /** How many elements to take: as many as possible (the default), whatever is cheapest, or exactly this many. */
  count?: 'most' | 'any' | number;
}>;

/** The cheapest common independent set, or that there is none of the size asked for. */
export type IntersectionAnswer =
  | (Total & { status: 'optimal'; elements: number[]; warnings: string[] })
  /** No common independent set has more than `most` elements. */
  | { status: 'infeasible'; most: number };

/** Weighted matroid intersection: the cheapest set that is independent in both. Negate the costs for the heaviest. */
export function intersectMatroids(instance: IntersectionInstance): IntersectionAnswer {
  const root = new Field(instance, '');
  root.keys(['first', 'second', 'costs', 'count']);
  const given = root.get('costs').items('numbers, one for each element').map(readCost);
  const [first, second] = ['first', 'second'].map((key) => readMatroid(root.get(key), given.length));
  const count = readCount(root.get('count'));
  const scale = new CostScale(given);
  const costs = Float64Array.from(given, (cost) => scale.unitsOf(cost));
  const optimal = (members: Uint8Array): IntersectionAnswer => ({
    status: 'optimal',
    ...scale.totalOf(costOf(costs, members)),
    elements: membersOf(members),
    warnings: scale.warnings,
  });
  if (count === 'any') return optimal(cheapestCommonSetOfAnySize(first, second, costs));
  const most = commonRank(first, second);
  const wanted = count === 'most' ? most : count;
  return wanted > most ? { status: 'infeasible', most } : optimal(cheapestCommonSet(first, second, costs, wanted));
}

function readCount(field: Field): 'most' | 'any' | number {
  const { value = 'most' } = field;
  if (value === 'most' || value === 'any') return value;
  return field.integer(0, Number.MAX_SAFE_INTEGER, "'most', 'any' or a whole number");
}
