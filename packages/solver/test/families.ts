import { meshGraph, problemOf, randomGraph, withRules, withSwitchingCosts } from './instances.ts';

export function priced(roll, graph, most, secondGraph = graph) {
  const costs = () => Array.from(graph.from, () => roll(1, most));
  return problemOf(graph, costs(), costs(), secondGraph);
}

function opposed(roll, graph) {
  const now = Array.from(graph.from, () => roll(0, 1e6));
  return problemOf(
    graph,
    now,
    now.map((cost) => 1e6 - cost + roll(0, 1e5)),
  );
}

/** Each makes a network of about `side`² sites. */
export const families = {
  mesh: (roll, side) => priced(roll, meshGraph(side), 1e6),
  'heavy ties': (roll, side) => priced(roll, meshGraph(side), 4),
  'opposed costs': (roll, side) => opposed(roll, meshGraph(side)),
  'no geometry': (roll, side) => priced(roll, randomGraph(roll, side * side, 3 * side * side), 1e6),
  dense: (roll, side) => priced(roll, randomGraph(roll, 4 * side, 8 * side * side), 1e6),
  'costs near the limit': (roll, side) => priced(roll, meshGraph(side), 2e14),
  rules: (roll, side) => priced(roll, withRules(roll, meshGraph(side), 12), 1000, withRules(roll, meshGraph(side), 12)),
  'switching costs': (roll, side) => withSwitchingCosts(roll, priced(roll, meshGraph(side), 1000), 300),
  'dense, with rules and switching costs': (roll, side) => {
    const graph = randomGraph(roll, 4 * side, 8 * side * side);
    return withSwitchingCosts(roll, priced(roll, withRules(roll, graph, 200), 1000, withRules(roll, graph, 200)), 60);
  },
};
