import { GraphicMatroid } from '../src/index.ts';

/** Seeded whole numbers from `least` to `most`. */
export function dice(seed) {
  let state = Math.imul(seed + 1, 0x9e3779b1);
  return (least, most) => {
    state = (Math.imul(state, 1664525) + 1013904223) | 0;
    const mixed = Math.imul(state ^ (state >>> 15), 0x2c1b3c6d) >>> 0;
    return least + Math.floor((mixed / 2 ** 32) * (most - least + 1));
  };
}

export function graphOf(vertexCount, links) {
  return { vertexCount, from: Int32Array.from(links, ([a]) => a), to: Int32Array.from(links, ([, b]) => b) };
}

export function problemOf(graph, firstCosts, secondCosts, secondGraph = graph) {
  return {
    first: { matroid: new GraphicMatroid(graph), costs: Float64Array.from(firstCosts) },
    second: { matroid: new GraphicMatroid(secondGraph), costs: Float64Array.from(secondCosts) },
  };
}

export function randomGraph(roll, vertexCount, linkCount) {
  const end = () => roll(0, vertexCount - 1);
  return graphOf(
    vertexCount,
    Array.from({ length: linkCount }, () => [end(), end()]),
  );
}

export function meshGraph(side) {
  const links = [];
  for (let vertex = 0; vertex < side * side; vertex++) {
    const [right, down] = [vertex % side < side - 1, vertex < side * (side - 1)];
    if (right) links.push([vertex, vertex + 1]);
    if (down) links.push([vertex, vertex + side]);
    if (right && down) links.push([vertex, vertex + side + 1]);
  }
  return graphOf(side * side, links);
}

/** The same links, with about one in `odds` forbidden (a loop) and one in `odds` required (on a vertex of its own). */
export function withRules(roll, { vertexCount, from, to }, odds) {
  let count = vertexCount;
  const ends = to.map((end, link) => [from[link], count++][roll(0, odds - 1)] ?? end);
  return { vertexCount: count, from, to: ends };
}

export function withSwitchingCosts(roll, problem, most) {
  const draw = () => problem.first.costs.map(() => roll(0, 1) * roll(0, most));
  return { ...problem, add: draw(), drop: draw() };
}

/** Up to ten links, with ties, negative costs, loops, parallel links, several parts, and stages that may differ. */
export function smallProblem(seed, { switching = false } = {}) {
  const roll = dice(seed);
  const size = roll(0, 10);
  const graph = randomGraph(roll, roll(1, 6), size);
  const second = [graph, withRules(roll, graph, 6), randomGraph(roll, roll(1, 6), size)][roll(0, 2)];
  const spread = [1, 3, 50, 2 ** 44][roll(0, 3)];
  const costs = () => Array.from({ length: size }, () => roll(-spread, spread));
  const problem = problemOf(graph, costs(), costs(), second);
  return switching ? withSwitchingCosts(roll, problem, spread) : problem;
}
