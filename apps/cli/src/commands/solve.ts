import { checkReducible, describeFrontier, planWarnings } from '@regraft/planner';
import { type FilledRequest, isOnlyBudget, rowsOf, SOLVE_METHODS } from '@regraft/planner/questions';
import { type Command, Option } from 'commander';
import { addQuestionOptions, ask, type QuestionFlags, write } from '../ask.ts';
import { addSearchOptions, basisOption, type GoalFlags, goalOf, type SearchFlags, wholeNumber } from '../flags.ts';
import { loadNetwork } from '../load-network.ts';
import { planText } from '../plan-output.ts';
import { say, warn } from '../terminal.ts';
import * as bounded from './bounded.ts';
import * as choice from './choose-sites.ts';
import * as futures from './futures.ts';

type Flags = QuestionFlags &
  SearchFlags &
  GoalFlags &
  Pick<FilledRequest<'solve'>, 'basis'> & { method?: (typeof SOLVE_METHODS)[number] };

/** Below this the whole frontier takes well under a second, and gives the very links that the app shows. */
const LINKS_FOR_DIRECT = 100_000;

/** Another question that `solve` answers when its flags are given. */
interface Variant {
  addOptions(command: Command): void;
  isAsked(flags: Flags): boolean;
  run(paths: string[], flags: Flags): Promise<void>;
}

/** The first that is asked answers. The choice of sites is last: with any other it is a step of `loadNetwork`. */
const VARIANTS: Variant[] = [futures, bounded, choice];

async function run(paths: string[], flags: Flags): Promise<void> {
  const variant = VARIANTS.find(({ isAsked }) => isAsked(flags));
  if (variant) return variant.run(paths, flags);
  const goal = goalOf(flags);
  if ((flags.gap ?? flags.timeLimit) !== undefined)
    say('warning: --gap and --time-limit have no effect, since this plan is solved exactly.');
  const inputs = await loadNetwork(paths, flags);
  if (flags.method === 'reduction') checkReducible(inputs.network);
  futures.noteUnusedFutures(inputs.scenario);
  const { scenario, network } = inputs;
  const isLargeBudget = 'swaps' in goal && scenario.links.length >= LINKS_FOR_DIRECT;
  const method = flags.method ?? (isLargeBudget ? 'direct' : 'primal-dual');
  const answered = await ask('solve', inputs, { basis: flags.basis, goal, method });
  const { answer } = answered;
  const { plan } = answer;
  warn(planWarnings(scenario, network, plan));
  if (isOnlyBudget(answer, network))
    say(`note: ${describeFrontier(network, plan, rowsOf(answer, network), scenario.settings.currency)}`);
  await write(answered, flags, () => planText({ ...inputs, plan, rows: rowsOf(answer, network) }));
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
      new Option(
        '--method <method>',
        'direct skips the other budgets, and is the default for large networks; reduction is a slower, independent method',
      ).choices(SOLVE_METHODS),
    );
  for (const { addOptions } of VARIANTS) addOptions(command);
  addQuestionOptions(addSearchOptions(command), 'solve').action(run);
}
