/** From a scenario's futures to the solver's problem. */
import {
  amountFromNumber,
  checkFutures,
  type Future,
  formatCount,
  InputError,
  type Issue,
  MAX_COST,
  MAX_DECIMALS,
  type PricedNetwork,
  type Scenario,
  stageGraph,
  standAlonePaid,
  unitsAt,
  type Warning,
} from '@regraft/domain';
import { type FuturesProblem, GraphicMatroid } from '@regraft/solver';
import { greatestDivisor } from '@regraft/solver/futures';
import { checkSwapCount } from '../goal.ts';
import type { Goal } from '../plan.ts';
import { Outcomes } from '../uncertainty/events.ts';
import { withLaterPrices } from '../uncertainty/reprice.ts';
import { DRAWN_DECIMALS, type Draw, drawnName, drawnPrices } from './draw.ts';
import { enforceFuturesLimit } from './limits.ts';

export const CRITERIA = ['mean', 'worst'] as const;
/** What is to be least: the weighted mean of the futures' totals, or the greatest. */
export type Criterion = (typeof CRITERIA)[number];

export interface FuturesTerms {
  /** A budget of swaps, or a price per swap. */
  goal: Goal;
  criterion: Criterion;
  /** Draws futures, in place of the scenario's. */
  draw?: Draw;
}

export interface PricedFuture extends Future {
  /** Its prices are the expected costs of this network. */
  network: PricedNetwork;
}

export interface FuturesModel extends FuturesTerms {
  /** In the units of the problem, with the futures' warnings after its own. */
  network: PricedNetwork;
  futures: PricedFuture[];
  problem: FuturesProblem;
}

/** The most swaps, and what each is charged. */
function termsOf(goal: Goal): { maxSwaps: number; perSwap: number } {
  if ('swaps' in goal) {
    checkSwapCount(goal.swaps);
    return { maxSwaps: goal.swaps, perSwap: 0 };
  }
  const perSwap = 'penalty' in goal && 'perSwap' in goal.penalty ? goal.penalty.perSwap : Number.NaN;
  if (perSwap >= 0 && perSwap <= MAX_COST / 4) return { maxSwaps: Number.POSITIVE_INFINITY, perSwap };
  throw new InputError({
    field: 'goal',
    message: `Futures are planned for a budget of swaps, or for one price per swap from 0 to ${formatCount(MAX_COST / 4)}.`,
    fix: 'Give --swaps N or --penalty AMOUNT.',
  });
}

function checkAll(scenario: Scenario, futures: Future[]): void {
  if (futures.length === 0) {
    const fix = 'Add some to the scenario, or give --futures FILE or --draw-futures N.';
    throw new InputError({ code: 'no-futures', message: 'There are no futures to plan for.', fix });
  }
  enforceFuturesLimit(futures.length, scenario.links.length);
  const issues: Issue[] = [];
  checkFutures(futures, scenario, issues);
  if (futures.every(({ weight }) => weight === 0)) {
    issues.push({ field: 'weight', message: 'Every future has a weight of 0.', fix: 'Give one of them more.' });
  }
  if (issues.length > 0) throw new InputError(issues);
}

/** Whole numbers in the proportions of the weights as they were written. */
function wholeWeights(futures: Future[]): bigint[] {
  const amounts = futures.map(({ weight }) => amountFromNumber(weight));
  const decimals = Math.max(...amounts.map((amount) => amount.decimals));
  const weights = amounts.map((amount) => unitsAt(amount, decimals));
  const divisor = weights.reduce(greatestDivisor);
  return weights.map((weight) => weight / divisor);
}

function warningsOf({ name, network }: PricedFuture): Warning[] {
  return network.warnings
    .filter(({ code }) => code === 'cut-off')
    .map(({ code, message }) => ({ code, message: `Future "${name}": ${message}` }));
}

export function modelOf(scenario: Scenario, priced: PricedNetwork, terms: FuturesTerms): FuturesModel {
  const { goal, criterion, draw } = terms;
  const { maxSwaps, perSwap } = termsOf(goal);
  const named = draw ? [] : (scenario.futures ?? []);
  if (!CRITERIA.includes(criterion)) {
    throw new InputError({
      field: 'criterion',
      message: `There is no criterion "${criterion}".`,
      fix: 'Use mean or worst.',
    });
  }
  if (!draw) checkAll(scenario, named);
  const charge = amountFromNumber(perSwap);
  const decimals = Math.min(MAX_DECIMALS, Math.max(charge.decimals, draw ? DRAWN_DECIMALS : 0));
  const outcomes = new Outcomes(scenario, priced, named, decimals);
  const { network } = outcomes;
  const chargeUnits = 2 * Number(unitsAt(charge, network.decimals));
  if (charge.decimals > network.decimals || chargeUnits > MAX_COST / 2) {
    const message = `A price per swap of ${perSwap} cannot be kept exactly beside these costs.`;
    throw new InputError({ field: 'goal', message, fix: 'Round it, or state all costs in thousands.' });
  }
  const futures: PricedFuture[] = draw
    ? drawnPrices(scenario, network, draw).map((prices, i) => ({
        id: drawnName(i),
        name: drawnName(i),
        weight: 1,
        network: { ...withLaterPrices(network, prices), warnings: [] },
      }))
    : named.map((future) => ({ ...future, network: outcomes.after(future) }));

  const { costs, status } = network;
  const now = new GraphicMatroid(stageGraph(network, 'now'));
  const hasSameRules = status.now.every((value, link) => value === status.later[link]);
  const later = hasSameRules ? now : new GraphicMatroid(stageGraph(network, 'later'));
  const weights = wholeWeights(futures);
  const problem: FuturesProblem = {
    first: { matroid: now, costs: costs.now },
    futures: futures.map(({ network: own }, future) => ({
      second: {
        matroid: own.status === status ? later : new GraphicMatroid(stageGraph(own, 'later')),
        costs: own.costs.expected,
      },
      weight: weights[future],
      fixed: standAlonePaid(own.alone),
    })),
    add: costs.add.map((cost) => cost + chargeUnits),
    drop: costs.drop,
    maxSwaps,
    criterion,
  };
  const warnings = [...network.warnings, ...outcomes.warnings, ...futures.flatMap(warningsOf)];
  return { goal, criterion, draw, network: { ...network, warnings }, futures, problem };
}
