import { availableParallelism } from 'node:os';
import { type CostBasis, counted, formatCount, InputError } from '@regraft/domain';
import { LINK_LIST_FORMATS, toCsv } from '@regraft/formats/write';
import {
  changesList,
  DISTRIBUTIONS,
  drawStress,
  drawsTable,
  formatShare,
  prepareStress,
  reportStress,
  STRESS_DEFAULTS,
  type StressResult,
  type StressRow,
  type StressSettings,
  type StressSetup,
  solveFrontier,
  stressDocument,
  stressTable,
  type Tally,
} from '@regraft/planner';
import { type Command, InvalidArgumentError, Option } from 'commander';
import { basisOption, wholeNumber } from '../flags.ts';
import { loadNetwork } from '../load-network.ts';
import { addNetworkOptions, type NetworkFlags } from '../network-options.ts';
import { addOutputOptions, jsonText, type OutputFlags, writeOutput } from '../output.ts';
import { progress, warn } from '../terminal.ts';
import { type TextCell, textTable } from '../text-table.ts';

const FORMATS = ['table', 'json', 'csv', 'csv-semicolon', 'geojson'] as const;
const LISTS = ['budgets', 'links', 'draws'] as const;
const MAX_WORKERS = 64;
/** In draws × plans × links. A thread with less than this to do takes longer to start than it saves. */
const WORK_PER_THREAD = 2_000_000;

interface Flags extends NetworkFlags, StressSettings, OutputFlags<(typeof FORMATS)[number]> {
  swaps: number[];
  basis: CostBasis;
  list?: (typeof LISTS)[number];
  workers?: number;
}

function budgetList(text: string): number[] {
  if (!/^\s*\d+\s*(,\s*\d+\s*)*$/.test(text))
    throw new InvalidArgumentError('Give whole numbers with commas between them: 0,5,20');
  return text.split(',').map(wholeNumber);
}

function workerCount(text: string): number {
  const count = wholeNumber(text);
  if (count < 1 || count > MAX_WORKERS) throw new InvalidArgumentError(`Give a number from 1 to ${MAX_WORKERS}.`);
  return count;
}

async function drawOnThreads(setup: StressSetup, workers?: number): Promise<Tally[][]> {
  const work = setup.settings.draws * setup.plans.length * setup.network.from.length;
  const count = workers ?? Math.max(1, Math.min(availableParallelism(), Math.floor(work / WORK_PER_THREAD)));
  const { Worker } = await import('node:worker_threads');
  const others = Array.from({ length: count - 1 }, (_, other) => {
    const workerData = { setup, share: { index: other + 1, count } };
    const worker = new Worker(new URL('./stress-worker.js', import.meta.url), { workerData });
    return new Promise<Tally[]>((resolve, reject) => worker.once('message', resolve).once('error', reject));
  });
  return Promise.all([drawStress(setup, { index: 0, count }, { onProgress: progress('Drawing prices') }), ...others]);
}

function stressText({ rows, ordinary, draws, seed, distribution, byZone }: StressResult): string {
  const figures = (row: StressRow): TextCell[] => [row.mean, row.standardError, row.p5, row.p50, row.p95, row.worst];
  const table = textTable([
    ['Plan', 'Mean', '± error', '5%', 'Median', '95%', 'Worst case', 'Beats ordinary'],
    ...rows.map((row) => [
      `At most ${counted(row.swaps, 'swap')}`,
      ...figures(row),
      `in ${formatShare(row.beatsOrdinary)}`,
    ]),
    ['Ordinary', ...figures(ordinary)],
  ]);
  const swapped =
    ordinary.swaps > 0 ? `makes only the ${formatCount(ordinary.swaps)} that the rules need` : 'is never swapped';
  return [
    table,
    `${counted(draws, 'draw')}, ${distribution}, ${byZone ? 'moving together within a zone' : 'independent'}, seed ${seed}.`,
    `The worst case is guaranteed, not drawn. The ordinary plan is the cheapest now, and ${swapped}.\n`,
  ].join('\n');
}

async function run(paths: string[], flags: Flags): Promise<void> {
  const { format, list = format === 'geojson' ? 'links' : 'budgets' } = flags;
  if (flags.list && !format.startsWith('csv') && !(format === 'geojson' && list === 'links')) {
    throw new InputError({ message: `--list ${list} cannot be written as ${format}.`, fix: 'Add --format csv.' });
  }
  const { scenario, network } = await loadNetwork(paths, flags);
  const setup = prepareStress(
    scenario,
    solveFrontier(network, flags.basis, { onProgress: progress('Solving') }),
    flags,
  );
  warn(setup.warnings);
  const result = reportStress(setup, await drawOnThreads(setup, flags.workers));
  if (format === 'table') return writeOutput(stressText(result), flags);
  if (format === 'json') return writeOutput(jsonText(stressDocument(scenario, network, result)), flags);
  if (list === 'links') return writeOutput(await LINK_LIST_FORMATS[format].write(changesList(scenario, result)), flags);
  const table = list === 'draws' ? drawsTable(result) : stressTable(result);
  writeOutput(toCsv(table, format === 'csv' ? 'comma' : 'semicolon'), flags);
}

export function registerStress(program: Command): void {
  const command = program
    .command('stress')
    .description('what budgets are likely to cost: draw later prices, and recover in each draw')
    .requiredOption('--swaps <list>', 'the budgets to test, such as 0,5,20', budgetList)
    .option('--draws <n>', 'how many sets of prices to draw', wholeNumber, STRESS_DEFAULTS.draws)
    .option('--seed <n>', 'the same seed gives the same draws', wholeNumber, STRESS_DEFAULTS.seed)
    .addOption(
      new Option('--distribution <shape>', 'where a price falls between low and high')
        .choices(DISTRIBUTIONS)
        .default(STRESS_DEFAULTS.distribution),
    )
    .option('--by-zone', 'move the prices within a zone together')
    .addOption(basisOption())
    .addOption(new Option('--list <rows>', 'what a CSV has a row for (default: budgets)').choices(LISTS))
    .option('--workers <n>', 'threads to use; the result is the same (default: as many as pay off)', workerCount);
  addNetworkOptions(addOutputOptions(command, FORMATS)).action(run);
}
