import { subtractAmounts } from '@regraft/domain';
import { frontierRows, frontierSummary } from '@regraft/planner';
import type { FilledRequest } from '@regraft/planner/questions';
import type { Command } from 'commander';
import { addQuestionOptions, ask, type QuestionFlags, write } from '../ask.ts';
import { basisOption } from '../flags.ts';
import { loadNetwork } from '../load-network.ts';
import { say } from '../terminal.ts';
import { textTable } from '../text-table.ts';

type Flags = QuestionFlags & FilledRequest<'frontier'>;

async function run(paths: string[], flags: Flags): Promise<void> {
  const answered = await ask('frontier', await loadNetwork(paths, flags), flags);
  const rows = frontierRows(answered.answer);
  const { sentence } = frontierSummary(rows);
  if (rows.length === 1 && flags.format !== 'table') say(`note: ${sentence}`);
  const lines = rows.map(({ swaps, total }) => [swaps, total, subtractAmounts(rows[0].total, total)]);
  await write(answered, flags, () => `${textTable([['Swaps', 'Total', 'Saving'], ...lines])}\n${sentence}\n`);
}

export function registerFrontier(program: Command): void {
  const command = program
    .command('frontier')
    .description('the least total for every recovery budget')
    .addOption(basisOption());
  addQuestionOptions(command, 'frontier').action(run);
}
