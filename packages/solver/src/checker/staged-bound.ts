/** Works out the lower bound that a proof gives for two Steiner trees. `staged/problem.ts` says why it holds. */
import type { StagedProblem, StagedProof, StageName } from '../staged/problem.ts';
import type { SteinerProblem } from '../steiner/problem.ts';
import { Rejection } from './rejection.ts';
import { type BoundVerdict, steinerBound, verdictOn } from './steiner-bound.ts';

/** No two trees within the budget are cheaper than the bound that this returns. */
export function checkStagedBound(problem: StagedProblem, proof: StagedProof): BoundVerdict {
  return verdictOn(() => boundOf(problem, proof));
}

function boundOf(problem: StagedProblem, proof: StagedProof): number {
  if (proof.step === 'apart') return boundApart(problem, proof);
  const { stage, vertex } = proof;
  const isVertex = Number.isInteger(vertex) && vertex >= 0 && vertex < problem.nested.length;
  if (!isVertex || vertex === problem.first.root || (stage !== 'first' && stage !== 'second')) {
    throw new Rejection('The proof branches on something that is not a choice.');
  }
  const inside = { ...problem, [stage]: requiring(problem[stage], vertex) };
  const outside = { ...problem, [stage]: without(problem[stage], vertex) };
  if (problem.nested[vertex] && stage === 'first') inside.second = requiring(problem.second, vertex);
  if (problem.nested[vertex] && stage === 'second') outside.first = without(problem.first, vertex);
  return Math.min(boundOf(inside, proof.inside), boundOf(outside, proof.outside));
}

function requiring(stage: SteinerProblem, vertex: number): SteinerProblem {
  return { ...stage, prizes: stage.prizes.with(vertex, Infinity) };
}

function without(stage: SteinerProblem, vertex: number): SteinerProblem {
  const { from, to } = stage.graph;
  return {
    ...stage,
    costs: stage.costs.map((cost, link) => ([from[link], to[link]].includes(vertex) ? Infinity : cost)),
  };
}

function boundApart(problem: StagedProblem, proof: StagedProof & { step: 'apart' }): number {
  const { add, drop, nested, maxSwaps } = problem;
  const { swapPrice, linkShifts, prizeShifts } = proof;
  const within = (value: number, least: number, most: number): boolean =>
    Number.isInteger(value) && value >= least && value <= most;
  const holds =
    within(swapPrice, 0, Number.MAX_SAFE_INTEGER / (maxSwaps + 1)) &&
    add.every((cost, link) => within(linkShifts[link], -drop[link], cost + swapPrice)) &&
    nested.every((isNested, vertex) => within(prizeShifts[vertex], 0, isNested ? Infinity : 0));
  if (!holds) throw new Rejection('The proof shifts more cost between the stages than it may.');

  const isBarred = ({ graph, costs }: SteinerProblem, link: number): boolean =>
    costs[link] === Infinity || graph.from[link] === graph.to[link];
  const boundIn = (name: StageName, sign: number): number => {
    const stage = problem[name];
    // Without swaps, what cannot be built now cannot be there later.
    const costs = stage.costs.map((cost, link) =>
      isBarred(stage, link) || (maxSwaps === 0 && isBarred(problem.first, link))
        ? Infinity
        : cost + sign * linkShifts[link],
    );
    const prizes = stage.prizes.map((prize, vertex) => prize + sign * prizeShifts[vertex]);
    return steinerBound({ ...stage, costs, prizes }, proof[name]);
  };
  return boundIn('first', -1) + boundIn('second', 1) - swapPrice * maxSwaps;
}
