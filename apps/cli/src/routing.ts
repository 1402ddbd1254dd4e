/** The flags that make every command route its links first. */
import { applyEdit, connectToGrid, InputError, type Scenario, type Warning } from '@regraft/domain';
import { type Command, InvalidArgumentError } from 'commander';
import { decimalNumber } from './flags.ts';
import type { NetworkFlags } from './network-options.ts';
import { progress, say } from './terminal.ts';

export interface RouteFlags {
  roads?: string[];
  offRoad?: number | 'never';
  roadFactor?: Record<string, number>;
  aroundZones?: boolean;
}

function parseOffRoad(text: string): number | 'never' {
  if (text === 'never') return text;
  if (!(Number(text) > 0)) throw new InvalidArgumentError('Give a factor above 0, such as 1.5, or never.');
  return decimalNumber(text);
}

function collectFactors(text: string, earlier: Record<string, number> = {}): Record<string, number> {
  const entries = text.split(/(?<=\d),/).map((pair) => {
    const [, name, factor] = /^(.*)=([^=]+)$/.exec(pair) ?? [];
    if (!(Number(factor) > 0)) throw new InvalidArgumentError('Give CLASS=FACTOR, such as track=1.2.');
    return [name.trim(), decimalNumber(factor)];
  });
  return { ...earlier, ...Object.fromEntries(entries) };
}

export function addRouteOptions(command: Command): Command {
  return command
    .optionsGroup('Routes:')
    .option(
      '--off-road <factor|never>',
      'with --roads, what a km off them costs; never leaves only service lines (default: 1.5)',
      parseOffRoad,
    )
    .option(
      '--road-factor <class=factor>',
      'what a km on that class of road costs, such as track=1.2; may be repeated',
      collectFactors,
    )
    .option('--around-zones', 'without roads too, offer ways round blocked and dear zones');
}

/** Nothing if no routes are asked for. The routes depend on the files and these flags alone, so `verify` finds the same. */
export async function withRoutes(
  given: Scenario,
  hasGrid: boolean,
  flags: NetworkFlags,
): Promise<{ scenario: Scenario; warnings: Warning[] } | undefined> {
  const { offRoad, roadFactor, aroundZones, nearest, maxLength: maxLengthKm } = flags;
  const { roads, links, settings } = given;
  if (!roads && (offRoad ?? roadFactor) !== undefined) {
    const message = `${offRoad === undefined ? '--road-factor' : '--off-road'} is about roads, and there are none.`;
    throw new InputError({ message, fix: 'Add --roads FILE.' });
  }
  const hasCandidates = links.some(({ existing }) => !existing);
  const isAsked = aroundZones || (flags.roads ?? offRoad ?? roadFactor) !== undefined || (roads && !hasCandidates);
  if (!isAsked) return undefined;

  let scenario = given;
  if (hasGrid) {
    // The taps are wanted, and routes take the place of the straight links to them.
    const edit = connectToGrid(given, { onLineMetres: flags.snap, maxLengthKm });
    const add = edit.links?.add?.filter(({ existing, costNow }) => existing || costNow !== undefined);
    scenario = applyEdit(given, { ...edit, links: { ...edit.links, add } }).scenario;
  }
  const { routeLinks, routingSentence } = await import('@regraft/planner/routes');
  const roadFactors = roadFactor && { ...settings.roadFactors, ...roadFactor };
  const neighbours = roads !== undefined || !hasCandidates || links.some(({ routed }) => routed);
  const options = { offRoad, roadFactors, nearest, maxLengthKm, neighbours, snapMetres: flags.snap };
  const routing = routeLinks(scenario, options, progress('Routing'));
  say(`note: ${routingSentence(routing)} Plans are optimal for these candidates.`);
  return { scenario: applyEdit(scenario, routing.edit).scenario, warnings: routing.warnings };
}
