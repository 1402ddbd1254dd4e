import { counted, formatCount } from '@regraft/domain';
import { checkList, listsOf } from '@regraft/formats/answer';
import {
  builtIdsOf,
  DISTRIBUTIONS,
  formatShare,
  parsePlanFile,
  STRESS_DEFAULTS,
  type StressRow,
  withJoinsOf,
} from '@regraft/planner';
import type { Answered, FilledRequest } from '@regraft/planner/questions';
import { type Command, Option } from 'commander';
import { addQuestionOptions, ask, type QuestionFlags, write } from '../ask.ts';
import { basisOption, budgetList, wholeNumber, workersOption } from '../flags.ts';
import { loadNetwork } from '../load-network.ts';
import { readPlanText } from '../plan-file.ts';
import { warn } from '../terminal.ts';
import { type TextCell, textTable } from '../text-table.ts';

type Flags = QuestionFlags & FilledRequest<'stress'> & { plan?: string };

function stressText({ answer, inputs }: Answered<'stress'>): string {
  const { rows, ordinary, draws, seed, distribution, byZone } = answer;
  const figures = (row: StressRow): TextCell[] => [row.mean, row.standardError, row.p5, row.p50, row.p95, row.worst];
  const table = textTable(
    [
      ['Plan', 'Mean', '± error', '5%', 'Median', '95%', 'Worst case', 'Beats ordinary'],
      ...rows.map((row) => [
        `At most ${counted(row.swaps, 'swap')}`,
        ...figures(row),
        `in ${formatShare(row.beatsOrdinary)}`,
      ]),
      ['Ordinary', ...figures(ordinary)],
    ],
    inputs.scenario.settings.currency,
  );
  const swapped =
    ordinary.swaps > 0 ? `makes only the ${formatCount(ordinary.swaps)} that the rules need` : 'is never swapped';
  return [
    table,
    `${counted(draws, 'draw')}, ${distribution}, ${byZone ? 'moving together within a zone' : 'independent'}, seed ${seed}.`,
    `The worst case is guaranteed, not drawn. The ordinary plan is the cheapest now, and ${swapped}.\n`,
  ].join('\n');
}

async function run(paths: string[], flags: Flags): Promise<void> {
  checkList(flags.format, flags.list);
  const text = flags.plan === undefined ? undefined : readPlanText(flags.plan);
  const loaded = await loadNetwork(paths, flags);
  const inputs =
    text === undefined ? loaded : withJoinsOf(loaded.scenario, loaded.network, parsePlanFile(text, flags.plan));
  const built = text === undefined ? undefined : builtIdsOf(text, flags.plan);
  const answered = await ask('stress', inputs, { ...flags, built }, flags);
  warn(answered.answer.warnings);
  await write(answered, flags, stressText);
}

export function registerStress(program: Command): void {
  const command = program
    .command('stress')
    .description('what budgets are likely to cost: draw later prices, and recover in each draw')
    .requiredOption('--swaps <list>', 'the budgets to test, such as 0,5,20', budgetList)
    .option('--plan <file>', "test this plan's network at each budget, such as one for several futures")
    .option('--draws <n>', 'how many sets of prices to draw', wholeNumber, STRESS_DEFAULTS.draws)
    .option('--seed <n>', 'the same seed gives the same draws', wholeNumber, STRESS_DEFAULTS.seed)
    .addOption(
      new Option('--distribution <shape>', 'where a price falls between low and high')
        .choices(DISTRIBUTIONS)
        .default(STRESS_DEFAULTS.distribution),
    )
    .option('--by-zone', 'move the prices within a zone together')
    .addOption(basisOption())
    .addOption(new Option('--list <rows>', 'what a CSV has a row for (default: budgets)').choices(listsOf('stress')))
    .addOption(workersOption());
  addQuestionOptions(command, 'stress').action(run);
}
