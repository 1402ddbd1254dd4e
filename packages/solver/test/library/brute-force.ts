/** Answers from the definitions alone, with none of the solver's code. */
import { expect } from 'vitest';

export const range = (count) => [...Array(count).keys()];
export const sum = (values) => values.reduce((a, b) => a + b, 0);
export const elementsIn = (amounts) => range(amounts.length).filter((element) => amounts[element]);

export function subsets(size) {
  return range(2 ** size).map((mask) => range(size).filter((element) => (mask >> element) & 1));
}

function isForest(edges) {
  const leader = new Map();
  const find = (vertex) => (leader.has(vertex) ? find(leader.get(vertex)) : vertex);
  return edges.every(([a, b]) => find(a) !== find(b) && leader.set(find(a), find(b)));
}

function canRepresent(elements, sets) {
  if (elements.length === 0) return true;
  return sets.some((set, i) => set.includes(elements[0]) && canRepresent(elements.slice(1), sets.toSpliced(i, 1)));
}

function areIndependentVectors([vector, ...rest], prime) {
  if (!vector) return true;
  const lead = vector.findIndex((entry) => entry % prime !== 0n);
  const reduce = (other) => other.map((entry, row) => (entry * vector[lead] - vector[row] * other[lead]) % prime);
  return lead >= 0 && areIndependentVectors(rest.map(reduce), prime);
}

function rankIn(spec, size, elements) {
  const kept = [];
  for (const element of elements) if (isIndependent(spec, size, [...kept, element])) kept.push(element);
  return kept.length;
}

const fits = (elements, group, capacity) => elements.filter((element) => group.includes(element)).length <= capacity;

const DEFINITIONS = {
  graphic: ({ edges }, _, elements) => isForest(elements.map((element) => edges[element])),
  uniform: ({ rank }, _, elements) => elements.length <= rank,
  partition: ({ blocks, capacities }, _, elements) => blocks.every((block, i) => fits(elements, block, capacities[i])),
  laminar: ({ groups }, _, elements) => groups.every((group) => fits(elements, group.elements, group.capacity)),
  transversal: ({ sets }, _, elements) => canRepresent(elements, sets),
  linear: ({ prime, columns }, _, elements) =>
    areIndependentVectors(
      elements.map((element) => columns[element].map(BigInt)),
      BigInt(prime),
    ),
  oracle: (spec, _, elements) => spec.isIndependent(elements),
  truncation: ({ of, rank }, size, elements) => elements.length <= rank && isIndependent(of, size, elements),
  dual: ({ of }, size, elements) => {
    const rest = range(size).filter((element) => !elements.includes(element));
    return rankIn(of, size, rest) === rankIn(of, size, range(size));
  },
  minor: ({ of, contract, delete: deleted }, size, elements) => {
    const whole = size + contract.length + deleted.length;
    const kept = range(whole).filter((element) => !contract.includes(element) && !deleted.includes(element));
    const together = [...contract, ...elements.map((element) => kept[element])];
    return rankIn(of, whole, together) === rankIn(of, whole, contract) + elements.length;
  },
  directSum: ({ parts }, _, elements) =>
    parts.every((part, index) => {
      const start = sum(parts.slice(0, index).map(({ size }) => size));
      const own = elements.map((element) => element - start).filter((element) => element >= 0 && element < part.size);
      return isIndependent(part, part.size, own);
    }),
};

export function isIndependent(spec, size, elements) {
  return DEFINITIONS[spec.type](spec, size, elements);
}

function vectorsUpTo(limits) {
  return limits.reduce(
    (vectors, limit) => vectors.flatMap((vector) => range(limit + 1).map((x) => [...vector, x])),
    [[]],
  );
}

function feasibleVectors(spec, size) {
  const within = (groups) => (x) =>
    groups.every(({ elements, capacity }) => sum(elements.map((e) => x[e])) <= capacity);
  if (spec.type === 'capacities') return vectorsUpTo(spec.limits).filter(within(spec.groups ?? []));
  if (spec.type === 'rankFunction') {
    const groups = subsets(size).map((elements) => ({ elements, capacity: spec.rank(elements) }));
    return vectorsUpTo(range(size).map((element) => spec.rank([element]))).filter(within(groups));
  }
  return vectorsUpTo(Array(size).fill(1)).filter((x) => isIndependent(spec, size, elementsIn(x)));
}

const knownBases = new WeakMap();

export function allBases(spec, size = spec.costs.length) {
  if (!knownBases.has(spec)) {
    const vectors = feasibleVectors(spec, size);
    const rank = Math.max(...vectors.map(sum));
    knownBases.set(
      spec,
      vectors.filter((x) => sum(x) === rank),
    );
  }
  return knownBases.get(spec);
}

export const costOf = (costs, amounts) => sum([...amounts].map((amount, element) => amount * costs[element]));

/** The least total for each overlap, with gaps where an overlap is infeasible. */
export function totalsByOverlap(structures) {
  let meets = new Map([[undefined, { total: 0 }]]);
  for (const spec of structures) {
    const next = new Map();
    for (const { meet: before, total: sofar } of meets.values()) {
      for (const base of allBases(spec)) {
        const meet = base.map((amount, element) => Math.min(amount, before?.[element] ?? amount));
        const total = sofar + costOf(spec.costs, base);
        if (!(next.get(`${meet}`)?.total <= total)) next.set(`${meet}`, { meet, total });
      }
    }
    meets = next;
  }
  const totals = [];
  for (const { meet, total } of meets.values()) totals[sum(meet)] = Math.min(totals[sum(meet)] ?? total, total);
  return totals;
}

export function meets({ atLeast = 0, atMost = Infinity, exactly }, overlap) {
  return overlap >= atLeast && overlap <= atMost && overlap === (exactly ?? overlap);
}

/** The answer holds real bases that meet the constraint, and states their total and overlap. */
export function expectSolution({ overlap, structures }, { bases, total, overlap: stated }) {
  const common = sum(bases[0].map((_, element) => Math.min(...bases.map((base) => base[element]))));
  expect(bases.map((base, index) => allBases(structures[index]).map(String).includes(`${base}`))).toEqual(
    structures.map(() => true),
  );
  expect([stated, meets(overlap, common)]).toEqual([common, true]);
  expect(total).toBe(sum(bases.map((base, index) => costOf(structures[index].costs, base))));
}

export function expectOptimum(instance, answer, totals = totalsByOverlap(instance.structures)) {
  const allowed = totals.filter((_, overlap) => meets(instance.overlap, overlap));
  expect(answer.status).toBe(allowed.length > 0 ? 'optimal' : 'infeasible');
  if (answer.status === 'optimal') {
    expect(answer.total).toBe(Math.min(...allowed));
    expectSolution(instance, answer);
    return;
  }
  const feasible = Object.keys(totals).map(Number);
  expect({ least: feasible[0], most: feasible.at(-1) }).toMatchObject(answer.feasible);
}
