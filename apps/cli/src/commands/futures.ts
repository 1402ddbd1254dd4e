/** `solve` and `frontier` for several futures. */

import { counted, InputError, type Scenario } from '@regraft/domain';
import { checkList, listsOf } from '@regraft/formats/answer';
import {
  CRITERIA,
  CRITERION_LABELS,
  type Criterion,
  describeCriterion,
  describeGap,
  describeGoal,
  describeProof,
  type FuturesRequest,
  futuresExport,
  futuresWarnings,
} from '@regraft/planner';
import type { Answered } from '@regraft/planner/questions';
import { type Command, Option } from 'commander';
import { ask, type QuestionFlags, write } from '../ask.ts';
import { budgetList, type GoalFlags, goalOf, type SearchFlags, wholeNumber, workersOption } from '../flags.ts';
import { loadNetwork } from '../load-network.ts';
import { buildNowText } from '../plan-output.ts';
import { printable, say, warn } from '../terminal.ts';
import { type TextCell, textTable } from '../text-table.ts';

export interface DrawFlags {
  drawFutures?: number;
  byZone?: boolean;
  seed?: number;
}

interface Flags extends QuestionFlags, SearchFlags, DrawFlags {
  criterion?: Criterion;
}

export function addDrawOptions(command: Command, conflicts: string[] = []): Command {
  const draw = new Option('--draw-futures <n>', 'draw n futures, as the stress test draws its prices');
  return command
    .addOption(draw.argParser(wholeNumber).conflicts(['futures', ...conflicts]))
    .option('--by-zone', 'in drawn futures, move the prices within a zone together')
    .option('--seed <n>', 'the same seed draws the same futures (default: 1)', wholeNumber)
    .hook('preAction', () => {
      const { drawFutures, byZone, seed } = command.opts<DrawFlags>();
      if (drawFutures !== undefined || (byZone ?? seed) === undefined) return;
      throw new InputError({ message: '--by-zone and --seed are for drawn futures.', fix: 'Add --draw-futures N.' });
    });
}

export function drawOf({ drawFutures: count, byZone, seed }: DrawFlags): FuturesRequest['draw'] {
  return count === undefined ? undefined : { count, ...(byZone && { byZone }), ...(seed !== undefined && { seed }) };
}

const OTHER_QUESTIONS = ['exactSwaps', 'basis', 'method', 'gamma', 'overrun'];

function addSharedOptions(command: Command): Command {
  const criterion = new Option(
    '--criterion <criterion>',
    'plan for the futures: their weighted mean (default) or the worst',
  );
  return addDrawOptions(command.addOption(criterion.choices(CRITERIA).conflicts(OTHER_QUESTIONS)), OTHER_QUESTIONS)
    .addOption(workersOption())
    .hook('preAction', () => {
      const other = OTHER_QUESTIONS.find((name) => command.getOptionValueSource(name) === 'cli');
      if (!other || command.opts().futures === undefined) return;
      const flag = `--${other.replace(/[A-Z]/g, '-$&').toLowerCase()}`;
      throw new InputError({ message: `--futures cannot be used with ${flag}.`, fix: 'Leave out one of them.' });
    });
}

export function addOptions(command: Command): void {
  const list = new Option('--list <rows>', "with futures, write their totals or each one's swaps, and not the plan");
  addSharedOptions(command)
    .addOption(list.choices(listsOf('futures')))
    .hook('preAction', () => {
      const flags = command.opts<Flags>();
      if (flags.list === undefined || isAsked(flags)) return;
      throw new InputError({ message: '--list is for futures.', fix: 'Add --futures FILE, or leave it out.' });
    });
}

export function addFrontierOptions(command: Command): Command {
  return addSharedOptions(
    command.option('--swaps <list>', 'with futures, the budgets to compare, such as 0,5,20', budgetList),
  );
}

export function isAsked({ futures, drawFutures, criterion }: Flags): boolean {
  return (futures ?? drawFutures ?? criterion) !== undefined;
}

/** A scenario's futures are planned for only on request, and nobody should think that they were. */
export function noteUnusedFutures({ futures = [] }: Scenario): void {
  if (futures.length === 0) return;
  say(
    `note: This plans for one set of later costs. Add --criterion mean to plan for the ${counted(futures.length, 'future')}.`,
  );
}

function requestOf(flags: Flags): Omit<FuturesRequest, 'goal'> {
  const { criterion, gap, timeLimit } = flags;
  return { criterion, gap, timeLimit, draw: drawOf(flags) };
}

function planText({ answer, inputs: { scenario } }: Answered<'futures'>): string {
  const { currency } = scenario.settings;
  const { plan, tables = {}, futures } = futuresExport(scenario, answer);
  const swaps = tables['Swaps by future'];
  return [
    buildNowText({ scenario, network: answer.network, plan }),
    ...(swaps.length > 1 ? [textTable(swaps, currency)] : []),
    textTable(tables.Futures, currency),
    textTable(
      [
        ['Total', answer.total, currency],
        ['Lower bound', answer.lowerBound, currency],
      ],
      currency,
    ),
    printable(`${futures?.story}\n${describeCriterion(answer)}, ${describeGoal(answer.goal)}. ${futures?.proof}.\n`),
  ].join('\n');
}

export async function run(paths: string[], flags: Flags & GoalFlags): Promise<void> {
  checkList(flags.format, flags.list);
  const goal = goalOf(flags);
  const inputs = await loadNetwork(paths, flags);
  const answered = await ask('futures', inputs, { ...requestOf(flags), goal }, flags);
  warn(futuresWarnings(inputs.scenario, answered.answer).slice(inputs.network.warnings.length));
  if (flags.format !== 'table' && flags.format !== 'json') say(`note: ${describeProof(answered.answer)}.`);
  await write(answered, flags, planText);
}

function frontierText({ answer, inputs, request }: Answered<'futures-frontier'>): string {
  const rows = answer.map(({ swaps, total, lowerBound, ordinary }): TextCell[] =>
    total && lowerBound
      ? [swaps, total, ordinary, describeGap({ lowerBound, upperBound: total })]
      : [swaps, undefined, undefined, 'No network was found that can recover from every future'],
  );
  return textTable(
    [['Swaps', CRITERION_LABELS[request.criterion], 'Ordinary plan', ''], ...rows],
    inputs.scenario.settings.currency,
  );
}

export async function runFrontier(paths: string[], flags: Flags & { swaps?: number[] }): Promise<void> {
  const request = { ...requestOf(flags), swaps: flags.swaps };
  await write(await ask('futures-frontier', await loadNetwork(paths, flags), request, flags), flags, frontierText);
}
