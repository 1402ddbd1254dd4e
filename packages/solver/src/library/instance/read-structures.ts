import type { Matroid } from '../../matroid.ts';
import { sumOf } from '../amounts.ts';
import { GroupTree } from '../group-tree.ts';
import { LaminarMatroid } from '../matroids/laminar.ts';
import { Capacities } from '../polymatroids/capacities.ts';
import { polymatroidOf } from '../polymatroids/of-matroid.ts';
import { MAX_TABLE_ELEMENTS, RankTable } from '../polymatroids/rank-table.ts';
import type { Structure } from '../structure.ts';
import { CostScale, readCost } from './cost-scale.ts';
import type { Field } from './field.ts';
import { matroidTypes, readGroups, readMatroid } from './read-matroid.ts';

const COMMON_FIELDS = ['costs', 'name'];

type Shape = Omit<Structure, 'costs'>;

/** A structure with its costs as the user gave them. */
export interface GivenStructure extends Shape {
  readonly costs: number[];
}

export function readStructures(field: Field): GivenStructure[] {
  const specs = field.items('two or more structures');
  if (specs.length < 2) field.fail(`has a length of ${specs.length}`, 'Give two or more structures');
  const first = specs[0].get('costs');
  const size = first.items('numbers, one for each element').length;
  return specs.map((spec) => {
    const costs = spec.get('costs').itemsFor(size, `element of ${first.path}`, 'numbers, one for each element');
    return { ...readShape(spec, size), costs: costs.map(readCost) };
  });
}

/** Gives the structures whole costs, on a scale that also suits the `others`. */
export function withWholeCosts(
  given: readonly GivenStructure[],
  others: readonly number[] = [],
): { structures: Structure[]; scale: CostScale } {
  const scale = new CostScale([...given.flatMap(({ costs }) => costs), ...others]);
  const structures = given.map((one) => ({
    ...one,
    costs: Float64Array.from(one.costs, (cost) => scale.unitsOf(cost)),
  }));
  return { structures, scale };
}

export function baseSizeOf({ polymatroid }: Shape): number {
  return sumOf(polymatroid.minimumBase(new Float64Array(polymatroid.size)).amounts);
}

function readShape(spec: Field, size: number): Shape {
  const type = spec.get('type').oneOf([...matroidTypes(), 'capacities', 'rankFunction']);
  if (type === 'capacities') return readCapacities(spec, size);
  if (type === 'rankFunction') return readRankFunction(spec, size);
  return shapeOf(readMatroid(spec, size, COMMON_FIELDS));
}

function shapeOf(matroid: Matroid): Shape {
  return { matroid, polymatroid: polymatroidOf(matroid) };
}

function readCapacities(spec: Field, size: number): Shape {
  spec.keys(['type', 'limits', 'groups', ...COMMON_FIELDS]);
  const [limitsField, groupsField] = [spec.get('limits'), spec.get('groups')];
  const limits = limitsField.itemsFor(size, 'element', 'whole numbers').map((limit) => limit.count());
  const groups = groupsField.isGiven ? readGroups(groupsField, size) : [];
  if (limits.every((limit) => limit <= 1)) {
    const unusable = limits.flatMap((limit, element) => (limit === 0 ? [{ elements: [element], capacity: 0 }] : []));
    return shapeOf(new LaminarMatroid(new GroupTree(size, [...groups, ...unusable], groupsField.path)));
  }
  const shape = { polymatroid: new Capacities(limits, new GroupTree(size, groups, groupsField.path)) };
  if (!Number.isSafeInteger(baseSizeOf(shape))) limitsField.fail('allows 2^53 or more in all', 'Count in larger units');
  return shape;
}

function readRankFunction(spec: Field, size: number): Shape {
  spec.keys(['type', 'rank', ...COMMON_FIELDS]);
  const field = spec.get('rank');
  const rank = field.callback<number[]>('from a list of elements to the most that they can hold');
  if (size > MAX_TABLE_ELEMENTS) {
    spec.fail(
      `has ${size} elements, and a rank function is limited to ${MAX_TABLE_ELEMENTS}`,
      'Describe it as capacities',
    );
  }
  return { polymatroid: new RankTable(size, rank as (elements: number[]) => number, field.path) };
}
