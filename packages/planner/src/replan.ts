/** The plan for one budget after a small edit, found from the plan before it. */
import { carried, type Patched } from '@regraft/domain';
import { type BudgetAnswer, solveBudget, type WarmStart } from '@regraft/solver';
import { Standby } from '@regraft/solver/standby';
import { costPlan, type Plan } from './plan.ts';
import { askSolver, problemOf } from './problem.ts';
import type { ProvenPlan } from './proof.ts';
import type { Solution } from './solution.ts';

/** A small edit moves the swaps that pay at any one price by fewer than this. */
const SPARE_SWAPS = 8;

/** Takes a while to make. It is then quickest for the first edit that changes costs alone, at the plan's own budget. */
export class Replanner {
  private readonly prices: Float64Array;
  private readonly standby: Standby;

  /** `plan` is the solution's for a budget. */
  constructor(
    private readonly solution: Solution,
    private readonly plan: ProvenPlan,
  ) {
    const [{ elements, prices }] = plan.certificate.lines;
    this.prices = new Float64Array(plan.now.length);
    for (let i = 0; i < elements.length; i++) this.prices[elements[i]] = prices[i];
    const start = { first: plan.now, second: plan.later, prices: this.prices, slope: this.slopeFor(plan.swaps) };
    this.standby = new Standby(problemOf(solution.network, solution.basis), plan.swaps, start);
  }

  /** Optimal, but not proven. Nothing if the rules now need more swaps than the budget allows. */
  after(edited: Patched, budget: number): Plan | undefined {
    const { network } = edited;
    const { basis } = this.solution;
    const problem = problemOf(network, basis);
    const solve = (): BudgetAnswer =>
      (budget === this.standby.maxSwaps && this.standby.solve(problem)) ||
      solveBudget(problem, budget, { warmStart: this.startFor(edited, budget) });
    const { first, second, swaps } = askSolver(solve);
    return swaps > budget ? undefined : costPlan(network, basis, { swaps: budget }, { now: first, later: second });
  }

  private slopeFor(budget: number): number {
    const { stepCosts, startSwaps } = this.solution.run;
    return (stepCosts[startSwaps - budget - SPARE_SWAPS - 1] ?? 1) - 1;
  }

  private startFor(edited: Patched, budget: number): WarmStart {
    const { length } = edited.network.from;
    return {
      first: carried(this.plan.now, edited, new Uint8Array(length)),
      second: carried(this.plan.later, edited, new Uint8Array(length)),
      prices: carried(this.prices, edited, new Float64Array(length)),
      slope: this.slopeFor(budget),
    };
  }
}
