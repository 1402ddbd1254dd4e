/** The flags about demand and standing alone, and the choice of sites as a step before another question. */
import {
  type CostBasis,
  DEFAULT_TIMING,
  InputError,
  type PricedNetwork,
  priceNetwork,
  type Settings,
} from '@regraft/domain';
import { atMeanPrices, chooseSites, dependsOnJoins, describeChoiceGap, repriced } from '@regraft/planner';
import type { Inputs, RequestOf } from '@regraft/planner/questions';
import type { Command } from 'commander';
import type { SearchFlags } from './flags.ts';
import { amount } from './money-options.ts';
import { progress, say, warn } from './terminal.ts';

export interface DemandFlags {
  demand?: string;
  alone?: number;
}

export interface ChoiceFlags extends SearchFlags {
  chooseSites?: boolean;
  swaps?: number;
  basis?: CostBasis;
  /** Of the question that follows. */
  futures?: unknown;
  criterion?: unknown;
  drawFutures?: number;
}

export function addDemandOptions(command: Command): Command {
  return command
    .optionsGroup('Demand:')
    .option('--demand <column>', "the sites' column that holds their demand; gives each link its load")
    .option('--alone <amount>', 'what standing alone costs, per unit of demand and year; makes sites optional', amount);
}

export function withDemand(settings: Settings, flags: DemandFlags): Settings {
  const { demand = settings.demand, alone } = flags;
  if (demand === undefined) {
    if (alone === undefined) return settings;
    throw new InputError({ message: '--alone is per unit of demand, and there is none.', fix: 'Add --demand COLUMN.' });
  }
  if (alone === undefined) return { ...settings, demand };
  if (alone < 0) throw new InputError({ message: `--alone is ${alone}.`, fix: 'Give 0 or more.' });
  return { ...settings, demand, alone, money: settings.money ?? DEFAULT_TIMING };
}

export function choiceRequest({ swaps, basis, gap, timeLimit }: ChoiceFlags): RequestOf<'choose-sites'> {
  if (swaps === undefined)
    throw new InputError({ message: 'Sites are chosen within a budget.', fix: 'Add --swaps N.' });
  return { swaps, basis, gap, timeLimit };
}

export function warnOfJoins({ warnings }: PricedNetwork): void {
  warn(warnings.filter(dependsOnJoins));
}

/** The question that follows takes the sites as given, and its bounds hold for them. */
export function withChosenSites({ scenario, network }: Inputs, flags: ChoiceFlags): Inputs {
  const request = choiceRequest(flags);
  const usesFutures = (flags.futures ?? flags.criterion) !== undefined && flags.drawFutures === undefined;
  const priced = usesFutures ? atMeanPrices(scenario, network) : scenario;
  const options = { ...request, basis: 'expected', onProgress: progress('Choosing sites') } as const;
  const choice = chooseSites(priced, priced === scenario ? network : priceNetwork(priced), request.swaps, options);
  const costs = usesFutures ? "the futures' mean costs" : 'expected costs';
  say(
    `note: The sites were chosen first, at ${costs}, where that choice is ${describeChoiceGap(choice.gap)}. What follows holds for these sites.`,
  );
  const { chosenFor: _outdated, ...settings } = scenario.settings;
  const chosen = { ...scenario, settings, sites: choice.scenario.sites };
  const inputs = { scenario: chosen, network: repriced(chosen, network) };
  warnOfJoins(inputs.network);
  return inputs;
}
