/** The web worker: whatever is too heavy for the thread that draws. */

import { buffersOf, type CostBasis, type Patched, type PricedNetwork, priceNetwork } from '@regraft/domain';
import {
  NETWORK_FORMATS,
  type NetworkFormat,
  PLAN_FORMATS,
  type PlanFormat,
  type Written,
  withWarnings,
} from '@regraft/formats/write';
import {
  frontierRows,
  type Goal,
  type Plan,
  type ProvenPlan,
  provePlan,
  Replanner,
  type Solution,
  solveFrontier,
  solvePlan,
} from '@regraft/planner';
import { transfer } from 'comlink';
import { type Appraisal, appraise } from './appraisal.ts';
import { serve } from './thread.ts';

/** JSON, which crosses threads several times faster than that many small objects do. */
type ScenarioText = string;

/** Sent once, since it is large and most jobs are about the same one. */
let held: Solution;
let replanner: Replanner | undefined;

const jobs = {
  hold(solution: Solution): void {
    held = solution;
  },

  prove(plan: Plan): ProvenPlan {
    return provePlan(held, plan);
  },

  /** Without a plan, it frees the memory for that. Should it fail, no older one must answer. */
  awaitEdit(plan?: ProvenPlan): void {
    replanner = undefined;
    if (plan) replanner = new Replanner(held, plan);
  },

  /** The network is lent, and goes back with the plan. */
  replan(edited: Patched, budget: number): { network: PricedNetwork; plan?: Plan } {
    const { network } = edited;
    return transfer({ network, plan: replanner?.after(edited, budget) }, buffersOf(network));
  },

  appraise(currency: string): Appraisal {
    return appraise(held, currency);
  },

  solveGoal(goal: Goal): ProvenPlan {
    return solvePlan(held, goal);
  },

  solveScenario(scenario: ScenarioText, basis: CostBasis): Solution {
    return solveFrontier(priceNetwork(JSON.parse(scenario)), basis);
  },

  writePlan(format: PlanFormat, scenario: ScenarioText, plan: Plan): Promise<Written> {
    const input = {
      scenario: JSON.parse(scenario),
      network: held.network,
      plan,
      rows: frontierRows(held),
    };
    return withWarnings((warn) => PLAN_FORMATS[format].write(input, warn));
  },

  writeNetwork(format: NetworkFormat, scenario: ScenarioText): Promise<Written> {
    return withWarnings((warn) => NETWORK_FORMATS[format].write(JSON.parse(scenario), warn));
  },
};

export type Jobs = typeof jobs;

serve(jobs);
