import { counted, findById, formatCount, siteLabel, subtractAmounts } from '@regraft/domain';
import { checkList, listsOf } from '@regraft/formats/answer';
import {
  BACKUP_PRICING_LABELS,
  BACKUP_PRICINGS,
  backupUses,
  describeFewestShared,
  networkLabels,
} from '@regraft/planner';
import { type Answered, type FilledRequest, QUESTIONS } from '@regraft/planner/questions';
import { type Command, Option } from 'commander';
import { addQuestionOptions, ask, type QuestionFlags, write } from '../ask.ts';
import { basisOption, wholeNumber } from '../flags.ts';
import { loadNetwork } from '../load-network.ts';
import { say } from '../terminal.ts';
import { textTable } from '../text-table.ts';

type Flags = QuestionFlags & FilledRequest<'backup'>;

function backupText({ answer: backup, inputs: { scenario, network }, request }: Answered<'backup'>): string {
  const { costs, total, shared, maxShared, rows, unavoidable } = backup;
  const { currency } = scenario.settings;
  const labels = networkLabels(backup);
  const knowsFewest = request.everyLimit || request.maxShared === undefined;
  const fewest = knowsFewest ? `\n${describeFewestShared(rows[0].maxShared, unavoidable)}` : '';
  const links = backupUses(network, backup).map(({ link, flags, cost }) => {
    const { id, from, to } = scenario.links[link];
    const ends = [from, to].map((site) => siteLabel(findById(scenario.sites, site) ?? { id: site }));
    return [id, ...ends, ...flags.map((flag) => (flag ? 'yes' : '')), cost];
  });
  const limits = rows.map((row) => [row.maxShared, row.total, subtractAmounts(row.total, rows[rows.length - 1].total)]);
  return [
    request.everyLimit
      ? textTable([['Shared at most', 'Total', 'Extra'], ...limits], currency)
      : textTable([['Link', 'From', 'To', ...labels, 'Shared', 'Unavoidable', 'Cost'], ...links], currency),
    textTable([...labels.map((label, place) => [label, costs[place]]), [`Total ${currency}`, total]], currency),
    `${BACKUP_PRICING_LABELS[backup.pricing]}.\n${counted(shared, 'link')} shared, of at most ${formatCount(maxShared)}. Proven optimal.${fewest}\n`,
  ].join('\n');
}

async function run(paths: string[], flags: Flags): Promise<void> {
  if (flags.format === 'geojson') checkList(flags.format, flags.list);
  const request = { ...flags, everyLimit: flags.list === 'limits' };
  const answered = await ask('backup', await loadNetwork(paths, flags), request);
  for (const note of answered.answer.notes) say(`note: ${note}`);
  await write(answered, flags, backupText);
}

export function registerBackup(program: Command): void {
  const command = program
    .command('backup')
    .description('a main network and backups that share few links')
    .option('--max-shared <k>', 'at most k links are in all the networks (default: as few as possible)', wholeNumber)
    .option(
      '--networks <m>',
      'how many networks, the main one included',
      wholeNumber,
      QUESTIONS.backup.defaults.networks,
    )
    .addOption(basisOption())
    .addOption(
      new Option(
        '--pricing <pricing>',
        'whole-life: each network pays now and later; by-stage: the main now, a backup later',
      )
        .choices(BACKUP_PRICINGS)
        .default(QUESTIONS.backup.defaults.pricing),
    )
    .addOption(
      new Option('--list <rows>', 'a row for each link, or for each limit on sharing')
        .choices(listsOf('backup'))
        .default('links'),
    );
  addQuestionOptions(command, 'backup').action(run);
}
