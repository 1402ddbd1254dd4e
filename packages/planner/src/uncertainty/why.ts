/** What one link is worth to a plan: the same question again with the link required, and with it forbidden. */
import {
  type Amount,
  type CostBasis,
  findById,
  InfeasibleError,
  type PricedNetwork,
  type Scenario,
  type Stage,
  Status,
  subtractAmounts,
} from '@regraft/domain';
import { chosenIds } from '../document.ts';
import { type Action, actionOf, type Choice, type Goal, type Plan } from '../plan.ts';
import { solvePlan } from '../proof.ts';
import { type Solution, solveFrontier, type WorkOptions } from '../solution.ts';
import { nameSites, positionsOf, sitesCutOff } from './links.ts';
import { partOf } from './work.ts';

export const RULE_STAGES = ['both', 'now', 'later'] as const;
export type RuleStages = (typeof RULE_STAGES)[number];

/** The link to ask about, and the goal of the plan. */
export interface WhyRequest {
  linkId: string;
  goal: Goal;
  /** Where the rule is tried. `both` unless given. */
  stages?: RuleStages;
}

/** The best plan under one rule on the link, proven optimal, or why there is none. */
export type WhatIf =
  | ({
      possible: true;
      total: Amount;
      /** Against the plan as it is. */
      change: Amount;
      swaps: number;
      /** What the total alone does not tell. */
      note?: string;
    } & Choice)
  | { possible: false; note: string };

/** The best plans with one link required, and with it forbidden. */
export interface LinkVerdict {
  linkId: string;
  stages: RuleStages;
  basis: CostBasis;
  /** Of the plan as it is. */
  total: Amount;
  action: Action | 'unused';
  required: WhatIf;
  forbidden: WhatIf;
}

export const RULE_STAGE_LABELS: Record<RuleStages, string> = { both: 'Now and later', now: 'Now', later: 'Later' };

class Inquiry {
  readonly link: number;
  readonly plan: Plan;
  private readonly scenario: Scenario;
  private readonly solution: Solution;
  private readonly stages: Stage[];

  constructor(scenario: Scenario, solution: Solution, { linkId, goal, stages = 'both' }: WhyRequest) {
    [this.link] = positionsOf(scenario, [linkId]);
    this.plan = solvePlan(solution, goal);
    this.scenario = scenario;
    this.solution = solution;
    this.stages = stages === 'both' ? ['now', 'later'] : [stages];
  }

  private get isExisting(): boolean {
    return this.solution.network.status.now[this.link] === Status.existing;
  }

  required(options: WorkOptions): WhatIf {
    if (this.isExisting) return this.answer(this.plan, 'It exists already.');
    const { sites, links } = this.scenario;
    const { from, to } = links[this.link];
    if ([from, to].some((id) => findById(sites, id)?.joins === 'never')) {
      return { possible: false, note: 'One of its sites is left out. Force that site in to see what it would cost.' };
    }
    if ([from, to].every((id) => findById(sites, id)?.joins !== 'later') || !this.stages.includes('now')) {
      return this.under(Status.required, this.stages, options);
    }
    const note = 'One of its sites joins later, so it can be required later only.';
    return this.stages.includes('later')
      ? this.under(Status.required, ['later'], options, note)
      : { possible: false, note };
  }

  forbidden(options: WorkOptions): WhatIf {
    if (!this.isExisting) return this.under(Status.forbidden, this.stages, options);
    return this.under(Status.forbidden, ['now', 'later'], options, 'As if this existing link were not there at all.');
  }

  private under(rule: number, stages: Stage[], options: WorkOptions, note?: string): WhatIf {
    const { network, basis } = this.solution;
    const status = { ...network.status };
    for (const stage of stages) status[stage] = status[stage].with(this.link, rule);
    const ruled: PricedNetwork = { ...network, status };
    const cutOff = [...new Set(stages.flatMap((stage) => sitesCutOff(network, ruled, stage)))];
    const loss = `It is the only way to ${nameSites(this.scenario, cutOff)}. The total does not price losing that connection.`;
    try {
      return this.answer(
        solvePlan(solveFrontier(ruled, basis, options), this.plan.goal),
        cutOff.length > 0 ? loss : note,
      );
    } catch (error) {
      if (error instanceof InfeasibleError) return { possible: false, note: error.message };
      throw error;
    }
  }

  private answer({ total, swaps, now, later }: Plan, note?: string): WhatIf {
    return { possible: true, total, change: subtractAmounts(total, this.plan.total), swaps, note, now, later };
  }
}

/** The rule that is tried replaces any that the link has in those stages. */
export function explainLink(
  scenario: Scenario,
  solution: Solution,
  request: WhyRequest,
  options: WorkOptions = {},
): LinkVerdict {
  const inquiry = new Inquiry(scenario, solution, request);
  return {
    linkId: request.linkId,
    stages: request.stages ?? 'both',
    basis: solution.basis,
    total: inquiry.plan.total,
    action: actionOf(solution.network, inquiry.plan, inquiry.link) ?? 'unused',
    required: inquiry.required(partOf(options, 0, 2)),
    forbidden: inquiry.forbidden(partOf(options, 1, 2)),
  };
}

/** The verdict with its links named. */
export function verdictDocument(scenario: Scenario, verdict: LinkVerdict): object {
  const named = (whatIf: WhatIf): object =>
    whatIf.possible
      ? { ...whatIf, now: chosenIds(scenario, whatIf.now), later: chosenIds(scenario, whatIf.later) }
      : { ...whatIf, total: null };
  return { ...verdict, required: named(verdict.required), forbidden: named(verdict.forbidden) };
}
