/** Answers by brute force, with none of the solver's code. Sets of links are bit masks. */

function isForest({ vertexCount, from, to }, mask) {
  let part = Array.from({ length: vertexCount }, (_, vertex) => vertex);
  for (let link = 0; link < from.length; link++) {
    if (!(mask & (1 << link))) continue;
    const [a, b] = [part[from[link]], part[to[link]]];
    if (a === b) return false;
    part = part.map((label) => (label === a ? b : label));
  }
  return true;
}

export function flagsOf(mask, size) {
  return Uint8Array.from({ length: size }, (_, link) => (mask >> link) & 1);
}

export function countOf(flags) {
  return flags.reduce((sum, flag) => sum + flag, 0);
}

export function spanningForests(graph) {
  const size = graph.from.length;
  const masks = Array.from({ length: 1 << size }, (_, mask) => mask).filter((mask) => isForest(graph, mask));
  const forests = masks.map((mask) => flagsOf(mask, size));
  const rank = Math.max(...forests.map(countOf));
  return forests.filter((forest) => countOf(forest) === rank);
}

export function measurePair(problem, { first, second }) {
  let total = 0;
  let swaps = 0;
  for (let link = 0; link < first.length; link++) {
    total += first[link] * problem.first.costs[link] + second[link] * problem.second.costs[link];
    if (first[link] > second[link]) total += problem.drop?.[link] ?? 0;
    if (first[link] < second[link]) total += problem.add?.[link] ?? 0;
    if (first[link] < second[link]) swaps++;
  }
  return { total: BigInt(total), swaps };
}

export function allPairs(problem) {
  const seconds = spanningForests(problem.second.matroid.graph);
  return spanningForests(problem.first.matroid.graph).flatMap((first) =>
    seconds.map((second) => ({ first, second, ...measurePair(problem, { first, second }) })),
  );
}

/** The cheapest pair for each feasible number of swaps, fewest first. */
export function cheapestBySwaps(problem) {
  const best = [];
  for (const pair of allPairs(problem)) {
    if (!best[pair.swaps] || pair.total < best[pair.swaps].total) best[pair.swaps] = pair;
  }
  return best.filter(Boolean);
}

/** The first pair of least value. A value of `undefined` rules a pair out. */
export function leastBy(pairs, worth) {
  return pairs
    .filter((pair) => worth(pair) !== undefined)
    .reduce((best, pair) => (!best || worth(pair) < worth(best) ? pair : best), undefined);
}
