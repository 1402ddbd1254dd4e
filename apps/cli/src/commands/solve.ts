import { type CostBasis, InputError, parseCurve } from '@regraft/domain';
import { PLAN_FORMATS, type PlanFormat } from '@regraft/formats/write';
import { frontierRows, frontierSummary, type Goal, solveByReduction, solveFrontier, solvePlan } from '@regraft/planner';
import { type Command, Option } from 'commander';
import { basisOption, wholeNumber } from '../flags.ts';
import { loadNetwork } from '../load-network.ts';
import { addNetworkOptions, type NetworkFlags } from '../network-options.ts';
import { addOutputOptions, type OutputFlags } from '../output.ts';
import { writePlan } from '../plan-output.ts';
import { progress, say } from '../terminal.ts';
import { addSetbackOptions, runBounded, type SetbackFlags, setbackOf } from './bounded.ts';

interface Flags extends NetworkFlags, SetbackFlags, OutputFlags<'table' | PlanFormat> {
  swaps?: number;
  exactSwaps?: number;
  penalty?: string;
  basis: CostBasis;
  method: 'primal-dual' | 'reduction';
}

function goalOf({ swaps, exactSwaps, penalty }: Flags): Goal {
  if (swaps !== undefined) return { swaps };
  if (exactSwaps !== undefined) return { exactSwaps };
  if (penalty !== undefined) return { penalty: parseCurve(penalty) };
  throw new InputError({ message: 'No goal was given.', fix: 'Add --swaps N, --exact-swaps N or --penalty CURVE.' });
}

async function run(paths: string[], flags: Flags): Promise<void> {
  const setback = setbackOf(flags);
  if (setback) return runBounded(paths, flags, setback);
  const goal = goalOf(flags);
  if (flags.method === 'reduction' && !('swaps' in goal)) {
    throw new InputError({
      message: 'The reduction solves a budget only.',
      fix: 'Use --swaps, or leave out --method.',
    });
  }
  const { scenario, network } = await loadNetwork(paths, flags);
  const options = { onProgress: progress('Solving') };
  if (flags.method === 'reduction' && 'swaps' in goal) {
    return writePlan({ scenario, network, plan: solveByReduction(network, flags.basis, goal.swaps, options) }, flags);
  }
  const solution = solveFrontier(network, flags.basis, options);
  const rows = frontierRows(solution);
  if (rows.length === 1) say(`note: ${frontierSummary(rows).sentence}`);
  progress('Proving');
  return writePlan({ scenario, network, rows, plan: solvePlan(solution, goal) }, flags);
}

export function registerSolve(program: Command): void {
  const command = program
    .command('solve')
    .description('the best plan for one budget or penalty, with its proof')
    .addOption(
      new Option('--swaps <n>', 'allow at most n swaps later')
        .argParser(wholeNumber)
        .conflicts(['exactSwaps', 'penalty']),
    )
    .addOption(new Option('--exact-swaps <n>', 'make exactly n swaps').argParser(wholeNumber).conflicts('penalty'))
    .option('--penalty <curve>', 'price the swaps: 250 (each), or points swaps:cost such as 0:0,5:0,20:9000')
    .addOption(basisOption())
    .addOption(
      new Option('--method <method>', 'reduction is a slower, independent method')
        .choices(['primal-dual', 'reduction'])
        .default('primal-dual'),
    );
  addSetbackOptions(command);
  addNetworkOptions(addOutputOptions(command, ['table', ...Object.keys(PLAN_FORMATS)])).action(run);
}
