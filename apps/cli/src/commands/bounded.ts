/** `solve --gamma` and `solve --overrun`. */

import { counted, InputError } from '@regraft/domain';
import { boundedExport, describeGap, describeSetback } from '@regraft/planner';
import type { Answered } from '@regraft/planner/questions';
import { type Command, Option } from 'commander';
import { ask, type QuestionFlags, write } from '../ask.ts';
import { decimalNumber, wholeNumber } from '../flags.ts';
import { loadNetwork } from '../load-network.ts';
import { buildNowText } from '../plan-output.ts';
import { say } from '../terminal.ts';
import { textTable } from '../text-table.ts';

interface Flags extends QuestionFlags {
  swaps?: number;
  gamma?: number;
  overrun?: number;
}

export function addOptions(command: Command): void {
  const others = ['exactSwaps', 'penalty', 'basis', 'method'];
  const gamma = new Option('--gamma <n>', 'at most n links reach their high, and the rest stay low; gives bounds');
  const overrun = new Option(
    '--overrun <amount>',
    'later costs exceed their lows by at most this in all; gives bounds',
  );
  command
    .addOption(gamma.argParser(wholeNumber).conflicts([...others, 'overrun']))
    .addOption(overrun.argParser(decimalNumber).conflicts(others));
}

export function isAsked({ gamma, overrun }: Flags): boolean {
  return (gamma ?? overrun) !== undefined;
}

function boundedText({ answer: bounded, inputs: { scenario }, request }: Answered<'bounded'>): string {
  const { network, plan, setback, lowerBound, upperBound } = bounded;
  const { currency } = scenario.settings;
  return [
    buildNowText({ scenario, network, plan }),
    textTable(
      [
        ['Upper bound: this plan costs at most', upperBound, currency],
        ['Lower bound: no plan guarantees less than', lowerBound, currency],
      ],
      currency,
    ),
    `At most ${counted(request.swaps, 'swap')}, if ${describeSetback(setback)}. ${describeGap(bounded)}.\n`,
  ].join('\n');
}

export async function run(paths: string[], flags: Flags): Promise<void> {
  const { swaps, gamma = 0, overrun, format } = flags;
  if (swaps === undefined) throw new InputError({ message: 'No budget was given.', fix: 'Add --swaps N.' });
  const setback = overrun === undefined ? { gamma } : { overrun };
  const answered = await ask('bounded', await loadNetwork(paths, flags), { swaps, setback });
  const { warnings } = boundedExport(answered.inputs.scenario, answered.answer).network;
  if (format !== 'table' && format !== 'json') say(`note: ${warnings.at(-1)?.message}`);
  await write(answered, flags, boundedText);
}
