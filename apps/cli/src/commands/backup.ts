import { type CostBasis, counted, formatCount, InputError, type PricedNetwork, type Scenario } from '@regraft/domain';
import { LINK_LIST_FORMATS, toCsv } from '@regraft/formats/write';
import {
  type Backup,
  backupDocument,
  backupList,
  describeFewestShared,
  networkLabels,
  planBackup,
  sharingTable,
} from '@regraft/planner';
import { type Command, Option } from 'commander';
import { basisOption, wholeNumber } from '../flags.ts';
import { loadNetwork } from '../load-network.ts';
import { addNetworkOptions, type NetworkFlags } from '../network-options.ts';
import { addOutputOptions, jsonText, type OutputFlags, writeOutput } from '../output.ts';
import { progress } from '../terminal.ts';
import { textTable } from '../text-table.ts';

const FORMATS = ['table', 'json', 'csv', 'csv-semicolon', 'geojson'] as const;
const LISTS = ['links', 'limits'] as const;

interface Flags extends NetworkFlags, OutputFlags<(typeof FORMATS)[number]> {
  maxShared?: number;
  networks: number;
  basis: CostBasis;
  list: (typeof LISTS)[number];
}

function backupText(scenario: Scenario, network: PricedNetwork, backup: Backup, flags: Flags): string {
  const { costs, total, shared, maxShared, rows, unavoidable } = backup;
  const labels = networkLabels(backup);
  const knowsFewest = flags.list === 'limits' || flags.maxShared === undefined;
  const fewest = knowsFewest ? `\n${describeFewestShared(rows[0].maxShared, unavoidable)}` : '';
  const links = backupList(scenario, network, backup)
    .table.slice(1)
    .map(([id, from, to, fromName, toName, ...rest]) => [
      id,
      fromName || from,
      toName || to,
      ...rest.map((cell) => (cell === 'no' ? '' : cell)),
    ]);
  return [
    flags.list === 'links'
      ? textTable([['Link', 'From', 'To', ...labels, 'Shared', 'Unavoidable', 'Cost'], ...links])
      : textTable([['Shared at most', 'Total', 'Extra'], ...sharingTable(backup).slice(1)]),
    textTable([...labels.map((label, place) => [label, costs[place]]), [`Total ${scenario.settings.currency}`, total]]),
    `${counted(shared, 'link')} shared, of at most ${formatCount(maxShared)}. Proven optimal.${fewest}\n`,
  ].join('\n');
}

async function run(paths: string[], flags: Flags): Promise<void> {
  const { format, list } = flags;
  if (format === 'geojson' && list === 'limits') {
    throw new InputError({ message: '--list limits cannot be written as geojson.', fix: 'Use --format csv.' });
  }
  const { scenario, network } = await loadNetwork(paths, flags);
  const backup = planBackup(network, { ...flags, everyLimit: list === 'limits' }, { onProgress: progress('Solving') });
  if (format === 'table') return writeOutput(backupText(scenario, network, backup, flags), flags);
  if (format === 'json') return writeOutput(jsonText(backupDocument(scenario, network, backup)), flags);
  if (list === 'limits')
    return writeOutput(toCsv(sharingTable(backup), format === 'csv' ? 'comma' : 'semicolon'), flags);
  writeOutput(await LINK_LIST_FORMATS[format].write(backupList(scenario, network, backup)), flags);
}

export function registerBackup(program: Command): void {
  const command = program
    .command('backup')
    .description('a main network and backups that share few links')
    .option('--max-shared <k>', 'at most k links are in all the networks (default: as few as possible)', wholeNumber)
    .option('--networks <m>', 'how many networks, the main one included', wholeNumber, 2)
    .addOption(basisOption())
    .addOption(
      new Option('--list <rows>', 'a row for each link, or for each limit on sharing').choices(LISTS).default('links'),
    );
  addNetworkOptions(addOutputOptions(command, FORMATS)).action(run);
}
