import { amountOfUnits, type CostBasis, type PricedNetwork, standAlonePaid } from '@regraft/domain';
import { lastSwaps, Replay, type Run, runTotals, traceFrontier } from '@regraft/solver';
import { checkSwapCount, infeasibleGoal } from './goal.ts';
import { costPlan, type Plan } from './plan.ts';
import { askSolver, problemOf } from './problem.ts';
import type { FrontierRow } from './summary.ts';

/** The best plan for every budget, as one plan and a log of exchanges. Plain data, so that it crosses threads. */
export interface Solution {
  network: PricedNetwork;
  basis: CostBasis;
  run: Run;
}

/** How long work is watched and cancelled. */
export interface WorkOptions {
  /** Told how much is done, from 0 to 1. Throw from it to cancel. */
  onProgress?: (fraction: number) => void;
}

/** Finds the best plan for every budget in one run. */
export function solveFrontier(network: PricedNetwork, basis: CostBasis = 'worst', options: WorkOptions = {}): Solution {
  return { network, basis, run: askSolver(() => traceFrontier(problemOf(network, basis), options)) };
}

/** From the fewest feasible swaps to the first count that reaches the least total. */
export function frontierRows({ network, run }: Solution): FrontierRow[] {
  const alone = standAlonePaid(network.alone);
  return runTotals(run)
    .map((total, step) => ({ swaps: run.startSwaps - step, total: amountOfUnits(network, total + alone) }))
    .reverse();
}

/** Gives the plan of any budget from the log, with no search and no proof. */
export class PlanReplay {
  private readonly solution: Solution;
  private readonly replay: Replay;

  constructor(solution: Solution) {
    this.solution = solution;
    this.replay = new Replay(solution.run);
  }

  at(budget: number): Plan {
    const { network, basis, run } = this.solution;
    const goal = { swaps: budget };
    checkSwapCount(budget);
    if (budget < lastSwaps(run)) throw infeasibleGoal(goal, lastSwaps(run));
    const { first, second } = this.replay.seek(Math.min(budget, run.startSwaps));
    return costPlan(network, basis, goal, { now: first.slice(), later: second.slice() });
  }
}
