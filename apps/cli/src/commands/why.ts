import { type CostBasis, counted } from '@regraft/domain';
import { toCsv } from '@regraft/formats/write';
import {
  ACTION_LABELS,
  BASIS_LABELS,
  explainLink,
  type LinkVerdict,
  RULE_STAGE_LABELS,
  RULE_STAGES,
  type RuleStages,
  solveFrontier,
  verdictDocument,
  verdictTable,
  type WhatIf,
} from '@regraft/planner';
import { type Command, Option } from 'commander';
import { basisOption, wholeNumber } from '../flags.ts';
import { loadNetwork } from '../load-network.ts';
import { addNetworkOptions, type NetworkFlags } from '../network-options.ts';
import { addOutputOptions, jsonText, type OutputFlags, writeOutput } from '../output.ts';
import { printable, progress } from '../terminal.ts';
import { type TextCell, textTable } from '../text-table.ts';

const FORMATS = ['table', 'json', 'csv', 'csv-semicolon'] as const;

interface Flags extends NetworkFlags, OutputFlags<(typeof FORMATS)[number]> {
  link: string;
  swaps: number;
  stages: RuleStages;
  basis: CostBasis;
}

function verdictText(
  { linkId, action, stages, basis, total, required, forbidden }: LinkVerdict,
  budget: number,
): string {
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
    `${BASIS_LABELS[basis]}, at most ${counted(budget, 'swap')}. Each total is proven optimal.\n`,
  ].join('\n');
}

async function run(paths: string[], flags: Flags): Promise<void> {
  const { link: linkId, swaps, stages, format } = flags;
  const { scenario, network } = await loadNetwork(paths, flags);
  const solution = solveFrontier(network, flags.basis, { onProgress: progress('Solving') });
  const verdict = explainLink(
    scenario,
    solution,
    { linkId, goal: { swaps }, stages },
    { onProgress: progress('Trying the rules') },
  );
  if (format === 'table') return writeOutput(verdictText(verdict, swaps), flags);
  if (format === 'json') return writeOutput(jsonText(verdictDocument(scenario, verdict)), flags);
  writeOutput(toCsv(verdictTable(verdict), format === 'csv' ? 'comma' : 'semicolon'), flags);
}

export function registerWhy(program: Command): void {
  const command = program
    .command('why')
    .description('what the total would be if one link were required, and if it were forbidden')
    .requiredOption('--link <id>', 'the link to ask about')
    .requiredOption('--swaps <n>', 'allow at most n swaps later', wholeNumber)
    .addOption(new Option('--stages <stages>', 'where to try the rule').choices(RULE_STAGES).default('both'))
    .addOption(basisOption());
  addNetworkOptions(addOutputOptions(command, FORMATS)).action(run);
}
