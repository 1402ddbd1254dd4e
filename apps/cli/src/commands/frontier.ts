import { type Amount, formatInCurrency, InputError, subtractAmounts } from '@regraft/domain';
import { frontierRows, ordinaryPlan } from '@regraft/planner';
import { type Answered, type FilledRequest, frontierWarnings, summaryOf } from '@regraft/planner/questions';
import type { Command } from 'commander';
import { addQuestionOptions, ask, type QuestionFlags, write } from '../ask.ts';
import { addSearchOptions, basisOption } from '../flags.ts';
import { loadNetwork } from '../load-network.ts';
import { derivationText } from '../plan-output.ts';
import { printable, say, warn } from '../terminal.ts';
import { textTable } from '../text-table.ts';
import * as futures from './futures.ts';

type Flags = QuestionFlags & FilledRequest<'frontier'>;

function frontierText({ answer: solution, inputs: { scenario, network } }: Answered<'frontier'>): string {
  const { currency } = scenario.settings;
  const rows = frontierRows(solution);
  const ordinary = ordinaryPlan(network, solution.basis).total;
  const savings = (total: Amount): Amount[] => [rows[0].total, ordinary].map((base) => subtractAmounts(base, total));
  const lines = rows.map(({ swaps, total }) => [swaps, total, ...savings(total)]);
  const compared = `The ordinary plan, which builds what is cheapest now, costs ${formatInCurrency(ordinary, currency)}.`;
  return [
    ...derivationText(scenario.settings),
    textTable([['Swaps', 'Total', 'Saving', 'Against ordinary'], ...lines], currency),
    printable(`${compared}\n${summaryOf(solution, currency)}\n`),
  ].join('\n');
}

async function run(paths: string[], flags: Flags & { swaps?: number[] }): Promise<void> {
  if (futures.isAsked(flags)) return futures.runFrontier(paths, flags);
  if (flags.swaps)
    throw new InputError({ message: '--swaps is for futures: this lists every budget.', fix: 'Leave it out.' });
  const answered = await ask('frontier', await loadNetwork(paths, flags), flags);
  const { answer, inputs } = answered;
  futures.noteUnusedFutures(inputs.scenario);
  warn(frontierWarnings(answer));
  if (frontierRows(answer).length === 1 && flags.format !== 'table')
    say(`note: ${summaryOf(answer, inputs.scenario.settings.currency)}`);
  await write(answered, flags, frontierText);
}

export function registerFrontier(program: Command): void {
  const command = program
    .command('frontier')
    .description('the least total for every recovery budget')
    .addOption(basisOption());
  addQuestionOptions(addSearchOptions(futures.addFrontierOptions(command)), 'frontier').action(run);
}
