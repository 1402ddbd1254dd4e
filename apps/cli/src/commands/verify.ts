import { verifyDocument } from '@regraft/planner/questions';
import type { Command } from 'commander';
import { loadNetwork } from '../load-network.ts';
import { addNetworkOptions, type NetworkFlags } from '../network-options.ts';
import { addOutputOptions, jsonText, type OutputFlags, writeOutput } from '../output.ts';
import { readPlanText } from '../plan-file.ts';

interface Flags extends NetworkFlags, OutputFlags<'table' | 'json'> {
  plan: string;
}

async function run(paths: string[], flags: Flags): Promise<void> {
  const text = readPlanText(flags.plan);
  const { total, sentence, shown } = verifyDocument(await loadNetwork(paths, flags), text, flags.plan);
  const { basis, goal, swaps } = shown.plan;
  writeOutput(
    flags.format === 'json' ? jsonText({ verified: true, basis, goal, swaps, total }) : `${sentence}\n`,
    flags,
  );
}

export function registerVerify(program: Command): void {
  const command = program
    .command('verify')
    .description('check that a plan is feasible, adds up and is optimal, without solving again')
    .requiredOption('--plan <file>', 'what `regraft solve --format json` wrote');
  addNetworkOptions(addOutputOptions(command, ['table', 'json'])).action(run);
}
