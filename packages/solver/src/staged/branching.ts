import type { Effort } from '../steiner/effort.ts';
import type { Incumbent } from './incumbent.ts';
import { price, reachable } from './pricing.ts';
import type { StagedProblem, StagedProof, StageName } from './problem.ts';
import { type Relaxed, relax, stepFrom } from './relaxation.ts';
import { largestFinite } from './timing.ts';

export interface Bounded {
  bound: number;
  proof: StagedProof;
}

export interface Search {
  effort: Effort;
  incumbent: Incumbent;
  /** Whether a bound is too low to stop at, and there is effort left before this step. */
  isOpen(bound: number, until: number): boolean;
}

const STEPS_PER_TREE = 20_000;

/** Subgradient steps from `start`. They shrink while the bound stalls, and end after `patience` such rounds in a row. */
export function raise(
  problem: StagedProblem,
  start: Relaxed,
  patience: number,
  until: number,
  search: Search,
): Relaxed {
  const { effort, incumbent } = search;
  let best = start;
  let current = start;
  let share = 1;
  for (let stalled = 0; stalled < patience && search.isOpen(best.bound, until) && incumbent.best; ) {
    const multipliers = stepFrom(problem, current, share * (incumbent.total - best.bound));
    if (!multipliers) break;
    current = relax(problem, multipliers, effort, STEPS_PER_TREE, 0, current);
    if (current.bound > best.bound || stalled % 4 === 3) incumbent.learnFrom(current);
    if (current.bound > best.bound) {
      best = current;
      stalled = 0;
    } else if (++stalled % 3 === 0) share *= 0.6;
  }
  return best;
}

/** The vertices that a stage may still take or leave. */
export function undecided(problem: StagedProblem): { stage: StageName; vertex: number }[] {
  return (['second', 'first'] as const).flatMap((stage) => {
    const { prizes, root } = problem[stage];
    const open = reachable(problem[stage]);
    return [...open.keys()]
      .filter((vertex) => open[vertex] && vertex !== root && prizes[vertex] < Infinity)
      .map((vertex) => ({ stage, vertex }));
  });
}

function decide(problem: StagedProblem, stage: StageName, vertex: number, isInside: boolean): StagedProblem {
  const decided = { ...problem };
  const bindsBoth = problem.nested[vertex] && isInside === (stage === 'first');
  for (const name of bindsBoth ? (['first', 'second'] as const) : [stage]) {
    const { graph, costs, prizes } = problem[name];
    const touches = (link: number): boolean => graph.from[link] === vertex || graph.to[link] === vertex;
    decided[name] = isInside
      ? { ...problem[name], prizes: prizes.with(vertex, Infinity) }
      : { ...problem[name], costs: costs.map((cost, link) => (touches(link) ? Infinity : cost)) };
  }
  return decided;
}

/** Decides one vertex after another. Once all are decided, the engine's own prices make the bound exact. */
export function branch(problem: StagedProblem, relaxed: Relaxed, until: number, search: Search): Bounded {
  const { effort, incumbent } = search;
  if (!search.isOpen(relaxed.bound, until)) return relaxed;
  const open = undecided(problem);
  if (open.length === 0) {
    const priced = price(problem, { first: relaxed.first.vertices, second: relaxed.second.vertices }, effort);
    incumbent.take(priced);
    return relax(problem, priced.multipliers(beyondAnyTotal(problem)), effort, STEPS_PER_TREE);
  }
  const { stage, vertex } = mostDisputed(problem, relaxed, open);
  const side = (isInside: boolean): Bounded => {
    const decided = decide(problem, stage, vertex, isInside);
    const start = relax(decided, relaxed.multipliers, effort, STEPS_PER_TREE, 0, relaxed);
    if (start.bound < incumbent.total) incumbent.learnFrom(start);
    return branch(decided, raise(decided, start, 3, until, search), until, search);
  };
  const [inside, outside] = [side(true), side(false)];
  const bound = Math.min(inside.bound, outside.bound);
  if (bound <= relaxed.bound) return relaxed;
  return { bound, proof: { step: 'branch', stage, vertex, inside: inside.proof, outside: outside.proof } };
}

/** The vertex with most links on which the two trees disagree, and among those the one with most at stake. */
function mostDisputed<Open extends { stage: StageName; vertex: number }>(
  problem: StagedProblem,
  { first, second }: Relaxed,
  open: Open[],
): Open {
  const { from, to } = problem.second.graph;
  const disputes = new Float64Array(problem.nested.length);
  for (let link = 0; link < from.length; link++) {
    const weight = first.links[link] === second.links[link] ? 0.1 * first.links[link] : 1;
    disputes[from[link]] += weight;
    disputes[to[link]] += weight;
  }
  const score = ({ stage, vertex }: Open): number =>
    disputes[vertex] + (stage === 'first' && first.vertices[vertex] !== second.vertices[vertex] ? 2 : 0);
  return open.reduce((best, one) => (score(one) > score(best) ? one : best));
}

/** More than the gap between any two totals. */
function beyondAnyTotal({ first, second, add, drop }: StagedProblem): number {
  const largest = [first.costs, second.costs, first.prizes, second.prizes, add, drop].reduce(
    (sum, amounts) => sum + largestFinite(amounts),
    1,
  );
  return 2 * first.prizes.length * largest;
}
