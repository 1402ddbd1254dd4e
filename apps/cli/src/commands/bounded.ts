/** `solve --gamma` and `solve --overrun`. */
import { counted, InputError, type Scenario } from '@regraft/domain';
import type { PlanFormat } from '@regraft/formats/write';
import {
  type BoundedPlan,
  boundedDocument,
  boundedExport,
  buildSteps,
  describeGap,
  describeSetback,
  type Setback,
  solveBounded,
} from '@regraft/planner';
import { type Command, Option } from 'commander';
import { decimalNumber, wholeNumber } from '../flags.ts';
import { loadNetwork } from '../load-network.ts';
import type { NetworkFlags } from '../network-options.ts';
import { jsonText, type OutputFlags, writeOutput } from '../output.ts';
import { writePlan } from '../plan-output.ts';
import { progress, say } from '../terminal.ts';
import { textTable } from '../text-table.ts';

export interface SetbackFlags {
  gamma?: number;
  overrun?: number;
}

interface Flags extends NetworkFlags, OutputFlags<'table' | PlanFormat> {
  swaps?: number;
}

export function addSetbackOptions(command: Command): Command {
  const others = ['exactSwaps', 'penalty', 'basis', 'method'];
  const gamma = new Option('--gamma <n>', 'at most n links reach their high, and the rest stay low; gives bounds');
  const overrun = new Option(
    '--overrun <amount>',
    'later costs exceed their lows by at most this in all; gives bounds',
  );
  return command
    .addOption(gamma.argParser(wholeNumber).conflicts([...others, 'overrun']))
    .addOption(overrun.argParser(decimalNumber).conflicts(others));
}

export function setbackOf({ gamma, overrun }: SetbackFlags): Setback | undefined {
  if (gamma !== undefined) return { gamma };
  return overrun === undefined ? undefined : { overrun };
}

function boundedText(scenario: Scenario, bounded: BoundedPlan, budget: number): string {
  const { network, plan, setback, lowerBound, upperBound } = bounded;
  const { currency } = scenario.settings;
  const steps = buildSteps(scenario, network, plan)
    .filter(({ action }) => action === 'keep' || action === 'drop_later')
    .map(({ link, fromName, toName, costNow }, i) => [
      i + 1,
      link.id,
      fromName || link.from,
      toName || link.to,
      costNow,
    ]);
  return [
    textTable([['Order', 'Build now', 'From', 'To', 'Cost now'], ...steps]),
    textTable([
      ['Upper bound: this plan costs at most', upperBound, currency],
      ['Lower bound: no plan guarantees less than', lowerBound, currency],
    ]),
    `At most ${counted(budget, 'swap')}, if ${describeSetback(setback)}. ${describeGap(bounded)}.\n`,
  ].join('\n');
}

export async function runBounded(paths: string[], flags: Flags, setback: Setback): Promise<void> {
  const { swaps, format } = flags;
  if (swaps === undefined) throw new InputError({ message: 'No budget was given.', fix: 'Add --swaps N.' });
  const { scenario, network } = await loadNetwork(paths, flags);
  const bounded = solveBounded(network, setback, swaps, { onProgress: progress('Searching') });
  if (format === 'table') return writeOutput(boundedText(scenario, bounded, swaps), flags);
  if (format === 'json') return writeOutput(jsonText(boundedDocument(scenario, bounded)), flags);
  const exported = boundedExport(scenario, bounded);
  say(`note: ${exported.network.warnings.at(-1)?.message}`);
  return writePlan(exported, flags);
}
