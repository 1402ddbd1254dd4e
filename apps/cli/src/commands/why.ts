import { InputError } from '@regraft/domain';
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
import { explainSite } from './choose-sites.ts';

type Flags = QuestionFlags &
  Pick<FilledRequest<'why'>, 'basis' | 'stages'> & { link?: string; site?: string; swaps: number };

function verdictText({ answer, inputs, request }: Answered<'why'>): string {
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
    textTable(
      [['', 'Total', 'Change', ''], ['As planned', total], row('Required', required), row('Forbidden', forbidden)],
      inputs.scenario.settings.currency,
    ),
    `${BASIS_LABELS[basis]}, ${describeGoal(request.goal)}. Each total is proven optimal.\n`,
  ].join('\n');
}

async function run(paths: string[], flags: Flags): Promise<void> {
  if (flags.site !== undefined) return explainSite(paths, flags, flags.site);
  if (flags.link === undefined)
    throw new InputError({ message: 'Nothing was named to ask about.', fix: 'Add --link ID or --site ID.' });
  const request = { ...flags, linkId: flags.link, goal: { swaps: flags.swaps } };
  await write(await ask('why', await loadNetwork(paths, flags), request), flags, verdictText);
}

export function registerWhy(program: Command): void {
  const command = program
    .command('why')
    .description('what the total would be if one link, or one site, were forced in or out')
    .option('--link <id>', 'the link to ask about')
    .addOption(new Option('--site <id>', 'or an optional site, forced in or out').conflicts(['link', 'stages']))
    .requiredOption('--swaps <n>', 'allow at most n swaps later', wholeNumber)
    .addOption(
      new Option('--stages <stages>', 'where to try the rule')
        .choices(RULE_STAGES)
        .default(QUESTIONS.why.defaults.stages),
    )
    .addOption(basisOption());
  addQuestionOptions(command, 'why').action(run);
}
