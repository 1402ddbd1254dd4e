/*
 * Two Steiner trees, X now and Y later, on the same links. Their total is that of each in its own problem, plus
 * add(Y∖X) + drop(X∖Y), and |Y∖X| is at most `maxSwaps`.
 *
 * The bound. Take a price λ ≥ 0 for a swap, shifts −drop ≤ α ≤ add + λ on the links and γ ≥ 0 on the nested vertices.
 * Then add(Y∖X) + drop(X∖Y) ≥ α(Y) − α(X) − λ × maxSwaps, and what Y leaves out X leaves out as well. So the total is
 * at least the best tree at the first costs − α and prizes − γ, plus the best at the second + α and + γ, less
 * λ × maxSwaps: two problems that have nothing to do with each other.
 */
import type { SteinerProblem, SteinerProof } from '../steiner/problem.ts';

export type StageName = 'first' | 'second';

/** Both stages have the same number of vertices and the same root. In each a link may have other ends. */
export interface StagedProblem extends Record<StageName, SteinerProblem> {
  /** Integers, 0 or more. */
  add: Float64Array;
  drop: Float64Array;
  /** 1 for each vertex that must be in Y if it is in X. */
  nested: Uint8Array;
  maxSwaps: number;
}

/** λ, α and γ. They are integers. */
export interface Multipliers {
  swapPrice: number;
  linkShifts: number[];
  prizeShifts: number[];
}

/** What `checkStagedBound` needs to confirm a lower bound. */
export type StagedProof =
  | ({ step: 'apart' } & Multipliers & Record<StageName, SteinerProof>)
  | { step: 'branch'; stage: StageName; vertex: number; inside: StagedProof; outside: StagedProof };

export function isUsable({ graph, costs }: SteinerProblem, link: number): boolean {
  return costs[link] < Infinity && graph.from[link] !== graph.to[link];
}
