import type { Command } from 'commander';
import { addDemandOptions, type DemandFlags } from './choosing.ts';
import { decimalNumber, wholeNumber } from './flags.ts';
import { addMoneyOptions, type MoneyFlags } from './money-options.ts';
import { addReadOptions, type ReadFlags } from './read-options.ts';
import { addRouteOptions, type RouteFlags } from './routing.ts';

export interface NetworkFlags extends DemandFlags, MoneyFlags, ReadFlags, RouteFlags {
  rateNow?: number;
  rateLow?: number;
  rateHigh?: number;
  rateAdd?: number;
  rateDrop?: number;
  detour?: number;
  currency?: string;
  root?: string;
  nearest?: number;
  maxLength?: number;
  futures?: string;
}

/** Adds `FILE...` and all that says how to read and price it. Call it after the command's own options. */
export function addNetworkOptions(command: Command): Command {
  command.argument('[files...]', 'sites and links, in any mix and order; FILE.gpkg:LAYER names one layer');
  addMoneyOptions(command)
    .optionsGroup('Costs that the files do not give:')
    .option('--rate-now <amount>', 'cost per km now', decimalNumber)
    .option('--rate-low <amount>', 'cost per km later, at the least', decimalNumber)
    .option('--rate-high <amount>', 'cost per km later, at the most', decimalNumber)
    .option('--rate-add <amount>', 'cost per km to add a link later', decimalNumber)
    .option('--rate-drop <amount>', 'cost per km to retire a link', decimalNumber)
    .option('--detour <factor>', 'multiplies every length (default: 1)', decimalNumber)
    .option('--currency <label>', 'shown beside amounts')
    .optionsGroup('The network:')
    .option('--nearest <k>', 'with sites alone, also link each to its k nearest', wholeNumber)
    .option('--max-length <km>', 'with sites alone, make no longer candidate link', decimalNumber)
    .option('--futures <file>', 'what may happen later: a table of future, weight, link, zone, site and outcome')
    .option('--root <site>', 'the id of the site that the build order starts from');
  return addReadOptions(addRouteOptions(addDemandOptions(command)));
}
