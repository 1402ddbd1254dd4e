import {
  type Amount,
  amountToNumber,
  type CostBasis,
  type Edit,
  formatCount,
  InfeasibleError,
  type PricedNetwork,
  type Scenario,
  unitsAt,
  VerificationError,
} from '@regraft/domain';
import {
  checkStagedBound,
  defaultStagedSteps,
  type StagedAnswer,
  type StagedOptions,
  type StagedProblem,
  type StagedProof,
  solveStaged,
} from '@regraft/solver/staged';
import { checkSwapCount } from '../goal.ts';
import { askSolver } from '../problem.ts';
import { type ProvenPlan, solvePlan } from '../proof.ts';
import { frontierRows, solveFrontier, type WorkOptions } from '../solution.ts';
import type { FrontierRow } from '../summary.ts';
import { gapOf } from '../uncertainty/bounded.ts';
import { fingerprintOf } from './fingerprint.ts';
import { repriced } from './joins.ts';
import { servesNobody } from './outcomes.ts';
import { SiteProblem } from './site-problem.ts';

/** The basis to choose sites on, and when to stop early. */
export interface ChoiceOptions extends WorkOptions {
  basis?: CostBasis;
  /** Stop once the total is within this many percent of the best possible. */
  gap?: number;
  /** Stop searching after this many seconds. Only with it can the same input give another answer. */
  timeLimit?: number;
}

/** What `chooseSites` found: an edit, the plan that follows from it, and a bound. */
export interface SiteChoice {
  /** Sets `joins` for the optional sites, and notes in the settings what they were chosen for. */
  edit: Edit;
  /** With the edit made. */
  scenario: Scenario;
  network: PricedNetwork;
  /** Proven optimal for the chosen sites. */
  plan: ProvenPlan;
  rows: FrontierRow[];
  /** No choice of sites has a lower total within the budget. The checker has worked it out from `proof`. */
  lowerBound: Amount;
  /** How far the total may be above the least, as a share of it. 0 where the choice is proven optimal. */
  gap: number;
  proof: StagedProof;
  /** With every optional site connected, and with none. Left out where no such plan fits the rules and the budget. */
  connectingAll?: Amount;
  connectingNone?: Amount;
}

export type Found = StagedAnswer & { status: 'found' };

/** Where the bound and the total enclose 0, no share of the best possible is known, and the gap is given as all of it. */
export function choiceGap(total: Amount, lowerBound: Amount): number {
  const decimals = Math.max(total.decimals, lowerBound.decimals);
  const alike = (amount: Amount): Amount => ({ units: unitsAt(amount, decimals), decimals });
  return gapOf({ lowerBound: alike(lowerBound), upperBound: alike(total) }) ?? 1;
}

/** The bound that a proof gives. Throws a `VerificationError` with the checker's reason. */
export function checkedBound(problem: SiteProblem, staged: StagedProblem, proof: StagedProof): Amount {
  const verdict = checkStagedBound(staged, proof);
  if (verdict.valid && Number.isFinite(verdict.lowerBound)) return problem.amountOf(verdict.lowerBound);
  const reason = verdict.valid ? 'It allows no plan at all.' : verdict.reason;
  throw new VerificationError(`The lower bound on the choice of sites does not hold. ${reason}`);
}

/** The solver's options for one of several searches that share a time limit, and each a part of the progress. */
export function searchOptions({
  gap = 0,
  timeLimit = Infinity,
  onProgress,
}: ChoiceOptions): (start: number, end: number) => StagedOptions {
  const deadline = performance.now() + 1000 * timeLimit;
  return (start, end) => ({
    gap: gap / (100 + gap),
    onProgress(fraction) {
      onProgress?.(start + fraction * (end - start));
      return performance.now() > deadline;
    },
  });
}

export function noChoiceFits(swaps: number, fewestSwaps: number): InfeasibleError {
  const needed = Number.isFinite(fewestSwaps) ? `With ${formatCount(fewestSwaps)}, one does.` : 'Allow more.';
  const start = `The rules on links and sites call for swaps, and no choice of sites was found that fits a budget of ${formatCount(swaps)}.`;
  return new InfeasibleError(`${start} ${needed}`);
}

/** Chooses which optional sites to connect now, later or never, so that the total within a budget of swaps is least. */
export function chooseSites(
  before: Scenario,
  priced: PricedNetwork,
  swaps: number,
  options: ChoiceOptions = {},
): SiteChoice {
  const { basis = 'worst' } = options;
  checkSwapCount(swaps);
  const during = searchOptions(options);
  const problem = new SiteProblem(before, priced, basis);
  const wasChosen = problem.free.some((site) => before.sites[site].joins !== undefined);
  const starts = wasChosen ? [problem.membersOf(before.sites)] : [];
  const found = askSolver(() => solveStaged(problem.within(swaps), { ...during(0, 0.7), starts }));
  if (found.status === 'infeasible') throw noChoiceFits(swaps, found.fewestSwaps);
  const served = problem.free.filter((site) => !servesNobody(before, priced, site));
  const [all, none] = (['now', 'never'] as const).map((joins, turn) => {
    if (served.length === 0) return undefined;
    const extreme = problem.deciding(swaps, served, joins);
    const steps = served.length < problem.free.length ? defaultStagedSteps(extreme) / 8 : 0;
    const answer = askSolver(() => solveStaged(extreme, { ...during(0.7 + turn / 10, 0.8 + turn / 10), steps }));
    return answer.status === 'found' ? answer : undefined;
  });
  const best = [all, none].reduce<Found>((least, other) => (other && other.total < least.total ? other : least), found);

  const sites = problem.sitesOf(best);
  const network = repriced({ ...before, sites }, priced);
  const solution = solveFrontier(network, basis, { onProgress: during(0.9, 1).onProgress });
  const plan = solvePlan(solution, { swaps });
  const lowerBound = checkedBound(problem, problem.within(swaps), found.proof);
  const gap = choiceGap(plan.total, lowerBound);
  const [connectingAll, connectingNone] = [all, none].map((extreme) => extreme && problem.amountOf(extreme.total));
  const chosenFor = {
    swaps,
    basis,
    fingerprint: fingerprintOf(before, network, basis),
    total: amountToNumber(plan.total),
    gap,
    ...(connectingAll && { connectingAll: amountToNumber(connectingAll) }),
    ...(connectingNone && { connectingNone: amountToNumber(connectingNone) }),
  };
  const settings = { ...before.settings, chosenFor };
  return {
    edit: { sites: { update: sites.filter((site, i) => site !== before.sites[i]) }, settings },
    scenario: { ...before, sites, settings },
    network,
    plan,
    rows: frontierRows(solution),
    lowerBound,
    gap,
    proof: found.proof,
    connectingAll,
    connectingNone,
  };
}
