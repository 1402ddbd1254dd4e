import {
  applyEdit,
  COMMAND_LIMITS,
  connectToGrid,
  enforceLimit,
  findById,
  InputError,
  type PricedNetwork,
  priceNetwork,
  pricesLinks,
  type Scenario,
  type Settings,
  type Warning,
  withCandidateLinks,
} from '@regraft/domain';
import { dependsOnJoins } from '@regraft/planner';
import { type ChoiceFlags, withChosenSites, withDemand } from './choosing.ts';
import { withFuturesRead } from './futures-file.ts';
import { withMoney } from './money-options.ts';
import type { NetworkFlags } from './network-options.ts';
import { readFiles } from './read-options.ts';
import { withRoutes } from './routing.ts';
import { progress, warn } from './terminal.ts';

export interface LoadedNetwork {
  scenario: Scenario;
  /** Its warnings include the reader's. They have been printed. */
  network: PricedNetwork;
}

function settingsWith(flags: NetworkFlags, { settings: stored, sites }: Scenario): Settings {
  const settings = withDemand(withMoney(stored, flags), flags);
  if (flags.root !== undefined && !findById(sites, flags.root)) {
    throw new InputError({
      message: `--root: there is no site "${flags.root}".`,
      fix: 'Give an id that `regraft inspect` lists.',
    });
  }
  const given = {
    now: flags.rateNow,
    low: flags.rateLow,
    high: flags.rateHigh,
    add: flags.rateAdd,
    drop: flags.rateDrop,
  };
  return {
    ...settings,
    rates: { ...settings.rates, ...Object.fromEntries(Object.entries(given).filter(([, rate]) => rate !== undefined)) },
    detourFactor: flags.detour ?? settings.detourFactor,
    currency: flags.currency ?? settings.currency,
    root: flags.root ?? settings.root,
  };
}

function withLinks(
  scenario: Scenario,
  hasGrid: boolean,
  flags: NetworkFlags,
): { scenario: Scenario; warnings: Warning[] } {
  const options = { nearest: flags.nearest, maxLengthKm: flags.maxLength };
  if (hasGrid)
    return {
      scenario: applyEdit(scenario, connectToGrid(scenario, { ...options, onLineMetres: flags.snap })).scenario,
      warnings: [],
    };
  if (scenario.links.length === 0 || (flags.nearest ?? flags.maxLength) === undefined)
    return withCandidateLinks(scenario, options);
  return {
    scenario,
    warnings: [
      { code: 'unused-option', message: '--nearest and --max-length have no effect, since the files give links.' },
    ],
  };
}

function withFlagHint(warning: Warning): Warning {
  if (warning.code !== 'placeholder-rates') return warning;
  return {
    ...warning,
    message: `${warning.message} Use --build and --upkeep, or --rate-now, --rate-low and --rate-high.`,
  };
}

/** Files and flags to a scenario with links, and the step that prices it. */
export async function loadScenario(
  paths: string[],
  flags: NetworkFlags,
): Promise<{ scenario: Scenario; warnings: Warning[]; price(shows?: (warning: Warning) => boolean): PricedNetwork }> {
  const read = await readFiles(paths, flags);
  const given = { ...read.scenario, settings: settingsWith(flags, read.scenario) };
  const { scenario: linked, warnings } =
    (await withRoutes(given, read.hasGrid, flags)) ?? withLinks(given, read.hasGrid, flags);
  const scenario = await withFuturesRead(linked, read, flags, warnings);
  const { money, alone } = scenario.settings;
  if ((flags.discount ?? flags.laterYear ?? flags.years) !== undefined && !pricesLinks(money) && alone === undefined) {
    const message = '--discount, --later-year and --years have no effect without --build or --lease.';
    warnings.push({ code: 'unused-option', message });
  }
  enforceLimit('links', scenario.links.length, COMMAND_LIMITS);
  warn([...read.warnings, ...warnings]);
  const price = (shows = (_: Warning): boolean => true): PricedNetwork => {
    progress('Pricing');
    try {
      const network = priceNetwork(scenario);
      warn(network.warnings.filter(shows).map(withFlagHint));
      return { ...network, warnings: [...read.warnings, ...warnings, ...network.warnings] };
    } catch (error) {
      throw error instanceof InputError ? new InputError(error.issues.map(read.locate)) : error;
    }
  };
  return { scenario, warnings: [...read.warnings, ...warnings], price };
}

/** For a choice of sites, which makes the warnings about who joins void. */
export async function loadForChoice(paths: string[], flags: NetworkFlags): Promise<LoadedNetwork> {
  const { scenario, price } = await loadScenario(paths, flags);
  return { scenario, network: price((warning) => !dependsOnJoins(warning)) };
}

export async function loadNetwork(
  paths: string[],
  flags: NetworkFlags | (NetworkFlags & ChoiceFlags),
): Promise<LoadedNetwork> {
  if ('chooseSites' in flags && flags.chooseSites) return withChosenSites(await loadForChoice(paths, flags), flags);
  const { scenario, price } = await loadScenario(paths, flags);
  return { scenario, network: price() };
}
