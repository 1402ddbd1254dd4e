import {
  ACTION_LABELS,
  BASIS_LABELS,
  describeGoal,
  RULE_STAGE_LABELS,
  RULE_STAGES,
  type WhatIf,
} from '@regraft/planner';
import { type Answered, type FilledRequest, QUESTIONS } from '@regraft/planner/questions';
import { type Command, Option } from 'commander';
import { addQuestionOptions, ask, type QuestionFlags, write } from '../ask.ts';
import { basisOption, wholeNumber } from '../flags.ts';
import { loadNetwork } from '../load-network.ts';
import { printable } from '../terminal.ts';
import { type TextCell, textTable } from '../text-table.ts';

type Flags = QuestionFlags & Pick<FilledRequest<'why'>, 'basis' | 'stages'> & { link: string; swaps: number };

function verdictText({ answer, request }: Answered<'why'>): string {
  const { linkId, action, stages, basis, total, required, forbidden } = answer;
  const when = RULE_STAGE_LABELS[stages].toLowerCase();
  const row = (rule: string, whatIf: WhatIf): TextCell[] => [
    `${rule} ${when}`,
    ...(whatIf.possible ? [whatIf.total, whatIf.change] : ['no plan', undefined]),
    whatIf.note,
  ];
  return [
    printable(
      `Link "${linkId}" in the plan: ${action === 'unused' ? 'not used' : ACTION_LABELS[action].toLowerCase()}.\n`,
    ),
    textTable([
      ['', 'Total', 'Change', ''],
      ['As planned', total],
      row('Required', required),
      row('Forbidden', forbidden),
    ]),
    `${BASIS_LABELS[basis]}, ${describeGoal(request.goal)}. Each total is proven optimal.\n`,
  ].join('\n');
}

async function run(paths: string[], flags: Flags): Promise<void> {
  const request = { ...flags, linkId: flags.link, goal: { swaps: flags.swaps } };
  await write(await ask('why', await loadNetwork(paths, flags), request), flags, verdictText);
}

export function registerWhy(program: Command): void {
  const command = program
    .command('why')
    .description('what the total would be if one link were required, and if it were forbidden')
    .requiredOption('--link <id>', 'the link to ask about')
    .requiredOption('--swaps <n>', 'allow at most n swaps later', wholeNumber)
    .addOption(
      new Option('--stages <stages>', 'where to try the rule')
        .choices(RULE_STAGES)
        .default(QUESTIONS.why.defaults.stages),
    )
    .addOption(basisOption());
  addQuestionOptions(command, 'why').action(run);
}
