/** The answers as rows for a spreadsheet. The first row is the header. */
import {
  type Amount,
  amountOfUnits,
  findById,
  type PricedNetwork,
  type Scenario,
  subtractAmounts,
} from '@regraft/domain';
import type { Cell, LinkList, Table } from '../plan-export.ts';
import type { FrontierRow } from '../summary.ts';
import { type Backup, backupCosts, networkLabels, sharedLinks } from './backup.ts';
import { flagged } from './links.ts';
import type { StressResult, StressRow } from './stress.ts';
import type { LinkVerdict } from './why.ts';

function linkList(
  scenario: Scenario,
  positions: number[],
  header: string[],
  cells: (link: number, row: number) => Cell[],
): LinkList {
  const links = positions.map((position) => scenario.links[position]);
  const nameOf = (site: string): string | undefined => findById(scenario.sites, site)?.name;
  const rows = links.map(({ id, from, to }, i) => [id, from, to, nameOf(from), nameOf(to), ...cells(positions[i], i)]);
  return { scenario, links, table: [['id', 'from', 'to', 'from_name', 'to_name', ...header], ...rows] };
}

function yesNo(flag: number): string {
  return flag ? 'yes' : 'no';
}

function namedPlans({ rows, ordinary }: StressResult): [name: string, row: StressRow][] {
  return [...rows.map((row): [string, StressRow] => [`budget_${row.swaps}`, row]), ['ordinary', ordinary]];
}

export function frontierTable(rows: readonly FrontierRow[]): Table {
  return [
    ['swaps', 'total', 'saving'],
    ...rows.map(({ swaps, total }) => [swaps, total, subtractAmounts(rows[0].total, total)]),
  ];
}

export function stressTable(result: StressResult): Table {
  const { draws, seed, distribution, byZone } = result;
  return [
    [
      'plan',
      'swaps',
      'mean',
      'standard_error',
      'p5',
      'p50',
      'p95',
      'worst',
      'mean_swaps',
      'beats_ordinary',
      'draws',
      'seed',
      'distribution',
      'by_zone',
    ],
    ...namedPlans(result).map(([name, row]) => [
      ...[name, row.swaps, row.mean, row.standardError, row.p5, row.p50, row.p95, row.worst],
      ...[row.meanSwaps, row.beatsOrdinary, draws, seed, distribution, yesNo(Number(byZone))],
    ]),
  ];
}

/** Every plan's total in every draw. */
export function drawsTable(result: StressResult): Table {
  const plans = namedPlans(result);
  return [
    ['draw', ...plans.map(([name]) => name)],
    ...Array.from({ length: result.draws }, (_, draw) => [draw + 1, ...plans.map(([, row]) => row.totals[draw])]),
  ];
}

/** For each link that any budget builds or adds: the share of the draws in which it is dropped, or added. */
export function changesList(scenario: Scenario, { rows, draws }: StressResult): LinkList {
  const touched = flagged(
    scenario.links.map((_, link) => Number(rows.some((row) => row.now[link] || row.changes[link]))),
  );
  const header = rows.flatMap(({ swaps }) => [`dropped_${swaps}`, `added_${swaps}`]);
  return linkList(scenario, touched, header, (link) =>
    rows.flatMap(({ now, changes }) =>
      now[link] ? [changes[link] / draws, undefined] : [undefined, changes[link] / draws],
    ),
  );
}

/** For each link that any network uses: a flag for each network, for shared and for unavoidable, and its share of the total. */
export function backupUses(network: PricedNetwork, backup: Backup): { link: number; flags: number[]; cost: Amount }[] {
  const { networks, unavoidable } = backup;
  const shared = sharedLinks(backup);
  const [main, others] = backupCosts(network, backup);
  const used = flagged(shared.map((_, link) => Number(networks.some((links) => links[link]))));
  return used.map((link) => {
    const uses = networks.map((links) => links[link]);
    const units = uses.reduce((sum, flag, place) => sum + flag * (place === 0 ? main : others)[link], 0);
    return { link, flags: [...uses, shared[link], unavoidable[link]], cost: amountOfUnits(network, units) };
  });
}

/** `plan_cost` adds up to the total. */
export function backupList(scenario: Scenario, network: PricedNetwork, backup: Backup): LinkList {
  const uses = backupUses(network, backup);
  const names = networkLabels(backup).map((label) => label.toLowerCase().replace(' ', '_'));
  return linkList(
    scenario,
    uses.map(({ link }) => link),
    [...names, 'shared', 'unavoidable', 'plan_cost'],
    (_, row) => [...uses[row].flags.map(yesNo), uses[row].cost],
  );
}

export function sharingTable({ rows }: Backup): Table {
  const least = rows[rows.length - 1].total;
  return [
    ['max_shared', 'total', 'extra'],
    ...rows.map(({ maxShared, total }) => [maxShared, total, subtractAmounts(total, least)]),
  ];
}

export function verdictTable(verdict: LinkVerdict): Table {
  const { linkId, stages } = verdict;
  return [
    ['id', 'rule', 'stages', 'total', 'change', 'note'],
    [linkId, 'as_planned', undefined, verdict.total, 0, undefined],
    ...(['required', 'forbidden'] as const).map((rule) => {
      const whatIf = verdict[rule];
      return [
        linkId,
        rule,
        stages,
        ...(whatIf.possible ? [whatIf.total, whatIf.change] : [undefined, undefined]),
        whatIf.note,
      ];
    }),
  ];
}
