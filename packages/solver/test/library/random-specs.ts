/** Seeded descriptions of every kind of structure. `roll(least, most)` is a die. */
import { isIndependent, range, sum } from './brute-force.ts';

const pick = (roll, items) => items[roll(0, items.length - 1)];
const someOf = (roll, elements) => elements.filter(() => roll(0, 1));

export function shuffled(roll, items) {
  return items
    .map((item) => [roll(0, 1e9), item])
    .sort(([a], [b]) => a - b)
    .map(([, item]) => item);
}

/** Nested, disjoint, equal and empty groups. */
function nestedGroups(roll, elements, perElement) {
  const own = roll(0, 2)
    ? [{ elements, capacity: roll(0, 7) ? roll(1, 1 + elements.length * perElement) >> 0 : 0 }]
    : [];
  if (elements.length < 2 || roll(0, 3) === 0) return own;
  const cut = roll(0, elements.length);
  return [
    ...own,
    ...[elements.slice(0, cut), elements.slice(cut)].flatMap((part) => nestedGroups(roll, part, perElement)),
  ];
}

const PLAIN = {
  graphic: (roll, size) => ({ edges: range(size).map(() => [roll(0, 4), roll(0, 4)]) }),
  uniform: (roll, size) => ({ rank: roll(0, size) }),
  partition: (roll, size) => {
    const blockOf = range(size).map(() => roll(0, 2));
    const blocks = range(3).map((block) => range(size).filter((element) => blockOf[element] === block));
    return { blocks, capacities: blocks.map(() => roll(0, 2)) };
  },
  laminar: (roll, size) => ({ groups: shuffled(roll, nestedGroups(roll, shuffled(roll, range(size)), 0.5)) }),
  transversal: (roll, size) => ({ sets: range(roll(0, 5)).map(() => someOf(roll, range(size))) }),
  linear: (roll, size) => {
    const prime = pick(roll, [2, 3, 5, 65537, 4294967291]);
    const height = roll(1, 4);
    return { prime, columns: range(size).map(() => range(height).map(() => roll(-1, 2) + prime * roll(0, 1))) };
  },
};

const BUILT = {
  oracle: (_, size, inner) => {
    const hidden = inner(size);
    return { isIndependent: (elements) => isIndependent(hidden, size, elements) };
  },
  dual: (_, size, inner) => ({ of: inner(size) }),
  truncation: (roll, size, inner) => ({ of: inner(size), rank: roll(0, 4) }),
  minor: (roll, size, inner) => {
    const removed = shuffled(roll, range(size + 3)).slice(0, 3);
    const cut = roll(0, 3);
    return { of: inner(size + 3), contract: removed.slice(0, cut), delete: removed.slice(cut) };
  },
  directSum: (roll, size, inner) => {
    const cut = roll(0, size);
    return { parts: [cut, size - cut].map((part) => ({ ...inner(part), size: part })) };
  },
};

export const MATROID_TYPES = Object.keys({ ...PLAIN, ...BUILT });

export function randomMatroid(roll, size, type = pick(roll, MATROID_TYPES), depth = 0) {
  const innerTypes = depth === 0 && roll(0, 2) === 0 ? MATROID_TYPES : Object.keys(PLAIN);
  const inner = (innerSize) => randomMatroid(roll, innerSize, pick(roll, innerTypes), depth + 1);
  return { type, ...{ ...PLAIN, ...BUILT }[type](roll, size, inner) };
}

export function randomCapacities(roll, size, most = 3) {
  const groups = shuffled(roll, nestedGroups(roll, shuffled(roll, range(size)), most / 2));
  return { type: 'capacities', limits: range(size).map(() => roll(0, most)), groups };
}

/** A sum of capped weights over groups that may cross. */
export function randomRankFunction(roll, size) {
  const terms = range(3).map(() => ({ weights: range(size).map(() => roll(0, 1) * roll(1, 2)), cap: roll(1, 2) }));
  const rank = (elements) => sum(terms.map(({ weights, cap }) => Math.min(cap, sum(elements.map((e) => weights[e])))));
  return { type: 'rankFunction', rank };
}

/** From mostly ties to no ties at all. */
export function withCosts(roll, specs, size, spread = pick(roll, [1, 3, 50, 1e6])) {
  return specs.map((spec) => ({ ...spec, costs: range(size).map(() => roll(-spread, spread)) }));
}

export function scaledUp(spec, factor) {
  if (spec.type === 'rankFunction') return { ...spec, rank: (elements) => factor * spec.rank(elements) };
  const groups = spec.groups.map(({ elements, capacity }) => ({ elements, capacity: factor * capacity }));
  return { ...spec, limits: spec.limits.map((limit) => factor * limit), groups };
}
