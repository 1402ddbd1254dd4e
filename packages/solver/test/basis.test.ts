import { describe, expect, it } from 'vitest';
import { DualMatroid, GraphicMatroid, InvalidProblemError, NotABasisError } from '../src/index.ts';
import { ascendingOrder } from '../src/sort.ts';
import { dice, graphOf, meshGraph, randomGraph } from './instances.ts';

/** The links that join the two sides left when `member` is taken out of the forest, found by a plain flood. */
function cutByFlooding({ vertexCount, from, to }, members, member) {
  const neighbours = Array.from({ length: vertexCount }, () => []);
  members.forEach((isMember, link) => {
    if (!isMember || link === member) return;
    neighbours[from[link]].push(to[link]);
    neighbours[to[link]].push(from[link]);
  });
  const side = new Set([from[member]]);
  for (const vertex of side) for (const neighbour of neighbours[vertex]) side.add(neighbour);
  return [...members.keys()].filter((link) => link !== member && side.has(from[link]) !== side.has(to[link]));
}

function ask(basis, query, element) {
  const out = new Int32Array(basis.members.length);
  return [...out.subarray(0, basis[query](element, out)).sort()];
}

const linksWhere = (basis, flag) => [...basis.members.keys()].filter((link) => basis.members[link] === flag);

const graphs = {
  'a mesh': meshGraph(24),
  'a dense graph, which overflows the memory for cuts': randomGraph(dice(1), 120, 1500),
  'a sparse graph in many parts': randomGraph(dice(2), 600, 700),
};

describe.each(Object.entries(graphs))('a spanning forest of %s', (_, graph) => {
  const randomWeights = (roll) => Float64Array.from(graph.from, () => roll(-20, 20));

  it('keeps its cuts and paths right through a long series of exchanges', () => {
    const roll = dice(3);
    const pick = (list) => list[roll(0, list.length - 1)];
    const basis = new GraphicMatroid(graph).minimumBasis(randomWeights(roll));
    for (let round = 0; round < 600; round++) {
      const members = linksWhere(basis, 1);
      for (let query = 0; query < 10; query++) ask(basis, 'cocircuit', pick(members));
      const leave = pick(members);
      const cut = cutByFlooding(graph, basis.members, leave);
      expect(ask(basis, 'cocircuit', leave).join()).toBe(cut.join());
      const other = pick(linksWhere(basis, 0));
      expect(ask(basis, 'circuit', other).includes(leave)).toBe(cut.includes(other));
      expect(basis.canExchange(other, leave)).toBe(cut.includes(other));
      if (cut.length > 0) basis.exchange(pick(cut), leave);
    }
  });

  it('finds the extreme weight of every circuit and cocircuit at once, for any weights', () => {
    const roll = dice(4);
    const basis = new GraphicMatroid(graph).minimumBasis(randomWeights(roll));
    const weights = randomWeights(roll);
    const weightsOn = (query, link) => ask(basis, query, link).map((other) => weights[other]);
    const [members, others] = [linksWhere(basis, 1), linksWhere(basis, 0)];
    const maxima = basis.circuitMaxima(weights);
    expect(others.map((link) => maxima[link])).toEqual(others.map((link) => Math.max(...weightsOn('circuit', link))));
    const lightest = basis.lightestInCocircuits(weights, Int32Array.from(others));
    expect(members.map((link) => weights[lightest[link]] ?? Number.POSITIVE_INFINITY)).toEqual(
      members.map((link) => Math.min(...weightsOn('cocircuit', link))),
    );
  });
});

describe('a graphic matroid', () => {
  const triangle = new GraphicMatroid(
    graphOf(3, [
      [0, 1],
      [1, 2],
      [2, 0],
    ]),
  );

  it('refuses members that close a cycle, or leave a gap', () => {
    expect(() => triangle.basisOf(Uint8Array.of(1, 1, 1))).toThrow(new NotABasisError('Link 2 closes a cycle.'));
    expect(() => triangle.basisOf(Uint8Array.of(1, 0, 0))).toThrow(/do not connect the ends of link 1/);
    expect(() => triangle.basisOf(Uint8Array.of(1, 1))).toThrow(NotABasisError);
  });

  it('refuses a link to a vertex that does not exist', () => {
    expect(() => new GraphicMatroid(graphOf(2, [[0, 2]]))).toThrow(InvalidProblemError);
  });

  it('has a dual whose bases are the complements', () => {
    const basis = new DualMatroid(triangle).minimumBasis(Float64Array.of(5, 1, 3));
    expect([...basis.members]).toEqual([0, 1, 0]);
    expect(ask(basis, 'cocircuit', 1)).toEqual([0, 2]);
    basis.exchange(0, 1);
    expect([...basis.members]).toEqual([1, 0, 0]);
    expect(ask(basis, 'circuit', 2)).toEqual([0]);
  });
});

it.each([1, 3000, 2 ** 31, 2 ** 33, 2 ** 51])('sorts weights up to ±%d, keeping the order of equals', (spread) => {
  const roll = dice(5);
  for (const length of [0, 1, 20, 3000]) {
    const weights = Float64Array.from({ length }, () => roll(-spread, spread - 1) + roll(0, 1));
    expect([...ascendingOrder(weights)]).toEqual([...weights.keys()].sort((a, b) => weights[a] - weights[b]));
  }
});
