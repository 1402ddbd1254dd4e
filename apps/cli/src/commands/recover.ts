import {
  amountOfUnits,
  counted,
  type Events,
  findById,
  InputError,
  type Issue,
  listSome,
  type Scenario,
  Status,
  siteLabel,
} from '@regraft/domain';
import {
  ARRIVED_LABEL,
  type Arrivals,
  amountOfPart,
  builtIdsOf,
  chargedParts,
  furtherSwaps,
  PART_LABELS,
  parsePlanFile,
  type Recovery,
  swapsOf,
  withJoinsOf,
  zoneAtHigh,
} from '@regraft/planner';
import type { Answered } from '@regraft/planner/questions';
import type { Command } from 'commander';
import { addQuestionOptions, ask, type QuestionFlags, write } from '../ask.ts';
import { wholeNumber } from '../flags.ts';
import { type LoadedNetwork, loadNetwork } from '../load-network.ts';
import { readPlanText } from '../plan-file.ts';
import { readCostsFile } from '../read-options.ts';
import { warn } from '../terminal.ts';
import { type TextCell, textTable } from '../text-table.ts';

const FURTHER_SHOWN = 10;

interface Flags extends QuestionFlags {
  plan: string;
  swaps: number;
  actual?: string;
  lost?: string[];
  zoneHigh?: string[];
  future?: string;
  absent?: string[];
}

function repeated(value: string, earlier: string[] = []): string[] {
  return [...earlier, value];
}

function futureCalled({ futures = [] }: Scenario, name: string): Events {
  const future = futures.find((own) => own.name === name) ?? findById(futures, name);
  if (future) return future;
  const known = listSome(futures.map((own) => `"${own.name}"`));
  throw new InputError({
    message: `There is no future "${name}".`,
    fix: known ? `The futures are ${known}.` : 'Add --futures FILE.',
  });
}

/** A price in the file wins over its zone's high, and both over the future's. */
async function readArrivals(
  { scenario, network }: LoadedNetwork,
  flags: Flags,
): Promise<Arrivals & { locate(issue: Issue): Issue }> {
  const file = flags.actual === undefined ? undefined : await readCostsFile(flags.actual, flags);
  warn(file?.warnings ?? []);
  const highs = (flags.zoneHigh ?? []).flatMap((zone) => zoneAtHigh(scenario, network, zone));
  const costs = new Map([...highs.map(({ id, cost }) => [id, cost] as const), ...(file?.costs ?? [])]);
  const { links, zones, absentSites } = flags.future === undefined ? {} : futureCalled(scenario, flags.future);
  return {
    links: links?.filter(({ id }) => !costs.has(id)),
    zones,
    absentSites: flags.absent ? [...new Set([...(absentSites ?? []), ...flags.absent])] : absentSites,
    prices: [...costs].map(([id, cost]) => ({ id, cost })),
    lost: [...new Set([...(file?.lost ?? []), ...(flags.lost ?? [])])],
    locate: (issue) => {
      if (issue.field === 'built') return { ...issue, file: flags.plan };
      return !file || flags.lost?.includes(issue.linkId ?? '') ? issue : file.locate(issue);
    },
  };
}

function swapsText({ sites, links, settings }: Scenario, { network, plan }: Recovery): string {
  const { drop, add } = swapsOf(plan);
  const nameOf = (id: string): string => siteLabel(findById(sites, id) ?? { id });
  const row = (action: string, link: number): TextCell[] => {
    const { id, from, to } = links[link];
    const isGone = network.status.later[link] === Status.forbidden;
    return [
      action,
      id,
      nameOf(from),
      nameOf(to),
      isGone ? 'not usable' : amountOfUnits(network, network.costs.expected[link]),
    ];
  };
  const rows = [...drop.map((link) => row('Drop', link)), ...add.map((link) => row('Add', link))];
  return rows.length === 0
    ? 'Keep the network as it was built.\n'
    : textTable([['Action', 'Link', 'From', 'To', 'Price'], ...rows], settings.currency);
}

function recoveryText({ answer: recovery, inputs: { scenario }, request }: Answered<'recover'>): string {
  const { parts, total, swaps } = recovery.plan;
  const { currency } = scenario.settings;
  const shownParts = chargedParts(parts);
  const further = furtherSwaps(recovery);
  const rest = further.length - FURTHER_SHOWN;
  const furtherText =
    textTable(
      [
        ['Further swap', 'Would save', 'Total'],
        ...further.slice(0, FURTHER_SHOWN).map((row) => [row.swaps, row.saves, row.total]),
      ],
      currency,
    ) + (rest > 0 ? `… and ${counted(rest, 'smaller saving')}, which --format json lists.\n` : '');
  return [
    swapsText(scenario, recovery),
    further.length > 0 ? furtherText : 'No further swap would save anything.\n',
    textTable(
      [...shownParts.map((part) => [PART_LABELS[part], amountOfPart(parts, part)]), [`Total ${currency}`, total]],
      currency,
    ),
    `${ARRIVED_LABEL}, at most ${counted(request.swaps, 'swap')}: ${counted(swaps, 'swap')} used. Proven optimal.\n`,
  ].join('\n');
}

async function run(paths: string[], flags: Flags): Promise<void> {
  if ((flags.actual ?? flags.future ?? flags.lost ?? flags.zoneHigh ?? flags.absent) === undefined) {
    throw new InputError({
      message: 'Nothing says what happened.',
      fix: 'Add --actual COSTS.csv, --zone-high ZONE or --lost LINK, or --future NAME.',
    });
  }
  const text = readPlanText(flags.plan);
  const built = builtIdsOf(text, flags.plan);
  const { scenario, network } = await loadNetwork(paths, flags);
  const loaded = withJoinsOf(scenario, network, parsePlanFile(text, flags.plan));
  const { locate, ...arrivals } = await readArrivals(loaded, flags);
  const answered = await ask('recover', loaded, { ...arrivals, built, swaps: flags.swaps }).catch((error) => {
    throw error instanceof InputError ? new InputError(error.issues.map(locate)) : error;
  });
  warn(answered.answer.network.warnings.slice(loaded.network.warnings.length));
  await write(answered, flags, recoveryText);
}

export function registerRecover(program: Command): void {
  const command = program
    .command('recover')
    .description('the best swaps for a network that is built, once the prices have arrived')
    .requiredOption('--plan <file>', 'the plan that was built: what `regraft solve --format json` wrote')
    .requiredOption('--swaps <n>', 'make at most n swaps', wholeNumber)
    .option(
      '--actual <file>',
      'a table of id and cost, where a cost may be "lost"; a link left out takes its expected cost',
    )
    .option('--future <name>', 'this future came: one of the scenario, or of --futures')
    .option('--absent <site>', 'this site did not join after all; may be repeated', repeated)
    .option('--zone-high <zone>', 'every link in this zone went to its high; may be repeated', repeated)
    .option('--lost <link>', 'this link can no longer be used; may be repeated', repeated);
  addQuestionOptions(command, 'recover').action(run);
}
