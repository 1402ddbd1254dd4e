/** The table `future, weight, link, zone, site, outcome`. It names links, so it is matched to a network last of all. */
import {
  type Future,
  InputError,
  type Issue,
  indexById,
  LINK_OUTCOMES,
  listSome,
  MAX_COST,
  type Scenario,
} from '@regraft/domain';
import { enforceFuturesLimit, unknownZoneIssue, zonesCalled } from '@regraft/planner';
import type { Role } from './columns/roles.ts';
import { Findings, quoted } from './findings.ts';
import { fileLabel, issueAt, type Layer } from './layer.ts';
import type { Context } from './open/context.ts';
import { settleDecimalMarks } from './table/decimal-marks.ts';
import { type Complain, NumberColumn } from './table/number-column.ts';
import { type Plan, planLayer } from './table/plan.ts';
import type { FuturesTable, LayerReport } from './types.ts';
import { csvTextOf, plainSpelling, textOf } from './values/text.ts';

const TARGETS = ['link', 'zone', 'site'] as const;
const WEIGHT_NAMES = ['weight', 'weights', 'probability', 'chance'];
const OUTCOMES: Record<(typeof TARGETS)[number], readonly string[]> = {
  link: LINK_OUTCOMES,
  zone: ['low', 'high'],
  site: ['absent'],
};
const OUTCOME_FIX = 'The outcome of a link is a price, low, high or lost; of a zone, low or high; of a site, absent.';

type Row = FuturesTable['rows'][number];

/** Tables of sites and links may have a column "future" of the user's own. */
export function holdsFutures(layer: Layer, context: Context): boolean {
  const { header, corrections, names } = planLayer(layer, context.options);
  const has = (name: string): boolean => header.columnNamed(name) >= 0;
  if (layer.family || corrections.use || !has('future') || has('from') || has('id')) return false;
  return has('outcome') ? TARGETS.some(has) : WEIGHT_NAMES.some(has) && names.length === 2;
}

/** Reads the rows, and reports what is wrong with each by itself. */
export function readFuturesTable(layer: Layer, { options, findings }: Context): [FuturesTable, LayerReport] {
  const given = planLayer(layer, options);
  const at = (name: string): number => given.header.columnNamed(name);
  const [future, outcome] = ['future', 'outcome'].map(at);
  const weight = WEIGHT_NAMES.map(at).find((column) => column >= 0) ?? -1;
  const targets = TARGETS.map((kind) => ({ kind, column: at(kind) }));
  const toText = layer.format === 'CSV' ? csvTextOf : textOf;
  const places: number[] = [];
  const complain =
    (column: number): Complain =>
    (row, message, fix, code) =>
      findings.fault(issueAt(layer, places[row], { column: given.names[column], message, fix, code }));
  const weights = new NumberColumn(/^%$/, complain(weight));
  const prices = new NumberColumn('money', (row, message, fix, code) =>
    complain(outcome)(row, message, code ? fix : OUTCOME_FIX, code),
  );
  const rows: Row[] = [];
  const percents = new Set<number>();
  for (const batch of layer.batches()) {
    for (const [i, cells] of batch.rows.entries()) {
      if (cells.every((cell) => textOf(cell) === undefined)) continue;
      const row = places.push(batch.places[i]) - 1;
      const named = targets.filter(({ column }) => toText(cells[column]) !== undefined);
      const [target] = named;
      const word = textOf(cells[outcome])?.toLowerCase();
      const isPrice = target?.kind === 'link' && word !== undefined && !OUTCOMES.link.includes(word);
      weights.add(cells[weight]);
      prices.add(isPrice ? cells[outcome] : undefined);
      if (textOf(cells[weight])?.includes('%')) percents.add(row);
      rows.push({
        line: layer.describe(places[row]).line,
        future: plainSpelling(toText(cells[future]) ?? ''),
        ...(target && { kind: target.kind, id: toText(cells[target.column]), outcome: isPrice ? Number.NaN : word }),
      });
      if (!rows[row].future) complain(future)(row, 'The row names no future.', 'Repeat the name on each of its rows.');
      if (named.length > 1) {
        complain(named[1].column)(
          row,
          `The row names both a ${target.kind} and a ${named[1].kind}.`,
          'Give each a row.',
        );
      } else if (target ? !isPrice && !OUTCOMES[target.kind].includes(word ?? '') : word !== undefined) {
        const fault =
          word === undefined
            ? 'is missing'
            : `${quoted(word)} ${target ? `does not fit a ${target.kind}` : 'has no link, zone or site'}`;
        complain(outcome)(row, `The outcome ${fault}.`, OUTCOME_FIX);
      }
    }
  }
  const columns = new Map<Role, number>([
    ['length_km', weight],
    ['cost', outcome],
  ]);
  const plan: Plan = { ...given, columns };
  const decimal = settleDecimalMarks(
    new Map([
      ['length_km', weights],
      ['cost', prices],
    ]),
    plan,
    false,
    findings,
  );
  for (const [i, row] of rows.entries()) {
    const value = percents.has(i) ? Number(`${weights.values[i].toFixed(12)}e-2`) : weights.values[i];
    if (value < 0) complain(weight)(i, `The weight of ${quoted(row.future)} is ${value}.`, 'Give 0 or more.');
    else if (!Number.isNaN(value)) row.weight = value;
    if (typeof row.outcome !== 'number') continue;
    row.outcome = prices.values[i];
    if (!(Math.abs(row.outcome) <= MAX_COST))
      complain(outcome)(i, 'The price is missing, or too large to keep exactly.', OUTCOME_FIX);
  }
  const file = fileLabel(layer);
  const used = [future, weight, outcome, ...targets.map(({ column }) => column)];
  const unread = given.names.filter((_, column) => !used.includes(column)).map(quoted);
  if (weight < 0 && unread.length > 0) {
    findings.warn(
      'unread-column',
      file,
      `There is no column "weight", so all futures weigh alike. Not read: ${listSome(unread)}.`,
    );
  }
  warnOfLikeNames(rows, file, findings);
  if (rows.length === 0) findings.fault({ file, message: 'The table lists no futures.', fix: 'Add a row for each.' });
  return [
    { file, rows },
    { ...given.report, kind: 'futures', rows: rows.length, columns: [], decimal },
  ];
}

function warnOfLikeNames(rows: Row[], file: string, findings: Findings): void {
  const spellings = new Map<string, string>();
  for (const name of new Set(rows.map(({ future }) => future))) {
    const key = name
      .normalize('NFKC')
      .toLowerCase()
      .replace(/[\s.]+$|\s/g, '');
    const other = spellings.get(key);
    if (other === undefined) spellings.set(key, name);
    else
      findings.warn(
        'like-names',
        file,
        `${quoted(other)} and ${quoted(name)} are read as two futures. Spell them alike if they are one.`,
      );
  }
}

/** A future that is being put together, with the row that said each thing first. */
interface Draft {
  first: Row;
  file: string;
  weighed?: Row;
  said: Record<(typeof TARGETS)[number], Map<string, Row>>;
}

/** The futures of the tables, for this scenario. Each has its name as its id. Throws all faults, with their lines. */
export function futuresIn(tables: FuturesTable[], scenario: Scenario): Future[] {
  const findings = new Findings();
  const index = { link: indexById(scenario.links), site: indexById(scenario.sites) };
  const drafts = new Map<string, Draft>();
  const idsOf = (kind: Row['kind'], id: string): string[] | Issue => {
    if (kind === 'zone') {
      const ids = zonesCalled(scenario, id).map((zone) => zone.id);
      return ids.length > 0 ? ids : unknownZoneIssue(scenario, id);
    }
    const position = index[kind ?? 'link'].get(id);
    if (position === undefined)
      return { message: `There is no ${kind} ${quoted(id)}.`, fix: 'Give an id that `regraft inspect` lists.' };
    const site = kind === 'site' ? scenario.sites[position] : undefined;
    if (
      !site ||
      (site.joins ?? 'now') !== 'now' ||
      (site.aloneNow ?? site.aloneLater ?? scenario.settings.alone) !== undefined
    )
      return [id];
    return { message: `The site ${quoted(id)} joins now, so it cannot be absent.`, fix: 'Set its "joins" to later.' };
  };
  for (const { file, rows } of tables) {
    for (const row of rows) {
      const { future, line, kind, id, weight, outcome } = row;
      const fault = (column: string, issue: Issue): void => findings.fault({ ...issue, file, line, column });
      const draft: Draft = drafts.get(future) ?? {
        first: row,
        file,
        said: { link: new Map(), zone: new Map(), site: new Map() },
      };
      if (drafts.size < drafts.set(future, draft).size) enforceFuturesLimit(drafts.size, 1, file);
      if (weight !== undefined) draft.weighed ??= row;
      if (weight !== undefined && weight !== draft.weighed?.weight) {
        const message = `The future ${quoted(future)} has two weights: ${weight} here, and ${draft.weighed?.weight} on line ${draft.weighed?.line}.`;
        fault('weight', { message, fix: 'Give one weight, on its first row or on all.' });
      }
      if (!kind || id === undefined) continue;
      const ids = idsOf(kind, id);
      if (!Array.isArray(ids)) fault(kind, ids);
      for (const known of Array.isArray(ids) ? ids : []) {
        const before = draft.said[kind].get(known) ?? row;
        draft.said[kind].set(known, before);
        if (before.outcome === outcome) continue;
        const message = `In the future ${quoted(future)}, the ${kind} ${quoted(id)} is ${outcome} here and ${before.outcome} on line ${before.line}.`;
        fault('outcome', { message, fix: 'Keep one of the two.' });
      }
    }
  }
  const all = [...drafts.values()];
  for (const { first, file, weighed } of all.some(({ weighed }) => weighed) ? all : []) {
    const message = `The future ${quoted(first.future)} has no weight, and others have one.`;
    if (!weighed)
      findings.fault({ file, line: first.line, column: 'weight', message, fix: 'Give one to each, or to none.' });
  }
  if (findings.issues.length > 0) throw new InputError(findings.issues);
  enforceFuturesLimit(all.length, scenario.links.length, tables[0]?.file);
  return all.map(futureOf);
}

function futureOf({ first, weighed, said }: Draft): Future {
  const outcomes = <List>(rows: Map<string, Row>): List =>
    [...rows].map(([id, { outcome }]) => ({ id, outcome })) as List;
  return {
    id: first.future,
    name: first.future,
    weight: weighed?.weight ?? 1,
    ...(said.link.size > 0 && { links: outcomes<Future['links']>(said.link) }),
    ...(said.zone.size > 0 && { zones: outcomes<Future['zones']>(said.zone) }),
    ...(said.site.size > 0 && { absentSites: [...said.site.keys()] }),
  };
}

/** Adds futures to a scenario. One with the name of a stored future takes its place. */
export function withFutures(scenario: Scenario, incoming: Omit<Future, 'id'>[]): Scenario {
  const futures = [...(scenario.futures ?? [])];
  const stored = futures.length;
  const ids = new Set(futures.map(({ id }) => id));
  let count = 0;
  for (const future of incoming) {
    const at = futures.findIndex(({ name }, i) => i < stored && name === future.name);
    while (at < 0 && (count === 0 || ids.has(`F${count}`))) count++;
    const id = at < 0 ? `F${count}` : futures[at].id;
    ids.add(id);
    futures[at < 0 ? futures.length : at] = { ...future, id };
  }
  return incoming.length > 0 ? { ...scenario, futures } : scenario;
}
