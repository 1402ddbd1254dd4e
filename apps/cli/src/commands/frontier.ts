import { formatInCurrency, subtractAmounts } from '@regraft/domain';
import {
  describeFrontier,
  type FrontierRow,
  freeLinksWarning,
  frontierRows,
  ordinaryPlan,
  PlanReplay,
} from '@regraft/planner';
import type { Answered, FilledRequest } from '@regraft/planner/questions';
import type { Command } from 'commander';
import { addQuestionOptions, ask, type QuestionFlags, write } from '../ask.ts';
import { basisOption } from '../flags.ts';
import { loadNetwork } from '../load-network.ts';
import { derivationText } from '../plan-output.ts';
import { printable, say, warn } from '../terminal.ts';
import { textTable } from '../text-table.ts';

type Flags = QuestionFlags & FilledRequest<'frontier'>;

function summaryOf({ answer, inputs }: Answered<'frontier'>, rows: FrontierRow[]): string {
  return describeFrontier(
    answer.network,
    new PlanReplay(answer).at(rows[0].swaps),
    rows,
    inputs.scenario.settings.currency,
  );
}

function frontierText(answered: Answered<'frontier'>, rows: FrontierRow[]): string {
  const { settings } = answered.inputs.scenario;
  const ordinary = ordinaryPlan(answered.answer.network, answered.answer.basis).total;
  const lines = rows.map(({ swaps, total }) => [
    swaps,
    total,
    subtractAmounts(rows[0].total, total),
    subtractAmounts(ordinary, total),
  ]);
  return [
    ...derivationText(settings),
    textTable([['Swaps', 'Total', 'Saving', 'Against ordinary'], ...lines], settings.currency),
    printable(
      `The ordinary plan, which builds what is cheapest now, costs ${formatInCurrency(ordinary, settings.currency)}.\n${summaryOf(answered, rows)}\n`,
    ),
  ].join('\n');
}

async function run(paths: string[], flags: Flags): Promise<void> {
  const answered = await ask('frontier', await loadNetwork(paths, flags), flags);
  const rows = frontierRows(answered.answer);
  warn(
    freeLinksWarning(answered.answer.network, new PlanReplay(answered.answer).at(rows[rows.length - 1].swaps)).map(
      ({ code, message }) => ({ code, message: message.replace('This plan', 'The cheapest plan') }),
    ),
  );
  if (rows.length === 1 && flags.format !== 'table') say(`note: ${summaryOf(answered, rows)}`);
  await write(answered, flags, () => frontierText(answered, rows));
}

export function registerFrontier(program: Command): void {
  const command = program
    .command('frontier')
    .description('the least total for every recovery budget')
    .addOption(basisOption());
  addQuestionOptions(command, 'frontier').action(run);
}
