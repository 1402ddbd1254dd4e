import { DualMatroid } from '../../dual.ts';
import { GraphicMatroid } from '../../graphic/matroid.ts';
import type { Matroid } from '../../matroid.ts';
import { type Group, GroupTree } from '../group-tree.ts';
import { DirectSum } from '../matroids/direct-sum.ts';
import { LaminarMatroid, uniformMatroid } from '../matroids/laminar.ts';
import { LinearMatroid } from '../matroids/linear.ts';
import { Minor } from '../matroids/minor.ts';
import { OracleMatroid } from '../matroids/oracle.ts';
import { isPrime, PRIME_BOUND } from '../matroids/prime-field.ts';
import { TransversalMatroid } from '../matroids/transversal.ts';
import { Truncation } from '../matroids/truncation.ts';
import { Field } from './field.ts';
import type { MatroidSpec } from './types.ts';

/** Deeper nesting than this is taken for a mistake, before it can overflow the stack. */
const MAX_DEPTH = 100;

interface Reader {
  readonly fields: readonly string[];
  read(spec: Field, size: number): Matroid;
}

const READERS: Record<MatroidSpec['type'], Reader> = {
  graphic: { fields: ['edges'], read: readGraphic },
  uniform: { fields: ['rank'], read: readUniform },
  partition: { fields: ['blocks', 'capacities'], read: readPartition },
  laminar: { fields: ['groups'], read: readLaminar },
  transversal: { fields: ['sets'], read: readTransversal },
  linear: { fields: ['prime', 'columns'], read: readLinear },
  oracle: { fields: ['isIndependent'], read: readOracle },
  custom: { fields: ['matroid'], read: readCustom },
  dual: { fields: ['of'], read: readDual },
  truncation: { fields: ['of', 'rank'], read: readTruncation },
  minor: { fields: ['of', 'contract', 'delete'], read: readMinor },
  directSum: { fields: ['parts'], read: readDirectSum },
};

export function matroidTypes(): MatroidSpec['type'][] {
  return Object.keys(READERS) as MatroidSpec['type'][];
}

/** The matroid that a description stands for, on `size` elements, for the functions that take a `Matroid`. */
export function createMatroid(spec: MatroidSpec, size: number): Matroid {
  return readMatroid(new Field(spec, 'spec'), new Field(size, 'size').count());
}

/** `otherFields` are those that the caller reads from the same object. */
export function readMatroid(spec: Field, size: number, otherFields: readonly string[] = []): Matroid {
  if (spec.path.split('.').length > MAX_DEPTH) spec.fail(`is nested over ${MAX_DEPTH} deep`, 'Simplify the matroid');
  const { fields, read } = READERS[spec.get('type').oneOf(matroidTypes())];
  spec.keys(['type', ...fields, ...otherFields]);
  return read(spec, size);
}

export function readGroups(field: Field, size: number): Group[] {
  return field.items('groups, each with elements and a capacity').map((group) => {
    group.keys(['elements', 'capacity', 'name']);
    return { elements: group.get('elements').elements(size), capacity: group.get('capacity').count() };
  });
}

function readGraphic(spec: Field, size: number): Matroid {
  const vertices = new Map<string, number>();
  const vertexOf = (end: Field): number => {
    if (typeof end.value !== 'string')
      end.integer(0, Number.MAX_SAFE_INTEGER, 'a vertex: a whole number from 0, or a name');
    const name = String(end.value);
    if (!vertices.has(name)) vertices.set(name, vertices.size);
    return vertices.get(name) as number;
  };
  const edges = spec.get('edges').itemsFor(size, 'element', 'pairs of vertices');
  const ends = edges.map((edge) => edge.itemsFor(2, 'end of the edge', 'two vertices').map(vertexOf));
  const [from, to] = [0, 1].map((side) => Int32Array.from(ends, (pair) => pair[side]));
  return new GraphicMatroid({ vertexCount: vertices.size, from, to });
}

function readUniform(spec: Field, size: number): Matroid {
  return uniformMatroid(
    size,
    spec.get('rank').integer(0, size, `a whole number from 0 to ${size}, the number of elements`),
  );
}

function readPartition(spec: Field, size: number): Matroid {
  const field = spec.get('blocks');
  const blocks = field.items('lists of elements');
  const capacities = spec.get('capacities').itemsFor(blocks.length, 'block', 'whole numbers');
  const blockOf: (Field | undefined)[] = Array(size).fill(undefined);
  const groups = blocks.map((block, index) => {
    const elements = block.elements(size);
    for (const element of elements) {
      blockOf[element]?.fail(`and ${block.path} both hold element ${element}`, 'Put each element in one block');
      blockOf[element] = block;
    }
    return { elements, capacity: capacities[index].count() };
  });
  const stray = blockOf.indexOf(undefined);
  if (stray >= 0) {
    field.fail(`leaves out element ${stray}`, 'Put each element in one block; a capacity of 0 keeps a block unused');
  }
  return new LaminarMatroid(new GroupTree(size, groups));
}

function readLaminar(spec: Field, size: number): Matroid {
  const groups = spec.get('groups');
  return new LaminarMatroid(new GroupTree(size, readGroups(groups, size), groups.path));
}

function readTransversal(spec: Field, size: number): Matroid {
  const sets = spec.get('sets').items('lists of elements');
  return new TransversalMatroid(
    size,
    sets.map((set) => set.elements(size)),
  );
}

function readLinear(spec: Field, size: number): Matroid {
  const wanted = 'a prime number below 2^32';
  const prime = spec.get('prime').integer(2, PRIME_BOUND, wanted);
  if (!isPrime(prime)) spec.get('prime').expected(wanted);
  const columns = spec.get('columns').itemsFor(size, 'element', 'columns');
  const height = columns[0]?.items('whole numbers').length ?? 0;
  const entryOf = (entry: Field): number =>
    entry.integer(Number.MIN_SAFE_INTEGER, Number.MAX_SAFE_INTEGER, 'a whole number');
  const entries = columns.map((column) =>
    column.itemsFor(height, 'row of the first column', 'whole numbers').map(entryOf),
  );
  return new LinearMatroid(prime, entries);
}

function readOracle(spec: Field, size: number): Matroid {
  const field = spec.get('isIndependent');
  const test = field.callback<number[]>('from a list of elements to true or false');
  const isIndependent = (elements: number[]): boolean => {
    const answer = test(elements);
    if (typeof answer !== 'boolean') return new Field(answer, `The result of ${field.path}`).expected('true or false');
    return answer;
  };
  if (!isIndependent([])) field.fail('refuses the empty list', 'In a matroid the empty set is independent');
  const matroid = new OracleMatroid(size, isIndependent);
  const unequal = matroid.unequalBases();
  if (unequal) {
    const [one, other] = unequal.map((elements) => `[${elements.join(', ')}]`);
    const fact = `describes no matroid: it lets nothing be added to ${one} or to ${other}, which differ in size`;
    field.fail(fact, 'In a matroid all such sets have one size');
  }
  return matroid;
}

function readCustom(spec: Field, size: number): Matroid {
  const field = spec.get('matroid');
  field.get('size').integer(size, size, `a matroid on ${size} elements`);
  for (const method of ['minimumBasis', 'basisOf']) field.get(method).callback('that returns a basis');
  return field.value as Matroid;
}

function readDual(spec: Field, size: number): Matroid {
  return new DualMatroid(readMatroid(spec.get('of'), size));
}

function readTruncation(spec: Field, size: number): Matroid {
  return new Truncation(readMatroid(spec.get('of'), size), spec.get('rank').count());
}

function readMinor(spec: Field, size: number): Matroid {
  const lists = [spec.get('contract'), spec.get('delete')];
  const wholeSize = lists.reduce((sum, list) => sum + (list.isGiven ? list.items('elements').length : 0), size);
  const [contracted, deleted] = lists.map((list) => (list.isGiven ? list.elements(wholeSize) : []));
  const isContracted = new Set(contracted);
  const both = deleted.find((element) => isContracted.has(element));
  if (both !== undefined) spec.fail(`both contracts and deletes element ${both}`, 'List it once');
  return new Minor(readMatroid(spec.get('of'), wholeSize), contracted, deleted);
}

function readDirectSum(spec: Field, size: number): Matroid {
  const field = spec.get('parts');
  const parts = field.items('matroids, each with its size');
  const sizes = parts.map((part) => part.get('size').count());
  const sum = sizes.reduce((a, b) => a + b, 0);
  if (sum !== size)
    field.fail(`has sizes that add up to ${sum}`, `Make them add up to ${size}, the number of elements`);
  return new DirectSum(parts.map((part, index) => readMatroid(part, sizes[index], ['size'])));
}
