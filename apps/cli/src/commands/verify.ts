import { counted, formatAmount } from '@regraft/domain';
import { ARRIVED_LABEL, BASIS_LABELS, describeGoal, verifyPlan } from '@regraft/planner';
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
  const { scenario, network } = await loadNetwork(paths, flags);
  const { basis, goal, swaps, total, isRecovery } = verifyPlan(scenario, network, text, flags.plan);
  const sentence = `Proven optimal. ${isRecovery ? ARRIVED_LABEL : BASIS_LABELS[basis]}, ${describeGoal(goal)}: total ${formatAmount(total)} with ${counted(swaps, 'swap')}.\n`;
  writeOutput(flags.format === 'json' ? jsonText({ verified: true, basis, goal, swaps, total }) : sentence, flags);
}

export function registerVerify(program: Command): void {
  const command = program
    .command('verify')
    .description('check that a plan is feasible, adds up and is optimal, without solving again')
    .requiredOption('--plan <file>', 'what `regraft solve --format json` wrote');
  addNetworkOptions(addOutputOptions(command, ['table', 'json'])).action(run);
}
