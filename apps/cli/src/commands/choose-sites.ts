/** `solve --choose-sites`, and `why --site`. */
import { JOINS } from '@regraft/domain';
import { BASIS_LABELS, describeForced, describeGoal, FORCING_LABELS, freeLinksWarning } from '@regraft/planner';
import type { Answered } from '@regraft/planner/questions';
import { type Command, Option } from 'commander';
import { ask, type QuestionFlags, write } from '../ask.ts';
import { type ChoiceFlags, choiceRequest, warnOfJoins } from '../choosing.ts';
import { loadForChoice } from '../load-network.ts';
import { planText } from '../plan-output.ts';
import { printable, warn } from '../terminal.ts';
import { textTable } from '../text-table.ts';

type Flags = QuestionFlags & ChoiceFlags;

export function addOptions(command: Command): void {
  const option = new Option(
    '--choose-sites',
    'also choose which optional sites join now, later or never; gives a bound',
  );
  command.addOption(option.conflicts(['exactSwaps', 'penalty', 'method']));
}

export function isAsked({ chooseSites }: Flags): boolean {
  return chooseSites === true;
}

export async function run(paths: string[], flags: Flags): Promise<void> {
  const request = choiceRequest(flags);
  const answered = await ask('choose-sites', await loadForChoice(paths, flags), request);
  const { network, plan } = answered.answer;
  warnOfJoins(network);
  warn(freeLinksWarning(network, plan));
  await write(answered, flags, ({ answer }) => planText(answer));
}

function forcingText({ answer, inputs, request }: Answered<'force-site'>): string {
  const { currency } = inputs.scenario.settings;
  const rows = JOINS.map((joins) => {
    const forced = answer[joins];
    return [FORCING_LABELS[joins], forced.possible ? forced.total : 'no plan', describeForced(answer, joins, currency)];
  });
  return [
    printable(`Site "${answer.siteId}", with the other sites chosen again each time:\n`),
    textTable([['', 'Total', ''], ...rows], currency),
    `${BASIS_LABELS[request.basis]}, ${describeGoal({ swaps: request.swaps })}.\n`,
  ].join('\n');
}

export async function explainSite(paths: string[], flags: Flags, siteId: string): Promise<void> {
  const { swaps, basis } = choiceRequest(flags);
  await write(await ask('force-site', await loadForChoice(paths, flags), { swaps, basis, siteId }), flags, forcingText);
}
