import { describe, expect, it } from 'vitest';
import { createMatroid, NotABasisError } from '../../src/index.ts';
import { DoubledMatroid } from '../../src/library/reductions/doubled.ts';
import { dice } from '../instances.ts';
import { allBases, costOf, elementsIn, isIndependent, range } from './brute-force.ts';
import { MATROID_TYPES, randomMatroid } from './random-specs.ts';

const SEEDS = range(40);

function sample(type, seed) {
  const roll = dice(seed);
  if (type !== 'doubled') {
    const size = seed === 0 ? 0 : roll(4, 8);
    const spec = randomMatroid(roll, size, type);
    return { roll, size, matroid: createMatroid(spec, size), bases: allBases(spec, size) };
  }
  const single = randomMatroid(roll, 4);
  const test = (copies) =>
    new Set(copies.map((copy) => copy % 4)).size === copies.length &&
    isIndependent(
      single,
      4,
      copies.map((copy) => copy % 4),
    );
  const bases = allBases({ type: 'oracle', isIndependent: test }, 8);
  return { roll, size: 8, matroid: new DoubledMatroid(createMatroid(single, 4)), bases };
}

describe.each([...MATROID_TYPES, 'doubled'])('a %s matroid', (type) => {
  it('finds a basis of least weight', () => {
    for (const seed of SEEDS) {
      const { roll, size, matroid, bases } = sample(type, seed);
      const weights = Float64Array.from(range(size), () => roll(-4, 4));
      const { members } = matroid.minimumBasis(weights);
      expect(bases.map(String)).toContain(`${members}`);
      expect(costOf(weights, members)).toBe(Math.min(...bases.map((base) => costOf(weights, base))));
    }
  });

  it('lists exactly the possible exchanges, also after many of them', () => {
    for (const seed of SEEDS) {
      const { roll, size, matroid, bases } = sample(type, seed);
      const known = new Set(bases.map(String));
      let current = bases[roll(0, bases.length - 1)];
      const basis = matroid.basisOf(Uint8Array.from(current));
      const out = new Int32Array(size);
      const flipped = (a, b) => current.map((flag, element) => (element === a || element === b ? 1 - flag : flag));
      for (const _ of range(12)) {
        const partners = range(size).map((a) =>
          range(size).filter((b) => current[a] !== current[b] && known.has(`${flipped(a, b)}`)),
        );
        const listed = range(size).map((a) => [
          ...out.slice(0, current[a] ? basis.cocircuit(a, out) : basis.circuit(a, out)).sort(),
        ]);
        expect(listed).toEqual(partners);
        const moves = elementsIn(current).flatMap((leave) => partners[leave].map((enter) => [enter, leave]));
        if (moves.length === 0) break;
        const move = moves[roll(0, moves.length - 1)];
        basis.exchange(...move);
        current = flipped(...move);
        expect([...basis.members]).toEqual(current);
      }
    }
  });

  it('refuses members that are no basis', () => {
    for (const seed of SEEDS.slice(1)) {
      const { roll, size, matroid, bases } = sample(type, seed);
      const members = Uint8Array.from(range(size), () => roll(0, 1));
      if (bases.map(String).includes(`${members}`)) members[0] ^= 1;
      expect(() => matroid.basisOf(members)).toThrow(NotABasisError);
    }
  });
});
