import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { Partition } from '../src/graphic/partition.ts';
import { checkSteinerBound, solveSteiner } from '../src/index.ts';

function problemOf(links, prizes, root = 0) {
  const column = (index) => links.map((link) => link[index]);
  const graph = { vertexCount: prizes.length, from: Int32Array.from(column(0)), to: Int32Array.from(column(1)) };
  return { graph, root, costs: Float64Array.from(column(2)), prizes: Float64Array.from(prizes) };
}

/** The total of the cheapest of these links that span the members. Infinity if they do not. */
function totalOf({ graph, root, costs, prizes }, isMember, links) {
  const partition = new Partition(graph.vertexCount);
  let total = 0;
  let missing = 0;
  prizes.forEach((prize, vertex) => {
    if (vertex === root) return;
    if (isMember(vertex)) missing++;
    else total += prize;
  });
  for (const link of links.sort((a, b) => costs[a] - costs[b])) {
    if (!isMember(graph.from[link]) || !isMember(graph.to[link])) continue;
    if (!partition.join(graph.from[link], graph.to[link])) continue;
    total += costs[link];
    missing--;
  }
  return missing === 0 ? total : Infinity;
}

function byEnumeration(problem) {
  const usable = [...problem.costs.keys()].filter((link) => problem.costs[link] < Infinity);
  let best = Infinity;
  for (let set = 0; set < 2 ** problem.graph.vertexCount; set++) {
    if ((set >> problem.root) & 1)
      best = Math.min(
        best,
        totalOf(problem, (vertex) => (set >> vertex) & 1, usable),
      );
  }
  return best;
}

function solveAndCheck(problem, options = {}) {
  const tree = solveSteiner(problem, options);
  const links = [...tree.links.keys()].filter((link) => tree.links[link]);
  expect(links.length).toBe(tree.vertices.filter(Boolean).length - 1);
  expect(totalOf(problem, (vertex) => tree.vertices[vertex], links)).toBe(tree.total);
  expect(checkSteinerBound(problem, tree.proof)).toEqual({ valid: true, lowerBound: tree.lowerBound });
  return tree;
}

const smallProblems = (leastAmount) =>
  fc.integer({ min: 1, max: 9 }).chain((count) => {
    const vertex = fc.nat(count - 1);
    const amount = fc.integer({ min: leastAmount, max: 12 });
    const cost = fc.oneof({ arbitrary: amount, weight: 12 }, fc.constant(Infinity));
    return fc.tuple(
      fc.array(fc.tuple(vertex, vertex, cost), { maxLength: 24, size: 'max' }),
      fc.array(fc.oneof(amount, amount, fc.constantFrom(0, Infinity)), { minLength: count, maxLength: count }),
      vertex,
    );
  });

function randomFrom(seed) {
  let state = seed * 7919;
  return (below) => {
    state = (state * 48271) % 2147483647;
    return state % below;
  };
}

/** Terminals that touch only junctions, at nearly equal costs: the moats alone seldom settle these. */
function coveringProblem(seed, junctions, terminals) {
  const random = randomFrom(seed);
  const links = [];
  const prizes = new Array(junctions + 1).fill(0);
  for (let junction = 1; junction <= junctions; junction++) links.push([0, junction, 20 + random(4)]);
  for (let terminal = 0; terminal < terminals; terminal++) {
    for (let link = 0; link < 3; link++) links.push([prizes.length, 1 + random(junctions), 20 + random(3)]);
    prizes.push(random(3) === 0 ? 25 + random(20) : Infinity);
  }
  return problemOf(links, prizes);
}

function lattice(side, seed) {
  const random = randomFrom(seed);
  const links = [];
  for (let vertex = 0; vertex < side * side; vertex++) {
    if (vertex % side > 0) links.push([vertex - 1, vertex, 50 + random(20)]);
    if (vertex >= side) links.push([vertex - side, vertex, 50 + random(20)]);
  }
  return problemOf(
    links,
    Array.from({ length: side * side }, () => (random(5) === 0 ? random(400) : 0)),
  );
}

describe('the prize-collecting Steiner tree', () => {
  it.each([0, -6])('agrees with enumeration, on amounts from %i', (leastAmount) => {
    const agrees = ([links, prizes, root]) => {
      const problem = problemOf(links, prizes, root);
      const best = byEnumeration(problem);
      if (best === Infinity) expect(() => solveSteiner(problem)).toThrow(/must be in the tree/);
      else expect(solveAndCheck(problem)).toMatchObject({ total: best, lowerBound: best });
    };
    fc.assert(fc.property(smallProblems(leastAmount), agrees), { seed: 1, numRuns: 400 });
  });

  it('ends exactly where it has to branch', () => {
    let branched = 0;
    for (let seed = 1; seed <= 25; seed++) {
      const problem = coveringProblem(seed, 5, 7);
      const best = byEnumeration(problem);
      expect(solveAndCheck(problem)).toMatchObject({ total: best, lowerBound: best });
      const larger = solveAndCheck(coveringProblem(seed, 12, 25));
      expect(larger.lowerBound).toBe(larger.total);
      if (JSON.stringify(larger.proof).includes('"branch"')) branched++;
    }
    expect(branched).toBeGreaterThan(3);
  });

  it('gives a tree and a true bound however early it is stopped, and the same again', () => {
    const problem = lattice(30, 1);
    const full = solveAndCheck(problem, { steps: 2_000_000 });
    expect(solveSteiner(problem, { steps: 2_000_000 })).toEqual(full);
    for (const options of [{ steps: 0 }, { gap: 0.2 }, { onSteps: () => true }]) {
      const early = solveAndCheck(problem, options);
      expect(early.steps).toBeLessThan(full.steps);
      expect(early.lowerBound).toBeLessThanOrEqual(full.total);
      expect(early.total).toBeGreaterThanOrEqual(full.lowerBound);
    }
    expect(solveSteiner(problem, { steps: 0, start: full.vertices }).total).toBeLessThanOrEqual(full.total);
  });

  it('refuses amounts that it cannot add exactly', () => {
    expect(() => solveSteiner(problemOf([[0, 1, 0.5]], [0, 1]))).toThrow(/integers/);
    expect(() => solveSteiner(problemOf([[0, 1, 2 ** 52]], [0, 1]))).toThrow(/larger unit/);
  });
});

describe('the checker of its bound', () => {
  const path = problemOf(
    [
      [0, 1, 5],
      [1, 2, 4],
      [1, 3, 1],
    ],
    [0, 0, 6, 0],
  );
  const moat = (centre, width) => ({ step: 'moats', moats: { centres: [centre], widths: [width] } });

  it.each([
    ['a moat wider than the prizes', moat(2, 7), /do not pay/],
    ['a moat around the root', moat(0, 1), /takes in the root/],
    ['a fold of a crossing', { step: 'split', folded: [1], parts: [] }, /cannot be folded/],
    ['a part without a proof', { step: 'split', folded: [], parts: [] }, /no proof/],
  ])('rejects %s', (_, proof, reason) => {
    expect(checkSteinerBound(path, proof)).toEqual({ valid: false, reason: expect.stringMatching(reason) });
  });

  it('never confirms more than the optimum, given the proof of another problem', () => {
    const sound = ([links, prizes, root], cut) => {
      const dearer = problemOf(links, prizes, root);
      fc.pre(byEnumeration(dearer) < Infinity);
      const less = (amount, index) => Math.max(0, amount - ((cut >> (index % 12)) & 3));
      const cheaper = { ...dearer, costs: dearer.costs.map(less), prizes: dearer.prizes.map(less) };
      const verdict = checkSteinerBound(cheaper, solveSteiner(dearer).proof);
      expect(verdict.valid ? verdict.lowerBound : -Infinity).toBeLessThanOrEqual(byEnumeration(cheaper));
    };
    fc.assert(fc.property(smallProblems(0), fc.nat(2 ** 14), sound), { seed: 2, numRuns: 300 });
  });
});
