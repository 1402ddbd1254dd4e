/** A comparison as tables for a spreadsheet. */
import { findById, linkLengthKm } from '@regraft/domain';
import { safeFileName, type Table, toCsv } from '@regraft/formats/write';
import { download } from '../../ui/download.ts';
import { type Contender, countBuiltNow, currencyOf, gapTo, titleOf } from './contenders.ts';
import { changesFromFirst, type Differences, rolesOf } from './differences.ts';

function rounded(value: number | undefined): number | undefined {
  return value === undefined ? undefined : Number(value.toFixed(4));
}

function lengthBuiltNow({ scenario, plan }: Contender): number | undefined {
  const built = scenario.links.filter((_, link) => plan.now[link]);
  const km = built.reduce((sum, link) => sum + (linkLengthKm(scenario, link) ?? Number.NaN), 0);
  return Number.isNaN(km) ? undefined : km;
}

/** One row per plan. */
export function comparisonTable(
  contenders: readonly Contender[],
  differences: Differences,
  isProven: (contender: Contender) => boolean,
): Table {
  const [first] = contenders;
  const records = contenders.map((contender) => {
    const { letter, scenario, budget, plan, builtKm } = contender;
    const gap = gapTo(first, contender);
    const changes = changesFromFirst(differences, contender);
    return {
      plan: letter,
      scenario: scenario.name,
      basis: contender.futures ? `${contender.futures.criterion} of the futures` : plan.basis,
      currency: currencyOf(contender),
      budget,
      swaps: plan.swaps,
      total: plan.total,
      cost_now: plan.parts.now,
      cost_later: plan.parts.later,
      cost_add: plan.parts.add,
      cost_drop: plan.parts.drop,
      difference: gap?.amount,
      difference_percent: rounded(gap?.share === undefined ? undefined : 100 * gap.share),
      links_now: countBuiltNow(contender),
      length_now_km: rounded(lengthBuiltNow(contender)),
      links_not_in_first: changes?.gained,
      links_only_in_first: changes?.lost,
      proven_optimal: isProven(contender) ? 'yes' : 'no',
      ordinary: contender.isOrdinary ? 'yes' : 'no',
      route_now_km: rounded(builtKm),
    };
  });
  return [Object.keys(records[0]), ...records.map((record) => Object.values(record))];
}

/** One row per link that differs, with what each plan does with it. */
export function differencesTable(differences: Differences): Table {
  const { contenders, links, origins } = differences;
  const plans = contenders.map((contender) => `${contender.letter}: ${titleOf(contender)}`);
  const rows = links.map((place) => {
    const owner = origins.findIndex((origin) => origin[place] >= 0);
    const { scenario } = contenders[owner];
    const link = scenario.links[origins[owner][place]];
    const nameOf = (id: string): string | undefined => findById(scenario.sites, id)?.name;
    const length = rounded(linkLengthKm(scenario, link));
    return [link.id, link.from, link.to, nameOf(link.from), nameOf(link.to), length, ...rolesOf(differences, place)];
  });
  return [['id', 'from', 'to', 'from_name', 'to_name', 'length_km', ...plans], ...rows];
}

export function downloadTable(name: string, table: Table): void {
  download(safeFileName(name, 'csv'), toCsv(table), 'text/csv; charset=utf-8');
}
