import { certifyPair } from '../certificate/certify.ts';
import { traceFrontier } from '../engine/trace.ts';
import { GraphicMatroid } from '../graphic/matroid.ts';
import { Partition } from '../graphic/partition.ts';
import type { Pair, Problem, Stage } from '../problem.ts';
import { lastSwaps, Replay } from '../run.ts';
import type { Effort } from '../steiner/effort.ts';
import type { SteinerProblem } from '../steiner/problem.ts';
import { searchSteiner } from '../steiner/solve-steiner.ts';
import { isUsable, type Multipliers, type StagedProblem } from './problem.ts';
import type { Members } from './timing.ts';

/** The best two trees on given vertices. */
export interface Priced {
  members: Members;
  links: Pair;
  /** Infinity if they take more swaps than the budget has. */
  total: number;
  swaps: number;
  /** What the last swap saved. */
  swapPrice: number;
  /** Those at which the bound for these vertices meets the total, or passes `beyond` if there is none. */
  multipliers(beyond: number): Multipliers;
}

const STEPS_PER_LINK = 40;
const STEPS_PER_SWAP = 3000;

/** 1 for each vertex that the usable links between the `allowed` vertices lead to from the root. */
export function reachable(stage: SteinerProblem, allowed?: Uint8Array): Uint8Array {
  const { from, to, vertexCount } = stage.graph;
  const sets = new Partition(vertexCount);
  for (let link = 0; link < from.length; link++) {
    if (stage.costs[link] < Infinity && (!allowed || (allowed[from[link]] && allowed[to[link]])))
      sets.join(from[link], to[link]);
  }
  return new Uint8Array(vertexCount).map((_, vertex) => Number(sets.find(vertex) === sets.find(stage.root)));
}

/** The `wanted` vertices that hang together, and those that must be in the tree with a way to each. */
function connected(stage: SteinerProblem, wanted: Uint8Array, effort: Effort): Uint8Array | undefined {
  const isRequired = (vertex: number): boolean => stage.prizes[vertex] === Infinity || vertex === stage.root;
  const members = reachable(
    stage,
    wanted.map((isWanted, vertex) => Number(isWanted || isRequired(vertex))),
  );
  if (members.every((isMember, vertex) => isMember || !isRequired(vertex))) return members;
  const prizes = stage.prizes.map((_, vertex) => (members[vertex] || isRequired(vertex) ? Infinity : 0));
  const tree = searchSteiner({ ...stage, prizes }, { steps: 0 }, effort);
  return tree.total < Infinity ? tree.vertices : undefined;
}

/** The nearest to the `wanted` vertices that two trees can have. Nothing if none was found. */
export function settle({ first, second, nested }: StagedProblem, wanted: Members, effort: Effort): Members | undefined {
  effort.steps += 2 * first.costs.length;
  const now = connected(first, wanted.first, effort);
  if (!now) return undefined;
  const prizes = second.prizes.map((prize, vertex) => (now[vertex] && nested[vertex] ? Infinity : prize));
  const later = connected({ ...second, prizes }, wanted.second, effort);
  return later && { first: now, second: later };
}

/** Runs the exact engine on the links between the `members`, which must hang together in each stage. */
export function price(problem: StagedProblem, members: Members, effort: Effort): Priced {
  const { first, second, maxSwaps } = problem;
  const isOpen = (stage: SteinerProblem, inside: Uint8Array, link: number): boolean =>
    isUsable(stage, link) && inside[stage.graph.from[link]] === 1 && inside[stage.graph.to[link]] === 1;
  const links = Int32Array.from(first.costs.keys()).filter(
    (link) => isOpen(first, members.first, link) || isOpen(second, members.second, link),
  );
  const stageOf = (stage: SteinerProblem, inside: Uint8Array): Stage => {
    const ends = (all: Int32Array): Int32Array =>
      links.map((link) => (isOpen(stage, inside, link) ? all[link] : stage.root));
    return {
      matroid: new GraphicMatroid({
        vertexCount: inside.length,
        from: ends(stage.graph.from),
        to: ends(stage.graph.to),
      }),
      costs: Float64Array.from(links, (link) => (isOpen(stage, inside, link) ? stage.costs[link] : 0)),
    };
  };
  const exact: Problem = {
    first: stageOf(first, members.first),
    second: stageOf(second, members.second),
    add: Float64Array.from(links, (link) => problem.add[link]),
    drop: Float64Array.from(links, (link) => problem.drop[link]),
  };
  const run = traceFrontier(exact, { untilSwaps: maxSwaps, onProgress: () => effort.within(Infinity) });
  const replay = new Replay(run).seek(lastSwaps(run));
  effort.steps += 2000 + STEPS_PER_LINK * links.length + STEPS_PER_SWAP * run.stepCosts.length;

  const fits = replay.swaps <= maxSwaps;
  let total = fits ? Number(replay.total) : Infinity;
  for (const name of ['first', 'second'] as const) {
    members[name].forEach((isMember, vertex) => {
      if (!isMember) total += problem[name].prizes[vertex];
    });
  }
  const spread = (chosen: Uint8Array): Uint8Array => {
    const all = new Uint8Array(first.costs.length);
    for (let place = 0; place < links.length; place++) all[links[place]] = chosen[place];
    return all;
  };
  const multipliers = (beyond: number): Multipliers => {
    // Without costs, the pair of fewest swaps is optimal at any price, and each swap too many adds that price.
    const costs = new Float64Array(links.length);
    const free = { first: { ...exact.first, costs }, second: { ...exact.second, costs } };
    const [line] = (fits ? certifyPair(exact, replay, replay.slope) : certifyPair(free, replay, 1)).lines;
    const scale = fits ? 1 : beyond;
    const linkShifts = Array.from(problem.drop, (drop) => (fits ? 0 - drop : 0));
    line.elements.forEach((place, at) => {
      linkShifts[links[place]] += scale * line.prices[at];
    });
    return { swapPrice: scale * line.slope, linkShifts, prizeShifts: Array.from(problem.nested, () => 0) };
  };
  const chosen = { first: spread(replay.first), second: spread(replay.second) };
  return { members, links: chosen, total, swaps: replay.swaps, swapPrice: replay.slope, multipliers };
}
