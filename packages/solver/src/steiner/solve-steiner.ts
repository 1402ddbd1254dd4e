import { InvalidProblemError } from '../errors.ts';
import { Effort } from './effort.ts';
import { Instance, LinkList, ROOT } from './instance.ts';
import { liftOf, type SteinerProblem, type SteinerProof } from './problem.ts';
import { search } from './search.ts';

/** How long `solveSteiner` searches, and where it starts. */
/** How long `solveSteiner` searches, and from where. */
export interface SteinerOptions {
  /** How many steps to spend on improving the first tree and bound. Some 30 million take a second. */
  steps?: number;
  /** Stop once the bound is within this share of the total: 0.01 for 1%. */
  gap?: number;
  /** 1 for each vertex of a good tree, if one is known. The answer is no dearer. */
  start?: Uint8Array;
  /** Called often, with the steps taken so far. Return true to stop with the best so far. */
  onSteps?: (steps: number) => boolean;
}

/** The best tree that was found, with a lower bound and its proof. */
/** A tree through the root, and how much cheaper any other could be. */
export interface SteinerTree {
  /** 1 for each vertex of the tree. */
  vertices: Uint8Array;
  /** 1 for each link of the tree. */
  links: Uint8Array;
  /** The vertices of the tree, each after its parent, and for each the link from that parent. */
  order: number[];
  linkInto: Int32Array;
  total: number;
  /** No tree is cheaper. It equals `total` when the search has ended exactly. */
  lowerBound: number;
  /** For `checkSteinerBound`. */
  proof: SteinerProof;
  steps: number;
}

/** The steps that `solveSteiner` allows itself unless it is told otherwise. */
export const defaultSteinerSteps = (linkCount: number): number => 10_000_000 + 2_000 * Math.min(linkCount, 300_000);

/** A cheap tree, and a bound on the cheapest. Throws if the root cannot reach a vertex that must be in the tree. */
export function solveSteiner(problem: SteinerProblem, options: SteinerOptions = {}): SteinerTree {
  const tree = searchSteiner(problem, options, new Effort(options.onSteps));
  if (tree.total < Infinity) return tree;
  const stranded = problem.prizes.findIndex((prize, vertex) => prize === Infinity && !tree.vertices[vertex]);
  throw new InvalidProblemError(`Vertex ${stranded} must be in the tree, but no links lead from the root to it.`);
}

/** As part of a larger search. Where there is no tree, the total and the bound are Infinity. */
export function searchSteiner(problem: SteinerProblem, options: SteinerOptions, effort: Effort): SteinerTree {
  const { graph, root, costs, prizes } = problem;
  const { vertexCount, from, to } = graph;
  const { start } = options;
  const lift = liftOf(problem);
  // The root and vertex 0 change places.
  const names = Int32Array.from(prizes.keys());
  names[ROOT] = root;
  names[root] = ROOT;
  const usable = new LinkList();
  for (let link = 0; link < from.length; link++) {
    if (from[link] !== to[link] && costs[link] < Infinity)
      usable.add(names[from[link]], names[to[link]], costs[link] + lift);
  }
  const lifted = Float64Array.from(names, (name) => (name === root ? 0 : prizes[name] + lift));
  const instance = new Instance(names, lifted, usable);

  effort.steps += 4 * from.length + 2000;
  const limit = effort.steps + (options.steps ?? defaultSteinerSteps(from.length));
  const hint = start && Uint8Array.from(names, (name) => start[name]);
  const { tree, bound, proof } = search(
    instance,
    { hint, cutoff: Infinity, limit, gap: options.gap ?? 0, polish: true },
    effort,
  );
  const vertices = Uint8Array.from(names, (place) => tree.members[place]);

  const links = new Uint8Array(from.length);
  const linkInto = new Int32Array(vertexCount).fill(-1);
  const attach = (link: number, parent: number, child: number): void => {
    if (child === ROOT || !tree.members[child] || linkInto[names[child]] >= 0) return;
    const arc = tree.arcInto[child];
    if (instance.tail[arc] !== parent || instance.cost[arc] !== costs[link] + lift) return;
    links[link] = 1;
    linkInto[names[child]] = link;
  };
  for (let link = 0; link < from.length; link++) {
    attach(link, names[from[link]], names[to[link]]);
    attach(link, names[to[link]], names[from[link]]);
  }
  const lifts = lift * (vertexCount - 1);
  return {
    vertices,
    links,
    order: tree.order.map((place) => names[place]),
    linkInto,
    total: tree.total - lifts,
    lowerBound: bound - lifts,
    proof,
    steps: Math.round(effort.steps),
  };
}
