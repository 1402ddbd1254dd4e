/** From the trees to junctions, and to the routes between them and the sites. */
import { DisjointSets, type Site } from '@regraft/domain';
import { type Ground, weigh } from './ground.ts';
import { neighbourWalks } from './neighbours.ts';
import { segmentKey } from './point-table.ts';
import type { Survey } from './survey.ts';
import { type Growth, type KeptEdge, LATER, NEVER, UNUSED } from './trees.ts';
import type { Walk, WayGraph } from './way-graph.ts';

/** A route's ends are sites, or the junctions at those vertices. */
export interface Route extends Walk {
  /** Whether the junction is meant, at `first` and at `last`. */
  atJunction: [boolean, boolean];
}

export interface Routes {
  /** By vertex, when it joins. One at a site's own vertex serves routes that pass before that site has joined. */
  junctions: Map<number, number>;
  routes: Route[];
  /** Per vertex, the first stage whose tree reaches it. */
  reached: Uint8Array;
}

/** Costs that agree this closely are a tie, which is no reason for a second route. */
const TIE = 1 - 1e-9;

const costOf = ({ edges }: Walk, weights: Float64Array): number => edges.reduce((sum, edge) => sum + weights[edge], 0);

/** The sites, the tree's forks, and where a service line meets a road that goes on both ways. */
function stopsOf(
  { incidence, positions }: WayGraph,
  isInTree: (edge: number) => boolean,
  isSite: boolean[],
): Uint8Array {
  const degree = new Int32Array(positions.length);
  for (let edge = 0; edge < incidence.from.length; edge++) {
    if (isInTree(edge)) for (const end of [incidence.from[edge], incidence.to[edge]]) degree[end]++;
  }
  const isStop = Uint8Array.from(degree, (count, vertex) => Number(isSite[vertex] || count === 1 || count > 2));
  for (const site of isSite.keys()) {
    const [only, ...more] = incidence.at(site);
    if (isSite[site] && more.length === 0 && only !== undefined && isInTree(only))
      isStop[incidence.across(only, site)] = 1;
  }
  return isStop;
}

/** Where the routes that would be chosen under other weights leave the tree. Cut there, a detour pays only for itself. */
function turnOffs(
  { incidence }: WayGraph,
  isInTree: (edge: number) => boolean,
  isStop: Uint8Array,
  weights: Float64Array,
  joined: [number, number][],
): number[] {
  const priced = (walks: Iterable<Walk>, share: number): { walk: Walk; cost: number }[] =>
    Array.from(walks, (walk) => ({ walk, cost: share * costOf(walk, weights) }));
  const sets = new DisjointSets(isStop.length);
  for (const [a, b] of joined) sets.union(a, b);
  return [
    ...priced(
      incidence.runs(isInTree, (vertex) => isStop[vertex] === 1),
      TIE,
    ),
    ...priced(neighbourWalks(incidence, weights, isStop), 1),
  ]
    .sort((a, b) => a.cost - b.cost)
    .filter(({ walk }) => sets.union(walk.first, walk.last))
    .flatMap(({ walk }) =>
      incidence
        .verticesOf(walk)
        .slice(1, -1)
        .filter((_, i) => isInTree(walk.edges[i]) !== isInTree(walk.edges[i + 1])),
    );
}

/**
 * First for the sites that join; then for the best choice of sites, and for all of them, with junctions that are left
 * out. So a branch to a site that is left out does not cut the routes of the plan: their pieces are offered beside
 * them, for the day that it is chosen.
 */
export function cutRoutes(
  { graph, farFetched }: Survey,
  ground: Ground,
  { sites, kept }: { sites: readonly Site[]; kept: KeptEdge[] },
  { stageOf, needed }: Growth,
  best?: Growth,
): Routes {
  const { incidence, positions } = graph;
  const reached = new Uint8Array(positions.length).fill(UNUSED);
  for (const [edge, stage] of needed.entries()) {
    for (const end of [incidence.from[edge], incidence.to[edge]]) reached[end] = Math.min(reached[end], stage);
  }
  const weightings = ground.measures.map((measure) => Float64Array.from(graph.costs, (costs) => weigh(costs, measure)));
  const supplied = [...sites.keys()].filter((site) => sites[site].supplied);
  const joined: [number, number][] = [
    ...supplied.map((site): [number, number] => [supplied[0], site]),
    ...kept.filter(({ cost }) => cost === 0).map(({ from, to }): [number, number] => [from, to]),
  ];
  const junctions = new Map<number, number>();
  const offered = new Map<number, Route[]>();
  const offer = (walk: Walk, weights: Float64Array): void => {
    const pair = segmentKey(walk.first, walk.last);
    const atJunction: Route['atJunction'] = [junctions.has(walk.first), junctions.has(walk.last)];
    const others = offered.get(pair) ?? [];
    const cost = costOf(walk, weights);
    if (others.every((other) => cost < TIE * costOf(other, weights)))
      offered.set(pair, [...others, { ...walk, atJunction }]);
  };

  const cut = (tree: Uint8Array, level: number, isSite: boolean[]): void => {
    const isInTree = (edge: number): boolean => tree[edge] <= level;
    const stageAt = (vertex: number): number => (level === NEVER ? NEVER : reached[vertex]);
    const isStop = stopsOf(graph, isInTree, isSite);
    const turns = weightings.slice(1).flatMap((weights) => turnOffs(graph, isInTree, isStop, weights, joined));
    for (const vertex of turns) isStop[vertex] = 1;
    for (const [vertex, stops] of isStop.entries()) {
      const needsOne = !isSite[vertex] || (stageOf[vertex] !== UNUSED && stageOf[vertex] > stageAt(vertex));
      if (stops && needsOne && !junctions.has(vertex)) junctions.set(vertex, stageAt(vertex));
    }
    for (const run of incidence.runs(isInTree, (vertex) => isStop[vertex] === 1)) offer(run, weightings[0]);
    for (const weights of weightings) {
      for (const walk of neighbourWalks(incidence, weights, isStop)) {
        const isNeedless = sites[walk.first]?.supplied && sites[walk.last]?.supplied;
        if (!isNeedless && !walk.edges.some((edge) => farFetched.has(edge))) offer(walk, weights);
      }
    }
  };

  // A junction that need not be reached joins when the tree passes it.
  const sitesBy = (level: number): boolean[] =>
    Array.from(stageOf, (stage, site) => (stage === UNUSED ? Math.min(reached[site], NEVER) : stage) <= level);
  cut(needed, LATER, sitesBy(LATER));
  const chosen = Array.from(best?.stageOf ?? [], (stage) => stage !== UNUSED);
  if (best) cut(best.needed, NEVER, chosen);
  if (stageOf.includes(NEVER)) cut(needed, NEVER, sitesBy(NEVER));
  const stubs = [...junctions.keys()]
    .filter((vertex) => vertex < sites.length)
    .map((site): Route => ({ first: site, last: site, edges: [], atJunction: [true, false] }));
  const routes = [...offered].sort(([a], [b]) => a - b).flatMap(([, ofPair]) => ofPair);
  return { junctions, routes: [...routes, ...stubs], reached };
}
