import { type CostBasis, subtractAmounts } from '@regraft/domain';
import { frontierCsv } from '@regraft/formats/write';
import { type FrontierRow, frontierRows, frontierSummary, solveFrontier } from '@regraft/planner';
import type { Command } from 'commander';
import { basisOption } from '../flags.ts';
import { loadNetwork } from '../load-network.ts';
import { addNetworkOptions, type NetworkFlags } from '../network-options.ts';
import { addOutputOptions, jsonText, type OutputFlags, writeOutput } from '../output.ts';
import { progress, say } from '../terminal.ts';
import { textTable } from '../text-table.ts';

const FORMATS = ['table', 'json', 'csv', 'csv-semicolon'] as const;

interface Flags extends NetworkFlags, OutputFlags<(typeof FORMATS)[number]> {
  basis: CostBasis;
}

function frontierText(rows: FrontierRow[]): string {
  const lines = rows.map(({ swaps, total }) => [swaps, total, subtractAmounts(rows[0].total, total)]);
  return `${textTable([['Swaps', 'Total', 'Saving'], ...lines])}\n${frontierSummary(rows).sentence}\n`;
}

async function run(paths: string[], flags: Flags): Promise<void> {
  const { scenario, network } = await loadNetwork(paths, flags);
  const rows = frontierRows(solveFrontier(network, flags.basis, { onProgress: progress('Solving') }));
  if (rows.length === 1 && flags.format !== 'table') say(`note: ${frontierSummary(rows).sentence}`);
  const warnings = network.warnings.map(({ message }) => message);
  const writers = {
    table: () => frontierText(rows),
    json: () => jsonText({ basis: flags.basis, currency: scenario.settings.currency, rows, warnings }),
    csv: () => frontierCsv(rows),
    'csv-semicolon': () => frontierCsv(rows, 'semicolon'),
  };
  writeOutput(writers[flags.format](), flags);
}

export function registerFrontier(program: Command): void {
  const command = program
    .command('frontier')
    .description('the least total for every recovery budget')
    .addOption(basisOption());
  addNetworkOptions(addOutputOptions(command, FORMATS)).action(run);
}
