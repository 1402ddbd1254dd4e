import {
  type Amount,
  amountToNumber,
  type CostBasis,
  counted,
  type Edit,
  InfeasibleError,
  isJunction,
  type PricedNetwork,
  priceNetwork,
  type Scenario,
  type Site,
  subtractAmounts,
  VerificationError,
} from '@regraft/domain';
import {
  checkStagedBound,
  defaultStagedSteps,
  type StagedAnswer,
  type StagedProof,
  solveStaged,
} from '@regraft/solver';
import { checkSwapCount } from '../goal.ts';
import { askSolver } from '../problem.ts';
import { type ProvenPlan, solvePlan } from '../proof.ts';
import { frontierRows, solveFrontier, type WorkOptions } from '../solution.ts';
import type { FrontierRow } from '../summary.ts';
import { fingerprintOf } from './fingerprint.ts';
import { SiteProblem } from './site-problem.ts';

export interface ChoiceOptions extends WorkOptions {
  basis?: CostBasis;
  /** Stop once the total is within this many percent of the best possible. */
  gap?: number;
  /** Stop searching after this many seconds. Only with it can the same input give another answer. */
  timeLimit?: number;
}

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

type Found = StagedAnswer & { status: 'found' };

export function gapOf(total: Amount, lowerBound: Amount): number {
  const [above, whole] = [subtractAmounts(total, lowerBound), total].map(amountToNumber);
  return above && above / Math.max(Math.abs(whole), Math.abs(whole - above));
}

/** The bound that a proof gives. Throws a `VerificationError` with the checker's reason. */
export function checkedBound(problem: SiteProblem, swaps: number, proof: StagedProof): Amount {
  const verdict = checkStagedBound(problem.within(swaps), proof);
  if (verdict.valid && Number.isFinite(verdict.lowerBound)) return problem.amountOf(verdict.lowerBound);
  const reason = verdict.valid ? 'It allows no plan at all.' : verdict.reason;
  throw new VerificationError(`The lower bound on the choice of sites does not hold. ${reason}`);
}

/** The search alone. It starts from the choice that `sites` have, and so never ends with a dearer one. */
export function searchSites(problem: SiteProblem, swaps: number, sites: Site[], options: ChoiceOptions): Found {
  const { gap = 0, timeLimit = Infinity, onProgress } = options;
  const deadline = performance.now() + 1000 * timeLimit;
  const isChosen = problem.free.some((site) => sites[site].joins !== undefined);
  const answer = askSolver(() =>
    solveStaged(problem.within(swaps), {
      gap: gap / 100,
      starts: isChosen ? [problem.membersOf(sites)] : [],
      onProgress(fraction) {
        onProgress?.(fraction);
        return performance.now() > deadline;
      },
    }),
  );
  if (answer.status === 'infeasible') {
    const needed = Number.isFinite(answer.fewestSwaps)
      ? ` The fewest that Regraft could do with is ${answer.fewestSwaps}.`
      : '';
    throw new InfeasibleError(
      `No choice of sites was found that fits a budget of ${counted(swaps, 'swap')}, since the rules on links and sites need more.${needed}`,
    );
  }
  return answer;
}

/** Chooses which optional sites to connect now, later or never, so that the total within a budget of swaps is least. */
export function chooseSites(
  before: Scenario,
  priced: PricedNetwork,
  swaps: number,
  options: ChoiceOptions = {},
): SiteChoice {
  const { basis = 'worst' } = options;
  const during = (start: number, end: number): WorkOptions => ({
    onProgress: (fraction) => options.onProgress?.(start + fraction * (end - start)),
  });
  checkSwapCount(swaps);
  const problem = new SiteProblem(before, priced, basis);
  const found = searchSites(problem, swaps, before.sites, { ...options, ...during(0, 0.7) });
  const [all, none] = [true, false].map((areConnected, turn) => {
    const { onProgress } = during(0.7 + 0.1 * turn, 0.8 + 0.1 * turn);
    const served = problem.free.filter((site) => !isJunction(before.sites[site]));
    const extreme = problem.deciding(swaps, served, areConnected);
    const steps = served.length < problem.free.length && !options.timeLimit ? defaultStagedSteps(extreme) / 8 : 0;
    const answer = askSolver(() =>
      solveStaged(extreme, { steps, onProgress: (fraction) => Boolean(onProgress?.(fraction)) }),
    );
    return answer.status === 'found' ? answer : undefined;
  });
  const best = [all, none].reduce<Found>((least, other) => (other && other.total < least.total ? other : least), found);

  const sites = problem.sitesOf(best);
  const network = priceNetwork({ ...before, sites });
  const solution = solveFrontier(network, basis, during(0.9, 1));
  const plan = solvePlan(solution, { swaps });
  const lowerBound = checkedBound(problem, swaps, found.proof);
  const gap = gapOf(plan.total, lowerBound);
  const [connectingAll, connectingNone] = [all, none].map((extreme) => extreme && problem.amountOf(extreme.total));
  const chosenFor = {
    swaps,
    basis,
    fingerprint: fingerprintOf(before, network, basis),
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
