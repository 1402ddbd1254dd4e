/** Puts entries into the scenario. Each function is one step of undo. */
import { counted, type Edit } from '@regraft/domain';
import type { DecimalMark } from '@regraft/formats/values';
import { editOrToast } from '../../../state/editing.ts';
import { useWorkspace } from '../../../state/workspace.ts';
import { toast } from '../../../ui/toasts.ts';
import { type Draft, type Drafts, draftsWhere, liveDrafts, marksOf, type RowKey } from '../model/drafts.ts';
import { type CellEntry, type Entered, enter, entriesOfRow } from '../model/enter.ts';
import { type Kind, NOUNS, type Table } from '../model/table.ts';
import { followHistory, loadDrafts, setDrafts, useDrafts } from './draft-store.ts';
import { keepPlaces, sheetOf, tableOf } from './sheets.ts';
import { changeView, useViews } from './views.ts';

/** An edit that only changes drafts is empty, and is made so that undo can take them back. */
function commit({ kind, items }: Table, edit: Edit, drafts: Drafts, label: string): boolean {
  if (!editOrToast(edit, label)) return false;
  changeView(kind, { report: undefined });
  keepPlaces(items, useWorkspace.getState().scenario[kind]);
  setDrafts({ [kind]: drafts });
  return true;
}

function isSameDrafts(a: Drafts, b: Drafts, rows: Iterable<RowKey>): boolean {
  const textOf = (drafts: Drafts, row: RowKey): string => JSON.stringify([...(drafts.get(row) ?? [])]);
  return a.size === b.size && [...rows].every((row) => textOf(a, row) === textOf(b, row));
}

/** Nothing if the scenario refused the edit as a whole, as it does past a limit. */
export function enterCells(kind: Kind, entries: readonly CellEntry[], label: string): Entered | undefined {
  const { table, drafts } = sheetOf(kind);
  return takeEntered(kind, enter(table, drafts, entries), label);
}

/** `enterCells`, for entries that were settled against the sheet as it is now. */
export function takeEntered(kind: Kind, entered: Entered, label: string): Entered | undefined {
  const { table, drafts } = sheetOf(kind);
  const isIdle = entered.added + entered.changed === 0 && isSameDrafts(drafts, entered.drafts, entered.drafts.keys());
  return isIdle || commit(table, entered.edit, entered.drafts, label) ? entered : undefined;
}

export function discardDrafts(kind: Kind, isDiscarded: (draft: Draft, row: RowKey) => boolean): void {
  const { table, drafts } = sheetOf(kind);
  const kept = draftsWhere(drafts, (draft, row) => !isDiscarded(draft, row));
  if (!isSameDrafts(drafts, kept, drafts.keys())) commit(table, {}, kept, 'Discard marked entries');
}

export function settleDoubts(kind: Kind, mark: DecimalMark): void {
  const { table, drafts } = sheetOf(kind);
  const entries = [...drafts.keys()]
    .flatMap((row) => entriesOfRow(table, drafts, row))
    .filter(({ row, column }) => drafts.get(row)?.get(column.key)?.cause === 'doubt');
  enterCells(
    kind,
    entries.map((entry) => ({ ...entry, mark })),
    'Choose the decimal mark',
  );
}

export function unknownSitesIn(drafts: Drafts): string[] {
  return [...new Set(marksOf(drafts).flatMap(({ cause, text }) => (cause === 'unknown-site' ? [text] : [])))];
}

/** Adds the sites that marked links name, and with them those links. */
export function addUnknownSites(): void {
  const { table, drafts } = sheetOf('links');
  const add = unknownSitesIn(drafts).map((id) => ({ id }));
  const { scenario } = table;
  const withSites = tableOf('links', { ...scenario, sites: [...scenario.sites, ...add] });
  const entered = enterAgain(withSites, drafts);
  commit(table, { ...entered.edit, sites: { add } }, entered.drafts, `Add ${counted(add.length, 'site')}`);
}

function enterAgain(table: Table, drafts: Drafts): Entered {
  return enter(
    table,
    drafts,
    [...drafts.keys()].flatMap((row) => entriesOfRow(table, drafts, row)),
  );
}

/** An edit elsewhere may have made a draft valid, or changed what is wrong with it. */
function retryDrafts(kind: Kind): void {
  if (useDrafts.getState()[kind].size === 0) return;
  const table = tableOf(kind);
  const { edit, drafts, added, changed } = enterAgain(table, liveDrafts(table, useDrafts.getState()[kind]));
  if (added + changed === 0) setDrafts({ [kind]: drafts });
  else if (commit(table, edit, drafts, 'Apply marked entries')) {
    toast(`Marked entries of ${counted(added + changed, NOUNS[kind])} are valid now, and were applied.`);
  }
}

function startOver(scenarioId: string | undefined): void {
  useViews.setState(useViews.getInitialState());
  void loadDrafts(scenarioId);
}

/** Keeps the tables in step with the workspace for as long as the page lives. */
export function followWorkspace(): void {
  let openId = useWorkspace.getState().scenarioId;
  startOver(openId);
  useWorkspace.subscribe(({ scenarioId }) => {
    if (scenarioId !== openId) startOver(scenarioId);
    openId = scenarioId;
  });
  followHistory(() => {
    retryDrafts('sites');
    retryDrafts('links');
  });
}
